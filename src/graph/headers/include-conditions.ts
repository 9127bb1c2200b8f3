import type { Answer } from "../../core/truth.js";
import type { Platform } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import type { Target } from "../../model/targets.js";
import { decideCondition } from "../../parser/c-conditions.js";
import type { Directives, IncludeLine } from "../../parser/c-directives.js";
import { macrosOf } from "./compile-settings.js";

/** The platforms on which the compiler defines each macro. */
function platformsDefining(name: string): readonly Platform[] | undefined {
  if (name === "_WIN32") return ["windows"];
  if (name === "__APPLE__" || name === "__MACH__") return ["macos"];
  return /^__(?:linux|unix)(?:__)?$/.test(name) ? ["linux"] : undefined;
}

/** What the compiler defines a macro as that tells the platform. Nothing for another macro. */
export function platformMacro({ configuration: { platform, cross } }: Model, name: string): "1" | false | undefined {
  // Another system is only like its platform.
  if (cross && !/^(?:Linux|Windows|Darwin)$/.test(cross.system)) return undefined;
  const isDefined = platformsDefining(name)?.includes(platform);
  return isDefined && "1";
}

/** What a translation unit is compiled as. */
export interface Compilation {
  readonly model: Model;
  readonly target: Target;
  readonly isCxx: boolean;
}

/**
 * Whether the preprocessor reaches an `#include`. A macro that neither the file, the target nor the platform defines
 * could come from any header, so it decides nothing.
 */
export function isSwitchedOn(
  line: IncludeLine,
  { macros }: Directives,
  { model, target, isCxx }: Omit<Compilation, "target"> & Partial<Compilation>,
): Answer {
  const lookUp = (name: string): string | false | undefined => {
    const own = macros.get(name);
    if (own) return own.start < line.start ? own.value : undefined;
    if (name === "__cplusplus") return isCxx && "";
    return platformsDefining(name) ? platformMacro(model, name) : target && macrosOf(model, target).get(name);
  };
  let answer: Answer = "yes";
  for (let test = line.within; test; test = test.parent) {
    const holds = decideCondition(test.expression, lookUp);
    if (holds === undefined) answer = "unknown";
    else if (holds !== test.holds) return "no";
  }
  return answer;
}
