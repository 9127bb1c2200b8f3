import { quote } from "../../core/display.js";
import { hasHole } from "../../core/holes.js";
import { resolve } from "../../core/paths.js";
import type { Argument, Call } from "../../model/call.js";
import { gapCouldMake } from "../../model/gaps.js";
import type { CommandLine, Step, Target } from "../../model/targets.js";
import type { CoreCommandTable, Interpreter } from "../interpreter.js";
import { addToProperty } from "../properties.js";
import { Sections } from "./sections.js";
import { createTarget } from "./targets.js";

const SHARED_FLAGS = ["VERBATIM", "USES_TERMINAL", "COMMAND_EXPAND_LISTS"];
const SHARED_KEYWORDS = [
  "COMMAND",
  "DEPENDS",
  "BYPRODUCTS",
  "WORKING_DIRECTORY",
  "COMMENT",
  "JOB_POOL",
  "JOB_SERVER_AWARE",
];
const TIMINGS = ["PRE_BUILD", "PRE_LINK", "POST_BUILD"] as const;
const COMMAND_FLAGS = [...SHARED_FLAGS, ...TIMINGS, "APPEND", "ARGS", "CODEGEN", "DEPENDS_EXPLICIT_ONLY"];
const COMMAND_KEYWORDS = new Set([
  ...SHARED_KEYWORDS,
  "OUTPUT",
  "OUTPUTS",
  "TARGET",
  "SOURCE",
  "MAIN_DEPENDENCY",
  "IMPLICIT_DEPENDS",
  "DEPFILE",
]);
const TARGET_KEYWORDS = new Set([...SHARED_KEYWORDS, "SOURCES"]);

interface Parsed {
  readonly sections: Sections;
  readonly flags: Set<string>;
}

/** A flag does not end the list before it: in `COMMAND a VERBATIM b`, the command is `a b`. */
function parse(args: readonly Argument[], keywords: ReadonlySet<string>, flagNames: readonly string[]): Parsed {
  const flags = new Set<string>();
  const rest = args.filter(({ value }) => !(flagNames.includes(value) && flags.add(value)));
  return { sections: new Sections(rest, keywords), flags };
}

function commandLines({ all }: Sections, leadsWithCommand: boolean): CommandLine[] {
  return all
    .filter(({ keyword, values }) => values.length > 0 && (keyword ? keyword.value === "COMMAND" : leadsWithCommand))
    .map(({ keyword, values }) => ({ keyword, words: values }));
}

function nonEmpty(values: readonly Argument[]): Argument[] {
  return values.filter(({ value }) => value !== "");
}

function implicitDependencies(sections: Sections): Argument[] {
  return sections.values("IMPLICIT_DEPENDS").filter((_, at) => at % 2 === 1);
}

function addStep(
  call: Call,
  run: Interpreter,
  kind: Step["kind"],
  { sections, flags }: Parsed,
  target: Target | undefined,
): Step {
  const timing = TIMINGS.findLast((each) => flags.has(each)) ?? "POST_BUILD";
  const step: Step = {
    kind,
    call,
    directory: run.directory,
    target,
    timing: kind === "event" ? timing : undefined,
    commands: commandLines(sections, kind === "target"),
    outputs: nonEmpty(sections.values("OUTPUT")),
    byproducts: nonEmpty(sections.values("BYPRODUCTS")),
    depends: kind === "event" ? [] : nonEmpty(sections.values("DEPENDS")),
    implicitDepends: implicitDependencies(sections),
    mainDependency: kind === "rule" ? sections.value("MAIN_DEPENDENCY") : undefined,
    depfile: sections.value("DEPFILE"),
    workingDirectory: sections.value("WORKING_DIRECTORY"),
    comment: sections.value("COMMENT"),
    flags,
  };
  run.configuration.steps.push(step);
  return step;
}

function isPlain(path: string): boolean {
  return !hasHole(path) && !path.includes("$<");
}

/** An output with an expression or a hole in it may be any file. */
function hasOnlyPlainOutputs({ configuration, directory }: Interpreter): boolean {
  return configuration.steps.every(
    (step) => step.directory !== directory || step.outputs.every(({ value }) => isPlain(value)),
  );
}

function appendToRule(call: Call, run: Interpreter, { sections }: Parsed, output: Argument): void {
  const { binary } = run.directory;
  const path = resolve(binary, output.value);
  const rule = run.configuration.steps.findLast(
    ({ outputs, directory }) =>
      directory === run.directory && outputs.some(({ value }) => resolve(binary, value) === path),
  );
  if (rule) {
    rule.commands.push(...commandLines(sections, false));
    rule.depends.push(...nonEmpty(sections.values("DEPENDS")));
    rule.implicitDepends.push(...implicitDependencies(sections));
  } else if (isPlain(path) && hasOnlyPlainOutputs(run) && !gapCouldMake(run.configuration, path, call)) {
    run.refuse(
      output,
      `APPEND finds no rule for ${quote(path)} in this directory, so CMake stops.`,
      "Add the rule first, in the same directory, or leave APPEND out.",
    );
  }
}

function addCustomCommand(call: Call, run: Interpreter): void {
  const parsed = parse(call.args, COMMAND_KEYWORDS, COMMAND_FLAGS);
  const { sections, flags } = parsed;
  const [output] = nonEmpty(sections.values("OUTPUT"));
  const name = sections.value("TARGET");
  if (output && flags.has("APPEND")) appendToRule(call, run, parsed, output);
  else if (output) addStep(call, run, "rule", parsed, undefined);
  else if (name && !sections.has("SOURCE")) {
    const target = run.findTarget(name.value);
    if (!target && call.policies.isNew("CMP0040")) run.record({ kind: "unknown-target", at: name });
    const event = addStep(call, run, "event", parsed, target);
    target?.events.push(event);
  } else if (!name) {
    // The call is reported, and the file that it was meant to declare must not be missed as well.
    run.configuration.gaps.push({
      call,
      description: "a custom command without an output",
      paths: [run.directory.binary],
    });
  }
}

function addCustomTarget(call: Call, run: Interpreter): void {
  const [name, ...rest] = call.args;
  if (!name) return;
  const isInAll = rest[0]?.value === "ALL";
  const parsed = parse(isInAll ? rest.slice(1) : rest, TARGET_KEYWORDS, SHARED_FLAGS);
  const target = createTarget(run, name, "UTILITY", new Set(isInAll ? [] : ["EXCLUDE_FROM_ALL"]));
  addToProperty(target.properties, "SOURCES", parsed.sections.values("SOURCES"));
  if (run.findTarget(name.value) === target) target.step = addStep(call, run, "target", parsed, target);
}

export const customCommands: CoreCommandTable = {
  add_custom_command: addCustomCommand,
  add_custom_target: addCustomTarget,
};
