import { compareBytes } from "../core/bytes.js";
import { show } from "../core/display.js";
import { SEVERITIES, type Severity } from "../core/findings.js";
import { addTo } from "../core/graphs.js";
import { InputError } from "../core/input-error.js";
import {
  callerDigest,
  concernDigest,
  formerCallersOf,
  formerPlacesOf,
  type Identity,
  identityOf,
  type Sighting,
} from "./identity.js";

const VERSION = 2;
const FIELDS = ["path", "rule", "place", "command"] as const;
const OPTIONAL_FIELDS = ["about", "caller"] as const;

export interface BaselineEntry extends Identity {
  /** From the repository root. */
  readonly path: string;
  readonly rule: string;
  /** The highest that it hides. Entries of version 1 have none, and hide all that is wrong at their place. */
  readonly level?: Severity;
  readonly about?: string;
  readonly caller?: string;
  /** It stands for one place of a merged finding. Without it, an entry at any such place stands for them all. */
  readonly isPart?: boolean;
}

export function entryOf({ rule, span, command, concern: [name], caller, level }: Sighting): BaselineEntry {
  return {
    path: show(span.file.path),
    rule,
    ...identityOf(rule, span, command),
    level,
    ...(name !== undefined && { about: concernDigest(name) }),
    ...(caller && { caller: callerDigest(caller) }),
  };
}

/** An entry to a line, so that a review shows what came and went. */
export function formatBaseline(entries: readonly BaselineEntry[]): string {
  const lines = entries
    .map((entry) => `\n    ${JSON.stringify(entry, [...FIELDS, "level", ...OPTIONAL_FIELDS, "isPart"])}`)
    .sort(compareBytes);
  return `{\n  "version": ${VERSION},\n  "findings": [${lines.join(",")}\n  ]\n}\n`;
}

export function parseBaseline(text: string, name: string): BaselineEntry[] {
  const damaged = (cause: string): InputError =>
    new InputError(`the baseline '${name}' is damaged: ${cause}. Restore it, or delete it and use --write-baseline`);
  let data: { version?: unknown; findings?: unknown } | null;
  try {
    data = JSON.parse(text);
  } catch {
    throw damaged(/^<{7} /m.test(text) ? "it holds a merge conflict" : "it is not JSON");
  }
  if (typeof data?.version === "number" && data.version > VERSION) {
    throw new InputError(`the baseline '${name}' has format version ${data.version}, which needs a newer cmake-lint`);
  }
  if (data?.version !== 1 && data?.version !== VERSION) throw damaged("it has no format version");
  if (!Array.isArray(data.findings)) throw damaged("it has no list of findings");
  const wrong = data.findings.findIndex((entry) => FIELDS.some((field) => typeof entry?.[field] !== "string"));
  if (wrong >= 0) throw damaged(`entry ${wrong + 1} lacks one of ${FIELDS.join(", ")}`);
  const isOdd = (entry: BaselineEntry): boolean =>
    (entry.level !== undefined && !SEVERITIES.includes(entry.level)) ||
    OPTIONAL_FIELDS.some((field) => entry[field] !== undefined && typeof entry[field] !== "string");
  const odd = data.findings.findIndex(isOdd);
  if (odd >= 0) throw damaged(`entry ${odd + 1} has a wrong level, about or caller`);
  return data.findings;
}

/** Whether an entry accounts for the mistake, given that the place fits. */
function coverTest({ concern, caller, level }: Sighting): (entry: BaselineEntry) => boolean {
  const names = new Set(concern.map(concernDigest));
  const callers = new Set(formerCallersOf(caller));
  // A rule may come to name what a finding is about, or cease to, and that makes the finding no news.
  return (entry) =>
    entry.level === undefined ||
    (SEVERITIES.indexOf(level) >= SEVERITIES.indexOf(entry.level) &&
      (entry.about === undefined || names.size === 0 || names.has(entry.about)) &&
      (entry.caller === undefined || !caller || callers.has(entry.caller)));
}

/**
 * Each entry stands for one sighting: first for one in which nothing has changed, else for one at the same place, else
 * for one that an edit of its command has moved from there.
 */
export function matchEntries<Seen extends Sighting>(
  sightings: readonly Seen[],
  entries: readonly BaselineEntry[],
): Map<Seen, BaselineEntry> {
  const matches = new Map<Seen, BaselineEntry>();
  const unmatched = new Set(entries);
  const match = (keyOf: (entry: BaselineEntry) => string, keysOf?: (seen: Seen) => string[]): void => {
    if (unmatched.size === 0) return;
    const waiting = new Map<string, BaselineEntry[]>();
    for (const entry of unmatched) addTo(waiting, keyOf(entry), entry);
    for (const seen of sightings) {
      if (matches.has(seen)) continue;
      const rows = (keysOf?.(seen) ?? [keyOf(entryOf(seen))]).map((key) => waiting.get(key) ?? []);
      if (rows.every(({ length }) => length === 0)) continue;
      const covers = coverTest(seen);
      const row = rows.find((each) => each.some(covers));
      const [entry] = row?.splice(row.findLastIndex(covers), 1) ?? [];
      if (entry && unmatched.delete(entry)) matches.set(seen, entry);
    }
  };
  match(({ place, command, about, caller, level }) => [place, command, about, caller, level].join());
  match(({ place, about, caller }) => [place, about, caller].join());
  match(({ place, command }) => place + command);
  match(({ place }) => place);
  match(({ place }) => place, formerPlacesOf);
  return matches;
}
