import { quote } from "../../core/display.js";
import { LIMITS } from "../../core/limits.js";
import { nameOf, resolve } from "../../core/paths.js";
import { type Argument, type Call, withValue } from "../../model/call.js";
import { recordAccess } from "../state/file-accesses.js";
import type { Run } from "../state/run.js";
import { configureText } from "./configure-text.js";
import { markUnknownPart, reportResult, requireInput, sourcePath, textAt, writeFile } from "./file-access.js";
import {
  argumentAt,
  checkCount,
  joinValues,
  MANY,
  optionArgument,
  optionValue,
  refuseValue,
  type Subcommands,
  valueAt,
} from "./subcommands.js";

const WIDE_TEXT = /^(?:\xff\xfe|\0{0,2}\xfe\xff)/;

function writeText(run: Run, output: Argument, text: string, appends: boolean): void {
  const path = sourcePath(run, output);
  const old = appends && run.files.kind(path) !== "missing" ? textAt(run, path, output.call) : "";
  const content = old !== undefined && old.length + text.length <= LIMITS.fileBytes ? old + text : undefined;
  writeFile(run, appends ? "append" : "write", path, output, content);
}

function write(call: Call, run: Run): void {
  writeText(run, argumentAt(call, 1), joinValues(call.values, "", 2), valueAt(call, 0) === "APPEND");
}

export function writeFileCommand(call: Call, run: Run): void {
  if (!checkCount(call, run, 0, 2, MANY)) return;
  const pieces = call.values.slice(1).filter((value) => value !== "APPEND");
  writeText(run, argumentAt(call, 0), `${joinValues(pieces)}\n`, call.values.includes("APPEND", 1));
}

function touch(call: Call, run: Run): void {
  for (const argument of call.args.slice(1)) {
    const path = sourcePath(run, argument);
    const kind = run.files.kind(path);
    if (kind === "file" || kind === "directory") recordAccess(run, "write", path, argument);
    else if (valueAt(call, 0) === "TOUCH") writeFile(run, "write", path, argument, kind === "missing" ? "" : undefined);
  }
}

function makeDirectory(run: Run, argument: Argument): void {
  const path = sourcePath(run, argument);
  recordAccess(run, "make-directory", path, argument);
  run.files.makeDirectory(path);
}

function makeDirectories(call: Call, run: Run): void {
  const resultAt = call.values.indexOf("RESULT", 1);
  for (const argument of call.args.slice(1, resultAt < 0 ? undefined : resultAt)) makeDirectory(run, argument);
  reportResult(call, run, 1, "0");
}

export function makeDirectoryCommand(call: Call, run: Run): void {
  if (checkCount(call, run, 0, 1, 1)) makeDirectory(run, argumentAt(call, 0));
}

function remove(call: Call, run: Run): void {
  for (const argument of call.args.slice(1)) {
    const path = sourcePath(run, argument);
    const kind = run.files.kind(path);
    if (argument.value === "" || (kind === "directory" && valueAt(call, 0) === "REMOVE")) continue;
    recordAccess(run, "remove", path, argument);
    if (kind !== "missing") run.files.remove(path);
  }
}

function lineEndOf(call: Call, options: number): string | undefined {
  const style = optionValue(call, "NEWLINE_STYLE", options);
  return style === undefined ? undefined : /^(?:UNIX|LF)$/.test(style) ? "\n" : "\r\n";
}

/** Every line of a configured file ends in a newline. */
function configured(call: Call, run: Run, template: string): string {
  const text = template.replaceAll("\r\n", "\n");
  const lines = text === "" || text.endsWith("\n") ? text : `${text}\n`;
  return configureText(call, run, lines.replaceAll("\n", lineEndOf(call, 2) ?? "\n"), 2);
}

/** Without NEWLINE_STYLE, `file(CONFIGURE)` leaves the last line as it is. */
function configuredContent(call: Call, run: Run, content: string): string {
  const lineEnd = lineEndOf(call, 1);
  const text = content.replaceAll("\r\n", "\n");
  const lines = lineEnd === undefined || text === "" || text.endsWith("\n") ? text : `${text}\n`;
  return configureText(call, run, lines.replaceAll("\n", lineEnd ?? "\n"), 1);
}

export function configureFile(call: Call, run: Run): void {
  if (!checkCount(call, run, 0, 2, MANY)) return;
  const [input, output] = [argumentAt(call, 0), argumentAt(call, 1)];
  const from = sourcePath(run, input);
  const named = resolve(run.directory.binary, output.value);
  const to = run.files.kind(named) === "directory" ? `${named}/${nameOf(from)}` : named;
  if (run.files.kind(from) === "directory") {
    refuseValue(call, run, 0, `The input ${quote(from)} of configure_file() is a folder.`);
    return;
  }
  requireInput(run, "track", from, input);
  const isCopy = call.values.includes("COPYONLY", 2);
  const template = isCopy ? undefined : textAt(run, from, call);
  if (template !== undefined && WIDE_TEXT.test(template))
    refuseValue(call, run, 0, `${quote(from)} is saved as UTF-16 or UTF-32.`, "Save it as UTF-8.");
  const content = template === undefined ? run.files.contentOf(from) : configured(call, run, template);
  writeFile(run, "write-if-changed", to, output, content);
}

function configure(call: Call, run: Run): void {
  const [output, content] = [optionArgument(call, "OUTPUT", 1), optionArgument(call, "CONTENT", 1)];
  if (!output || !content) return;
  const path = resolve(run.directory.binary, output.value);
  writeFile(run, "write-if-changed", path, output, configuredContent(call, run, content.value));
}

function absoluteArgument(base: string, argument: Argument): Argument {
  return argument.value.startsWith("$<") ? argument : withValue(argument, resolve(base, argument.value));
}

function generate(call: Call, run: Run): void {
  const [written, content, read, condition] = ["OUTPUT", "CONTENT", "INPUT", "CONDITION"].map((keyword) =>
    optionArgument(call, keyword, 1),
  );
  if (!written || (!content && !read)) return;
  const output = absoluteArgument(run.directory.binary, written);
  const input = read && absoluteArgument(run.directory.source, read);
  if (input) recordAccess(run, "track", input.value, input);
  markUnknownPart(run, output.value);
  run.configuration.generatedFiles.push({ call, output, content, input, condition });
}

export function writingSubcommands(): Subcommands {
  return {
    WRITE: [1, MANY, write],
    APPEND: [1, MANY, write],
    TOUCH: [0, MANY, touch],
    TOUCH_NOCREATE: [0, MANY, touch],
    MAKE_DIRECTORY: [0, MANY, makeDirectories],
    REMOVE: [0, MANY, remove],
    REMOVE_RECURSE: [0, MANY, remove],
    CONFIGURE: [1, MANY, configure],
    GENERATE: [1, MANY, generate],
  };
}
