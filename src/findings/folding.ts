import { isDoubtful, type OfferedFix } from "../core/findings.js";
import { groupsOf } from "../core/graphs.js";
import { spanKey } from "../core/source.js";
import { standingOf } from "../evidence/assess.js";
import type { Occurrence } from "./judge.js";

/** So many findings of a rule about one file or target are still shown apart. */
const MOST_ABOUT_ONE = 3;

type Group = readonly [Occurrence, ...Occurrence[]];

function keyOf(found: Occurrence): string {
  const { rule, group, cause = spanKey(found.span) } = found;
  return group ? `${rule.id} ${isDoubtful(found)} group ${group.key}` : `${rule.id} ${standingOf(found)} ${cause}`;
}

/** Each place of a flood needs its own edit, unlike those of a group, which have one cure. */
function fixOfAll(flood: Group): OfferedFix | undefined {
  const fixes = flood.flatMap(({ fix }) => fix ?? []);
  const edits = new Map(fixes.flatMap((fix) => fix.edits).map((edit) => [`${spanKey(edit.span)} ${edit.text}`, edit]));
  const latest = fixes.toSorted((left, right) => right.configuration - left.configuration)[0];
  return latest && { ...latest, edits: [...edits.values()], about: fixes.flatMap(({ about }) => about) };
}

function fold(members: Group): readonly Occurrence[] {
  const first = members.reduce((best, each) => (standingOf(each) > standingOf(best) ? each : best));
  const others = members.filter((each) => each !== first);
  if (!first.group && members.length <= MOST_ABOUT_ONE) return members;
  const places = others.map(({ span, group }) => ({ span, label: group?.label ?? "the same mistake is made here" }));
  return [{ ...first, related: [...first.related, ...places], fix: first.group ? first.fix : fixOfAll(members) }];
}

/**
 * Makes one finding of one cause in many places. It comes last, so that a place which is excluded, suppressed or in
 * the baseline hides no other.
 */
export function foldGroups(occurrences: readonly Occurrence[]): Occurrence[] {
  return groupsOf(occurrences, keyOf).flatMap(fold);
}
