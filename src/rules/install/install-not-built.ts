import { spanKey } from "../../core/source.js";
import { gapCouldMake } from "../../interpreter/state/gaps.js";
import { hasArtifact, hasExpression } from "../../queries/expressions/index.js";
import {
  hasUnseenOrder,
  holdersOf,
  holdingOf,
  isBuiltByDefault,
  outputsOf,
  producersOf,
} from "../../queries/graph/index.js";
import {
  type AwaitedPath,
  awaitedPathsOf,
  hasClause,
  installRulesOf,
  isInExcludedDirectory,
  runsByDefault,
  targetsAmong,
  unseenInstallerOf,
} from "../../queries/install/index.js";
import {
  type Argument,
  answeredOnce,
  defineLintRule,
  describeStep,
  doubtIf,
  type Guess,
  hasHole,
  type InstallRule,
  type Model,
  propertyValue,
  quote,
  quoteName,
  type Report,
  type Target,
  unordered,
} from "../shared/index.js";
import { notDoneBy, notLeftByCompiler, notMadeWhileInstalling, notWrittenByUnknownStep } from "./premises.js";

const unseenGoalsOf = answeredOnce((model: Model): Guess[] => {
  const open = model.configuration.targets.find((each) => isBuiltByDefault(model, each) && hasUnseenOrder(model, each));
  return open ? unordered(model, open) : [];
});

/** That nothing unseen brings one of the targets into the default build, or builds it while installing. */
function staysUnbuilt(model: Model, { call, isOpen }: InstallRule, targets: readonly Target[]): Guess[] {
  const varying = targets.find(({ properties, call: { values } }) => {
    const exclusion = propertyValue(properties, "EXCLUDE_FROM_ALL") ?? "";
    return hasExpression(exclusion) || hasHole(exclusion) || hasHole(values[1] ?? "");
  });
  return [
    ...unseenGoalsOf(model),
    ...notMadeWhileInstalling(model, call),
    ...notDoneBy(unseenInstallerOf(model, ...targets.map(({ name }) => name)), "ask for it"),
    ...doubtIf(varying, "unknown-value", "Whether it is left out rests on an unknown value.", varying?.call),
    ...doubtIf(isOpen, "unknown-value", "An unknown word of the call may be OPTIONAL."),
  ];
}

function unbuiltTarget(model: Model, rule: InstallRule, at: Argument, target: Target): Report {
  const exclusion = target.properties.get("EXCLUDE_FROM_ALL")?.[0];
  const isElsewhere = exclusion && exclusion.call !== target.call;
  return {
    at,
    message: `${quote(target.name)} is installed, but the default build does not make it, so installing fails.`,
    related: [
      { at: target.nameArgument, label: "the target is created here" },
      ...(isElsewhere ? [{ at: exclusion, label: "it is left out of the default build here" }] : []),
    ],
    help: "Remove its EXCLUDE_FROM_ALL, or add OPTIONAL to the install rule.",
    about: [target.name],
    premises: staysUnbuilt(model, rule, [target]),
  };
}

function unbuiltFile(model: Model, { path, argument, rule, steps }: AwaitedPath): Report | undefined {
  const [step] = steps;
  if (!step || steps.some((each) => runsByDefault(model, each))) return undefined;
  const holders = steps.flatMap((each) => holdersOf(model, each));
  const isDeclared = producersOf(model, path).length > 0;
  const open = model.configuration.targets.find(
    (target) =>
      target.directory === step.directory && isBuiltByDefault(model, target) && holdingOf(model, target).isOpen,
  );
  return {
    at: argument,
    message: `${quoteName(path)} is installed, but the default build does not run ${describeStep(model, step)}, so installing fails.`,
    related: [
      { at: step.call, label: "this would make it" },
      ...holders
        .slice(0, 1)
        .flatMap(({ call }) => (call === step.call ? [] : [{ at: call, label: "only on request" }])),
    ],
    help: holders[0]
      ? `Add ALL to ${quote(holders[0].name)}, or OPTIONAL to the install rule.`
      : "Add a custom target with ALL that DEPENDS on it.",
    group: { key: holders[0]?.name ?? spanKey(step.call.node), label: "this is not made either" },
    about: [outputsOf(model, step)[0]?.path ?? path, path],
    premises: [
      ...staysUnbuilt(model, rule, holders),
      ...notLeftByCompiler(model, path),
      ...(isDeclared ? [] : notWrittenByUnknownStep(model, path)),
      ...doubtIf(open, "unknown-value", "A file of unknown name that this target needs may be that one.", open?.call),
      ...doubtIf(gapCouldMake(model.configuration, path), "unseen-code", "Unseen code may make it, or ask for it."),
    ],
  };
}

/** Only an installed file of the target's own needs it to be built. */
function installsFileOf(rule: InstallRule, target: Target): boolean {
  return hasArtifact(target) || (target.type === "OBJECT_LIBRARY" && hasClause(rule, "OBJECTS"));
}

function isPartOfInstallation(rule: InstallRule): boolean {
  const { isOptional, call } = rule;
  return !isOptional && !call.isEmulated && !hasClause(rule, "EXCLUDE_FROM_ALL") && !isInExcludedDirectory(call);
}

export const installNotBuilt = defineLintRule({
  id: "install-not-built",
  severity: "error",
  precision: "high",
  evidence: "project",
  summary: "An install rule takes a target or an output that the default build does not make.",

  *check(model) {
    for (const rule of installRulesOf(model)) {
      if (rule.kind !== "TARGETS" || !isPartOfInstallation(rule)) continue;
      for (const { target, argument } of targetsAmong(model, rule.items)) {
        if (installsFileOf(rule, target) && !isBuiltByDefault(model, target))
          yield unbuiltTarget(model, rule, argument, target);
      }
    }
    for (const awaited of awaitedPathsOf(model)) {
      const { rule, target, argument, steps } = awaited;
      if (!isPartOfInstallation(rule) || (target && isBuiltByDefault(model, target))) continue;
      const report = target && !steps[0] ? unbuiltTarget(model, rule, argument, target) : unbuiltFile(model, awaited);
      if (report) yield report;
    }
  },
});
