import { quote, show } from "../core/display.js";
import { groupBy } from "../core/graphs.js";
import { asHole, hasHole } from "../core/holes.js";
import { type Choices, type Flips, OPAQUE, WITH_MINGW } from "../interpreter/choices/choices.js";
import type { Configuration } from "../model/configuration.js";
import { type Choice, idOf } from "../model/origins.js";
import { describePlatform, type Platform } from "../model/setups.js";

export const MOST_NAMED_CHOICES = 4;

/** One choice in words. Choices with the same `frame` can share a sentence, as in "where A and B are not found". */
interface Phrase {
  readonly frame: (subjects: readonly string[]) => string;
  readonly subject: string;
}

function listOf(words: readonly string[]): string {
  return [words.slice(0, -1).join(", "), words.at(-1)].filter(Boolean).join(" and ");
}

function stateFrame(state: string): Phrase["frame"] {
  return (names) => `where ${listOf(names)} ${names.length > 1 ? "are" : "is"} ${state}`;
}

const FRAMES = {
  plain: (phrases) => phrases.join(", "),
  defined: (flags) => `with ${flags.join(" ")}`,
  given: (names) => `with ${listOf(names)} set`,
  without: (names) => `without the package${names.length > 1 ? "s" : ""} ${listOf(names)}`,
  set: stateFrame("set"),
  unset: stateFrame("not set"),
  notFound: stateFrame("not found"),
  off: stateFrame("false"),
} satisfies Record<string, Phrase["frame"]>;

const plain = (subject: string): Phrase => ({ frame: FRAMES.plain, subject });

function phraseOfTest([first, name, ...rest]: readonly string[], holds: boolean): Phrase {
  if (first === "TARGET" && name !== undefined && rest.length === 0)
    return plain(holds ? `where the target ${show(name)} exists` : `where there is no target ${show(name)}`);
  return plain(`where if(${show([first, name, ...rest].join(" ").trim())}) is ${holds}`);
}

function phraseOfUnknown(spelling: string, value: string): Phrase {
  const subject = show(spelling).replace(/^\$\{([^${}]+)\}$/, "$1");
  if (value === OPAQUE) return { frame: FRAMES.set, subject };
  if (value !== "") return plain(`where ${subject} is ${quote(value)}`);
  const { kind, environmentVariable } = asHole(spelling) ?? {};
  if (environmentVariable !== undefined) return { frame: FRAMES.unset, subject };
  const isSought = kind === "path" || kind === "program" || /_FOUND$/.test(subject);
  return isSought
    ? { frame: FRAMES.notFound, subject: subject.replace(/_FOUND$/, "") }
    : { frame: FRAMES.off, subject };
}

function phraseOf({ subject }: Choice, value: string): Phrase {
  switch (subject.type) {
    case "platform":
      return plain(value === WITH_MINGW ? "on Windows with MinGW" : describePlatform(value as Platform));
    case "generator":
      return plain(`with the ${value} generator`);
    case "version":
      return plain(`with CMake ${value}`);
    case "variable":
      return hasHole(value)
        ? { frame: FRAMES.given, subject: show(subject.name) }
        : { frame: FRAMES.defined, subject: `-D${show(subject.name)}=${show(value)}` };
    case "lack":
      if (subject.what === "repository") return plain("in a source archive, which has no .git");
      return subject.what === "result"
        ? plain(`where the search for ${show(subject.name)} fails`)
        : { frame: FRAMES.without, subject: show(subject.name) };
    case "test":
      return phraseOfTest(subject.words, value === "ON");
    default:
      return phraseOfUnknown(subject.spelling, value);
  }
}

/** A generator that the platform lacks, and a variable that is given but taken to be false, change nothing. */
function isIdle({ id, subject }: Choice, { flips, generator }: Configuration): boolean {
  if (subject.type === "generator") return flips.get(id) !== generator;
  const spelling = subject.type === "hole" ? subject.spelling : flips.get(id);
  if (spelling === undefined || !asHole(spelling) || flips.get(idOf({ type: "hole", spelling })) !== "") return false;
  return [...flips.values()].includes(spelling);
}

function tellingOf(choices: readonly Choice[], configuration: Configuration): [Choice, string][] {
  const telling = choices.filter((choice) => !isIdle(choice, configuration));
  return telling.map((choice) => [choice, configuration.flips.get(choice.id) ?? ""]);
}

/** For a finding: the configuration's setup, and these of its choices, such as "with -DWITH_DOCS=ON". Ordinary text. */
export function describeAll(choices: readonly Choice[], configuration: Configuration): string[] {
  const phrases = tellingOf(choices, configuration).map(([choice, value]) => phraseOf(choice, value));
  return [configuration.setup.description ?? [], phrases.map(({ frame, subject }) => frame([subject]))].flat();
}

/** The platform says most, and then what a user would pass to CMake. */
function rankOf({ subject: { type } }: Choice): number {
  return type === "platform" ? 0 : type === "variable" ? 1 : 2;
}

function inShort(setup: string | undefined, choices: readonly [Choice, string][]): string {
  const ranked = choices.toSorted(([left], [right]) => rankOf(left) - rankOf(right));
  const phrases = ranked.slice(0, MOST_NAMED_CHOICES).map(([choice, value]) => phraseOf(choice, value));
  const sentences = [...groupBy(phrases, ({ frame }) => frame)].map(([frame, alike]) =>
    frame([...new Set(alike.map(({ subject }) => subject))]),
  );
  const rest = choices.length - phrases.length;
  const more = rest > 0 ? ` (and ${rest} more choice${rest > 1 ? "s" : ""})` : "";
  return [setup ?? [], sentences].flat().join(", ") + more;
}

/** A configuration in one line, by its setup and the first few of these choices. */
export function describeBriefly(choices: readonly Choice[], configuration: Configuration): string {
  return inShort(configuration.setup.description, tellingOf(choices, configuration)) || "the defaults";
}

/** The flips of a way that go beyond `base`, with the setup that they belong to. */
export function describeWay(way: Flips, base: Flips, choices: Choices): string {
  const flips = [...way].flatMap(([id, value]): [Choice, string][] => {
    const choice = choices.get(id);
    return choice && base.get(id) !== value ? [[choice, value]] : [];
  });
  return inShort(choices.setup.description, flips);
}
