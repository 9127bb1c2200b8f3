import { hasHole } from "../../core/holes.js";
import { isWithin, nameOf, resolve } from "../../core/paths.js";
import type { Argument, Call } from "../../model/call.js";
import { recordAccess } from "../state/file-accesses.js";
import type { Run } from "../state/run.js";
import { type CopyFilter, copyFilter } from "./copy-filter.js";
import { fillWithUnknown, markUnknownPart, reportResult, requireInput, sourcePath } from "./file-access.js";
import { regexAt } from "./string-regex.js";
import { argumentAt, MANY, optionArgument, optionValue, type Subcommands, valueAt } from "./subcommands.js";

const KEYWORD =
  /^(?:DESTINATION|FILES_FROM_DIR|PATTERN|REGEX|EXCLUDE|(?:FILE_|DIRECTORY_|DIR_|USE_SOURCE_|NO_SOURCE_)?PERMISSIONS|FILES_MATCHING|FOLLOW_SYMLINK_CHAIN|TYPE|RENAME|OPTIONAL|MESSAGE_(?:ALWAYS|LAZY|NEVER))$/;

/** Copies a file, or a folder with all that `admits` lets through. */
function copyTree(run: Run, from: string, to: string, admits: CopyFilter = () => true): void {
  const { files } = run;
  markUnknownPart(run, to);
  const pending = [""];
  for (const below of pending) {
    const [source, target] = [from + below, to + below];
    const kind = files.kind(source);
    const isFolder = kind === "directory";
    if (!admits(source, isFolder) || (below !== "" && isWithin(source, to))) continue;
    if (kind === "file") files.write(target, files.contentOf(source));
    else if (!isFolder || (below !== "" && files.isLink(source))) files.markUnknown(target);
    else {
      files.makeDirectory(target);
      if (files.holdsUnknownFiles(source)) files.markUnknown(target);
      for (const name of files.list(source)) pending.push(`${below}/${name}`);
    }
  }
}

function inputsOf(call: Call): Argument[] {
  let isListing = true;
  return call.args.slice(1).filter(({ value }) => {
    if (value === "FILES" || KEYWORD.test(value)) isListing = value === "FILES";
    return isListing && value !== "FILES";
  });
}

function copy(call: Call, run: Run): void {
  const destination = optionArgument(call, "DESTINATION", 1);
  if (!destination) return;
  const folder = resolve(run.directory.binary, destination.value);
  const base = resolve(run.directory.source, optionValue(call, "FILES_FROM_DIR", 1) ?? "");
  const admits = copyFilter(call.values, (at) => regexAt(call, run, at));
  const isOptional = call.values.includes("OPTIONAL");
  const renamed = optionValue(call, "RENAME", 1);
  for (const input of inputsOf(call)) {
    const from = resolve(base, input.value);
    if (input.value === "" || (isOptional && run.files.kind(from) === "missing")) continue;
    // CMake asks the patterns before it looks for the file.
    if (run.files.kind(from) === "missing" && !admits(from, false)) continue;
    const copiesContent = /(?:^|\/)\.?$/.test(input.value);
    const to = copiesContent ? folder : `${folder}/${renamed ?? nameOf(from)}`;
    requireInput(run, "read", from, input);
    recordAccess(run, "write-if-changed", to, destination);
    run.files.makeDirectory(folder);
    if (hasHole(nameOf(from))) fillWithUnknown(run, folder);
    else copyTree(run, from, to, admits);
  }
  recordAccess(run, "make-directory", folder, destination);
}

/** `RENAME` and `COPY_FILE`. */
function transfer(call: Call, run: Run): void {
  const [input, output] = [argumentAt(call, 1), argumentAt(call, 2)];
  const [from, to] = [sourcePath(run, input), sourcePath(run, output)];
  const isMissing = run.files.kind(from) === "missing";
  const isKept = call.values.includes("NO_REPLACE", 3) && run.files.kind(to) === "file";
  const hasResult = reportResult(call, run, 3, isMissing ? "No such file or directory" : isKept ? "NO_REPLACE" : "0");
  if (isKept || (isMissing && hasResult)) return;
  requireInput(run, "read", from, input);
  recordAccess(run, call.values.includes("ONLY_IF_DIFFERENT", 3) ? "write-if-changed" : "write", to, output);
  copyTree(run, from, to);
  if (valueAt(call, 0) !== "RENAME" || from === to) return;
  recordAccess(run, "remove", from, input);
  run.files.remove(from);
}

/** A link shows later edits, so its original is not read. What a link to a folder will show is unknown. */
function createLink(call: Call, run: Run): void {
  const link = argumentAt(call, 2);
  const path = sourcePath(run, link);
  const original = resolve(call.values.includes("SYMBOLIC", 3) ? `${path}/..` : run.directory.source, valueAt(call, 1));
  recordAccess(run, "write-if-changed", path, link);
  if (run.files.kind(original) === "file") copyTree(run, original, path);
  else run.files.markUnknown(path);
  reportResult(call, run, 3, "0");
}

export function copyingSubcommands(): Subcommands {
  return {
    COPY: [1, MANY, copy],
    INSTALL: [1, MANY, copy],
    COPY_FILE: [2, MANY, transfer],
    RENAME: [2, MANY, transfer],
    CREATE_LINK: [2, MANY, createLink],
  };
}
