import { lowerCase, toBytes } from "../../core/bytes.js";
import { type Ban, namePattern } from "../../model/bans.js";
import { matcherOf, type PatternBase } from "../disk/patterns.js";
import type { Surroundings } from "./named-setups.js";
import type { FileSettings } from "./settings-schema.js";

/** Those of the setting `forbid`. */
export function bansOf({ forbid = [] }: FileSettings, base: PatternBase, placeOf: Surroundings["placeOf"]): Ban[] {
  return forbid.map(({ link, command, write, except = [], reason }, index) => {
    const placeAt = (...keys: string[]): string => placeOf(["forbid", index, ...keys]);
    return {
      link: link && {
        from: namePattern(toBytes(link.from), placeAt("link", "from")),
        to: namePattern(toBytes(link.to), placeAt("link", "to")),
      },
      command: command === undefined ? undefined : namePattern(lowerCase(command), placeAt("command")),
      write,
      except: except.map((path) => ({
        text: toBytes(path),
        place: placeAt("except", path),
        matches: matcherOf([path], base),
      })),
      reason: reason?.trim().replace(/\s+/g, " ") || undefined,
    };
  });
}
