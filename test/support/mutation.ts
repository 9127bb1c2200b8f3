/** A whole number from 0 up to, but without, `bound`. */
export type Random = (bound: number) => number;

/** A linear congruential generator: the same seed gives the same numbers everywhere. */
export function seeded(seed: number): Random {
  let state = Math.imul(seed ^ (seed >>> 15), 0x9e3779b1);
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

export function pick<Item>(random: Random, items: readonly Item[]): Item {
  return items[random(items.length)] as Item;
}

const WORD = /"(?:[^"\\]|\\.)*"|[^\s()"]+/g;
const SYNTAX = [
  ...'()"\\#;[]{}<>$@:,*+?|^/.- \t\r\n\0\xff\x1b',
  "[=[",
  "]=]",
  "${",
  "$<",
  "$ENV{",
  "/*",
  "\\\n",
  "\xc3",
];
const ODD_WORDS = [
  ...'"" ; 0 -1 99999999999999999999 . .. / * __proto__ constructor ${unset} $ENV{X} "$ENV{X}" a/$ENV{X}.h'.split(" "),
  ..."$<CONFIG> $<1:> $<TARGET_FILE:app> $<$<CONFIG:Debug>:a.c> $<TARGET_PROPERTY:SOURCES> > | && [[;]] C:/a".split(
    " ",
  ),
];

type Mutation = (text: string, donor: string, random: Random) => string;

function splice(text: string, at: number, length: number, inserted = ""): string {
  return text.slice(0, at) + inserted + text.slice(at + length);
}

function replaceWord(text: string, random: Random, replacement: (word: string) => string): string {
  // Command names are left alone, or most results would be an unknown command.
  const words = [...text.matchAll(WORD)].filter(({ 0: word, index }) => text[index + word.length] !== "(");
  const word = words[random(words.length)];
  return word ? splice(text, word.index, word[0].length, replacement(word[0])) : text;
}

function wordOf(text: string, random: Random): string {
  return pick(random, text.match(WORD) ?? [""]);
}

function commandsIn(text: string): string[] {
  return text.split(/^(?=\s*\w+\()/m);
}

function changeCommands(text: string, random: Random, change: (commands: string[], at: number) => unknown): string {
  const commands = commandsIn(text);
  change(commands, random(commands.length));
  return commands.join("");
}

const OF_BYTES: readonly Mutation[] = [
  (text, _, random) => splice(text, random(text.length + 1), random(2), pick(random, SYNTAX)),
  (text, _, random) => splice(text, random(text.length + 1), random(8)),
  (text, _, random) => text.slice(0, random(text.length + 1)),
  (text, _, random) => splice(text, random(text.length + 1), 0, pick(random, SYNTAX).repeat(random(300))),
  (text, donor, random) => splice(text, random(text.length + 1), 0, donor.slice(random(donor.length)).slice(0, 20)),
];

/** These mostly keep a file parsable, so that the interpreter and the rules get their share. */
const OF_WORDS: readonly Mutation[] = [
  (text, _, random) => replaceWord(text, random, () => ""),
  (text, _, random) => replaceWord(text, random, () => pick(random, ODD_WORDS)),
  (text, _, random) => replaceWord(text, random, (word) => word + pick(random, ODD_WORDS)),
  (text, _, random) => replaceWord(text, random, () => wordOf(text, random)),
  (text, donor, random) => replaceWord(text, random, (word) => `${word} ${wordOf(donor, random)}`),
  (text, _, random) => changeCommands(text, random, (all, at) => all.splice(at, 1)),
  (text, _, random) => changeCommands(text, random, (all, at) => all.splice(at, 0, pick(random, all))),
  (text, donor, random) =>
    changeCommands(text, random, (all, at) => all.splice(at, 0, pick(random, commandsIn(donor)))),
  (text, donor) => text + donor,
  (text) => `function(never_called)\n${text}\nendfunction()\n`,
  (text) => `foreach(turn 1 2)\n${text}\nendforeach()\n`,
];

/** Makes up to six changes. `donor` supplies foreign pieces. */
export function mutate(text: string, donor: string, random: Random, unit: "bytes" | "words"): string {
  let changed = text;
  for (let left = random(6); left >= 0; left--) {
    changed = pick(random, unit === "bytes" ? OF_BYTES : OF_WORDS)(changed, donor, random);
  }
  return changed;
}
