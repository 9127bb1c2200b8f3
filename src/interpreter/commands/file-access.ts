import { quote } from "../../core/display.js";
import { isWithheld } from "../../core/file-system.js";
import { asHole, hasHole, hasUnknownLength } from "../../core/holes.js";
import { resolve } from "../../core/paths.js";
import type { Argument, Call } from "../../model/call.js";
import type { FileAccess } from "../../model/configuration.js";
import { type Origin, Topic, topicOrigin } from "../../model/origins.js";
import type { Content } from "../state/build-tree.js";
import { recordAccess } from "../state/file-accesses.js";
import type { Run } from "../state/run.js";
import { optionValue } from "./subcommands.js";

let fileState: Origin | undefined;

export function dependOnFileState(run: Run): void {
  fileState ??= topicOrigin(Topic.fileState);
  run.dependOn(fileState);
}

export function sourcePath(run: Run, { value }: Argument): string {
  return resolve(run.directory.source, value);
}

/** Records that the file is an input, and that CMake stops if it is missing. False if it is. */
export function requireInput(run: Run, action: "read" | "track", path: string, argument: Argument): boolean {
  recordAccess(run, action, path, argument);
  if (run.files.kind(path) !== "missing") return true;
  run.configuration.refusals.push({ kind: "missing-file", at: argument, path });
  return false;
}

export function textAt(run: Run, path: string, call: Call): string | undefined {
  const content = run.files.read(path);
  if (isWithheld(content))
    run.configuration.gaps.push({ call, description: `the text of ${quote(path)}, which may be private` });
  return content.status === "read" ? content.text : undefined;
}

/** After a write to a path of which a whole part is unknown, its known folder may hold any file. */
export function markUnknownPart(run: Run, path: string): void {
  if (!hasHole(path)) return;
  const parts = path.split("/");
  const first = parts.findIndex(hasHole);
  const part = parts[first] ?? "";
  if (first > 1 && (hasUnknownLength(part) || asHole(part))) run.files.markUnknown(parts.slice(0, first).join("/"));
}

export function writeFile(
  run: Run,
  action: FileAccess["action"],
  path: string,
  argument: Argument,
  content: Content,
): void {
  recordAccess(run, action, path, argument);
  markUnknownPart(run, path);
  run.files.write(path, content);
}

/** Something that cannot be seen, such as an archive, fills the folder. */
export function fillWithUnknown(run: Run, folder: string): void {
  markUnknownPart(run, folder);
  run.files.makeDirectory(folder);
  run.files.markUnknown(folder);
}

/** Sets the variable of `RESULT`, if the call has one. */
export function reportResult(call: Call, run: Run, from: number, result: string): boolean {
  const variable = optionValue(call, "RESULT", from);
  if (variable !== undefined) run.set(variable, result);
  return variable !== undefined;
}
