import { compareBytes } from "../core/bytes.js";
import { show } from "../core/display.js";
import { addTo } from "../core/graphs.js";
import { InputError } from "../core/input-error.js";
import { formerPlacesOf, type Identity, identityOf, type Sighting } from "./identity.js";

const VERSION = 1;
const FIELDS = ["path", "rule", "place", "command"] as const;

export interface BaselineEntry extends Identity {
  /** From the repository root. */
  readonly path: string;
  readonly rule: string;
  /** It stands for one place of a merged finding. Without it, an entry at any such place stands for them all. */
  readonly isPart?: boolean;
}

export function entryOf({ rule, span, command }: Sighting): BaselineEntry {
  return { path: show(span.file.path), rule, ...identityOf(rule, span, command) };
}

/** An entry to a line, so that a review shows what came and went. */
export function formatBaseline(entries: readonly BaselineEntry[]): string {
  const lines = entries.map((entry) => `\n    ${JSON.stringify(entry, [...FIELDS, "isPart"])}`).sort(compareBytes);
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
  if (data?.version !== VERSION) throw damaged("it has no format version");
  if (!Array.isArray(data.findings)) throw damaged("it has no list of findings");
  const wrong = data.findings.findIndex((entry) => FIELDS.some((field) => typeof entry?.[field] !== "string"));
  if (wrong >= 0) throw damaged(`entry ${wrong + 1} lacks one of ${FIELDS.join(", ")}`);
  return data.findings;
}

/**
 * Each entry stands for one finding: first for one whose command is unchanged, else for any at the same place, else
 * for one that an edit of its command has moved from there.
 */
export function matchEntries<Seen extends Sighting>(
  sightings: readonly Seen[],
  entries: readonly BaselineEntry[],
): Map<Seen, BaselineEntry> {
  const matches = new Map<Seen, BaselineEntry>();
  const unmatched = new Set(entries);
  const match = (keyOf: (identity: Identity) => string, keysOf?: (seen: Seen) => string[]): void => {
    if (unmatched.size === 0) return;
    const waiting = new Map<string, BaselineEntry[]>();
    for (const entry of unmatched) addTo(waiting, keyOf(entry), entry);
    for (const seen of sightings) {
      if (matches.has(seen)) continue;
      const keys = keysOf?.(seen) ?? [keyOf(identityOf(seen.rule, seen.span, seen.command))];
      const entry = waiting.get(keys.find((key) => waiting.get(key)?.length) ?? "")?.pop();
      if (entry && unmatched.delete(entry)) matches.set(seen, entry);
    }
  };
  match(({ place, command }) => place + command);
  match(({ place }) => place);
  match(({ place }) => place, formerPlacesOf);
  return matches;
}
