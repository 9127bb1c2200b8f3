import type { Failure, Finding, Fix } from "../core/findings.js";
import { EditSet } from "./edits.js";

/** A fix may uncover the next, and fixes that touch take a round each. */
const MOST_ROUNDS = 100;

export type Problem = Pick<Finding, "rule" | "span">;

/** What repairing needs to know of one analysis. */
interface Verdict {
  /** Those that are reported. Only these are fixed. */
  readonly findings: readonly Finding[];
  /** Every error and warning, whether or not the user wants it reported. */
  readonly problems: readonly Problem[];
  readonly failures: readonly Failure[];
}

interface Repair<Result extends Verdict> {
  /** The new text of each edited file. */
  readonly texts: ReadonlyMap<string, string>;
  /** The analysis of those texts. */
  readonly result: Result;
  readonly fixed: number;
}

type Fixable = Finding & { readonly fix: Fix };

/** Works out in memory which fixes to make: all that end their finding and bring no new error or warning. */
export function repair<Result extends Verdict>(
  analyse: (texts: ReadonlyMap<string, string>) => Result,
  mayEdit: (path: string) => boolean,
): Repair<Result> {
  let state: Repair<Result> = { texts: new Map(), result: analyse(new Map()), fixed: 0 };
  // An incomplete analysis cannot vouch for an edit.
  for (let round = 0; round < MOST_ROUNDS && state.result.failures.length === 0; round++) {
    const candidates = state.result.findings.filter(
      (finding): finding is Fixable => finding.fix?.edits.every(({ span }) => mayEdit(span.file.path)) ?? false,
    );
    const next = bestOf(state, candidates, analyse);
    if (next === state) break;
    state = next;
  }
  return state;
}

/** Tries all fixes at once, and halves a batch that fails, so that a few bad ones cost a few analyses. */
function bestOf<Result extends Verdict>(
  before: Repair<Result>,
  candidates: readonly Fixable[],
  analyse: (texts: ReadonlyMap<string, string>) => Result,
): Repair<Result> {
  let best = before;
  let accepted: readonly Fixable[] = [];
  const batches = [candidates];
  for (let batch = batches.pop(); batch; batch = batches.pop()) {
    const edits = new EditSet(accepted.map(({ fix }) => fix));
    const tried = [...accepted, ...batch.filter(({ fix }) => edits.add(fix))];
    if (tried.length === accepted.length) continue;
    const texts = new Map([...before.texts, ...edits.apply()]);
    const result = analyse(texts);
    if (isBetter(before.result, result, tried, edits)) {
      best = { texts, result, fixed: before.fixed + tried.length };
      accepted = tried;
    } else if (batch.length > 1) batches.push(batch.slice(batch.length >> 1), batch.slice(0, batch.length >> 1));
  }
  return best;
}

function isBetter(before: Verdict, after: Verdict, fixed: readonly Finding[], edits: EditSet): boolean {
  const wasProblem = matcher(before.problems, edits, ({ rule }) => rule);
  const wasFixed = matcher(fixed, edits, ({ rule, message }) => `${rule} ${message}`);
  return after.failures.length === 0 && after.problems.every(wasProblem) && !after.findings.some(wasFixed);
}

/** Tells whether something found after the edits is one of `earlier`: alike, and where that one has moved to. */
function matcher<Item extends Problem>(
  earlier: readonly Item[],
  edits: EditSet,
  likeness: (item: Item) => string,
): (later: Item) => boolean {
  const keyOf = (item: Item): string => `${item.span.file.path} ${likeness(item)}`;
  const places = new Map<string, { start: number; end: number }[]>();
  for (const item of earlier) {
    const place = edits.moved(item.span);
    if (!places.get(keyOf(item))?.push(place)) places.set(keyOf(item), [place]);
  }
  return (later) =>
    places.get(keyOf(later))?.some(({ start, end }) => start <= later.span.end && later.span.start <= end) ?? false;
}
