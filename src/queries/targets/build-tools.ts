import type { SourceFile } from "../../core/source.js";
import { answeredOnce } from "../../model/answers.js";
import { Call, callOf, type Place } from "../../model/call.js";
import type { GeneratorFamily, Model } from "../../model/model.js";
import { concerns, Topic } from "../../model/origins.js";
import type { Step } from "../../model/targets.js";

export function familyOf(generator: string): GeneratorFamily {
  if (generator.startsWith("Visual Studio")) return "visual-studio";
  if (generator.includes("Ninja")) return "ninja";
  return generator === "Xcode" ? "xcode" : "make";
}

function dependsOnGenerator(place: Place): boolean {
  return (
    concerns(callOf(place).guard, Topic.generator) ||
    (!(place instanceof Call) && concerns(place.origin, Topic.generator))
  );
}

const testsForNinja = answeredOnce(({ text }: SourceFile) => /CMAKE_GENERATOR\b.*Ninja/.test(text));

/** An arm for Ninja that this run passed over may have changed the values, without leaving a trace in them. */
function isBesideTestForNinja(place: Place): boolean {
  return testsForNinja(callOf(place).node.file);
}

/** The generators that may build what these places declare: this configuration's, if a test of the generator chose one. */
export function generatorsFor(model: Model, places: readonly Place[]): readonly GeneratorFamily[] {
  const { support, configuration } = model;
  const own = familyOf(configuration.generator);
  if (places.some(dependsOnGenerator)) return support.generators.filter((family) => family === own);
  if (own === "ninja" || !places.some(isBesideTestForNinja)) return support.generators;
  return support.generators.filter((family) => family !== "ninja");
}

/** Only Visual Studio and Xcode run PRE_BUILD before compiling. */
export function runsBeforeCompiling(model: Model, { timing, call }: Step): boolean {
  return (
    timing === "PRE_BUILD" &&
    generatorsFor(model, [call]).every((family) => family === "visual-studio" || family === "xcode")
  );
}
