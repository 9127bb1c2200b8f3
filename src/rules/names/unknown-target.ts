import { quote } from "../../core/display.js";
import { spanKey } from "../../core/source.js";
import { suggestion } from "../../core/suggest.js";
import type { Argument } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import { concerns, Topic } from "../../model/origins.js";
import type { Report } from "../../model/report.js";
import type { CommandNode } from "../../parser/syntax.js";
import { isGuessedToBeTarget } from "../../queries/configuring/flipped-choices.js";
import { buildsOnlyOnWindows } from "../../queries/configuring/windows-only.js";
import { gapCouldDefine, runsForOutsider } from "../../queries/gaps.js";
import {
  isNeverATarget,
  missingAtCalls,
  missingDependencies,
  missingInExpressions,
  missingLinkItems,
} from "../../queries/graph/missing-targets.js";
import { similarTargetName } from "../../queries/graph/similar-targets.js";
import { hasTrustedArguments } from "../calls/checks/call-problems.js";
import { defineRule } from "../rule.js";

interface Need {
  readonly argument: Argument;
  readonly name: string;
  /** What needs the target, such as "add_dependencies()". */
  readonly user: string;
}

export const unknownTarget = defineRule({
  id: "unknown-target",
  severity: "error",
  precision: "high",
  summary: "A target is named that does not exist where it must.",
  evidence: "project",

  *check(model) {
    // One missing target is one mistake, however often it is named.
    const seen = new Set<string>();
    for (const need of unmetNeeds(model)) {
      if (seen.has(need.name) || !hasTrustedArguments(model, need.argument.call)) continue;
      if (mayExistInPractice(model, need)) continue;
      seen.add(need.name);
      yield {
        ...reportOf(model, need),
        group: { key: spanKey(need.argument.call.node), label: "this one is missing too" },
      };
    }
  },
});

function* unmetNeeds(model: Model): Generator<Need> {
  const need = (argument: Argument, user = `${argument.call.name}()`): Need => ({
    argument,
    name: argument.value,
    user,
  });
  for (const argument of missingAtCalls(model)) if (isCertain(model, argument)) yield need(argument);
  for (const { argument, path } of missingDependencies(model)) {
    const subject = model.configuration.targetsByName.get(argument.call.values[0] ?? "");
    const isChecked = subject && !subject.isImported && subject.type !== "INTERFACE_LIBRARY";
    if (path === undefined && isChecked && subject.call.policies.isNew("CMP0046")) yield need(argument);
  }
  for (const argument of missingLinkItems(model)) yield need(argument);
  for (const use of missingInExpressions(model)) yield { ...use, user: "A generator expression" };
}

function isCertain(model: Model, { value, call }: Argument): boolean {
  const later = model.configuration.targetsByName.get(value);
  if (!later) return isNeverATarget(model, value);
  // Had something unseen made the target, the project could not make it again.
  const isOwn = !later.isImported && !concerns(later.call.guard, Topic.targetExists);
  return isOwn || !gapCouldDefine(model.configuration, "targets", value, call);
}

/** A project that builds only on Windows may leave a target out elsewhere without harm. */
function isMadeOnWindows(model: Model, name: string): boolean {
  const creates = ({ name: command, args }: CommandNode): boolean =>
    /^add_(?:library|executable|custom_target)$/.test(command) && args[0]?.text === name;
  if (model.configuration.platform === "windows" || !buildsOnlyOnWindows(model)) return false;
  return model.listFiles.some(({ commands }) => commands.some(creates));
}

/** Where a guess or an outside build leads to the use, the same cause may well bring the target. A slip is still one. */
function mayExistInPractice(model: Model, { argument: { call }, name }: Need): boolean {
  const { configuration } = model;
  const { targetsByName } = configuration;
  if (isGuessedToBeTarget(model, name) || isMadeOnWindows(model, name)) return true;
  if (targetsByName.has(name)) return false;
  if (runsForOutsider(configuration, call)) return true;
  return concerns(call.guard, Topic.unknown) && similarTargetName(model, name) === undefined;
}

function reportOf(model: Model, { argument, name, user }: Need): Report {
  const target = model.configuration.targetsByName.get(name);
  const place = { at: argument, about: [name] };
  if (!target) {
    const meant = similarTargetName(model, name);
    const message = `${user} needs the target ${quote(name)}, which nothing creates.${suggestion(name, meant ? [meant] : [])}`;
    const help = name.includes("::")
      ? "Find the package that provides it, or correct the name."
      : "Correct the name, or create the target.";
    return { ...place, message, help };
  }
  const related = [{ at: target.nameArgument, label: "the target is created here" }];
  if (target.isImported && target.call.order < argument.call.order) {
    const message = `${user} needs the target ${quote(name)}, which is imported into another directory only.`;
    return { ...place, related, message, help: "Import it as GLOBAL, or in a directory above both." };
  }
  const message = `${user} needs the target ${quote(name)}, which is created only later.`;
  return { ...place, related, message, help: "Move this call after the one that creates the target." };
}
