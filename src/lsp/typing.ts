import type { Diagnostic } from "vscode-languageserver";
import { toBytes } from "../core/bytes.js";
import { type OpenFile, parsedOf } from "./buffers.js";
import { Drift } from "./drift.js";

export type Unfinished = "word" | "call";
export type Diagnostics = ReadonlyMap<string, readonly Diagnostic[]>;

/** A word or a call that is left alone for so long counts as finished. */
const PATIENCE_MILLISECONDS = 2000;
/** One key may bring a character of several bytes, a closing bracket, or a line end. */
const MOST_BYTES_PER_KEY = 4;

/** What a key has left unfinished. Nothing after a larger edit, such as a paste or a quick fix. */
export function unfinishedBy(before: string, file: OpenFile): Unfinished | undefined {
  const parsed = parsedOf(file);
  if (!parsed) return undefined;
  const { text } = parsed.source;
  const { prefix, added, removed } = new Drift(toBytes(before), parsed.source);
  const isKey = /^\s*$/.test(text.slice(prefix, prefix + added)) || added <= MOST_BYTES_PER_KEY;
  if (!isKey || added + removed === 0 || (added === 0 && removed > MOST_BYTES_PER_KEY)) return undefined;
  const cursor = prefix + added;
  if (parsed.problem) return "call";
  return /[^\s)]/.test(text.charAt(cursor - 1)) || /\(\)$/.test(text.slice(prefix, cursor)) ? "word" : undefined;
}

function keyOf(uri: string, { code, message }: Diagnostic): string {
  return JSON.stringify([uri, code, String(message).split("\n", 1)]);
}

/** Holds back what a half-typed word causes, here or in other files, until the word is finished. */
export class TypingFilter {
  private unfinished: Unfinished | undefined;
  private timer: NodeJS.Timeout | undefined;
  private shown = new Set<string>();
  private held: Diagnostics | undefined;

  constructor(private readonly publish: (diagnostics: Diagnostics) => void) {}

  /** What was held back is dropped, since it is about an older text. */
  edited(unfinished: Unfinished | undefined): void {
    clearTimeout(this.timer);
    [this.unfinished, this.held] = [unfinished, undefined];
    if (unfinished) this.timer = setTimeout(() => this.release(), PATIENCE_MILLISECONDS).unref();
  }

  offer(diagnostics: Diagnostics): void {
    this.held = this.unfinished && diagnostics;
    // Code that does not parse would also make other findings come and go.
    if (this.unfinished === "call") return;
    const passed = Array.from(diagnostics, ([uri, all]) => {
      return [uri, this.unfinished ? all.filter((each) => this.shown.has(keyOf(uri, each))) : all] as const;
    });
    if (!this.unfinished) this.shown = new Set(passed.flatMap(([uri, all]) => all.map((each) => keyOf(uri, each))));
    this.publish(new Map(passed));
  }

  private release(): void {
    this.unfinished = undefined;
    if (this.held) this.offer(this.held);
  }
}
