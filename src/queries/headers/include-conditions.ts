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
export function isSwitchedOn(line: IncludeLine, { macros }: Directives, { model, target, isCxx }: Compilation): Answer {
  const lookUp = (name: string): string | false | undefined => {
    const own = macros.get(name);
    if (own) return own.start < line.start ? own.value : undefined;
    if (name === "__cplusplus") return isCxx && "";
    const platforms = platformsDefining(name);
    if (!platforms) return macrosOf(model, target).get(name);
    // Another system is only like its platform.
    const { platform, cross } = model.configuration;
    return cross && !/^(?:Linux|Windows|Darwin)$/.test(cross.system) ? undefined : platforms.includes(platform) && "1";
  };
  let answer: Answer = "yes";
  for (let test = line.within; test; test = test.parent) {
    const holds = decideCondition(test.expression, lookUp);
    if (holds === undefined) answer = "unknown";
    else if (holds !== test.holds) return "no";
  }
  return answer;
}
