import type { OfferedFix } from "../../core/findings.js";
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

/** Whether the call, or one that led to it, has text of the fix. Its file may be the old one or the new one. */
function isTouchedBy(call: Call, { edits }: OfferedFix, made: EditSet): boolean {
  for (let at: Call | undefined = call; at; at = at.caller) {
    const { file, start, end } = at.node;
    const overlaps = (edit: Edit): boolean => {
      const place = file.text === edit.span.file.text ? edit.span : made.written(edit);
      return place.start < end && start < place.end;
    };
    if (edits.some((edit) => edit.span.file.path === file.path && overlaps(edit))) return true;
  }
  return false;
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
    const unplaced = compare(made.apply(), batch).filter((difference) => {
      const { at } = difference;
      const owners = batch.length === 1 ? batch : batch.filter((fix) => at && isTouchedBy(at, fix, made));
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
