import { spanKey } from "../../core/source.js";
import { suggestion } from "../../core/suggest.js";
import { writtenTargetNames } from "../../queries/code/index.js";
import { buildsOnlyOnWindows, isGuessedToBeTarget } from "../../queries/configuring/index.js";
import { isEvidentTypo, isSupplied } from "../../queries/suppliers/index.js";
import {
  absentTarget,
  generatorsFor,
  isDependencyChecked,
  meantTarget,
  missingAtCalls,
  missingDependencies,
  missingInExpressions,
  missingInSweep,
  missingLinkItems,
  similarTargetName,
} from "../../queries/targets/index.js";
import {
  type Argument,
  concerns,
  defineLintRule,
  doubtIf,
  type Model,
  oneForEachName,
  type Premise,
  quote,
  REFUSED,
  type Report,
  Topic,
} from "../shared/index.js";
import { couldBeImportedByLoop } from "./imported-families.js";

/** These are goals of the build file and no targets. Only with Ninja can a target wait for `install`. */
const BUILD_GOAL = /^(?:all|install|clean)$/;

interface Need {
  readonly argument: Argument;
  readonly name: string;
  /** What needs the target, such as "add_dependencies()". */
  readonly user: string;
  readonly isDueAtEnd: boolean;
  /** Under the old CMP0046, CMake goes on without it. */
  readonly isDropped?: boolean;
}

export const unknownTarget = defineLintRule({
  id: "unknown-target",
  harm: "stops",
  precision: "high",
  summary: "A target is named that does not exist where it must.",
  evidence: "project",
  shownBy: REFUSED,
  alsoJudgesSweep: true,

  check: (model) => oneForEachName(model, reportsOf(model)),
});

function* reportsOf(model: Model): Generator<readonly [string, Report]> {
  for (const need of unmetNeeds(model)) {
    const { call } = need.argument;
    const premises = call.isEmulated ? undefined : premisesOf(model, need);
    if (!premises) continue;
    const group = { key: spanKey(call.node), label: "this one is missing too" };
    const report = { ...reportOf(model, need), premises, group };
    if (!need.isDropped) yield [need.name, report];
    else if (
      model.configuration.targetsByName.has(call.values[0] ?? "") &&
      !call.policies.isNew("CMP0046") &&
      !meantTarget(model, need.name)
    ) {
      const message = `${quote(call.values[0] ?? "")} does not wait for ${quote(need.name)}: nothing creates that target, and under the old policy CMP0046 CMake drops the name.`;
      yield [need.name, { ...report, message, harm: { effect: "races", needs: "old-cmake" }, shownBy: undefined }];
    }
  }
}

function* unmetNeeds(model: Model): Generator<Need> {
  const need = (argument: Argument, isDueAtEnd: boolean): Need => ({
    argument,
    name: argument.value,
    user: `${argument.call.name}()`,
    isDueAtEnd,
  });
  if (model.configuration.kind === "sweep") {
    for (const argument of missingInSweep(model)) yield need(argument, true);
    return;
  }
  for (const argument of missingAtCalls(model)) yield need(argument, false);
  for (const { argument, path } of missingDependencies(model))
    if (path === undefined) yield { ...need(argument, true), isDropped: !isDependencyChecked(model, argument.call) };
  for (const argument of missingLinkItems(model)) yield need(argument, true);
  for (const use of missingInExpressions(model)) yield { ...use, user: "a generator expression", isDueAtEnd: true };
}

/** Nothing where something plainly supplies the target. */
function premisesOf(model: Model, { argument: { call }, name, isDueAtEnd }: Need): Premise[] | undefined {
  const { targetsByName, platform } = model.configuration;
  if (isGuessedToBeTarget(model, name)) return undefined;
  const later = targetsByName.get(name);
  // Had something unseen made the target, the project could not make it again.
  const isMadeLater = later && !later.isImported && !concerns(later.call.guard, Topic.targetExists);
  const value: Premise = { kind: "value", at: call };
  if (isMadeLater) return [value];
  if (call.name === "add_dependencies" && isDueAtEnd && BUILD_GOAL.test(name))
    return name !== "install" || generatorsFor(model, [call]).includes("make") ? [value] : undefined;
  const absence = absentTarget(model, name, call, isDueAtEnd);
  if (isSupplied(model, absence)) return undefined;
  if (!later && couldBeImportedByLoop(model, name))
    return [
      absence,
      ...doubtIf(true, "unknown-value", "A loop imports targets of such names, for what it finds on the machine."),
    ];
  if (isEvidentTypo(absence)) return [absence];
  const isLeftOut = platform !== "windows" && writtenTargetNames(model).has(name) && buildsOnlyOnWindows(model);
  return [absence, value, ...doubtIf(isLeftOut, "other-configuration", "The project seems to build only on Windows.")];
}

function reportOf(model: Model, { argument, name, user }: Need): Report {
  const target = model.configuration.targetsByName.get(name);
  const place = { at: argument, about: [name] };
  if (!target) {
    const meant = meantTarget(model, name) ?? similarTargetName(model, name);
    const message = `CMake stops: ${user} needs the target ${quote(name)}, which nothing creates.${suggestion(name, meant ? [meant] : [])}`;
    const help = name.includes("::")
      ? "Find the package that provides it, or correct the name."
      : "Correct the name, or create the target.";
    return { ...place, message, help };
  }
  const related = [{ at: target.nameArgument, label: "the target is created here" }];
  if (target.isImported && target.call.order < argument.call.order) {
    const message = `CMake stops: ${user} needs the target ${quote(name)}, which is imported into another directory only.`;
    return { ...place, related, message, help: "Import it as GLOBAL, or in a directory above both." };
  }
  const message = `CMake stops: ${user} needs the target ${quote(name)}, which is created only later.`;
  return { ...place, related, message, help: "Move this call after the one that creates the target." };
}
