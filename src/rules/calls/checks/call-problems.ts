import { addTo } from "../../../core/graphs.js";
import { lazy } from "../../../core/lazy.js";
import { soleReferenceIn } from "../../../parser/references.js";
import { mentionsOf } from "../../../queries/code/index.js";
import { answeredOnce, type Call, callOf, hasHole, type Model, type Premise } from "../../shared/index.js";
import { blockChecks } from "./blocks.js";
import { cmakeLanguageChecks } from "./cmake-language.js";
import { customCommandProblems } from "./custom-commands.js";
import { fileChecks } from "./files.js";
import { formProblems } from "./forms.js";
import { installationProblems } from "./installation.js";
import { languageChecks } from "./language.js";
import { moduleChecks } from "./modules.js";
import { newTargetChecks } from "./new-targets.js";
import { asWritten, type Problem, refused } from "./problem.js";
import { projectChecks } from "./project.js";
import { propertyChecks } from "./properties.js";
import { propertyValueProblems } from "./property-values.js";
import { targetCommandChecks } from "./target-commands.js";

/**
 * What the table of signatures cannot say. A check that needs only the call and the finished model belongs here; the
 * interpreter refuses only what hangs on the state of the moment, such as an index into a list.
 */
const checks = lazy(
  () =>
    new Map(
      Object.entries({
        ...languageChecks,
        ...blockChecks,
        ...cmakeLanguageChecks,
        ...fileChecks,
        ...moduleChecks,
        ...projectChecks,
        ...newTargetChecks,
        ...targetCommandChecks,
        ...propertyChecks,
        add_custom_command: customCommandProblems,
      }),
    ),
);

/** The sweep takes all arms of each `if`, so a value that it knows may not be the one that arrives. */
function restsOnSweptValue({ configuration }: Model, call: Call): boolean {
  if (configuration.kind !== "sweep") return false;
  if (configuration.definedCommands.has(call.name)) return true;
  return (
    call.expansions.some(({ count }) => count === 0) ||
    call.args.some(({ node, value }) => node.text.includes("${") && !hasHole(value))
  );
}

/** Whether the call is the project's own, with the arguments that it was given in one run. */
export function hasOwnArguments(model: Model, call: Call): boolean {
  return !call.isEmulated && !restsOnSweptValue(model, call);
}

/** An argument that vanished is the usual cause of a refusal, and the hardest to see. */
function withVanishedArguments(model: Model, problem: Problem): Problem {
  const call = callOf(problem.at);
  const vanished = call.expansions.filter(({ count }) => count === 0);
  if (problem.effect !== "refused" || problem.related || vanished.length === 0) return problem;
  const label = "this is empty here, and without quotes it is no argument at all";
  const help = problem.at === call ? "Put quotes around the argument that is empty, or give it a value." : problem.help;
  // A variable that no file sets is one mistake wherever it is read.
  const names = vanished.map(({ node }) => soleReferenceIn(node.text));
  const isSetNowhere = names.every((name) => name !== undefined && mentionsOf(model, name).assignments === 0);
  const group = {
    key: `${isSetNowhere ? "" : call.node.file.path} ${vanished.map(({ node }) => node.text)}`,
    label: "it is empty here too",
  };
  return { ...problem, help, group, related: vanished.map(({ node }) => ({ at: { span: node, call }, label })) };
}

/** For each call that does not fit its command, the first reason for CMake to stop, or else what CMake drops. */
export const callProblems = answeredOnce((model: Model): readonly Problem[] => {
  const { calls, refusals } = model.configuration;
  const byCall = new Map<Call, Problem[]>();
  for (const call of calls) {
    if (call.isEmulated) continue;
    for (const problem of formProblems(call)) addTo(byCall, call, asWritten(problem));
    for (const problem of checks().get(call.name)?.(call, model) ?? []) addTo(byCall, call, problem);
  }
  for (const problem of installationProblems(model)) addTo(byCall, callOf(problem.at), problem);
  for (const problem of propertyValueProblems(model)) addTo(byCall, callOf(problem.at), problem);
  for (const refusal of refusals) {
    if (refusal.kind !== "arguments") continue;
    const help = refusal.help ?? "Correct the arguments of this call.";
    const call = callOf(refusal.at);
    addTo(byCall, call, {
      ...refused(refusal.at, refusal.message, help),
      premises: [{ kind: "value", at: call, reads: refusal.reads }],
    });
  }
  return [...byCall].flatMap(([call, problems]) => {
    const first = problems.find(({ effect }) => effect === "refused") ?? problems[0];
    if (!first || !hasOwnArguments(model, call)) return [];
    const premises: Premise[] = [...(first.premises ?? []), { kind: "value", at: call }];
    return [withVanishedArguments(model, { ...first, premises })];
  });
});
