import { compareBytes } from "../core/bytes.js";
import { show } from "../core/display.js";
import type { Finding } from "../core/findings.js";
import { InputError } from "../core/input-error.js";
import type { Identity } from "./identity.js";

const VERSION = 1;
const FIELDS = ["path", "rule", "place", "command"] as const;

export interface BaselineEntry extends Identity {
  /** From the repository root. */
  readonly path: string;
  readonly rule: string;
}

export type IdentifiedFinding = Finding & { readonly identity: Identity };

export function entryOf({ rule, span, identity }: IdentifiedFinding): BaselineEntry {
  return { path: show(span.file.path), rule, ...identity };
}

/** An entry to a line, so that a review shows what came and went. */
export function formatBaseline(entries: readonly BaselineEntry[]): string {
  const lines = entries.map((entry) => `\n    ${JSON.stringify(entry, [...FIELDS])}`).sort(compareBytes);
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

/** Each entry stands for one finding: first for one whose command is unchanged, else for any at the same place. */
export function applyBaseline(
  findings: readonly IdentifiedFinding[],
  entries: readonly BaselineEntry[],
): { fresh: IdentifiedFinding[]; unmatched: BaselineEntry[] } {
  const [fresh, unmatched] = [new Set(findings), new Set(entries)];
  const keys = [({ place, command }: Identity) => place + command, ({ place }: Identity) => place];
  for (const keyOf of keys) {
    const waiting = new Map<string, BaselineEntry[]>();
    for (const entry of unmatched) {
      if (!waiting.get(keyOf(entry))?.push(entry)) waiting.set(keyOf(entry), [entry]);
    }
    for (const finding of fresh) {
      const entry = waiting.get(keyOf(finding.identity))?.pop();
      if (entry && unmatched.delete(entry)) fresh.delete(finding);
    }
  }
  return { fresh: [...fresh], unmatched: [...unmatched] };
}
