import type { OfferedFix } from "../../core/findings.js";
import { groupBy } from "../../core/graphs.js";
import { countLeading } from "../../core/sorted.js";
import { type Edit, type Span, textOf } from "../../core/source.js";
import type { Call } from "../../model/call.js";
import type { Difference } from "./differences.js";
import { EditSet } from "./edit-set.js";

/** What speaks against a fix. */
export type Objection = Pick<Difference, "isWrong" | "reason">;

/** How one configuration differs once some files have these texts. */
export type Comparison = (texts: ReadonlyMap<string, string>, fixes: readonly OfferedFix[]) => readonly Difference[];

function onlyAdds({ span, text }: Edit): boolean {
  return text.includes(textOf(span).replace(/^"?(?:\.\/)?|"$/g, ""));
}

/** Text that is replaced may mean something else in a configuration that was not tried, such as below a parent project. */
export function objectionToText({ edits }: OfferedFix): Objection | undefined {
  if (edits.some(({ createsFile }) => createsFile)) return { isWrong: false, reason: "It adds a file." };
  return edits.every(onlyAdds) ? undefined : { isWrong: false, reason: "It replaces what the project has written." };
}

export function worseOf(first: Objection | undefined, second: Objection | undefined): Objection | undefined {
  return second?.isWrong && !first?.isWrong ? second : (first ?? second);
}

/** Finds the fixes that have text in a call, or in one that led to it. Its file may be the old one or the new one. */
function ownersAmong(batch: readonly OfferedFix[], made: EditSet): (call: Call | undefined) => OfferedFix[] {
  const places = batch
    .flatMap((fix) => fix.edits.map((edit) => ({ fix, before: edit.span, after: made.written(edit) })))
    .sort((left, right) => left.after.start - right.after.start || left.after.end - right.after.end);
  const byPath = groupBy(places, ({ before }) => before.file.path);
  return (call) => {
    const owners = new Set<OfferedFix>();
    for (let at = call; at; at = at.caller) {
      const { file, start, end } = at.node;
      const edited = byPath.get(file.path);
      if (!edited) continue;
      const side = file.text === edited[0].before.file.text ? "before" : "after";
      const first = countLeading(edited, (place) => place[side].end <= start);
      for (const { fix } of edited.slice(
        first,
        countLeading(edited, (place) => place[side].start < end),
      ))
        owners.add(fix);
    }
    return [...owners];
  };
}

/** Fixes that can be made together. No two edit one command, so a command that differs tells whose doing that is. */
function takeBatch(pending: Set<OfferedFix>, commandAround: (span: Span) => object | undefined): OfferedFix[] {
  const [edits, taken] = [new EditSet(), new Set<object>()];
  return [...pending].filter((fix) => {
    const commands = fix.edits.flatMap(({ span }) => commandAround(span) ?? []);
    const fits = !commands.some((command) => taken.has(command)) && edits.add(fix);
    if (fits) for (const command of commands) taken.add(command);
    return fits && pending.delete(fix);
  });
}

/** Analyses the fixes in few runs: many at once, and in halves where a difference shows at no edited command. */
export function objectionsTo(
  fixes: readonly OfferedFix[],
  compare: Comparison,
  commandAround: (span: Span) => object | undefined,
): Map<OfferedFix, Objection> {
  const objections = new Map<OfferedFix, Objection>();
  const object = (fix: OfferedFix, found: Objection): unknown =>
    objections.set(fix, worseOf(objections.get(fix), found) ?? found);
  const judge = (batch: readonly OfferedFix[]): void => {
    if (batch.length === 0) return;
    const made = new EditSet(batch);
    const ownersOf = ownersAmong(batch, made);
    const unplaced = compare(made.apply(), batch).filter((difference) => {
      const owners = batch.length === 1 ? batch : ownersOf(difference.at);
      for (const owner of owners) object(owner, difference);
      return owners.length === 0;
    });
    if (unplaced.length === 0) return;
    const others = batch.filter((fix) => !objections.has(fix));
    const isHalved = others.length === batch.length || unplaced.some(({ isWrong }) => isWrong);
    const half = batch.length >> 1;
    for (const part of isHalved ? [batch.slice(0, half), batch.slice(half)] : [others]) judge(part);
  };
  const pending = new Set(fixes);
  for (let batch = takeBatch(pending, commandAround); batch.length > 0; batch = takeBatch(pending, commandAround))
    judge(batch);
  for (const fix of pending) object(fix, { isWrong: true, reason: "Its edits overlap." });
  return objections;
}
