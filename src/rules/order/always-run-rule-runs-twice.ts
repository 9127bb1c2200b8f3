import { reachedFrom } from "../../core/graphs.js";
import { compilerReads, hasSymbolicMark, isNeverWritten, unordered, waitsFor } from "../../graph/index.js";
import { declaredBy, effectsOf } from "../../queries/commands/index.js";
import {
  dependenciesOf,
  generatorsFor,
  holdersOf,
  isCompiled,
  localProducerOf,
  objectDependenciesOf,
  outputsOf,
  pullsOf,
  rulesHeldBy,
} from "../../queries/targets/index.js";
import {
  type Argument,
  answeredPer,
  defineLintRule,
  describeStep,
  type Model,
  quote,
  type Step,
  type Target,
} from "../shared/index.js";

/** The output or dependency that keeps the rule out of date. Make looks only for a rule's first output. */
const causeOfRerun = answeredPer((model, rule: Step): Argument | undefined => {
  const output = outputsOf(model, rule).find((each, at) =>
    at === 0 ? isNeverWritten(model, rule, each) : hasSymbolicMark(rule, each.path),
  );
  if (output) return output.argument;
  return dependenciesOf(model, rule).find((dependency) => {
    if (dependency.kind !== "file" || dependency.isConditional) return false;
    const producer = localProducerOf(model, rule.directory, dependency.path);
    return producer?.isByproduct === false && isNeverWritten(model, producer.step, producer.use);
  })?.argument;
});

function writesSomething(model: Model, rule: Step): boolean {
  const { writes, writtenFolders, writesUnknown } = effectsOf(model, rule);
  return writesUnknown || writes.length + writtenFolders.length > 0;
}

/** Make's second visit reaches only the rules that lead to an object file. */
const rulesBehindObjects = answeredPer((model, target: Target): ReadonlySet<Step> => {
  const forObjects = new Set(objectDependenciesOf(model, target).map(({ path }) => path));
  const feedsCompiler = (rule: Step): boolean =>
    outputsOf(model, rule).some(({ path }) => forObjects.has(path) || compilerReads(model, target, path));
  return reachedFrom(rulesHeldBy(model, target).filter(feedsCompiler), (rule) =>
    pullsOf(model, rule).pulls.map(({ step }) => step),
  );
});

function isLeftToAnother(model: Model, target: Target, rule: Step): boolean {
  return (
    target.call.policies.isNew("CMP0113") &&
    holdersOf(model, rule).some((other) => waitsFor(model, target, other) === "yes")
  );
}

export const alwaysRunRuleRunsTwice = defineLintRule({
  id: "always-run-rule-runs-twice",
  harm: "extra-work",
  precision: "high",
  evidence: "project",
  summary: "A rule that is never up to date belongs to a compiled target, so Make runs it twice in each build.",

  *check(model) {
    for (const rule of model.configuration.steps) {
      const holders = rule.kind === "rule" ? holdersOf(model, rule).filter(isCompiled) : [];
      const cause = holders.length > 0 && writesSomething(model, rule) ? causeOfRerun(model, rule) : undefined;
      if (!cause || !generatorsFor(model, [rule.call, cause]).includes("make")) continue;
      const target = holders.find(
        (holder) => !isLeftToAnother(model, holder, rule) && rulesBehindObjects(model, holder).has(rule),
      );
      if (!target) continue;
      yield {
        at: cause,
        message: `Make runs ${describeStep(model, rule)} twice in each build of ${quote(target.name)}: it is never up to date, and a compiled target is visited once to scan and once to build.`,
        related: [{ at: target.nameArgument, label: "the compiled target that holds the rule" }],
        help: "Run the commands in a custom target that lists the generated files in BYPRODUCTS.",
        shownBy: { kind: "runs-twice", rule, targets: [target] },
        about: declaredBy(model, rule).map(({ path }) => path),
        premises:
          holdersOf(model, rule).length > 1 && target.call.policies.isNew("CMP0113") ? unordered(model, target) : [],
      };
    }
  },
});
