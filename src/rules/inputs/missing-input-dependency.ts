import { groupBy } from "../../core/graphs.js";
import { type Defect, type Input, isStep, targetBehind } from "../../graph/index.js";
import { lineInTemplate } from "../../queries/code/index.js";
import {
  defectsFor,
  defineLintRule,
  doubtIf,
  goesStale,
  type Model,
  quote,
  type Report,
  type ReportPlace,
  type Step,
  type StepDefect,
  surestOf,
  withSteps,
} from "../shared/index.js";
import { dependOnInputs } from "./depends-fixes.js";
import { sweptReports } from "./swept-inputs.js";
import { hasUnnamedOutput } from "./unwritten-outputs.js";

const MOST_RELATED = 5;
const VERBS = { run: "runs", read: "reads", mention: "is given", preprocess: "preprocesses a file that includes" };

/** The line outside the command that reads the file: an `#include`, or a call in a script or in its template. */
function placeOfRead(model: Model, { includedAt, inScript }: Input): ReportPlace | undefined {
  const span = includedAt ?? (inScript && lineInTemplate(model, inScript.node));
  return span ? { span, call: undefined } : inScript;
}

function originOf(model: Model, input: Input): NonNullable<Report["related"]> {
  const [at, maker] = [placeOfRead(model, input), input.writer?.action];
  return [
    ...(at ? [{ at, label: input.includedAt ? "it is included here" : "the script reads it here" }] : []),
    ...(maker && isStep(maker) ? [{ at: maker.call, label: "the file is made here" }] : []),
  ];
}

function staleReport(model: Model, rule: Step, defects: readonly [Defect<Input>, ...Defect<Input>[]]): Report {
  const [{ read: first, premises }, ...others] = defects;
  const inputs = defects.map(({ read }) => read);
  const built = targetBehind(first);
  const name = quote(built?.name ?? first.path);
  const maker = first.writer?.action;
  const related = others
    .slice(0, MOST_RELATED)
    .map(({ read }) => ({ at: placeOfRead(model, read) ?? read.at, label: `${quote(read.path)} is missing too` }));
  const reason = "No command is told the name of an output. If it is never written, the rule runs at every build.";
  return {
    at: first.at,
    message: `${goesStale(model, rule)} when an input changes: the command ${VERBS[first.how]} ${built ? "the file of " : ""}${name}, which is not in DEPENDS.`,
    related: [...originOf(model, first), ...related],
    help: `Add ${name}${others.length > 0 ? " and the other inputs" : ""} to DEPENDS.`,
    about: inputs.map(({ path }) => path),
    parts: inputs.map(({ path }) => path),
    shownBy: { kind: "goes-stale", subject: rule, input: first.path, maker: maker?.kind === "link" ? built : maker },
    premises: [...premises, ...doubtIf(hasUnnamedOutput(model, rule), "unknown-program", reason)],
    harm: { in: [rule], inputs: inputs.map(({ path }) => path) },
    fix: dependOnInputs(model, rule, inputs),
  };
}

function raceReport(
  model: Model,
  reader: Step,
  { read, path, user, step, writer, premises }: StepDefect<Input>,
): Report {
  return {
    at: read.at,
    message: `The command can run before the generated file ${quote(path)} is made: it reads the file without waiting for it.`,
    related: originOf(model, read),
    help: `Add ${quote((writer.basis !== "declared" && step.target?.name) || path)} to DEPENDS.`,
    about: [path],
    shownBy: { kind: "fails-alone", goal: reader.kind === "rule" ? reader : user, lacks: path, generator: "Ninja" },
    harm: { effect: "races" },
    premises,
    fix: dependOnInputs(model, reader, [read]),
  };
}

export const missingInputDependency = defineLintRule({
  id: "missing-input-dependency",
  harm: "stale",
  precision: "high",
  summary: "A custom command reads a file that is not in its DEPENDS.",
  evidence: "project",
  variesByCaller: true,
  alsoJudgesSweep: true,

  *check(model) {
    if (model.configuration.kind === "sweep") return yield* sweptReports(model);
    for (const [step, all] of groupBy(defectsFor(model, this.id, "commands"), ({ read }) => read.action)) {
      const defects = surestOf(all);
      const [stale, ...more] = defects.filter(({ kind }) => kind === "untracked");
      const [race] = withSteps(defects);
      if (isStep(step) && stale) yield staleReport(model, step, [stale, ...more]);
      else if (isStep(step) && race) yield raceReport(model, step, race);
    }
  },
});
