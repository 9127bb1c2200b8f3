import { createHash } from "node:crypto";
import type { FileContent, TextView } from "../../core/file-system.js";
import type { Answer, FolderEntry, GitResult, Kind, Topic } from "./questions.js";
import { codeOf } from "./system-errors.js";

/** What a reader has used of an answer, unless it went through a view. */
export const WHOLE = "whole";
/** The digest under this name tells why there was no answer. */
export const FAILURE = "failure";

export function digestOf(text: string, encoding: "latin1" | "utf8" = "utf8"): string {
  return createHash("sha256").update(text, encoding).digest("hex").slice(0, 32);
}

export function digestOfError(error: unknown): string {
  return codeOf(error) ?? "error";
}

export function digestOfView<Seen>(view: TextView<Seen>, seen: Seen): string {
  return digestOf(view.essence(seen), "latin1");
}

function letterOf(kind: Kind): string {
  if (kind.isFile()) return "f";
  if (kind.isDirectory()) return "d";
  if (kind.isSymbolicLink()) return "l";
  return kind.isFIFO() ? "p" : kind.isSocket() ? "s" : "o";
}

/** Why a file has no text. */
export function digestOfRefusal(content: FileContent): string {
  return content.status === "refused" ? content.reason : content.status;
}

export function digestOfAnswer(topic: Topic, answer: Answer<Topic>): string {
  if (topic === "kind" || topic === "ownKind") return letterOf(answer as Kind);
  if (topic === "folder") {
    const entries = (answer as FolderEntry[]).map((entry) => letterOf(entry) + entry.name.toString("latin1"));
    return digestOf(entries.join("/"), "latin1");
  }
  if (topic === "git") {
    const result = answer as GitResult;
    return "output" in result ? digestOf(result.output, "latin1") : `refused ${digestOf(result.refusal)}`;
  }
  return typeof answer === "string" ? digestOf(answer) : String(answer);
}
