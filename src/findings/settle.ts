import type { HiddenFindings } from "../core/analysis.js";
import { compareBytes, toBytes } from "../core/bytes.js";
import type { LabelledSpan, RuleInfo } from "../core/findings.js";
import { SOURCE_ROOT } from "../core/paths.js";
import { type Span, spanKey } from "../core/source.js";
import type { ListFile } from "../parser/syntax.js";
import { applyBaseline, type BaselineEntry, entryOf, type IdentifiedFinding } from "./baseline.js";
import { identityOf } from "./identity.js";
import { haveSameEdits, type Occurrence } from "./judge.js";
import type { Problem } from "./repair.js";
import { type Suppression, Suppressions } from "./suppressions.js";
import { reportUnused, unusedSuppression } from "./unused-suppression.js";

/** What the user wants to hear of. */
export interface Audience {
  /** Those that are on, with their levels. */
  readonly rules: readonly RuleInfo[];
  readonly knownRules: readonly string[];
  readonly listFiles: ReadonlyMap<string, ListFile>;
  readonly baseline: readonly BaselineEntry[];
  isNamed(path: string): boolean;
  isExcluded(path: string): boolean;
  isIgnoredAt(rule: string, path: string): boolean;
  realPath(path: string): string;
  /** Whether this run saw enough to say that a comment at this command, or for a whole file, is not needed. */
  canTellUnused(covers: Suppression["covers"]): boolean;
}

export interface Settled {
  readonly findings: readonly IdentifiedFinding[];
  readonly hidden: HiddenFindings;
  /** Every error and warning, the hidden ones too. */
  readonly problems: readonly Problem[];
  /** A baseline that accepts all of today's findings, and keeps the entries that this run could not judge. */
  readonly nextBaseline: readonly BaselineEntry[];
}

/** Turns occurrences into the findings of a report: suppresses, excludes, merges, and applies the baseline. */
export function settle(occurrences: readonly Occurrence[], audience: Audience): Settled {
  const enabled = new Map(audience.rules.map((rule) => [rule.id, rule]));
  const suppressions = new Suppressions(audience.listFiles.values(), audience.realPath);
  const suppressed = new Set(occurrences.filter((found) => suppressions.suppresses(found.rule.id, placesOf(found))));
  const groups = new Map<string, Occurrence[]>();
  const problems: Problem[] = [];
  for (const found of [...occurrences, ...unusedIn(suppressions, audience)]) {
    const span = resolved(found.span, audience);
    const key = `${found.rule.id} ${spanKey(span)}`;
    const levels = [found.rule.severity, enabled.get(found.rule.id)?.severity];
    if (levels.includes("error") || levels.includes("warning")) problems.push({ rule: found.rule.id, span });
    if (enabled.has(found.rule.id) && !groups.get(key)?.push(found)) groups.set(key, [found]);
  }
  const counts = { excluded: 0, suppressed: 0 };
  const merged: Occurrence[] = [];
  for (const group of groups.values()) {
    const asked = group.filter((found) => touchesNamed(found, audience));
    if (asked[0] === undefined) continue;
    const { rule, span } = asked[0];
    const first = asked.find((found) => !suppressed.has(found));
    const { path } = resolved(span, audience).file;
    if (audience.isExcluded(path) || audience.isIgnoredAt(rule.id, path)) counts.excluded++;
    else if (!first) counts.suppressed++;
    else {
      // An edit serves every caller, so one caller that is suppressed, or needs another edit, forbids it.
      const isAgreed = group.every((found) => !suppressed.has(found) && haveSameEdits(found.fix, first.fix));
      merged.push({ ...first, rule: enabled.get(rule.id) ?? rule, fix: isAgreed ? first.fix : undefined });
    }
  }
  const all = identify(merged, audience);
  const { fresh, unmatched } = applyBaseline(all, audience.baseline);
  const unjudged = unmatched.filter((entry) => !isJudged(entry, audience));
  const baseline = { baselined: all.length - fresh.length, staleBaselineEntries: unmatched.length - unjudged.length };
  return {
    findings: fresh,
    problems,
    hidden: { ...counts, ...baseline },
    nextBaseline: [...all.map(entryOf), ...unjudged],
  };
}

function placesOf({ span, related, callers }: Occurrence): Span[] {
  return [span, ...related.map((other) => other.span), ...callers];
}

function touchesNamed({ span, related, callStack }: Occurrence, audience: Audience): boolean {
  return [{ span }, ...related, ...callStack].some(
    ({ span: { file } }) => audience.isNamed(file.path) || audience.isNamed(audience.realPath(file.path)),
  );
}

function isOff(rule: string, { rules, knownRules }: Audience): boolean {
  return knownRules.includes(rule) && !rules.some(({ id }) => id === rule);
}

function isJudged({ rule, path }: BaselineEntry, audience: Audience): boolean {
  return !isOff(rule, audience) && audience.isNamed(`${SOURCE_ROOT}/${toBytes(path)}`);
}

function unusedIn(suppressions: Suppressions, audience: Audience): Occurrence[] {
  const isCertain = ({ rule, covers }: Suppression): boolean =>
    !audience.knownRules.includes(rule) || (!isOff(rule, audience) && audience.canTellUnused(covers));
  return suppressions
    .unused()
    .filter((unused) => isCertain(unused) && !suppressions.excuses(unusedSuppression.id, unused))
    .map((unused) => reportUnused(unused, audience.knownRules));
}

/** A file that was reached through a link is reported by its own name. */
function resolved(span: Span, audience: Audience): Span {
  const path = audience.realPath(span.file.path);
  return path === span.file.path ? span : { ...span, file: { path, text: span.file.text } };
}

function identify(merged: readonly Occurrence[], audience: Audience): IdentifiedFinding[] {
  const labelled = ({ span, label }: LabelledSpan): LabelledSpan => ({ span: resolved(span, audience), label });
  const counts = new Map<string, number>();
  return merged
    .map((found) => ({
      ...found,
      span: resolved(found.span, audience),
      file: audience.listFiles.get(found.span.file.path),
    }))
    .sort(
      (a, b) =>
        compareBytes(a.span.file.path, b.span.file.path) ||
        a.span.start - b.span.start ||
        compareBytes(a.rule.id, b.rule.id),
    )
    .map(({ rule, span, file, message, help, related, callStack, conditions, fix }) => {
      const identity = identityOf(rule.id, span, file);
      const count = (counts.get(identity.place) ?? 0) + 1;
      counts.set(identity.place, count);
      const edits = fix?.edits.map((edit) => ({ span: resolved(edit.span, audience), text: edit.text })) ?? [];
      return {
        rule: rule.id,
        severity: rule.severity,
        span,
        message,
        help,
        related: related.map(labelled),
        callStack: callStack.map(labelled),
        conditions,
        identity,
        fingerprint: `${identity.place}:${count}`,
        ...(fix && { fix: { title: fix.title, edits } }),
      };
    });
}
