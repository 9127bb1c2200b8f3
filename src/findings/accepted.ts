import { toBytes } from "../core/bytes.js";
import { isDoubtful, SEVERITIES } from "../core/findings.js";
import { groupsOf } from "../core/graphs.js";
import { SOURCE_ROOT } from "../core/paths.js";
import type { Span } from "../core/source.js";
import { standingOf } from "../evidence/assess.js";
import type { CommandNode, ListFile } from "../parser/syntax.js";
import { type BaselineEntry, entryOf, matchEntries } from "./baseline.js";
import { commandAt, commandDigest, placesIn, type Sighting } from "./identity.js";
import type { Occurrence } from "./judge.js";
import { type Links, resolved } from "./places.js";

/** A mistake that an earlier revision had. */
export type EarlierEntry = BaselineEntry & Pick<Sighting, "isDoubtful">;

/** What the user has accepted, and how far this run can tell that some of it is gone. */
export interface Acceptance {
  readonly scope: Links & { readonly parsed: ReadonlyMap<string, ListFile> };
  readonly baseline: readonly BaselineEntry[];
  /** What was found at the revision of `--since`. */
  readonly earlier: readonly EarlierEntry[];
  /** Whether this run left out configurations or files that another may see. */
  readonly isPartial: boolean;
  hasReached(command: CommandNode): boolean;
  isDeleted(path: string): boolean;
  /** The rules whose level the user has set. No finding of theirs is lowered. */
  readonly fixedLevels: ReadonlySet<string>;
}

/** The finding at one place. */
export interface Merged extends Occurrence {
  /** The occurrences that it stands for, first the one that words it. They have their rule's own level. */
  readonly members: readonly Occurrence[];
}

interface Sifted {
  readonly fresh: readonly Occurrence[];
  readonly baselined: readonly Occurrence[];
  readonly older: readonly Occurrence[];
  /** All that the baseline does not hide. */
  readonly sightings: readonly Sighting[];
  readonly staleEntries: number;
  readonly nextBaseline: readonly BaselineEntry[];
}

type Seen = Sighting & { readonly finding: Merged; readonly found: Occurrence };

/**
 * Sets aside what the baseline or an earlier revision accounts for. It comes before findings are folded, so that a
 * new place of an old cause is new. `isAskedFor` tells whether this run would report a rule in a file.
 */
export function sift(
  findings: readonly Merged[],
  acceptance: Acceptance,
  isAskedFor: (rule: string, path: string) => boolean,
): Sifted {
  const { baseline, earlier, isPartial, fixedLevels } = acceptance;
  const byFinding = new Map(findings.map((finding) => [finding, sightingsOf(finding, acceptance)]));
  const all = [...byFinding.values()].flat().sort(worstFirst);
  const { matches, isBaselined } = matchBaseline(all, acceptance);
  const rest = all.filter((seen) => !isBaselined(seen));
  const older = new Set([true, false].flatMap((doubtful) => seenBefore(rest, earlier, doubtful)));

  const sifted = { fresh: [] as Occurrence[], baselined: [] as Occurrence[], older: [] as Occurrence[] };
  for (const [finding, sightings] of byFinding) {
    const telling = sightings.filter((seen) => seen.isDoubtful === isDoubtful(finding));
    const news = telling.find((seen) => !isBaselined(seen) && !older.has(seen))?.found;
    if (news === finding.members[0]) sifted.fresh.push(finding);
    else if (news) {
      const littleHarm = fixedLevels.has(news.rule.id) ? undefined : news.littleHarm;
      sifted.fresh.push({ ...news, rule: finding.rule, fix: finding.fix, littleHarm });
    } else if (!isDoubtful(finding)) sifted[telling.every(isBaselined) ? "baselined" : "older"].push(finding);
  }

  const finders = new Map([...matches].map(([seen, entry]) => [entry, seen]));
  const isStale = (entry: BaselineEntry): boolean => {
    const path = `${SOURCE_ROOT}/${toBytes(entry.path)}`;
    return !finders.has(entry) && isAskedFor(entry.rule, path) && !couldBeOutOfSight(entry, path, acceptance);
  };
  const stale = new Set(baseline.filter(isStale));
  // An entry of version 1 may stand for callers and files that a partial run has not seen.
  const isRewritten = (entry: BaselineEntry): boolean =>
    finders.get(entry)?.isDoubtful === false && (entry.level !== undefined || !isPartial);
  // An entry whose finding has become doubtful is kept too, since more knowledge may bring the finding back.
  const kept = baseline.filter((entry) => !stale.has(entry) && !isRewritten(entry));
  const covered = new Set(kept.flatMap((entry) => (entry.level ? [] : (finders.get(entry)?.finding ?? []))));
  const recorded = all.filter((seen) => !seen.isDoubtful && !covered.has(seen.finding));
  return {
    ...sifted,
    sightings: rest.map(({ found: _, finding: __, ...sighting }) => sighting),
    staleEntries: stale.size,
    nextBaseline: [
      ...recorded.map((seen) => ({ ...entryOf(seen), ...(seen.found.group && { isPart: true }) })),
      ...kept,
    ],
  };
}

/** The distinct mistakes behind a finding, those with the best evidence first. */
function sightingsOf(finding: Merged, { scope }: Acceptance): Seen[] {
  const commandOf = (span: Span): CommandNode | undefined => commandAt(scope.parsed.get(span.file.path), span);
  const [command, span] = [commandOf(finding.span), resolved(finding.span, scope)];
  const all = finding.members
    .flatMap((found) => [found, ...(found.variants ?? [])])
    .sort((a, b) => standingOf(b) - standingOf(a))
    .flatMap((found) => {
      const calls = found.restsOnCaller ? found.callStack.map((call) => commandOf(call.span)) : [];
      const caller = calls.findLast((call) => call?.name !== "include");
      const level = found.littleHarm === undefined ? found.rule.severity : "note";
      const shared = {
        finding,
        found,
        rule: found.rule.id,
        span,
        command,
        caller,
        level,
        isDoubtful: isDoubtful(found),
      };
      return found.concerns.map((concern): Seen => ({ ...shared, concern }));
    });
  const keyOf = ({ found, concern }: Seen): string => `${found.restsOnCaller ? found.site : ""} ${concern[0]}`;
  return groupsOf(all, keyOf).map(([first]) => first);
}

/** So that a note does not take the entry of an error. */
function worstFirst(a: Sighting, b: Sighting): number {
  return Number(a.isDoubtful) - Number(b.isDoubtful) || SEVERITIES.indexOf(a.level) - SEVERITIES.indexOf(b.level);
}

function matchBaseline(all: readonly Seen[], { baseline }: Acceptance) {
  const exact = matchEntries(
    all,
    baseline.filter(({ level }) => level !== undefined),
  );
  // An entry of version 1 stands for a whole finding.
  const firsts = groupsOf(
    all.filter((seen) => !exact.has(seen)),
    ({ finding }) => finding,
  ).map(([first]) => first);
  const whole = matchEntries(
    firsts,
    baseline.filter(({ level }) => level === undefined),
  );
  const wholeFindings = new Set([...whole.keys()].map(({ finding }) => finding));
  const matches = new Map([...exact, ...whole]);
  const wholeGroups = new Set([...matches].flatMap(([seen, entry]) => (entry.isPart ? [] : (groupOf(seen) ?? []))));
  const isBaselined = (seen: Seen): boolean =>
    matches.has(seen) || wholeFindings.has(seen.finding) || wholeGroups.has(groupOf(seen) ?? "");
  return { matches, isBaselined };
}

function groupOf({ found: { rule, group } }: Seen): string | undefined {
  return group && `${rule.id} ${group.key}`;
}

/** A finding that was only doubtful before, and is certain now, is news. */
function seenBefore(now: readonly Seen[], earlier: readonly EarlierEntry[], doubtful: boolean): Seen[] {
  const isOfKind = ({ isDoubtful }: Sighting | EarlierEntry): boolean => isDoubtful === doubtful;
  return [...matchEntries(now.filter(isOfKind), earlier.filter(isOfKind)).keys()];
}

/** Whether the entry's command still stands, in code that this run did not try in every way. */
function couldBeOutOfSight(entry: BaselineEntry, path: string, acceptance: Acceptance): boolean {
  const { scope, isPartial, hasReached, isDeleted } = acceptance;
  const file = scope.parsed.get(path);
  if (!file) return !isDeleted(path);
  const isSame = (command: CommandNode): boolean => commandDigest(command) === entry.command;
  if (!isPartial) return file.commands.some((command) => !hasReached(command) && isSame(command));
  return file.commands.some((command) => isSame(command) || placesIn(entry.rule, command).includes(entry.place));
}
