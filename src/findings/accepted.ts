import { toBytes } from "../core/bytes.js";
import { isDoubtful } from "../core/findings.js";
import { SOURCE_ROOT } from "../core/paths.js";
import type { CommandNode, ListFile } from "../parser/syntax.js";
import { type BaselineEntry, entryOf, matchEntries } from "./baseline.js";
import { commandAt, commandDigest, placesIn, type Sighting } from "./identity.js";
import type { Occurrence } from "./judge.js";
import { type Links, resolved } from "./places.js";

/** What the user has accepted, and how far this run can tell that some of it is gone. */
export interface Acceptance {
  readonly scope: Links & { readonly parsed: ReadonlyMap<string, ListFile> };
  readonly baseline: readonly BaselineEntry[];
  /** What was found at the revision of `--since`. */
  readonly earlier: readonly Sighting[];
  /** Whether this run left out configurations or files that another may see. */
  readonly isPartial: boolean;
  hasReached(command: CommandNode): boolean;
  isDeleted(path: string): boolean;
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

type Seen = Sighting & { readonly found: Occurrence };

/**
 * Sets aside what the baseline or an earlier revision accounts for. It comes before findings are merged, so that a
 * new place of an old cause is new. `isAskedFor` tells whether this run would report a rule in a file.
 */
export function sift(
  occurrences: readonly Occurrence[],
  acceptance: Acceptance,
  isAskedFor: (rule: string, path: string) => boolean,
): Sifted {
  const { scope, baseline, earlier } = acceptance;
  const all = occurrences.map((found): Seen => {
    const command = commandAt(scope.parsed.get(found.span.file.path), found.span);
    return { found, rule: found.rule.id, span: resolved(found.span, scope), command, isDoubtful: isDoubtful(found) };
  });
  const certain = all.filter((seen) => !seen.isDoubtful);
  const matches = matchEntries([...certain, ...all.filter((seen) => seen.isDoubtful)], baseline);
  const wholeGroups = new Set([...matches].flatMap(([seen, entry]) => (entry.isPart ? [] : (groupOf(seen) ?? []))));
  const isBaselined = (seen: Seen): boolean => matches.has(seen) || wholeGroups.has(groupOf(seen) ?? "");
  const rest = all.filter((seen) => !isBaselined(seen));
  const older = new Set([true, false].flatMap((doubtful) => seenBefore(rest, earlier, doubtful)));

  const finders = new Map([...matches].map(([seen, entry]) => [entry, seen]));
  const isStale = (entry: BaselineEntry): boolean => {
    const path = `${SOURCE_ROOT}/${toBytes(entry.path)}`;
    return !finders.has(entry) && isAskedFor(entry.rule, path) && !couldBeOutOfSight(entry, path, acceptance);
  };
  const stale = new Set(baseline.filter(isStale));
  // An entry whose finding has become doubtful is kept too, since more knowledge may bring the finding back.
  const kept = baseline.filter((entry) => !stale.has(entry) && finders.get(entry)?.isDoubtful !== false);
  return {
    fresh: rest.flatMap((seen) => (older.has(seen) ? [] : seen.found)),
    baselined: certain.filter(isBaselined).map(({ found }) => found),
    older: certain.flatMap((seen) => (older.has(seen) ? seen.found : [])),
    sightings: rest.map(({ found: _, ...sighting }) => sighting),
    staleEntries: stale.size,
    nextBaseline: [
      ...certain.map((seen) => ({ ...entryOf(seen), ...(seen.found.group && { isPart: true }) })),
      ...kept,
    ],
  };
}

function groupOf({ found: { rule, group } }: Seen): string | undefined {
  return group && `${rule.id} ${group.key}`;
}

/** A finding that was only doubtful before, and is certain now, is news. */
function seenBefore(now: readonly Seen[], earlier: readonly Sighting[], doubtful: boolean): Seen[] {
  const isOfKind = ({ isDoubtful }: Sighting): boolean => isDoubtful === doubtful;
  return [...matchEntries(now.filter(isOfKind), earlier.filter(isOfKind).map(entryOf)).keys()];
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
