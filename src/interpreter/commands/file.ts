import { quote } from "../../core/display.js";
import { variableHole } from "../../core/holes.js";
import { withForwardSlashes, withSingleSlashes } from "../../core/path-syntax.js";
import { isAbsolute, nameOf, normalize, relative, resolve } from "../../core/paths.js";
import type { Call } from "../../model/call.js";
import { recordAccess } from "../state/file-accesses.js";
import type { Command, Run } from "../state/run.js";
import { nativeListSeparator, relativeDespiteHoles } from "./cmake-path.js";
import { fillWithUnknown, sourcePath, writeFile } from "./file-access.js";
import { copyingSubcommands } from "./file-copy.js";
import { glob } from "./file-glob.js";
import { readingSubcommands } from "./file-read.js";
import { writingSubcommands } from "./file-write.js";
import { absolutePath } from "./filename-component.js";
import {
  argumentAt,
  failedResult,
  MANY,
  optionArgument,
  optionValue,
  refuseValue,
  valueAt,
  withSubcommands,
} from "./subcommands.js";

const TRANSFER_OPTION =
  /^(?:(?:INACTIVITY_)?TIMEOUT|LOG|STATUS|SHOW_PROGRESS|USERPWD|HTTPHEADER|(?:TLS|NETRC|EXPECTED|RANGE)(?:_[A-Z5]+)?)$/;

function wayBetween(path: string, base: string): string {
  const way = relative(normalize(base), normalize(path));
  return nameOf(way) === ".." ? `${way}/` : way;
}

function relativePath(call: Call, run: Run): void {
  const [, output = "", base = "", path = ""] = call.values;
  const faulty = [2, 3].find((at) => !isAbsolute(valueAt(call, at)));
  if (faulty !== undefined) {
    const message = `file(RELATIVE_PATH) needs full paths, and ${quote(valueAt(call, faulty))} is not one.`;
    refuseValue(call, run, faulty, message, "Make it absolute first, with get_filename_component(... ABSOLUTE).");
  }
  run.set(output, faulty === undefined ? relativeDespiteHoles(path, base, wayBetween) : failedResult(call));
}

function realPath(call: Call, run: Run): void {
  const [, path = "", output = ""] = call.values;
  const home = call.values.includes("EXPAND_TILDE", 3) ? variableHole("home folder", "HOME", "path") : "./~";
  run.set(output, absolutePath(run, path.replace(/^~(?=\/|$)/, home), optionValue(call, "BASE_DIRECTORY", 3)));
}

/** Native paths keep their forward slashes on every platform, so that the model can follow them. */
function convertPath(call: Call, run: Run): void {
  const [direction, input = "", output = ""] = call.values;
  // Swept code may be meant for Windows, where a colon separates nothing.
  const paths = input.split(run.configuration.kind === "sweep" ? ";" : nativeListSeparator(run));
  run.set(output, paths.map(direction === "TO_CMAKE_PATH" ? withForwardSlashes : withSingleSlashes).join(";"));
}

function setUnknown(call: Call, run: Run, keywords: readonly string[]): void {
  for (const keyword of keywords) {
    const variable = optionValue(call, keyword, 1);
    if (variable !== undefined) run.set(variable, variableHole(`${keyword} of ${call.values.join(" ")}`, variable));
  }
}

/** The first configuration takes a transfer to succeed, as it does any program. */
function reportTransfer(call: Call, run: Run): void {
  const status = optionValue(call, "STATUS", 2);
  if (status !== undefined) run.set(status, '0;"No error"');
  setUnknown(call, run, ["LOG"]);
}

function download(call: Call, run: Run): void {
  const output = call.args[2];
  if (output && !TRANSFER_OPTION.test(output.value)) {
    const path = resolve(run.directory.binary, output.value);
    writeFile(run, "write-if-changed", path, output, undefined);
    run.files.markUnknown(path);
  }
  reportTransfer(call, run);
}

function createArchive(call: Call, run: Run): void {
  const output = optionArgument(call, "OUTPUT", 1);
  const packed = call.args
    .slice(call.values.indexOf("PATHS") + 1)
    .filter((each) => each !== output && isAbsolute(each.value));
  for (const each of call.values.includes("PATHS") ? packed : [])
    if (run.files.kind(normalize(each.value)) === "file") recordAccess(run, "read", normalize(each.value), each);
  if (output) writeFile(run, "write-if-changed", resolve(run.directory.binary, output.value), output, undefined);
}

function extractArchive(call: Call, run: Run): void {
  if (call.values.includes("LIST_ONLY", 1)) return;
  const destination = optionArgument(call, "DESTINATION", 1);
  const folder = resolve(run.directory.binary, destination?.value ?? "");
  if (destination) recordAccess(run, "make-directory", folder, destination);
  fillWithUnknown(run, folder);
}

function lock(call: Call, run: Run): void {
  const argument = argumentAt(call, 1);
  const path = sourcePath(run, argument) + (call.values.includes("DIRECTORY", 2) ? "/cmake.lock" : "");
  if (run.files.kind(path) !== "file") writeFile(run, "write-if-changed", path, argument, "");
  const result = optionValue(call, "RESULT_VARIABLE", 2);
  if (result !== undefined) run.set(result, "0");
}

function runtimeDependencies(call: Call, run: Run): void {
  setUnknown(call, run, ["RESOLVED_DEPENDENCIES_VAR", "UNRESOLVED_DEPENDENCIES_VAR"]);
  const prefix = optionValue(call, "CONFLICTING_DEPENDENCIES_PREFIX", 1);
  if (prefix !== undefined) run.supplyVariables(`${prefix}_`, (name) => variableHole(`conflicts ${name}`, name));
}

/** The model holds neither the permissions of files nor the search paths inside binaries. */
function changeUnmodelledAttributes(): void {}

export const fileCommand: Command = withSubcommands(() => ({
  ...readingSubcommands(),
  ...writingSubcommands(),
  ...copyingSubcommands(),
  GLOB: [1, MANY, glob],
  GLOB_RECURSE: [1, MANY, glob],
  RELATIVE_PATH: [3, 3, relativePath],
  REAL_PATH: [2, MANY, realPath],
  TO_CMAKE_PATH: [2, 2, convertPath],
  TO_NATIVE_PATH: [2, 2, convertPath],
  DOWNLOAD: [1, MANY, download],
  UPLOAD: [2, MANY, reportTransfer],
  LOCK: [1, MANY, lock],
  ARCHIVE_CREATE: [1, MANY, createArchive],
  ARCHIVE_EXTRACT: [1, MANY, extractArchive],
  GET_RUNTIME_DEPENDENCIES: [1, MANY, runtimeDependencies],
  CHMOD: [1, MANY, changeUnmodelledAttributes],
  CHMOD_RECURSE: [1, MANY, changeUnmodelledAttributes],
  // The rest are not in the manual, but CMake's own install scripts use them and projects copy those.
  RPATH_CHANGE: [1, MANY, changeUnmodelledAttributes],
  RPATH_CHECK: [1, MANY, changeUnmodelledAttributes],
  RPATH_REMOVE: [1, MANY, changeUnmodelledAttributes],
  RPATH_SET: [1, MANY, changeUnmodelledAttributes],
  CHRPATH: [1, MANY, changeUnmodelledAttributes],
  READ_ELF: [1, MANY, (call, run) => setUnknown(call, run, ["RPATH", "RUNPATH", "BUILD_ID"])],
  READ_MACHO: [1, MANY, (call, run) => setUnknown(call, run, ["ARCHITECTURES"])],
  DIFFERENT: [4, 4, (call, run) => run.set(valueAt(call, 1), failedResult(call))],
}));
