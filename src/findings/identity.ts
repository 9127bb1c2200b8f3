import { lowerCase } from "../core/bytes.js";
import type { Severity } from "../core/findings.js";
import { countLeading } from "../core/sorted.js";
import { type Span, textOf } from "../core/source.js";
import { answeredOnce } from "../model/answers.js";
import type { CommandNode, ListFile } from "../parser/syntax.js";
import type { Concern } from "./concerns.js";

/** What a finding is known by from run to run. Neither part holds a position, a message or a configuration. */
export interface Identity {
  /** The rule, the file, the command with its subject, and the underlined text: other arguments may come and go. */
  readonly place: string;
  /** The whole command, which tells apart findings that share a `place`. */
  readonly command: string;
}

/** One mistake at one place. A finding may stand for several: one for each caller, and for each missing file. */
export interface Sighting {
  readonly rule: string;
  readonly span: Span;
  readonly command: CommandNode | undefined;
  readonly concern: Concern;
  /** The outermost call of a function that led there, if the mistake rests on it. */
  readonly caller: CommandNode | undefined;
  /** Whatever the settings say. */
  readonly level: Severity;
  readonly isDoubtful: boolean;
}

const KEYWORD = /^[A-Z_]+$/;
/** Trying every word as the subject costs a hash for each, so a call with more is known by its first ones. */
const MOST_SUBJECTS = 100;

export function identityOf(rule: string, span: Span, command: CommandNode | undefined): Identity {
  const place = placeDigest(rule, span, command, subjectsOf(command)[0], underlinedIn(span, command));
  return { place, command: commandDigest(command) };
}

// One long command may hold thousands of findings, so what depends on all its words is worked out once.
const digestOfWords = answeredOnce(({ args }: CommandNode) => digest(args.map(({ text }) => text).join("\0")));

export function commandDigest(command: CommandNode | undefined): string {
  return command ? digestOfWords(command) : digest("");
}

/** How an entry spells what a mistake is about. Empty if it is about nothing but its place. */
export function concernDigest(name: string | undefined): string {
  return name === undefined ? "" : digest(name);
}

/** A call is known by its name and its first word that is no keyword. */
export function callerDigest(caller: CommandNode | undefined, word = subjectsOf(caller)[0]): string {
  return caller ? digest(`${caller.name}\0${word}`) : "";
}

/** What that may have been before arguments were put ahead of the word. */
export function formerCallersOf(caller: CommandNode | undefined): string[] {
  const words = caller?.args.slice(0, MOST_SUBJECTS).map(({ text }) => text) ?? [];
  return [callerDigest(caller), ...words.map((word) => callerDigest(caller, word))];
}

/** What the `place` of a finding may have been before quotes were changed, or arguments put ahead of its subject. */
export function formerPlacesOf({ rule, span, command }: Sighting): string[] {
  const bare = underlinedIn(span, command).replace(/^"(.*)"$/s, "$1");
  const subjects = subjectsOf(command);
  return subjects.flatMap((subject) => {
    // A finding about a whole rule underlines its first output, whichever that is.
    const texts = bare === subjects[0] ? [bare, subject] : [bare];
    return texts.flatMap((text) => [text, `"${text}"`]).map((text) => placeDigest(rule, span, command, subject, text));
  });
}

/** The places that a finding of the rule would have at the name of a command, or at one of its arguments. */
export function placesIn(rule: string, command: CommandNode): string[] {
  const [subject] = subjectsOf(command);
  const texts = [command.name, ...command.args.flatMap(({ text }) => [text, `"${text}"`])];
  return texts.map((text) => placeDigest(rule, command, command, subject, text));
}

/** The first word that is no keyword. Where a keyword leads, the parts have no order, and any word may once have been first. */
const subjectsIn = answeredOnce(({ args }: CommandNode): readonly [string, ...string[]] => {
  const words = args.map(({ text }) => text);
  const [first = "", ...others] = words.filter((word) => !KEYWORD.test(word));
  return first === words[0] ? [first] : [first, ...others.slice(0, MOST_SUBJECTS)];
});

function subjectsOf(command: CommandNode | undefined): readonly [string, ...string[]] {
  return command ? subjectsIn(command) : [""];
}

function underlinedIn(span: Span, command: CommandNode | undefined): string {
  const text = textOf(span).replace(/[ \t\r\n]+/g, " ");
  return span.start === command?.start ? lowerCase(text) : text;
}

function placeDigest(
  rule: string,
  { file }: Span,
  command: CommandNode | undefined,
  subject: string,
  text: string,
): string {
  return digest([rule, file.path, command?.name, subject, text].join("\0"));
}

/** The index of the first command that ends after `offset`. */
export function indexOfCommandFrom(commands: readonly CommandNode[], offset: number): number {
  return countLeading(commands, ({ end }) => end <= offset);
}

export function commandAt(file: ListFile | undefined, { start }: Span): CommandNode | undefined {
  const command = file?.commands[indexOfCommandFrom(file.commands, start)];
  return command && command.start <= start ? command : undefined;
}

/** 64 bits from two multiplicative hashes. Loading node:crypto would cost more than a small project's analysis. */
function digest(bytes: string): string {
  let [first, second] = [0x811c9dc5, 0x9e3779b9];
  for (let at = 0; at < bytes.length; at++) {
    first = Math.imul(first ^ bytes.charCodeAt(at), 0x01000193);
    second = Math.imul(second ^ bytes.charCodeAt(at), 0x85ebca6b);
    second ^= second >>> 15;
  }
  return [first, second].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}
