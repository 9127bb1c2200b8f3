import { PER_COMMAND, spend } from "../../core/effort.js";
import { LIMITS, LimitExceeded } from "../../core/limits.js";
import { type ByteSet, HOLE_SLOT, type Instruction, Op, type Program } from "./compile.js";

export interface Match {
  readonly start: number;
  readonly end: number;
  /** The whole match and then each group; nothing for a group that took no part. */
  readonly groups: readonly (string | undefined)[];
}

const STEPS_BEFORE_MEMO = 1000;

/** Pairs of an instruction and a position to go back to. A negative instruction stands for a slot to restore. */
const trail: number[] = [];

/** The bytes that a match can start with, unless it can be empty. */
function firstBytes(code: readonly Instruction[]): ByteSet | undefined {
  const first = new Uint8Array(HOLE_SLOT + 1);
  const pending = new Set([0]);
  for (const at of pending) {
    const step = code[at];
    if (!step) return undefined;
    const { op, operand, set } = step;
    if (op === Op.literal) first[Math.min(operand, HOLE_SLOT)] = 1;
    if (set) for (let byte = 0; byte <= HOLE_SLOT; byte++) if (set[byte]) first[byte] = 1;
    if (op === Op.fork || op === Op.jump) pending.add(at + operand);
    if (op !== Op.literal && op !== Op.one && op !== Op.jump) pending.add(at + 1);
  }
  return first;
}

function contains(set: ByteSet, text: string, at: number): boolean {
  return at < text.length && set[Math.min(text.charCodeAt(at), HOLE_SLOT)] === 1;
}

/**
 * A backtracking matcher, as CMake's is. Once a search has cost enough to pay for it, it remembers the states that
 * failed, which makes it linear in the text. A hole counts as one byte that only `.`, `[^...]` and itself match.
 */
export class Regex {
  readonly code: readonly Instruction[];
  readonly groupCount: number;
  private readonly first: ByteSet | undefined;
  private readonly slots: number[];
  /** For each instruction that branches, its row in `visited`. */
  private readonly rows: number[];
  private readonly rowCount: number;
  private visited: Uint8Array | undefined = undefined;
  private steps = 0;
  private memoAfter = 0;

  constructor({ code, groupCount }: Program) {
    let rowCount = 0;
    this.code = code;
    this.groupCount = groupCount;
    this.first = firstBytes(code);
    this.slots = new Array<number>(2 * groupCount + 2).fill(-1);
    this.rows = code.map(({ op }) => (op === Op.fork || op === Op.many ? rowCount++ : -1));
    this.rowCount = rowCount;
  }

  /** The first match that starts at `from` or later. */
  match(text: string, from = 0): Match | undefined {
    this.steps = 0;
    const match = this.search(text, from, 0, false);
    this.finish(0);
    return match;
  }

  /** Every match, as `MATCHALL` finds them. Before CMP0186, `^` matches again after each. */
  matchAll(text: string, anchorsAgain: boolean): Match[] {
    this.steps = 0;
    const matches: Match[] = [];
    for (let match = this.search(text, 0, 0, false); match; ) {
      matches.push(match);
      match = this.search(text, match.end, anchorsAgain ? match.end : 0, match.start === match.end);
    }
    this.finish(matches.length);
    return matches;
  }

  private finish(matchCount: number): void {
    this.visited = undefined;
    spend(matchCount + this.steps / PER_COMMAND.regexSteps);
  }

  private search(text: string, from: number, anchor: number, mustAdvance: boolean): Match | undefined {
    const { first } = this;
    const last = this.code[0]?.op === Op.start ? anchor : text.length;
    this.slots.fill(-1);
    this.visited = undefined;
    this.memoAfter = this.steps + STEPS_BEFORE_MEMO + (this.rowCount * text.length) / 64;
    for (let start = from; start <= last; start++) {
      if (first && !contains(first, text, start)) continue;
      const end = this.attempt(text, start, anchor, mustAdvance ? from + 1 : 0);
      if (end >= 0) return { start, end, groups: this.groups(text, start, end) };
    }
    return undefined;
  }

  /** The end of the match at `start`, or -1. */
  private attempt(text: string, start: number, anchor: number, leastEnd: number): number {
    const { code, slots } = this;
    let depth = 0;
    let next = 0;
    let at = start;
    for (;;) {
      const step = code[next];
      let holds = true;
      if (++this.steps > LIMITS.regexSteps) {
        throw new LimitExceeded("a regular expression takes more than the limit of 20 million steps");
      }
      if (step === undefined) {
        if (at >= leastEnd) return at;
        holds = false;
      } else if (step.op === Op.literal) holds = text.charCodeAt(at++) === step.operand;
      else if (step.op === Op.one) holds = contains(step.set as ByteSet, text, at++);
      else if (step.op === Op.many) {
        holds = this.isFirstVisit(next, at, text.length);
        if (holds && contains(step.set as ByteSet, text, at)) {
          trail[depth++] = next + 1;
          trail[depth++] = at++;
          continue;
        }
      } else if (step.op === Op.fork) {
        holds = this.isFirstVisit(next, at, text.length);
        if (holds) {
          trail[depth++] = next + step.operand;
          trail[depth++] = at;
        }
      } else if (step.op === Op.save) {
        trail[depth++] = -step.operand;
        trail[depth++] = slots[step.operand] as number;
        slots[step.operand] = at;
      } else if (step.op === Op.jump) next += step.operand - 1;
      else holds = at === (step.op === Op.start ? anchor : text.length);

      if (holds) {
        next++;
        continue;
      }
      do {
        if (depth === 0) return -1;
        at = trail[--depth] as number;
        next = trail[--depth] as number;
        if (next < 0) slots[-next] = at;
      } while (next < 0);
    }
  }

  private isFirstVisit(instruction: number, at: number, length: number): boolean {
    if (this.steps < this.memoAfter) return true;
    this.visited ??= new Uint8Array(Math.ceil((this.rowCount * (length + 1)) / 8));
    const state = at * this.rowCount + (this.rows[instruction] as number);
    const index = Math.floor(state / 8);
    const seen = this.visited[index] as number;
    this.visited[index] = seen | (1 << (state % 8));
    return this.visited[index] !== seen;
  }

  private groups(text: string, start: number, end: number): (string | undefined)[] {
    const groups: (string | undefined)[] = [text.slice(start, end)];
    for (let slot = 2; slot < this.slots.length; slot += 2) {
      const from = this.slots[slot] as number;
      groups.push(from < 0 ? undefined : text.slice(from, this.slots[slot + 1]));
    }
    return groups;
  }
}
