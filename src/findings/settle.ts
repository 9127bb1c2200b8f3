import type { HiddenFindings } from "../core/analysis.js";
import { compareBytes } from "../core/bytes.js";
import { type Finding, isDoubtful, type LabelledSpan, type RuleInfo } from "../core/findings.js";
import { groupsOf } from "../core/graphs.js";
import type { Role } from "../core/roles.js";
import { type Span, spanKey } from "../core/source.js";
import { standingOf } from "../evidence/assess.js";
import type { ListFile } from "../parser/syntax.js";
import { type Acceptance, type Merged, sift } from "./accepted.js";
import type { BaselineEntry } from "./baseline.js";
import { showsAnywhere, weighByRole } from "./file-roles.js";
import type { Problem } from "./fixes/repair.js";
import { foldGroups } from "./folding.js";
import { commandAt, identityOf, type Sighting } from "./identity.js";
import { haveSameEdits, type Occurrence } from "./judge.js";
import { placesOfOtherCalls } from "./other-calls.js";
import { type Links, resolved } from "./places.js";
import { type Suppression, Suppressions } from "./suppressions.js";
import { reportUnused, unusedSuppression } from "./unused-suppression.js";

/** The files of the analysis, and which of them the user wants reported. */
interface Scope extends Links {
  readonly parsed: ReadonlyMap<string, ListFile>;
  isNamed(path: string): boolean;
  /** For every rule, or for this one. */
  isExcluded(path: string, rule: string): boolean;
  /** The same by the settings alone, without the copies of other projects. */
  isIgnored(path: string, rule: string): boolean;
}

interface Request extends Acceptance {
  readonly scope: Scope;
  /** With their levels. */
  readonly enabled: readonly RuleInfo[];
  readonly showsDoubtful: boolean;
  /** The findings in the copies that no configuration ran. They are only ever shown as doubtful. */
  sweepCopies(): readonly Occurrence[];
  readonly roleOf: (path: string) => Role;
  readonly knownIds: readonly string[];
  /** False if pins or failures kept configurations from being tried. A finding may then exist unseen. */
  readonly isExhaustive: boolean;
}

export interface Settled {
  readonly findings: readonly Finding[];
  readonly doubtful: readonly Finding[];
  readonly hidden: HiddenFindings;
  /** Every error and warning, the hidden ones too. */
  readonly problems: readonly Problem[];
  /** A baseline that accepts all of today's findings, and keeps the entries that this run could not judge. */
  readonly nextBaseline: readonly BaselineEntry[];
  /** The places of all findings, doubtful or not, for a later revision to be compared with. */
  readonly sightings: readonly Sighting[];
}

/** Turns occurrences into the findings of a report: suppresses, excludes, merges, and applies the baseline. */
export function settle(occurrences: readonly Occurrence[], request: Request): Settled {
  const { scope, roleOf } = request;
  const suppressions = new Suppressions(scope.parsed.values(), (path) => scope.realPath(path));
  const weigh = (found: Occurrence): Occurrence => weighByRole(found, roleOf(found.span.file.path));
  const isExcluded = (found: Occurrence): boolean => {
    const { path } = resolved(found.span, scope).file;
    const isShown = showsAnywhere(found, roleOf(found.span.file.path));
    return isShown ? scope.isIgnored(path, found.rule.id) : scope.isExcluded(path, found.rule.id);
  };
  const weighed = occurrences.map((found) => (isExcluded(found) ? found : weigh(found)));
  const isSuppressed = suppressionTest(suppressions, weighed);
  const candidates = [...weighed, ...unusedIn(suppressions, request)];
  const { merged, problems, counts } = merge(candidates, request, { isExcluded, isSuppressed });
  const isAskedFor = (rule: string, path: string): boolean =>
    !isOff(rule, request) && scope.isNamed(path) && !scope.isExcluded(path, rule);
  const { fresh, baselined, older, staleEntries, nextBaseline, sightings } = sift(merged, request, isAskedFor);
  const folded = foldGroups(fresh);
  const all = identify(folded, request);
  const accepted = { baselined: foldGroups(baselined).length, older: foldGroups(older).length };

  /** These are added last, so that showing them changes no other finding and no count. */
  const inCopies = (): Merged[] => {
    const taken = new Set(merged.map((found) => keyOf(found, request)));
    const held = [...occurrences.filter(isExcluded), ...request.sweepCopies()]
      .map(weigh)
      .filter((found) => isDoubtful(found) && !taken.has(keyOf(found, request)));
    const isIgnored = ({ span, rule }: Occurrence): boolean =>
      scope.isIgnored(resolved(span, scope).file.path, rule.id);
    return merge(held, request, { isExcluded: isIgnored, isSuppressed: suppressionTest(suppressions, held) }).merged;
  };
  const shown = request.showsDoubtful ? sift(inCopies(), request, isAskedFor) : undefined;
  return {
    findings: shown
      ? identify([...folded, ...foldGroups(shown.fresh)], request).sort(byPlace)
      : all.filter((finding) => !isDoubtful(finding)),
    doubtful: all.filter(isDoubtful),
    problems,
    hidden: { ...counts, ...accepted, staleBaselineEntries: staleEntries },
    nextBaseline,
    sightings: [...sightings, ...(shown?.sightings ?? [])],
  };
}

/** A comment at one of the places of a single mistake covers them all. */
function suppressionTest(suppressions: Suppressions, occurrences: readonly Occurrence[]): Hiding["isSuppressed"] {
  const mistakeOf = (found: Occurrence): unknown =>
    found.group?.isOneMistake ? `${found.rule.id} ${found.group.key}` : found;
  const covered = occurrences.filter((found) => suppressions.suppresses(found.rule.id, placesOf(found)));
  const mistakes = new Set(covered.map(mistakeOf));
  return (found) => mistakes.has(mistakeOf(found));
}

interface Hiding {
  isExcluded(found: Occurrence): boolean;
  isSuppressed(found: Occurrence): boolean;
}

/** Makes one finding of all that a rule says of one place, and counts those that are hidden. */
function merge(occurrences: readonly Occurrence[], request: Request, { isExcluded, isSuppressed }: Hiding) {
  const levels = new Map(request.enabled.map((rule) => [rule.id, rule]));
  const counts = { excluded: 0, suppressed: 0 };
  const [merged, problems]: [Merged[], Problem[]] = [[], []];
  for (const group of groupsOf(occurrences, (found) => keyOf(found, request))) {
    const [rule, span] = [levels.get(group[0].rule.id), resolved(group[0].span, request.scope)];
    const certain = group.filter((found) => !isDoubtful(found));
    if (certain.length > 0 && [group[0].rule, rule].some((one) => one && one.severity !== "note"))
      problems.push({ rule: group[0].rule.id, span });
    const asked = group.filter((found) => touchesNamed(found, request)).sort((a, b) => standingOf(b) - standingOf(a));
    if (!rule || !asked[0]) continue;
    const included = asked.filter((found) => !isExcluded(found));
    const members = included.filter((found) => !isSuppressed(found));
    const [first] = members;
    const counted = isDoubtful(asked[0]) ? 0 : 1;
    if (included.length === 0) counts.excluded += counted;
    else if (!first) counts.suppressed += counted;
    else {
      // An edit serves every caller, so one caller that is suppressed or doubtful, or needs another edit, forbids it.
      const isAgreed = group.every(
        (found) => !isSuppressed(found) && !isDoubtful(found) && haveSameEdits(found.fix, first.fix),
      );
      const littleHarm = request.fixedLevels.has(rule.id) ? undefined : first.littleHarm;
      const peers = members.filter((found) => standingOf(found) === standingOf(first));
      const related = [...first.related, ...placesOfOtherCalls(first, peers)];
      merged.push({ ...first, rule, related, littleHarm, members, fix: isAgreed ? first.fix : undefined });
    }
  }
  return { merged, problems, counts };
}

function byPlace(a: Pick<Finding, "span" | "rule">, b: Pick<Finding, "span" | "rule">): number {
  return (
    compareBytes(a.span.file.path, b.span.file.path) || a.span.start - b.span.start || compareBytes(a.rule, b.rule)
  );
}

function keyOf({ rule, span }: Occurrence, { scope }: Request): string {
  return `${rule.id} ${spanKey(resolved(span, scope))}`;
}

function placesOf({ span, related, callers }: Occurrence): Span[] {
  return [span, ...related.map((other) => other.span), ...callers];
}

function touchesNamed({ span, related, callStack }: Occurrence, request: Request): boolean {
  return [{ span }, ...related, ...callStack].some(
    ({ span: { file } }) =>
      request.scope.isNamed(file.path) || request.scope.isNamed(request.scope.realPath(file.path)),
  );
}

function isOff(rule: string, { enabled, knownIds }: Request): boolean {
  return knownIds.includes(rule) && !enabled.some(({ id }) => id === rule);
}

function unusedIn(suppressions: Suppressions, request: Request): Occurrence[] {
  const isCertain = ({ rule, span }: Suppression): boolean =>
    !request.knownIds.includes(rule) ||
    (!isOff(rule, request) && request.isExhaustive && !request.scope.parsed.get(span.file.path)?.problem);
  return suppressions
    .unused()
    .filter((unused) => isCertain(unused) && !suppressions.excuses(unusedSuppression.id, unused))
    .map((unused) => reportUnused(unused, request.knownIds));
}

function identify(merged: readonly Occurrence[], request: Request): Finding[] {
  const labelled = ({ span, label }: LabelledSpan): LabelledSpan => ({ span: resolved(span, request.scope), label });
  const counts = new Map<string, number>();
  return (
    merged
      .map((found) => ({
        ...found,
        rule: found.rule.id,
        level: found.rule.severity,
        span: resolved(found.span, request.scope),
        file: request.scope.parsed.get(found.span.file.path),
      }))
      // Doubtful findings are numbered last, so that they change no other's fingerprint.
      .sort((a, b) => Number(isDoubtful(a)) - Number(isDoubtful(b)) || byPlace(a, b))
      .map(({ rule, level, span, file, message, help, related, callStack, conditions, doubts, ...found }) => {
        const { harm, littleHarm, seenIn, fix, reproduction } = found;
        const identity = identityOf(rule, span, commandAt(file, span));
        const count = (counts.get(identity.place) ?? 0) + 1;
        counts.set(identity.place, count);
        const edits = fix?.edits.map((edit) => ({ ...edit, span: resolved(edit.span, request.scope) })) ?? [];
        return {
          rule,
          severity: doubts.length > 0 || littleHarm !== undefined ? "note" : level,
          span,
          message,
          help,
          related: related.map(labelled),
          callStack: callStack.map(labelled),
          conditions,
          seenIn,
          doubts: doubts.map((doubt) => ({ ...doubt, span: doubt.span && resolved(doubt.span, request.scope) })),
          harm,
          littleHarm,
          reproduction,
          fingerprint: `${identity.place}:${count}`,
          ...(fix && { fix: { ...fix, edits } }),
        };
      })
  );
}
