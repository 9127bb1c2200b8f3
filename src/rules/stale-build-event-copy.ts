import { quote } from "../core/display.js";
import { isWithin } from "../core/paths.js";
import { answeredPer } from "../model/answers.js";
import { objectDependenciesOf } from "../model/dependencies.js";
import { effectsOf } from "../model/effects.js";
import { evaluateList } from "../model/expressions.js";
import { outputsOf, sourcesOf } from "../model/files.js";
import { headersReachedBy } from "../model/includes.js";
import { type Input, inputsOf } from "../model/inputs.js";
import { isCompiled, linkedTargets, ownLinksOf } from "../model/links.js";
import type { Model } from "../model/model.js";
import { placesOf } from "../model/sources.js";
import type { Step, Target } from "../model/targets.js";
import { defineRule } from "./rule.js";

/** Libraries that are checked in change with the code that uses them, and an included script is part of the command. */
const NO_DATA = /\.(?:dll|so(?:\.\d+)*|dylib|lib|a|pdb|framework|cmake)$/i;
const TRANSLATED = /\.(?:c|cc|cpp|cxx|c\+\+|cu|m|mm|s|asm|f|f90|rc|def|manifest|qrc|ui|swift|cs|o|obj|h|hh|hpp|hxx)$/i;

export const staleBuildEventCopy = defineRule({
  id: "stale-build-event-copy",
  severity: "warning",
  precision: "high",
  summary: "A build event reads a file whose change does not make it run.",
  evidence: "project",

  *check(model) {
    for (const event of model.configuration.steps) {
      const { target } = event;
      if (event.kind !== "event" || event.call.isEmulated || !target || !isCompiled(target)) continue;
      const input = dataReadBy(model, event).find((each) => !relinks(model, target, each));
      if (!input) continue;
      const name = input.kind === "built" ? `the file of ${quote(input.target.name)}` : quote(input.path);
      yield {
        at: input.argument,
        message: `This build event reads ${name}, but runs only when ${quote(target.name)} is linked, so a change to that alone leaves its result stale.`,
        related: input.kind === "generated" ? [{ at: input.producer.call, label: "the file is made here" }] : [],
        help: "Move the command to a custom target, or to a rule that DEPENDS on what it reads.",
        about: [input.path],
      };
    }
  },
});

/** An unknown program that is not seen to write anything may only be a check, which has no result to go stale. */
function dataReadBy(model: Model, event: Step): Input[] {
  const hasResult = event.byproducts.length > 0 || effectsOf(model, event).writes.length > 0;
  return inputsOf(model, event).filter(
    ({ how, kind }) => how === "read" || (how === "mention" && hasResult && kind !== "built"),
  );
}

function relinks(model: Model, target: Target, input: Input): boolean {
  const isLinked = (other: Target): boolean => other === target || linkedTargets(model, target).includes(other);
  if (input.kind === "built" ? isLinked(input.target) : NO_DATA.test(input.path)) return true;
  const producer = input.kind === "generated" ? input.producer : undefined;
  if (producer?.kind === "event" && (!producer.target || isLinked(producer.target))) return true;
  // What a rule makes along with a source changes along with it.
  const siblings = producer?.kind === "rule" ? outputsOf(model, producer).map(({ path }) => path) : [];
  return relinkingFiles(model, target).some((path) => isWithin(path, input.path) || siblings.includes(path));
}

const relinkingFiles = answeredPer((model, target: Target): readonly string[] => {
  const { directory } = target;
  const linkDepends = [target, ...linkedTargets(model, target)].flatMap(
    (each) => each.properties.get(each === target ? "LINK_DEPENDS" : "INTERFACE_LINK_DEPENDS") ?? [],
  );
  return [
    ...sourcesOf(model, target).flatMap(({ path }) => (TRANSLATED.test(path) ? [path] : [])),
    ...[...objectDependenciesOf(model, target), ...ownLinksOf(model, target).files].map(({ path }) => path),
    ...evaluateList(model, linkDepends, { target, directory }).flatMap(({ value }) => placesOf(directory, value)),
    ...headersReachedBy(model, target).keys(),
  ];
});
