import { quote } from "../../core/display.js";
import { PER_COMMAND, spend } from "../../core/effort.js";
import { hasHole } from "../../core/holes.js";
import { resolve } from "../../core/paths.js";
import type { Argument, Call } from "../../model/call.js";
import { type KeywordSignature, Keywords } from "../../model/keywords.js";
import type { CommandLine, Step, Target } from "../../model/targets.js";
import { gapCouldMake } from "../state/gaps.js";
import type { CoreCommandTable, Interpreter } from "../state/interpreter.js";
import { addToProperty } from "../values/properties.js";
import { createTarget } from "./targets.js";

const SHARED_FLAGS = ["VERBATIM", "USES_TERMINAL", "COMMAND_EXPAND_LISTS"];
const SHARED_KEYWORDS = "COMMAND DEPENDS BYPRODUCTS WORKING_DIRECTORY COMMENT JOB_POOL JOB_SERVER_AWARE";
const TIMINGS = ["PRE_BUILD", "PRE_LINK", "POST_BUILD"] as const;
const COMMAND_FLAGS = [...SHARED_FLAGS, ...TIMINGS, "APPEND", "ARGS", "CODEGEN", "DEPENDS_EXPLICIT_ONLY"];
const COMMAND_KEYWORDS = {
  multiple: `${SHARED_KEYWORDS} OUTPUT OUTPUTS TARGET SOURCE MAIN_DEPENDENCY IMPLICIT_DEPENDS DEPFILE`,
};
const TARGET_KEYWORDS = { multiple: `${SHARED_KEYWORDS} SOURCES` };

interface Parsed {
  readonly keywords: Keywords;
  readonly flags: Set<string>;
}

/** A flag does not end the list before it: in `COMMAND a VERBATIM b`, the command is `a b`. */
function parse(args: readonly Argument[], signature: KeywordSignature, flagNames: readonly string[]): Parsed {
  const flags = new Set<string>();
  const rest = args.filter(({ value }) => !(flagNames.includes(value) && flags.add(value)));
  return { keywords: new Keywords(rest, signature), flags };
}

function commandLines({ withRest }: Keywords, leadsWithCommand: boolean): CommandLine[] {
  return withRest
    .filter(({ keyword, values }) => values.length > 0 && (keyword ? keyword.value === "COMMAND" : leadsWithCommand))
    .map(({ keyword, values }) => ({ keyword, words: values }));
}

function nonEmpty(values: readonly Argument[]): Argument[] {
  return values.filter(({ value }) => value !== "");
}

function implicitDependencies(keywords: Keywords): Argument[] {
  return keywords.all("IMPLICIT_DEPENDS").filter((_, at) => at % 2 === 1);
}

function addStep(
  call: Call,
  run: Interpreter,
  kind: Step["kind"],
  { keywords, flags }: Parsed,
  target: Target | undefined,
): Step {
  const timing = TIMINGS.findLast((each) => flags.has(each)) ?? "POST_BUILD";
  const step: Step = {
    kind,
    call,
    directory: run.directory,
    target,
    timing: kind === "event" ? timing : undefined,
    commands: commandLines(keywords, kind === "target"),
    outputs: nonEmpty(keywords.all("OUTPUT")),
    byproducts: nonEmpty(keywords.all("BYPRODUCTS")),
    depends: kind === "event" ? [] : nonEmpty(keywords.all("DEPENDS")),
    implicitDepends: implicitDependencies(keywords),
    mainDependency: kind === "rule" ? keywords.one("MAIN_DEPENDENCY") : undefined,
    depfile: keywords.one("DEPFILE"),
    workingDirectory: keywords.one("WORKING_DIRECTORY"),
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

/** Whether an output with an expression gives this path for some build type. */
function mayExpandTo(output: string, path: string): boolean {
  const start = output.indexOf("$<");
  return (
    start >= 0 && path.startsWith(output.slice(0, start)) && path.endsWith(output.slice(output.lastIndexOf(">") + 1))
  );
}

function appendToRule(call: Call, run: Interpreter, { keywords }: Parsed, output: Argument): void {
  const { binary } = run.directory;
  const path = resolve(binary, output.value);
  const ruleWith = (isMeant: (output: string) => boolean): Step | undefined =>
    run.configuration.steps.findLast(({ outputs, directory }) => {
      spend(directory === run.directory ? outputs.length / 2 : 1 / PER_COMMAND.comparisons);
      return directory === run.directory && outputs.some(({ value }) => isMeant(resolve(binary, value)));
    });
  const rule = ruleWith((each) => each === path) ?? ruleWith((each) => mayExpandTo(each, path));
  if (rule) {
    rule.commands.push(...commandLines(keywords, false));
    rule.depends.push(...nonEmpty(keywords.all("DEPENDS")));
    rule.implicitDepends.push(...implicitDependencies(keywords));
  } else if (isPlain(path) && hasOnlyPlainOutputs(run) && !gapCouldMake(run.configuration, path, call)) {
    run.refuse(
      output,
      `APPEND finds no rule for ${quote(path)} in this directory.`,
      "Add the rule first, in the same directory, or leave APPEND out.",
    );
  }
}

function addCustomCommand(call: Call, run: Interpreter): void {
  const parsed = parse(call.args, COMMAND_KEYWORDS, COMMAND_FLAGS);
  const { keywords, flags } = parsed;
  const [output] = nonEmpty(keywords.all("OUTPUT"));
  const name = keywords.one("TARGET");
  if (output && flags.has("APPEND")) appendToRule(call, run, parsed, output);
  else if (output) addStep(call, run, "rule", parsed, undefined);
  else if (name && !keywords.has("SOURCE")) {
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
  addToProperty(target.properties, "SOURCES", parsed.keywords.all("SOURCES"));
  if (run.findTarget(name.value) === target) target.step = addStep(call, run, "target", parsed, target);
}

export const customCommands: CoreCommandTable = {
  add_custom_command: addCustomCommand,
  add_custom_target: addCustomTarget,
};
