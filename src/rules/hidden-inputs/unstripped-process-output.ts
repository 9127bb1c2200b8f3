import { type Edits, fixOf, insert, isAsWritten } from "../../edits/edits.js";
import { alignmentOf, linesAfter, startsLine } from "../../edits/layout.js";
import { invocationsOfProcess } from "../../queries/commands/index.js";
import type { Invocation } from "../../shell/invocations.js";
import { cmakeMode, toolName, unwrap } from "../../shell/programs.js";
import { hasTrait } from "../../shell/tool-calls.js";
import {
  type Call,
  defineLintRule,
  type Model,
  type Place,
  type Process,
  partsOf,
  quote,
  type Report,
  resolve,
} from "../shared/index.js";

interface Sink {
  readonly at: Place;
  readonly what: string;
}

const STRIP = "OUTPUT_STRIP_TRAILING_WHITESPACE";
const SINKS: readonly (readonly [RegExp, string])[] = [
  [/^(?:add_|target_)(?:compile_)?definitions$/, "a definition"],
  [/^(?:add_custom_(?:command|target)|execute_process|externalproject_add|add_test)$/, "a command line"],
  [/^(?:add|target)_(?:compile|link)_options$|^(?:target_)?link_libraries$/, "a command line"],
  [/^(?:target_)?(?:include|link)_directories$|^(?:install|include|add_subdirectory|configure_file)$/, "a path"],
  [/^(?:add_executable|add_library|target_sources|find_(?:package|path|file|library|program))$/, "a path"],
];
const PROPERTY_SINK =
  /^(?:INTERFACE_)?(?:COMPILE_|LINK_|INCLUDE_DIR|IMPORTED_LOC|\w*OUTPUT_|(?:SO)?VERSION$|INSTALL_RPATH)/;
const VARIABLE_SINK =
  /^(?:CMAKE_\w+_FLAGS\w*|CMAKE_(?:INSTALL_PREFIX|PREFIX_PATH|MODULE_PATH|OSX_SYSROOT|\w+_OUTPUT_DIRECTORY)|CPACK_PACKAGE_FILE_NAME)$/;
/** Where a command's words are no longer its command line. */
const ONLY_TEXT = /^(?:COMMENT|DOC|CODE)$/;

export const unstrippedProcessOutput = defineLintRule({
  id: "unstripped-process-output",
  harm: "wrong-value",
  precision: "high",
  summary: "The newline that ends a program's output reaches a path, a definition, a command line or a string.",
  evidence: "project",

  *check(model): Iterable<Report> {
    for (const process of model.configuration.processes) {
      const { call, rawOutput } = process;
      const printer = rawOutput && lastProgramOf(process);
      const sink =
        printer &&
        endsWithNewline(model, printer) &&
        (callSink(model, call, rawOutput) ?? templateSink(model, rawOutput) ?? defineSink(model, rawOutput));
      const variable = partsOf(call).one("OUTPUT_VARIABLE");
      if (!sink || !variable) continue;
      yield {
        at: variable,
        message: `A newline gets into ${sink.what}: ${quote(variable.value)} ends in the one that ${quote(printer.program.value)} prints.`,
        related: [{ at: sink.at, label: "it is used here" }],
        help: `Add ${STRIP}.`,
        fix: isAsWritten(call) && !needsNewline(model, rawOutput) ? fixOf(`Add ${STRIP}`, addFlag(call)) : undefined,
      };
    }
  },
});

function lastProgramOf(process: Process): Invocation | undefined {
  const last = invocationsOfProcess(process).at(-1);
  return last && unwrap(last).at(-1);
}

function endsWithNewline(model: Model, invocation: Invocation): boolean {
  const words = invocation.words.map(({ value }) => value);
  const mode = cmakeMode(invocation);
  if ((mode ?? toolName(invocation.program.value)) === "cat") {
    const content = model.configuration.files.read(resolve(invocation.workingDirectory, words.at(-1) ?? ""));
    return content.status === "read" && content.text.endsWith("\n");
  }
  if (mode !== undefined) return mode === "echo" || mode.endsWith("sum");
  if (hasTrait(invocation, "ends-with-newline")) return true;
  const code = words[words.indexOf("-c") + 1] ?? "";
  return (
    hasTrait(invocation, "interpreter") && words.includes("-c") && /\bprint\b/.test(code) && !/\bend\s*=/.test(code)
  );
}

function whatTakes({ name, values }: Call, at: number): string | undefined {
  if (ONLY_TEXT.test(values[at - 1] ?? "")) return undefined;
  if (name === "set") return VARIABLE_SINK.test(values[0] ?? "") ? quote(values[0] ?? "") : undefined;
  if ((name === "string" || name === "list") && /^(?:APPEND|PREPEND)$/.test(values[0] ?? ""))
    return VARIABLE_SINK.test(values[1] ?? "") ? quote(values[1] ?? "") : undefined;
  if (name === "if" || name === "elseif")
    return /^(?:EXISTS|IS_DIRECTORY)$/.test(values[at - 1] ?? "") ? "a path" : undefined;
  if (/^set_\w*propert/.test(name)) {
    const property = values[name === "set_property" ? values.indexOf("PROPERTY") + 1 : at - 1] ?? "";
    return PROPERTY_SINK.test(property) ? `the property ${property}` : undefined;
  }
  if (name === "file")
    return /^(?:WRITE|APPEND|GENERATE|CONFIGURE)$/.test(values[0] ?? "") && at > 1 && values[at - 1] !== "OUTPUT"
      ? undefined
      : "a path";
  return SINKS.find(([commands]) => commands.test(name))?.[1];
}

function callSink(model: Model, { order }: Call, output: string): Sink | undefined {
  const { calls, processes } = model.configuration;
  for (const call of calls) {
    const at = call.order > order ? call.values.findIndex((value) => value.includes(output)) : -1;
    const argument = at < 0 ? undefined : call.args[at];
    if (!argument) continue;
    if (call.name === "file" && isQuotedIn(call.values.slice(at).join(""), output))
      return { at: argument, what: "a quoted string" };
    const taker = processes.find((process) => process.call === call);
    const isOnlyText =
      taker &&
      invocationsOfProcess(taker).some(
        (each) => cmakeMode(each)?.startsWith("echo") || hasTrait(each, "takes-text", "shell"),
      );
    const what = isOnlyText ? undefined : whatTakes(call, at);
    if (what) return { at: argument, what };
  }
  return undefined;
}

function isQuotedIn(text: string, output: string): boolean {
  return text.split("\n").some((line) => {
    const [before = "", ...after] = line.split(output);
    const isOpen = (mark: string): boolean => before.split(mark).length % 2 === 0 && after.join("").includes(mark);
    return after.length > 0 && (isOpen('"') || isOpen("'"));
  });
}

function templateSink({ configuration: { fileAccesses, files } }: Model, output: string): Sink | undefined {
  for (const { action, path, argument } of fileAccesses) {
    if (action !== "write-if-changed" || argument.call.values.includes("COPYONLY")) continue;
    const content = files.read(path);
    if (content.status === "read" && content.text.includes(output) && isQuotedIn(content.text, output))
      return { at: argument, what: `a quoted string of ${quote(path)}` };
  }
  return undefined;
}

/** Whether a `#cmakedefine` line is kept hangs on the unknown value, so the result does not show its text. */
function defineSink({ configuration: { fileAccesses, files } }: Model, output: string): Sink | undefined {
  for (const { action, path, argument } of fileAccesses) {
    const template = action === "track" && argument.call.name === "configure_file" ? files.read(path) : undefined;
    if (template?.status !== "read") continue;
    for (const [, name = ""] of template.text.matchAll(/cmakedefine[ \t]+(\w+)[ \t]+"[^"\n]*(?:@\1@|\$\{\1\})/g))
      if (argument.call.directory.variable(name) === output)
        return { at: argument, what: `a quoted string of ${quote(path)}` };
  }
  return undefined;
}

/** Whether the output ends a line of the text, which no other line break does. */
function endsLineOf(text: string, output: string): boolean {
  return text.split(/\r?\n/).some((line, at, lines) => {
    const isClosed = at < lines.length - 1 && line.indexOf(output) === line.length - output.length;
    return line.includes(output) && !isClosed && !isQuotedIn(line, output);
  });
}

/** Whether another use counts on the newline: a written text, or a pattern that seeks it. */
function needsNewline({ configuration: { calls, fileAccesses, files } }: Model, output: string): boolean {
  const callNeedsIt = ({ name, values }: Call): boolean => {
    if (!values.some((value) => value.includes(output))) return false;
    if (name === "file" && /^(?:WRITE|APPEND)$/.test(values[0] ?? ""))
      return endsLineOf(values.slice(2).join(""), output);
    if (name === "file" && values.includes("CONTENT"))
      return endsLineOf(values[values.indexOf("CONTENT") + 1] ?? "", output);
    const isMatch = values.includes("MATCHES") || (name === "string" && /^(?:REGEX|FIND)$/.test(values[0] ?? ""));
    return isMatch && values.some((value) => /\n(?![*?]|[^[]*\])/.test(value));
  };
  return (
    calls.some(callNeedsIt) ||
    fileAccesses.some(({ action, path }) => {
      const content = action === "write-if-changed" ? files.read(path) : undefined;
      return content?.status === "read" && endsLineOf(content.text, output);
    })
  );
}

function addFlag({ node: { args } }: Call): Edits {
  const keyword = args.find(({ text }) => text === "OUTPUT_VARIABLE");
  const variable = keyword && args[args.indexOf(keyword) + 1];
  if (!keyword || !variable) return undefined;
  return startsLine(keyword)
    ? linesAfter(variable, alignmentOf(keyword), [STRIP])
    : insert(variable, variable.end, ` ${STRIP}`);
}
