import { joinFixes } from "../../edits/edits.js";
import { commandsOf, invocationsOfProcess } from "../../queries/commands/index.js";
import { mustBeBuilt, possibleWritersBehind, undeclaredWritersOf } from "../../queries/generated/index.js";
import {
  exists,
  generatorsFor,
  holdersOf,
  isBuiltByDefault,
  isCompiled,
  type Producer,
  producersOf,
  runsOrAwaits,
  waitsFor,
} from "../../queries/graph/index.js";
import {
  builtHeadersReachedBy,
  generatesHeaders,
  hasStandIn,
  type ReachedHeader,
  summaryOfIncludes,
} from "../../queries/headers/index.js";
import type { Invocation } from "../../shell/invocations.js";
import {
  answeredPer,
  defineLintRule,
  doubtIf,
  type Guess,
  hasGuess,
  isWithin,
  type Model,
  notMadeUnseen,
  type Place,
  quote,
  quoteName,
  type Report,
  SOURCE_ROOT,
  type Step,
  seemsAbsent,
  show,
  type Target,
  unordered,
  unwrittenBy,
} from "../shared/index.js";
import { ninjaAwaitsStepOf, ninjaCompilesBefore } from "./compile-order.js";
import { awaitHeader } from "./fixes.js";

interface Maker {
  readonly step: Step;
  readonly at: Place;
}

/** A checked-in file is there at first, but `clean` deletes every OUTPUT. */
function isCheckedInOutput(model: Model, path: string): boolean {
  const isRun = ({ step }: Producer): boolean =>
    holdersOf(model, step).some((holder) => isBuiltByDefault(model, holder));
  return isWithin(path, SOURCE_ROOT) && exists(model, path) && producersOf(model, path).some(isRun);
}

const makersOf = answeredPer((model, path: string): readonly Maker[] => {
  if (!mustBeBuilt(model, path) && !isCheckedInOutput(model, path)) return [];
  const producers = producersOf(model, path);
  if (producers.length > 0) return producers.map(({ step, use }) => ({ step, at: use.argument }));
  return seemsAbsent(model, path) ? undeclaredWritersOf(model, path) : [];
});

/** `holder`: a target that it is enough to wait for. Headers with the same one share the record. */
const duty = answeredPer((_, holder: Target | undefined) => ({ holder }));

const dutiesOf = summaryOfIncludes((model, _name, path) => {
  const [maker] = path === undefined ? [] : makersOf(model, path);
  const isEnough = (holder: Target): boolean => !!maker && ninjaAwaitsStepOf(model, holder, maker.step);
  return maker && duty(model, holdersOf(model, maker.step).find(isEnough));
});

/** Whether it waits for every header that it could include, so that these need no look one by one. */
function awaitsAll(model: Model, target: Target): boolean {
  const isAwaited = (holder: Target): boolean => holder === target || waitsFor(model, target, holder) === "yes";
  return dutiesOf(model, target)?.every(({ holder }) => holder && isAwaited(holder)) ?? false;
}

function premisesOf(model: Model, target: Target, { path, isCertain }: ReachedHeader): Guess[] {
  const isDeclared = producersOf(model, path).length > 0;
  const isWriterKnown = isDeclared || undeclaredWritersOf(model, path).some(({ isSeen }) => isSeen);
  return [
    ...doubtIf(!isCertain, "unknown-value", "An #if that cannot be decided may leave the #include out."),
    ...(isDeclared ? [] : notMadeUnseen(model, path)),
    ...(isWriterKnown ? [] : unwrittenBy(model, possibleWritersBehind(model, target, path), path)),
  ];
}

/** One run of a generator writes several files, and each has a rule with that same command. Any of them will do. */
function awaitsTwin(model: Model, target: Target, step: Step): boolean {
  const textOf = ({ commands, workingDirectory }: Step): string =>
    JSON.stringify([workingDirectory?.value, commands.map(({ words }) => words.map(({ value }) => value))]);
  const text = textOf(step);
  const isTwin = (other: Step): boolean =>
    other !== step && other.kind === "rule" && other.directory === step.directory && textOf(other) === text;
  return (
    step.commands.length > 0 &&
    model.configuration.steps.some((other) => isTwin(other) && runsOrAwaits(model, target, other) === "yes")
  );
}

/** Then its results are there before any build starts. */
function ranWhileConfiguring(model: Model, step: Step): boolean {
  const textOf = ({ workingDirectory, program, words }: Invocation): string =>
    [workingDirectory, program.value, ...words.map(({ value }) => value)].join("\0");
  const run = new Set(model.configuration.processes.flatMap(invocationsOfProcess).map(textOf));
  const commands = commandsOf(model, step);
  return commands.length > 0 && commands.every((invocation) => run.has(textOf(invocation)));
}

function remedy(model: Model, target: Target, { step }: Maker, isNinjaOnly: boolean): string {
  const name = show(target.name);
  const holders = holdersOf(model, step);
  const holder = holders.find(({ type }) => type === "UTILITY") ?? holders[0];
  if (isNinjaOnly && step.kind === "rule") return "Put the header in a PUBLIC file set of the library.";
  if (isNinjaOnly) return `Make ${name} wait for a custom target that depends on ${show(holder?.name ?? "")}.`;
  if (holder && (holder.type === "UTILITY" || step.directory !== target.directory))
    return `Add add_dependencies(${name} ${show(holder.name)}).`;
  return holder === undefined && step.directory === target.directory
    ? `List the header as a source of ${name}.`
    : `Add a custom target beside the rule that DEPENDS on the header, and name it in add_dependencies(${name} ...).`;
}

function judge(model: Model, target: Target, header: ReachedHeader): Report | undefined {
  const { path, span, source } = header;
  const makers = makersOf(model, path);
  const isCheckedIn = exists(model, path);
  const [maker] = makers;
  // A target's own PRE_BUILD event is another rule's concern.
  if (!maker || makers.some(({ step }) => step.target === target)) return undefined;
  const answers = makers.map(({ step }) => runsOrAwaits(model, target, step));
  const isNinjaOnly = answers.includes("yes");
  if (isNinjaOnly ? isCheckedIn : awaitsTwin(model, target, maker.step)) return undefined;
  if (isNinjaOnly) {
    const isOverlapped = makers.every(
      ({ step }, at) => answers[at] === "no" || ninjaCompilesBefore(model, target, step),
    );
    if (!isOverlapped || !generatorsFor(model, [target.call, maker.step.call]).includes("ninja")) return undefined;
  }
  if ((!isCheckedIn && hasStandIn(model, target, header)) || ranWhileConfiguring(model, maker.step)) return undefined;
  const fault = isNinjaOnly ? "which Ninja does not wait for before compiling it" : "but does not wait for it";
  return {
    at: target.nameArgument,
    message: `${quote(target.name)} includes the generated ${quoteName(path)}, ${fault}, so ${isCheckedIn ? "a build after 'clean'" : "a clean build"} works only by luck.`,
    related: [
      { at: { span, call: undefined }, label: `included here, while compiling ${quoteName(source.path)}` },
      { at: maker.at, label: "generated here" },
    ],
    help: remedy(model, target, maker, isNinjaOnly),
    about: [path],
    shownBy: isCheckedIn
      ? undefined
      : {
          kind: "fails-alone",
          goal: target,
          lacks: path,
          ...(isNinjaOnly && { source: source.path, generator: "Ninja" }),
        },
    premises: [...premisesOf(model, target, header), ...(answers.includes("unknown") ? unordered(model, target) : [])],
    littleHarm: isCheckedIn ? "The header is checked in, so a fresh checkout builds." : undefined,
    fix: isNinjaOnly || makers.length > 1 ? undefined : awaitHeader(model, target, maker.step, path),
  };
}

export const generatedHeaderNotOrdered = defineLintRule({
  id: "generated-header-not-ordered",
  severity: "error",
  precision: "high",
  evidence: "project",
  variesByCaller: true,
  summary: "A source includes a generated header that its target does not wait for.",

  *check(model) {
    if (!generatesHeaders(model)) return;
    for (const target of model.configuration.targets.filter(isCompiled)) {
      if (awaitsAll(model, target)) continue;
      const reports = builtHeadersReachedBy(model, target).flatMap((header) => judge(model, target, header) ?? []);
      const fix = joinFixes(reports.filter((report) => !hasGuess(report) && !report.littleHarm));
      for (const report of reports) yield { ...report, fix: hasGuess(report) ? undefined : fix };
    }
  },
});
