import { groupsOf } from "../../core/graphs.js";
import { joinFixes } from "../../edits/edits.js";
import { isExternalProject, mustBeBuilt } from "../../queries/generated/index.js";
import {
  generatorsFor,
  holdersOf,
  isKnownAsGenerated,
  type Need,
  needsOf,
  type Producer,
  producersOf,
  runsOrAwaits,
  sourcesOf,
} from "../../queries/graph/index.js";
import { compilerReads } from "../../queries/headers/index.js";
import {
  type Directory,
  defineLintRule,
  type Model,
  mergeReports,
  quote,
  quoteName,
  REFUSED,
  type Report,
  show,
  type Target,
  unordered,
  used,
} from "../shared/index.js";
import { awaitForeignFile } from "./fixes.js";
import { placesOfLink } from "./imported-links.js";

/** A file that is only listed, such as a header that nothing includes, is never opened once CMake accepts it. */
function breaksBuild(model: Model, target: Target, { how, path, argument }: Need, { step }: Producer): boolean {
  if (how === "source" && !isKnownAsGenerated(model, target.directory, path)) return true;
  if (how === "source" && !compilerReads(model, target, path)) return false;
  if (how === "link" && isExternalProject(step)) return false;
  // Ninja finds a rule in any directory, as long as some target holds it.
  const generators = generatorsFor(model, [argument, step.call]);
  return holdersOf(model, step).length === 0 || generators.some((family) => family !== "ninja");
}

function report(model: Model, target: Target, need: Need, { step, use }: Producer): Report {
  const { path, argument } = need;
  const [holder] = holdersOf(model, step);
  const name = show(target.name);
  const isRefused = need.how === "source" && !isKnownAsGenerated(model, target.directory, path);
  return {
    at: argument,
    message: `${quote(target.name)} needs ${quoteName(path)}, but its rule belongs to another directory. ${
      holder
        ? `Nothing orders it after ${quote(holder.name)}, which makes the file, so a clean build with Make fails.`
        : "No target there asks for the file, so it is never made."
    }`,
    related: [
      { at: use.argument, label: "only targets of this directory get the rule" },
      ...(argument.call === target.call ? [] : [{ at: target.nameArgument, label: "the target that needs the file" }]),
      ...placesOfLink(model, target, need),
    ],
    help: holder
      ? `Add add_dependencies(${name} ${show(holder.name)}).`
      : `Add a custom target beside the rule that DEPENDS on the file, and name it in add_dependencies(${name} ...).`,
    about: [path],
    shownBy: isRefused
      ? REFUSED
      : { kind: "fails-alone", goal: target, lacks: path, generator: holder && "Unix Makefiles" },
    premises: [...(isRefused ? [] : used(target)), ...unordered(model, target)],
  };
}

/** Sources that some build type lists, and whose rule runs in none. */
function buildTypeNeeds(model: Model, target: Target): Need[] {
  return sourcesOf(model, target).flatMap(({ path, argument, isConditional }): Need[] => {
    if (!isConditional || !/^"?\$<\$<CONFIG:/.test(argument.node.text)) return [];
    const isHeld = producersOf(model, path).some(({ step }) => holdersOf(model, step).length > 0);
    return isHeld ? [] : [{ path, argument, how: "source" }];
  });
}

function* reportsFor(model: Model, target: Target): Generator<Report & { readonly directory: Directory }> {
  for (const need of [...needsOf(model, target), ...buildTypeNeeds(model, target)]) {
    const producers = producersOf(model, need.path);
    const [producer] = producers;
    if (!producer || producers.some(({ step }) => step.directory === target.directory)) continue;
    if (!mustBeBuilt(model, need.path) || producers.some(({ step }) => runsOrAwaits(model, target, step) === "yes"))
      continue;
    if (breaksBuild(model, target, need, producer))
      yield {
        ...report(model, target, need, producer),
        directory: producer.step.directory,
        fix: awaitForeignFile(model, target, need, producer),
      };
  }
}

export const outputInOtherDirectory = defineLintRule({
  id: "output-in-other-directory",
  severity: "error",
  precision: "high",
  evidence: "project",
  summary: "A generated file is used outside the directory whose rule makes it.",

  *check(model) {
    for (const target of model.configuration.targets) {
      for (const group of groupsOf(reportsFor(model, target), ({ directory }) => directory))
        yield { ...mergeReports(group, "this file is made in that directory too"), fix: joinFixes(group) };
    }
  },
});
