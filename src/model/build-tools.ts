import type { Call } from "./call.js";
import type { GeneratorFamily, Model } from "./model.js";
import { concerns, Topic } from "./origins.js";
import type { Step } from "./targets.js";

function familyOf(generator: string): GeneratorFamily {
  if (generator.startsWith("Visual Studio")) return "visual-studio";
  if (generator.includes("Ninja")) return "ninja";
  return generator === "Xcode" ? "xcode" : "make";
}

/** The generators that may build what these calls declare: this configuration's if a test of the generator guards one. */
export function generatorsFor(model: Model, calls: readonly Call[]): readonly GeneratorFamily[] {
  const { support, configuration } = model;
  if (!calls.some(({ guard }) => concerns(guard, Topic.generator))) return support.generators;
  return support.generators.filter((family) => family === familyOf(configuration.generator));
}

/** Only Visual Studio runs PRE_BUILD before compiling. */
export function runsBeforeCompiling(model: Model, { timing, call }: Step): boolean {
  return timing === "PRE_BUILD" && generatorsFor(model, [call]).every((family) => family === "visual-studio");
}
