import { derivedHole } from "../../core/holes.js";
import { rootName, withForwardSlashes } from "../../core/path-syntax.js";
import { extensionOf, nameOf, parentOf, resolve } from "../../core/paths.js";
import { isNotFound } from "../../core/truth.js";
import type { Call } from "../../model/call.js";
import type { Run } from "../state/run.js";
import { despiteHoles } from "../values/despite-holes.js";
import { splitProgram } from "./separate-arguments.js";
import { checkCount, failedResult, MANY, optionValue, refuseWord, valueAt } from "./subcommands.js";

function directoryOf(path: string): string {
  const parent = parentOf(withForwardSlashes(path));
  return parent !== "" && parent === rootName(parent) ? `${parent}/` : parent;
}

function longestExtension(path: string): string {
  const name = nameOf(path);
  return name.includes(".") ? name.slice(name.indexOf(".")) : "";
}

function nameWithout(path: string, extension: string): string {
  return nameOf(path.slice(0, path.length - extension.length));
}

const COMPONENTS: ReadonlyMap<string, (path: string) => string> = new Map([
  ["DIRECTORY", directoryOf],
  ["PATH", directoryOf],
  ["NAME", nameOf],
  ["EXT", longestExtension],
  ["LAST_EXT", extensionOf],
  ["NAME_WE", (path) => nameWithout(path, longestExtension(path))],
  ["NAME_WLE", (path) => nameWithout(path, extensionOf(path))],
]);

/** Links are not resolved: the path through a link names the same file. */
export function absolutePath(run: Run, path: string, base: string | undefined): string {
  return resolve(resolve(run.directory.source, base ?? ""), path.replaceAll("\\", "/"));
}

function componentOf(call: Call, run: Run): string {
  const [, path = "", mode = ""] = call.values;
  if (path.includes("[HKEY")) return derivedHole(`registry ${mode}`, [path], "path");
  const component = COMPONENTS.get(mode);
  if (component) return despiteHoles(mode, [path], component, mode.startsWith("NAME") ? "word" : "text");
  if (mode === "ABSOLUTE" || mode === "REALPATH") return absolutePath(run, path, optionValue(call, "BASE_DIR", 3));
  if (mode === "PROGRAM") {
    const { program, rest } = splitProgram(path);
    const restVariable = optionValue(call, "PROGRAM_ARGS", 3);
    if (restVariable !== undefined && rest !== "") run.set(restVariable, rest);
    return program;
  }
  const modes = [...COMPONENTS.keys(), "ABSOLUTE", "REALPATH", "PROGRAM"];
  refuseWord(call, run, 2, "get_filename_component() has no component", modes);
  return failedResult(call);
}

export function getFilenameComponent(call: Call, run: Run): void {
  if (!checkCount(call, run, 0, 3, MANY)) return;
  const output = valueAt(call, 0);
  if (call.values.length === 3 || valueAt(call, -1) !== "CACHE") run.set(output, componentOf(call, run));
  else if (isNotFound(run.peek(output) ?? "NOTFOUND")) run.setCache(output, componentOf(call, run), "STRING");
}
