import { createHash } from "node:crypto";
import { type FileContent, seenThrough, type TextView } from "../../core/file-system.js";
import { LIMITS } from "../../core/limits.js";
import { runGit } from "./git.js";

/** A text that is used only where it equals a blob matters only if it may be that blob with other line ends. */
export const AS_COMMITTED: TextView<string> = {
  name: "as-committed",
  of: (text) => text,
  essence: (text) => (text.includes("\r\n") ? text : ""),
};

function isBlob(text: string, id: string): boolean {
  const hasId = (bytes: string): boolean =>
    createHash(id.length === 40 ? "sha1" : "sha256")
      .update(`blob ${bytes.length}\0${bytes}`, "latin1")
      .digest("hex") === id;
  return hasId(text) || hasId(text.replaceAll("\r\n", "\n"));
}

/** Whether a file on the disk holds this blob, perhaps with other line ends. */
export function holdsBlob(content: FileContent, id: string): boolean {
  return content.status === "read" && isBlob(content.text, id);
}

/** Its text if so. This only saves asking git: the cache does not notice when the answer changes. */
export function textIfBlob(content: FileContent, id: string): string | undefined {
  const text = content.status === "read" ? seenThrough(AS_COMMITTED, content) : undefined;
  return text !== undefined && isBlob(text, id) ? text : undefined;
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
