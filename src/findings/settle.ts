import type { HiddenFindings } from "../core/analysis.js";
import { compareBytes, toBytes } from "../core/bytes.js";
import type { LabelledSpan, RuleInfo } from "../core/findings.js";
import { SOURCE_ROOT } from "../core/paths.js";
import { type Span, spanKey } from "../core/source.js";
import type { ListFile } from "../parser/syntax.js";
import { applyBaseline, type BaselineEntry, entryOf, type IdentifiedFinding } from "./baseline.js";
import { identityOf } from "./identity.js";
import { haveSameEdits, type Occurrence } from "./judge.js";
import { type Links, resolved } from "./places.js";
import type { Problem } from "./repair.js";
import { type Suppression, Suppressions } from "./suppressions.js";
import { reportUnused, unusedSuppression } from "./unused-suppression.js";

/** The files of the analysis, and which of them the user wants to hear of. */
interface Scope extends Links {
  readonly parsed: ReadonlyMap<string, ListFile>;
  isNamed(path: string): boolean;
  /** For every rule, or for this one. */
  isExcluded(path: string, rule: string): boolean;
}

interface Audience {
  readonly scope: Scope;
  /** With their levels. */
  readonly enabled: readonly RuleInfo[];
  readonly knownIds: readonly string[];
  readonly baseline: readonly BaselineEntry[];
  /** False if pins or failures kept configurations from being tried. A finding may then exist unseen. */
  readonly isExhaustive: boolean;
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
  const { scope, enabled } = audience;
  const suppressions = new Suppressions(scope.parsed.values(), (path) => scope.realPath(path));
  const suppressed = new Set(occurrences.filter((found) => suppressions.suppresses(found.rule.id, placesOf(found))));
  const levels = new Map(enabled.map((rule) => [rule.id, rule]));
  const counts = { excluded: 0, suppressed: 0 };
  const [merged, problems]: [Occurrence[], Problem[]] = [[], []];
  for (const group of grouped([...occurrences, ...unusedIn(suppressions, audience)], audience)) {
    const [rule, span] = [levels.get(group[0].rule.id), resolved(group[0].span, audience.scope)];
    if ([group[0].rule, rule].some((one) => one && one.severity !== "note"))
      problems.push({ rule: group[0].rule.id, span });
    const asked = group.filter((found) => touchesNamed(found, audience));
    if (!rule || asked.length === 0) continue;
    const first = asked.find((found) => !suppressed.has(found));
    if (scope.isExcluded(span.file.path, rule.id)) counts.excluded++;
    else if (!first) counts.suppressed++;
    else {
      // An edit serves every caller, so one caller that is suppressed, or needs another edit, forbids it.
      const isAgreed = group.every((found) => !suppressed.has(found) && haveSameEdits(found.fix, first.fix));
      merged.push({ ...first, rule, fix: isAgreed ? first.fix : undefined });
    }
  }
  const all = identify(foldGroups(merged), audience);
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

/** By rule and place. */
function grouped(occurrences: readonly Occurrence[], audience: Audience): Iterable<[Occurrence, ...Occurrence[]]> {
  const groups = new Map<string, [Occurrence, ...Occurrence[]]>();
  for (const found of occurrences) {
    const key = `${found.rule.id} ${spanKey(resolved(found.span, audience.scope))}`;
    if (!groups.get(key)?.push(found)) groups.set(key, [found]);
  }
  return groups.values();
}

/** It comes last, so that a place which is excluded or suppressed does not hide the rest of its group. */
function foldGroups(merged: readonly Occurrence[]): Occurrence[] {
  const relatedByGroup = new Map<string, LabelledSpan[]>();
  return merged.flatMap((found) => {
    if (!found.group) return [found];
    const key = `${found.rule.id} ${found.group.key}`;
    if (relatedByGroup.get(key)?.push({ span: found.span, label: found.group.label })) return [];
    const related = [...found.related];
    relatedByGroup.set(key, related);
    return [{ ...found, related }];
  });
}

function placesOf({ span, related, callers }: Occurrence): Span[] {
  return [span, ...related.map((other) => other.span), ...callers];
}

function touchesNamed({ span, related, callStack }: Occurrence, audience: Audience): boolean {
  return [{ span }, ...related, ...callStack].some(
    ({ span: { file } }) =>
      audience.scope.isNamed(file.path) || audience.scope.isNamed(audience.scope.realPath(file.path)),
  );
}

function isOff(rule: string, { enabled, knownIds }: Audience): boolean {
  return knownIds.includes(rule) && !enabled.some(({ id }) => id === rule);
}

function isJudged({ rule, path }: BaselineEntry, audience: Audience): boolean {
  return !isOff(rule, audience) && audience.scope.isNamed(`${SOURCE_ROOT}/${toBytes(path)}`);
}

function unusedIn(suppressions: Suppressions, audience: Audience): Occurrence[] {
  const isCertain = ({ rule }: Suppression): boolean =>
    !audience.knownIds.includes(rule) || (!isOff(rule, audience) && audience.isExhaustive);
  return suppressions
    .unused()
    .filter((unused) => isCertain(unused) && !suppressions.excuses(unusedSuppression.id, unused))
    .map((unused) => reportUnused(unused, audience.knownIds));
}

function identify(merged: readonly Occurrence[], audience: Audience): IdentifiedFinding[] {
  const labelled = ({ span, label }: LabelledSpan): LabelledSpan => ({ span: resolved(span, audience.scope), label });
  const counts = new Map<string, number>();
  return merged
    .map((found) => ({
      ...found,
      span: resolved(found.span, audience.scope),
      file: audience.scope.parsed.get(found.span.file.path),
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
      const edits = fix?.edits.map((edit) => ({ span: resolved(edit.span, audience.scope), text: edit.text })) ?? [];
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
