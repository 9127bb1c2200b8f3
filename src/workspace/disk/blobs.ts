import { createHash } from "node:crypto";
import type { FileContent } from "../../core/file-system.js";
import { LIMITS } from "../../core/limits.js";
import { runGit } from "./git.js";

/** Whether a file on the disk holds this blob, perhaps with other line ends. */
export function holdsBlob(content: FileContent, id: string): boolean {
  const hasId = (bytes: string): boolean =>
    createHash(id.length === 40 ? "sha1" : "sha256")
      .update(`blob ${bytes.length}\0${bytes}`, "latin1")
      .digest("hex") === id;
  return content.status === "read" && (hasId(content.text) || hasId(content.text.replaceAll("\r\n", "\n")));
}

/** Reads the blobs with one start of git. Those that the clone lacks are left out. */
export function readBlobs(nativeTop: string, ids: readonly string[]): Map<string, FileContent> {
  const result = runGit(nativeTop, ["cat-file", "--batch"], { input: ids.map((id) => `${id}\n`).join("") });
  const output = "output" in result ? result.output : "";
  const blobs = new Map<string, FileContent>();
  const header = /(\w+) (?:missing|blob (\d+))\n/y;
  for (let match = header.exec(output); match; match = header.exec(output)) {
    const [, id = "", size] = match;
    if (size === undefined) continue;
    const text = output.slice(header.lastIndex, header.lastIndex + Number(size));
    header.lastIndex += text.length + 1;
    const isTooLarge = text.length > LIMITS.fileBytes;
    blobs.set(id, isTooLarge ? { status: "refused", reason: "it is larger than the limit" } : { status: "read", text });
  }
  return blobs;
}
