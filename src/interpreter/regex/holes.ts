import { hasHole } from "../../core/holes.js";
import { SAMPLE_ROUNDS, withSample } from "../values/despite-holes.js";
import { HOLE_SLOT, type Instruction, Op } from "./compile.js";
import type { Match, Regex } from "./regex.js";

const MOST_STATES = 1_000_000;

/** Adds the instructions that can be reached without consuming a known byte. */
function close(code: readonly Instruction[], states: Set<number>, at: "start" | "end" | "hole" | "inside"): void {
  for (const state of states) {
    const step = code[state];
    if (!step) continue;
    if (step.op === Op.fork || step.op === Op.jump) states.add(state + step.operand);
    const consumes = step.op === Op.literal || step.op === Op.one;
    const isBarred = (step.op === Op.start && at !== "start") || (step.op === Op.end && at !== "end");
    if (step.op !== Op.jump && !isBarred && (!consumes || at === "hole")) states.add(state + 1);
  }
}

function consume(code: readonly Instruction[], states: ReadonlySet<number>, byte: number): Set<number> {
  const next = new Set([0]);
  for (const state of states) {
    const step = code[state];
    if (step?.op === Op.literal ? step.operand === byte : step?.set?.[byte]) {
      next.add(step?.op === Op.many ? state : state + 1);
    }
  }
  return next;
}

/** Whether some filling of the holes would match. */
function couldMatch(code: readonly Instruction[], text: string): boolean {
  if (code.length * text.length > MOST_STATES) return true;
  let states = new Set([0]);
  close(code, states, "start");
  for (let at = 0; at < text.length && !states.has(code.length); at++) {
    const byte = text.charCodeAt(at);
    if (byte < HOLE_SLOT) states = consume(code, states, byte);
    close(code, states, byte < HOLE_SLOT ? "inside" : "hole");
  }
  close(code, states, "end");
  return states.has(code.length);
}

/** As `regex.match`, for a text that may have holes: it answers where the known part decides. */
export function matchWithHoles(regex: Regex, text: string): Match | undefined | "unknown" {
  const match = regex.match(text);
  if (!hasHole(text)) return match;
  if (!match) return couldMatch(regex.code, text) ? "unknown" : undefined;
  if (text.length === 1) return "unknown";
  const isStable = SAMPLE_ROUNDS.every((round) => {
    const filled = regex.match(withSample(text, round));
    return filled?.groups.every((group, at) => (group ?? "") === withSample(match.groups[at] ?? "", round));
  });
  return isStable ? match : "unknown";
}
