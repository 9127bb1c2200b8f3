import type { Failure, Finding, OfferedFix } from "../../core/findings.js";
import { EditSet } from "./edit-set.js";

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
  /** The findings of `result` whose fix was tried and not made, each with a sentence that says why. */
  readonly declined: ReadonlyMap<Finding, string>;
}

type Fixable = Finding & { readonly fix: OfferedFix };

/** Works out in memory which of the wanted fixes to make: all that end their finding and write no mistake themselves. */
export function repair<Result extends Verdict>(
  analyse: (texts: ReadonlyMap<string, string>) => Result,
  isWanted: (fix: OfferedFix) => boolean,
): Repair<Result> {
  let state: Repair<Result> = { texts: new Map(), result: analyse(new Map()), fixed: 0, declined: new Map() };
  // An incomplete analysis cannot vouch for an edit.
  for (let round = 0; round < MOST_ROUNDS && state.result.failures.length === 0; round++) {
    const candidates = state.result.findings.filter((finding): finding is Fixable =>
      finding.fix ? isWanted(finding.fix) : false,
    );
    const next = bestOf(state, candidates, analyse);
    if (next.fixed === state.fixed) return next;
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
  const declined = new Map<Finding, string>();
  let best = { ...before, declined };
  let accepted: readonly Fixable[] = [];
  const batches = [candidates];
  for (let batch = batches.pop(); batch; batch = batches.pop()) {
    const edits = new EditSet(accepted.map(({ fix }) => fix));
    const tried = [...accepted, ...batch.filter(({ fix }) => edits.add(fix))];
    if (tried.length === accepted.length) continue;
    const texts = new Map([...before.texts, ...edits.apply()]);
    const result = analyse(texts);
    const reason = whyNot(before.result, result, tried, edits);
    if (reason === undefined) {
      best = { texts, result, fixed: before.fixed + tried.length, declined };
      accepted = tried;
    } else if (batch.length > 1) batches.push(batch.slice(batch.length >> 1), batch.slice(0, batch.length >> 1));
    else for (const finding of batch) declined.set(finding, reason);
  }
  return best;
}

/** A new finding elsewhere was only hidden by the old one. One in the text of an edit is fine if it has a fix in turn. */
function whyNot(before: Verdict, after: Verdict, fixed: readonly Fixable[], edits: EditSet): string | undefined {
  if (after.failures.length > 0) return "The result cannot be analysed.";
  if (after.findings.some(matcher<Finding>(fixed, edits, ({ rule, message }) => `${rule} ${message}`)))
    return "The finding would remain.";
  const wasProblem = matcher(before.problems, edits, ({ rule }) => rule);
  const written = fixed.flatMap(({ fix }) => fix.edits.map((edit) => ({ ...edit.span, ...edits.written(edit) })));
  const isWritten = ({ span }: Problem): boolean =>
    written.some(({ file, start, end }) => file.path === span.file.path && start < span.end && span.start < end);
  const hasFix = ({ rule, span }: Problem): boolean =>
    after.findings.some((each) => each.fix && each.rule === rule && each.span.start === span.start);
  const brought = after.problems.find((problem) => isWritten(problem) && !wasProblem(problem) && !hasFix(problem));
  return brought && `The new text would be reported as '${brought.rule}'.`;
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
