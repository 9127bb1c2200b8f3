import { show } from "../core/display.js";
import { asHole, hasHole } from "../core/holes.js";
import { type Choices, type Flips, OPAQUE, WITH_MINGW } from "../interpreter/choices/choices.js";
import type { Configuration } from "../model/configuration.js";
import { type Choice, idOf } from "../model/origins.js";
import { describePlatform, type Platform } from "../model/setups.js";

export const MOST_NAMED_CHOICES = 4;

/** For a finding, such as "with -DWITH_DOCS=ON" or "on Windows". Ordinary text. */
function describeChoice({ subject }: Choice, value: string): string {
  switch (subject.type) {
    case "platform":
      return value === WITH_MINGW ? "on Windows with MinGW" : describePlatform(value as Platform);
    case "generator":
      return `with the ${value} generator`;
    case "version":
      return `with CMake ${value}`;
    case "variable":
      return hasHole(value) ? `with ${show(subject.name)} set` : `with -D${show(subject.name)}=${show(value)}`;
    case "lack":
      if (subject.what === "repository") return "in a source archive, which has no .git";
      return subject.what === "result"
        ? `where the search for ${show(subject.name)} fails`
        : `without the package ${show(subject.name)}`;
    case "test":
      return `where ${value === "ON" ? "" : "NOT "}${show(subject.words.join(" "))}`;
    default:
      return `where ${show(subject.spelling)} is ${value === OPAQUE ? "set" : show(value) || "false or not found"}`;
  }
}

/** A generator that the platform lacks, and a variable that is given but taken to be false, change nothing. */
function isIdle({ id, subject }: Choice, { flips, generator }: Configuration): boolean {
  if (subject.type === "generator") return flips.get(id) !== generator;
  const spelling = subject.type === "hole" ? subject.spelling : flips.get(id);
  if (spelling === undefined || !asHole(spelling) || flips.get(idOf({ type: "hole", spelling })) !== "") return false;
  return [...flips.values()].includes(spelling);
}

/** The configuration's setup, and these of its choices. */
export function describeAll(choices: readonly Choice[], configuration: Configuration): string[] {
  const telling = choices.filter((choice) => !isIdle(choice, configuration));
  const { setup, flips } = configuration;
  return [setup.description ?? [], telling.map((choice) => describeChoice(choice, flips.get(choice.id) ?? ""))].flat();
}

export function inShort(choices: readonly string[]): string {
  const more = choices.length > MOST_NAMED_CHOICES ? `, and ${choices.length - MOST_NAMED_CHOICES} more` : "";
  return choices.slice(0, MOST_NAMED_CHOICES).join(", ") + more;
}

/** The flips of a way that go beyond `base`, with the setup that they belong to. */
export function describeWay(way: Flips, base: Flips, choices: Choices): string {
  const flips = [...way].flatMap(([id, value]) => {
    const choice = choices.get(id);
    return choice && base.get(id) !== value ? describeChoice(choice, value) : [];
  });
  return inShort([choices.setup.description ?? [], flips].flat());
}
