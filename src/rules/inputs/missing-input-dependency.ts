import { lineInTemplate } from "../../queries/code/index.js";
import { helperBehind } from "../../queries/commands/index.js";
import { isAbsentAtBuild, undeclaredFiles } from "../../queries/generated/index.js";
import { dependenciesOf, holdersOf, isBuiltByDefault, runsOrAwaits, upstreamOf } from "../../queries/graph/index.js";
import {
  type Input,
  inputsOf,
  namedFilesOf,
  runsAtEveryBuild,
  seemsToRunAtEveryBuild,
  unlistedInputsOf,
} from "../../queries/inputs/index.js";
import {
  defineLintRule,
  doubtIf,
  type Model,
  nameOf,
  quote,
  type Report,
  type ReportPlace,
  type Step,
  surest,
  type Target,
  unordered,
} from "../shared/index.js";
import { dependOnInputs } from "./depends-fixes.js";
import { goesStale } from "./staleness.js";
import { unlistedSweptReads } from "./swept-inputs.js";
import { hasUnnamedOutput } from "./unwritten-outputs.js";

const MOST_RELATED = 5;

export const missingInputDependency = defineLintRule({
  id: "missing-input-dependency",
  severity: "warning",
  precision: "high",
  summary: "A custom command reads a file that is not in its DEPENDS.",
  evidence: "project",
  variesByCaller: true,
  alsoJudgesSweep: true,

  *check(model) {
    for (const step of model.configuration.steps) {
      if (step.kind === "event" || step.call.isEmulated) continue;
      if (model.configuration.kind === "sweep") yield* sweptReports(model, step);
      else yield* step.kind === "rule" ? ruleReports(model, step) : racingReports(model, step, inputsOf(model, step));
    }
  },
});

function ruleReports(model: Model, rule: Step): Report[] {
  const unlisted = unlistedInputsOf(model, rule).filter(({ input, wrapper }) => !wrapper && !isTool(input));
  const isListed = unlisted.some((each) => each.isListed === "no") ? "no" : "unknown";
  const inputs = unlisted.filter((each) => each.isListed === isListed).map(({ input }) => input);
  const [first, ...others] = inputs;
  if (!first) return namedFileReports(model, rule);
  const races = isListed === "no" ? racingReports(model, rule, inputs) : [];
  if (runsAtEveryBuild(model, rule) || (races.length > 0 && seemsToRunAtEveryBuild(model, rule))) return races;
  const verb = { run: "runs", read: "reads", mention: "is given", include: "preprocesses a file that includes" }[
    first.how
  ];
  const name = first.kind === "built" ? first.target.name : first.path;
  const related = others.slice(0, MOST_RELATED).map((other) => ({
    at: placeOfRead(model, other) ?? other.argument,
    label: `${quote(other.path)} is missing too`,
  }));
  return [
    {
      at: first.argument,
      message: `The command ${verb} ${first.kind === "built" ? "the file of " : ""}${quote(name)}, which is not in DEPENDS, so a change to it does not run the rule again.`,
      related: [...originOf(model, first), ...related],
      help: `Add ${quote(name)}${others.length > 0 ? " and the other inputs" : ""} to DEPENDS.`,
      about: inputs.map(({ path }) => path),
      parts: inputs.map(({ path }) => path),
      shownBy: { kind: "goes-stale", subject: rule, input: first.path, maker: makerOf(first) },
      premises: [
        ...goesStale(model, rule, isListed),
        ...doubtIf(
          hasUnnamedOutput(model, rule),
          "unknown-program",
          "No command is told the name of an output. If it is never written, the rule runs at every build.",
        ),
      ],
      littleHarm:
        inputs.every(({ how }) => how === "run") && onlyLogs(model, rule)
          ? "The script makes only a log, for a target that is run by hand."
          : undefined,
      fix: dependOnInputs(model, rule, inputs),
    },
  ];
}

function onlyLogs(model: Model, rule: Step): boolean {
  return rule.outputs.every(({ value }) => value.endsWith(".log")) && helperBehind(model, rule) !== undefined;
}

/** The claim on a word that is spelled like a file, and that may be only a name. */
function namedFileReports(model: Model, rule: Step): Report[] {
  const named = rule.depfile || rule.implicitDepends.length > 0 ? [] : namedFilesOf(model, rule);
  if (named.length === 0 || runsAtEveryBuild(model, rule)) return [];
  const listed = new Set(upstreamOf(model, rule).map(({ argument }) => nameOf(argument.value)));
  const file = named.find(({ path, kind }) => kind !== "built" && !listed.has(nameOf(path)));
  if (!file) return [];
  return [
    {
      at: file.argument,
      message: `The command is given ${quote(file.path)}, which is not in DEPENDS, so a change to it does not run the rule again.`,
      help: `Add ${quote(file.path)} to DEPENDS.`,
      about: [file.path],
      premises: doubtIf(
        true,
        "unknown-program",
        "The word may be only a name: of a mode, a module or a header to include.",
      ),
    },
  ];
}

function makerOf(input: Input): Step | Target | undefined {
  if (input.kind === "built") return input.target;
  return input.kind === "generated" ? input.producer : undefined;
}

function isTool(input: Input): boolean {
  return input.kind === "built" && input.how !== "read" && input.target.type === "EXECUTABLE";
}

/** The line outside the command that reads the file: an `#include`, or a call in a script or in its template. */
function placeOfRead(model: Model, { includedAt, inScript }: Input): ReportPlace | undefined {
  const span = includedAt ?? (inScript && lineInTemplate(model, inScript.node));
  return span ? { span, call: undefined } : inScript;
}

function originOf(model: Model, input: Input): NonNullable<Report["related"]> {
  const at = placeOfRead(model, input);
  return [
    ...(at ? [{ at, label: input.includedAt ? "it is included here" : "the script reads it here" }] : []),
    ...(input.kind === "generated" ? [{ at: input.producer.call, label: "the file is made here" }] : []),
  ];
}

/** Whether one custom target of the default build is the only step that may write an undeclared file. */
function hasOneMaker(model: Model, path: string): boolean {
  const [first, ...others] = undeclaredFiles(model).get(path) ?? [];
  const maker = first?.step.kind === "target" ? first.step.target : undefined;
  if (!maker || others.some(({ step }) => step !== maker.step)) return false;
  return isAbsentAtBuild(model, path) && isBuiltByDefault(model, maker);
}

/** A step that always runs cannot go stale, but it can run too early. */
function racingReports(model: Model, step: Step, inputs: readonly Input[]): Report[] {
  const holders = holdersOf(model, step).filter((holder) => isBuiltByDefault(model, holder));
  const racersFor = (each: Input): Target[] => {
    if (each.kind !== "generated" || each.how === "mention") return [];
    if (!each.isDeclared && !hasOneMaker(model, each.path)) return [];
    if (model.configuration.files.kind(each.path) !== "missing") return [];
    const makers = holdersOf(model, each.producer);
    // A rule that nothing runs, and a listed file whose rule is out of reach, are other mistakes.
    if (
      makers.length === 0 ||
      dependenciesOf(model, step).some((entry) => entry.kind === "file" && entry.path === each.path)
    )
      return [];
    // Rules of one target run side by side, but before its own commands.
    const isSibling = step.kind === "rule" && each.producer.kind === "rule" && makers.length === 1;
    return holders.filter(
      (holder) => (isSibling && makers[0] === holder) || runsOrAwaits(model, holder, each.producer) !== "yes",
    );
  };
  const races = inputs.flatMap((each) =>
    racersFor(each).map((holder) => ({ each, holder, premises: unordered(model, holder) })),
  );
  const { each: input, holder, premises } = surest(races) ?? {};
  if (!input) return [];
  const maker = input.kind === "generated" && !input.isDeclared ? input.producer.target : undefined;
  return [
    {
      at: input.argument,
      message: `The command reads the generated file ${quote(input.path)} without waiting for it, so it can run before the file is made.`,
      related: originOf(model, input),
      help: `Add ${quote(maker?.name ?? input.path)} to DEPENDS.`,
      about: [input.path],
      shownBy: {
        kind: "fails-alone",
        goal: step.kind === "rule" ? step : holder,
        lacks: input.path,
        generator: "Ninja",
      },
      premises: premises ?? [],
      fix: dependOnInputs(model, step, [input]),
    },
  ];
}

function sweptReports(model: Model, step: Step): Report[] {
  const unlisted = surest(unlistedSweptReads(model, step));
  if (!unlisted) return [];
  const { argument, path } = unlisted.read;
  return [
    {
      at: argument,
      message: `The command reads ${quote(argument.node.text)}, which is not in DEPENDS, so a change to it does not run the rule again.`,
      help: "Add the file to DEPENDS.",
      about: [path],
      premises: [...unlisted.premises, ...goesStale(model, step)],
    },
  ];
}
