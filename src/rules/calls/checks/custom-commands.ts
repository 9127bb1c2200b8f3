import {
  type Argument,
  answeredOnce,
  asHole,
  type Call,
  hasHole,
  type Keywords,
  type Model,
  partsOf,
  quote,
  type Step,
  unknownIf,
} from "../../shared/index.js";
import { misplacedKeywords } from "./misplaced-keywords.js";
import {
  ignored,
  isCountKnown,
  isOpenEnded,
  isSurelyOld,
  kindOf,
  orTypo,
  type Problem,
  refused,
  targetBefore,
  withPlace,
  withTarget,
} from "./problem.js";

const TIMINGS = ["PRE_BUILD", "PRE_LINK", "POST_BUILD"];
const SINGLE_VALUED = ["COMMENT", "WORKING_DIRECTORY", "MAIN_DEPENDENCY", "DEPFILE", "JOB_POOL"];
const NEEDS_VALUE = [...SINGLE_VALUED, "TARGET", "OUTPUT", "JOB_SERVER_AWARE"];
const DEPENDENCIES = ["DEPENDS", "MAIN_DEPENDENCY", "IMPLICIT_DEPENDS"];
const RULES_ONLY = [...DEPENDENCIES, "OUTPUTS", "DEPFILE", "JOB_POOL", "JOB_SERVER_AWARE", "DEPENDS_EXPLICIT_ONLY"];
const WITH_APPEND = ["APPEND", "ARGS", "COMMAND", "COMMENT", "OUTPUT", "WORKING_DIRECTORY", ...DEPENDENCIES];
const EXCLUSIVE = [
  ["TARGET", "OUTPUT"],
  ["TARGET", "APPEND"],
  ["TARGET", "CODEGEN"],
  ["CODEGEN", "APPEND"],
  ["CODEGEN", "IMPLICIT_DEPENDS"],
  ["USES_TERMINAL", "JOB_POOL"],
] as const;

export function* customCommandProblems(call: Call, model: Model): Generator<Problem> {
  const parts = partsOf(call);
  yield* shapeProblems(call, parts);
  yield* exclusionProblems(call, parts);
  const codegen = parts.find("CODEGEN");
  if (codegen && isSurelyOld(model, call, "CMP0171")) {
    yield refused(
      codegen.keyword,
      "CODEGEN needs policy CMP0171 set to NEW.",
      "Require CMake 3.31, or set the policy.",
    );
  }
  if (call.policies.isNew("CMP0175")) yield* policyProblems(call, parts);
  if (parts.find("TARGET")) yield* eventProblems(call, parts, model);
  else if (parts.find("APPEND")) yield* appendProblems(call, parts, model);
  else {
    const timing = parts.find(...TIMINGS)?.keyword;
    const message = `CMake drops ${timing?.value} from a custom command with an OUTPUT, which runs only when a target needs that file.`;
    if (timing) yield ignored(timing, message, `Remove ${timing.value}, and let a target depend on the output.`);
  }
  yield* sharedProblems(call, parts);
}

function* shapeProblems(call: Call, parts: Keywords): Generator<Problem> {
  const [stray] = parts.rest;
  if (stray && !hasHole(stray.value)) yield strayProblem(stray, parts);
  const source = parts.find("SOURCE");
  const help = "Name the file under DEPENDS or MAIN_DEPENDENCY.";
  if (source?.values.length && !parts.find("TARGET") && !call.policies.isNew("CMP0175")) {
    yield ignored(source.keyword, "CMake drops SOURCE from a custom command with an OUTPUT.", help);
  } else if (source?.values.length && call.policies.isNew("CMP0050")) {
    yield refused(source.keyword, "add_custom_command() no longer has a SOURCE keyword.", help);
  }
  const hasSubject = parts.all("OUTPUT").length + parts.all("TARGET").length > 0;
  if (!hasSubject && !stray && isCountKnown(call)) {
    const message = "add_custom_command() gets neither an OUTPUT nor a TARGET.";
    yield refused(call, message, "Name the file that the command makes under OUTPUT, or use add_custom_target().");
  }
}

function strayProblem(stray: Argument, { form }: Keywords): Problem {
  const message = `${stray.call.name}() does not know the argument ${quote(stray.value)}, which belongs to none of its keywords.`;
  return orTypo(
    refused(stray, message, "Put it after the keyword that it belongs to."),
    stray.value,
    form?.keywords.keys() ?? [],
  );
}

function* exclusionProblems(call: Call, parts: Keywords): Generator<Problem> {
  const isGiven = (name: string): boolean =>
    /^(?:APPEND|CODEGEN|USES_TERMINAL)$/.test(name)
      ? parts.has(name)
      : parts.all(name).some((argument) => argument.value !== "" && !isOpenEnded(argument));
  for (const [first, second] of EXCLUSIVE) {
    const at = parts.find(second)?.keyword;
    if (!at || !isGiven(first) || !isGiven(second) || parts.find("SOURCE")) continue;
    if (second === "JOB_POOL" && parts.find("APPEND")) continue;
    const help = second === "OUTPUT" ? "Name the files of a build event under BYPRODUCTS." : `Remove ${second}.`;
    yield refused(at, `${call.name}() cannot take both ${first} and ${second}.`, help);
  }
}

/** What CMake let pass in silence before 3.31. */
function* policyProblems(call: Call, parts: Keywords): Generator<Problem> {
  const underPolicy = (at: Argument | Call, fault: string, help: string): Problem =>
    refused(at, `Under policy CMP0175, add_custom_command() refuses ${fault}.`, help);
  const isEvent = parts.has("TARGET");
  const appends = parts.has("APPEND");
  for (const [index, { keyword, values }] of parts.groups.entries()) {
    const name = keyword.value;
    const nextKeyword = parts.groups[index + 1]?.keyword;
    if (isEvent && RULES_ONLY.includes(name)) yield underPolicy(keyword, `${name} on a build event`, eventHelp(name));
    else if (appends ? !WITH_APPEND.includes(name) : !isEvent && [...TIMINGS, "OUTPUTS"].includes(name)) {
      yield underPolicy(keyword, `${name} together with ${appends ? "APPEND" : "OUTPUT"}`, `Remove ${name}.`);
    } else if (NEEDS_VALUE.includes(name) && values.length === 0 && nextKeyword) {
      yield underPolicy(keyword, `${name} without a value`, `Give ${name} a value, or remove it.`);
    }
  }
  if (!isCountKnown(call)) return;
  const comments = parts.all("COMMENT");
  const surplus = comments[comments.findIndex(({ value }) => value !== "" && !hasHole(value)) + 1];
  if (surplus && surplus !== comments[0])
    yield underPolicy(surplus, "a second COMMENT value", "Put quotes around the comment.");
  if (!isEvent) return;
  if (TIMINGS.filter((timing) => parts.has(timing)).length !== 1) {
    yield underPolicy(
      call,
      "a build event without exactly one timing",
      "Give one of PRE_BUILD, PRE_LINK and POST_BUILD.",
    );
  }
  if (parts.all("COMMAND").length === 0) yield underPolicy(call, "a build event without a COMMAND", "Add the COMMAND.");
}

function eventHelp(keyword: string): string {
  return DEPENDENCIES.includes(keyword)
    ? `Remove ${keyword}: order targets with add_dependencies(), or make this a custom command with an OUTPUT.`
    : `Remove ${keyword}.`;
}

function* eventProblems(call: Call, parts: Keywords, model: Model): Generator<Problem> {
  const [name, surplus] = parts.all("TARGET");
  const target = surplus ? undefined : targetBefore(model, call, name?.value);
  if (name && target && !target.isImported && /^(?:OBJECT|INTERFACE)_/.test(target.type)) {
    const message = `${quote(name.value)} is ${kindOf(target)}, which cannot have build events.`;
    yield withTarget(
      refused(name, message, "Attach the event to a target that links it, or use a custom target."),
      target,
    );
  }
  const timings = parts.filter(...TIMINGS).map(({ keyword }) => keyword);
  const overruled = timings.find(({ value }) => value !== timings.at(-1)?.value);
  if (overruled) {
    const message = `CMake drops ${overruled.value}, because a build event has one timing, the last.`;
    yield ignored(overruled, message, "Give each timing its own add_custom_command().");
  }
  for (const { keyword, values } of parts.filter(...DEPENDENCIES, "OUTPUTS")) {
    if (values.length === 0) continue;
    const loss =
      keyword.value === "OUTPUTS"
        ? "no rule makes these files"
        : "it neither waits for these nor reruns when they change";
    yield ignored(keyword, `CMake drops ${keyword.value} from a build event, so ${loss}.`, eventHelp(keyword.value));
  }
}

/** The rule that each `APPEND` added commands to. */
const extendedRules = answeredOnce(({ configuration }: Model) => {
  const rules = new Map<Call, Step>();
  for (const step of configuration.steps) {
    for (const { keyword } of step.commands) if (keyword && keyword.call !== step.call) rules.set(keyword.call, step);
  }
  return rules;
});

function* appendProblems(call: Call, parts: Keywords, model: Model): Generator<Problem> {
  const rule = extendedRules(model).get(call);
  const scanned = parts.find("IMPLICIT_DEPENDS");
  if (scanned && rule?.flags.has("CODEGEN"))
    yield refused(scanned.keyword, "A rule with CODEGEN cannot get IMPLICIT_DEPENDS.", "Use DEPFILE.");
  for (const { keyword, values } of parts.groups) {
    const [first] = values;
    if (!first || !["WORKING_DIRECTORY", "BYPRODUCTS", "MAIN_DEPENDENCY", "DEPFILE"].includes(keyword.value)) continue;
    const isRepeated =
      keyword.value === "WORKING_DIRECTORY"
        ? !rule || first.value === (rule.workingDirectory?.value ?? rule.directory.binary)
        : rule?.call.values.includes(first.value);
    if (isRepeated) continue;
    const message = `CMake drops ${keyword.value} when it comes with APPEND; only that of the first call counts.`;
    const problem = ignored(
      keyword,
      message,
      `Move ${keyword.value} to the first call, or write the command so that it needs none.`,
    );
    yield rule ? withPlace(problem, rule.call, "the first call") : problem;
  }
}

function* quotedProgram([program]: readonly Argument[]): Generator<Problem> {
  if (!program?.value.startsWith('"')) return;
  const message = `The program ${quote(program.value)} has quotes as part of its name.`;
  yield refused(program, message, "Remove the inner quotes; CMake adds those that the shell needs.");
}

function* sharedProblems(call: Call, parts: Keywords): Generator<Problem> {
  for (const { keyword, values } of parts.groups) {
    if (keyword.value === "COMMAND") yield* quotedProgram(values);
    yield* misplacedKeywords(keyword.value === "COMMAND" ? "command" : keyword.value, values, parts.form?.keywords);
  }
  for (const name of SINGLE_VALUED) yield* surplusValues(call, name, parts.all(name));
}

function* surplusValues(call: Call, name: string, values: readonly Argument[]): Generator<Problem> {
  const first = values.find(({ value }) => value !== "");
  const last = values.at(-1);
  if (!first || !last || first.value === last.value || isOpenEnded(first)) return;
  if (name !== "COMMENT" && values.some(isOpenEnded)) return;
  const message = `${call.name}() drops ${quote(first.value)}, and keeps only the last value of ${name}, ${quote(last.value)}.`;
  const help = name === "COMMENT" ? "Give one COMMENT, with quotes around its text." : `Give ${name} one value.`;
  const isUnknown = isOpenEnded(last) && asHole(last.value) !== undefined;
  const premises = unknownIf(isUnknown, "list");
  yield { ...ignored(first, message, help), premises };
}

export function* customTargetProblems(call: Call): Generator<Problem> {
  const parts = partsOf(call);
  const firstCommand = parts.leading.slice(call.values[1] === "ALL" ? 2 : 1);
  const [stray] = parts.rest;
  if (stray && !hasHole(stray.value)) yield strayProblem(stray, parts);
  yield* exclusionProblems(call, parts);
  if (firstCommand.length + parts.all("COMMAND").length === 0 && isCountKnown(call)) {
    const byproducts = parts.all("BYPRODUCTS").length > 0 ? ["BYPRODUCTS"] : [];
    const at = parts.find("USES_TERMINAL", "COMMAND_EXPAND_LISTS", ...byproducts)?.keyword;
    if (at)
      yield refused(
        at,
        `add_custom_target() refuses ${at.value} without a command.`,
        `Add the COMMAND, or remove ${at.value}.`,
      );
  }
  yield* quotedProgram(firstCommand);
  if (call.args[0] && !isOpenEnded(call.args[0]) && !firstCommand.slice(0, 1).some(isOpenEnded)) {
    yield* misplacedKeywords("command", firstCommand, parts.form?.keywords);
  }
  yield* sharedProblems(call, parts);
}
