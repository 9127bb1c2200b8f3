import type { Failure, Fix, LabelledSpan, RuleInfo } from "../core/findings.js";
import { LimitExceeded } from "../core/limits.js";
import { type SourceFile, type Span, spanKey } from "../core/source.js";
import { Call } from "../model/call.js";
import { answeredOnce, type Model } from "../model/model.js";
import type { Report, ReportPlace } from "../model/report.js";
import { areRivalChoices, isInFolderAddedTwice, restsOnInnerState } from "../queries/configuring/flipped-choices.js";
import { isUnintendedPlatform } from "../queries/configuring/intended-platforms.js";
import { callAt, callersOf, callStackOf, siteKey, spanAt } from "./places.js";
import { dropOutranked, outranks } from "./precedence.js";

/** What judging needs of a rule. */
interface Check extends RuleInfo {
  readonly evidence: "one-command" | "project";
  readonly alsoJudgesSweep?: true;
  check(model: Model): Iterable<Report>;
  acquit?(model: Model): Iterable<ReportPlace>;
}

/** What judging needs of the evaluation. */
export interface Witness {
  /** The model in which a finding that rests on these calls must recur; nothing if there is none. */
  confirm(model: Model, calls: Call[]): Model | undefined;
  /** The model with only the choices that these calls depend on; nothing if it cannot be had. */
  isolate(model: Model, calls: Call[]): Model | undefined;
  conditionsOf(model: Model, calls: Call[]): string[];
  /** Every choice that makes this model, unless they are too many to tell. */
  recipeOf(model: Model, calls: Call[]): string[] | undefined;
  /** False for code that the project writes while it configures, which nobody can edit. */
  isCheckedIn(file: SourceFile): boolean;
}

/** One mistake, reached by one chain of calls. It holds nothing of its configuration. */
export interface Occurrence {
  readonly rule: RuleInfo;
  readonly site: string;
  readonly isSwept: boolean;
  readonly span: Span;
  readonly message: string;
  readonly help: string;
  readonly related: readonly LabelledSpan[];
  readonly callStack: readonly LabelledSpan[];
  /** Every call that led there, `add_subdirectory` too. */
  readonly callers: readonly Span[];
  readonly conditions: readonly string[];
  readonly group?: Report["group"];
  fix: Fix | undefined;
}

interface Claim {
  readonly rule: Check;
  readonly report: Report;
}

/** Runs the rules on one configuration after another, and keeps what holds. */
export class Judge {
  readonly failures: Failure[] = [];
  private readonly rules: readonly Check[];
  private readonly found = new Map<string, Occurrence>();
  private readonly acquitted = new Map<RuleInfo, Set<Span>>();
  private readonly faulty = new Set<Check>();
  private readonly reruns = new WeakMap<Model, Map<Check, ReadonlySet<string>>>();

  /** A rule that is off still runs if it outranks one that is on, so that switching it off brings no new finding. */
  constructor(
    rules: readonly Check[],
    enabled: readonly RuleInfo[],
    private readonly witness: Witness,
  ) {
    this.rules = rules.filter((rule) => enabled.some((on) => on.id === rule.id || outranks(rule, on)));
  }

  hear(model: Model): void {
    const isSweep = model.configuration.kind === "sweep";
    // A run that met a limit lacks what the rest of the project would have defined.
    const isCutShort = model.configuration.failures.length > 0;
    const claims: Claim[] = [];
    for (const rule of this.rules) {
      if (rule.acquit) this.noteAcquittals(model, rule);
      if (rule.evidence === "project" && (isSweep ? !rule.alsoJudgesSweep : isCutShort)) continue;
      for (const report of this.guarded(rule, () => rule.check(model))) claims.push({ rule, report });
    }
    for (const claim of dropOutranked(claims, keysHeld, keysYieldedOn)) this.admit(model, claim);
  }

  /** In the order in which they were found. */
  occurrences(): Occurrence[] {
    const acquittedBy = answeredOnce((rule: RuleInfo) => new Set([...(this.acquitted.get(rule) ?? [])].map(spanKey)));
    const standing = [...this.found.values()].filter(({ rule, span }) => !acquittedBy(rule).has(spanKey(span)));
    return dropOutranked(
      standing,
      ({ site, span }) => [site, `anywhere ${spanKey(span)}`],
      ({ site, span, isSwept }) => [isSwept ? `anywhere ${spanKey(span)}` : site],
    );
  }

  private noteAcquittals(model: Model, rule: Check): void {
    const spans = this.acquitted.get(rule) ?? new Set<Span>();
    // A node is the same object in every configuration, so the set holds it once.
    for (const place of this.guarded(rule, () => rule.acquit?.(model) ?? []))
      spans.add("span" in place ? place.span : spanAt(place));
    this.acquitted.set(rule, spans);
  }

  private admit(model: Model, claim: Claim): void {
    const { rule, report } = claim;
    const site = siteKey(report.at);
    const known = this.found.get(`${rule.id} ${site}`);
    if (known) {
      if (!haveSameEdits(known.fix, report.fix)) known.fix = undefined;
      return;
    }
    if (isUnintendedPlatform(model, spanAt(report.at).file)) return;
    const calls = [report, ...(report.related ?? [])].flatMap(({ at }) => callAt(at) ?? []);
    if (calls.some((call) => isInFolderAddedTwice(model, call))) return;
    if (rule.evidence === "project" && restsOnInnerState(model, calls)) return;
    const [own, other] = calls;
    if (rule.severity === "error" && own && other && areRivalChoices(model, own, other)) return;
    const isSwept = model.configuration.kind === "sweep";
    if (rule.evidence === "project" && !isSwept && !this.recurs(model, rule, site, this.witness.confirm(model, calls)))
      return;
    const place = this.placeInCheckout(report.at);
    const conditions = isSwept ? [] : this.conditionsOf(model, rule, site, calls);
    if (!place || !conditions) return;
    const callers = callersOf(place).filter(({ node }) => this.witness.isCheckedIn(node.file));
    this.found.set(`${rule.id} ${site}`, {
      rule,
      site,
      isSwept,
      span: spanAt(place),
      message: report.message,
      help: report.help,
      group: report.group,
      related: (report.related ?? []).flatMap(({ at, label }) => {
        const other = this.placeInCheckout(at);
        return other ? [{ span: spanAt(other), label }] : [];
      }),
      callStack: callStackOf(callers),
      callers: callers.map(spanAt),
      conditions,
      fix: report.fix?.edits.every(({ span }) => this.witness.isCheckedIn(span.file)) ? report.fix : undefined,
    });
  }

  /**
   * An error may come from a choice that its own calls know nothing of, such as one that removes a target. Then every
   * choice is named. Nothing where they are too many: nobody could repeat that, and hardly anybody means it to work.
   */
  private conditionsOf(model: Model, rule: Check, site: string, calls: Call[]): string[] | undefined {
    const alone = rule.severity === "error" && rule.evidence === "project" && this.witness.isolate(model, calls);
    return !alone || this.recurs(model, rule, site, alone)
      ? this.witness.conditionsOf(model, calls)
      : this.witness.recipeOf(model, calls);
  }

  private recurs(model: Model, rule: Check, site: string, rerun: Model | undefined): boolean {
    if (rerun === undefined || rerun === model) return rerun === model;
    const byRule = this.reruns.get(rerun) ?? new Map<Check, ReadonlySet<string>>();
    const sites = byRule.get(rule) ?? new Set(this.guarded(rule, () => rule.check(rerun)).map(({ at }) => siteKey(at)));
    this.reruns.set(rerun, byRule.set(rule, sites));
    return sites.has(site);
  }

  private placeInCheckout(place: ReportPlace): ReportPlace | undefined {
    if (this.witness.isCheckedIn(spanAt(place).file)) return place;
    return callersOf(place).find(({ node }) => this.witness.isCheckedIn(node.file));
  }

  /** A fault in one rule must not cost the findings of the others. */
  private guarded<Item>(rule: Check, work: () => Iterable<Item>): Item[] {
    try {
      return [...work()];
    } catch (error) {
      if (!this.faulty.has(rule)) this.failures.push(failureOf(error, `its rule '${rule.id}'`));
      this.faulty.add(rule);
      return [];
    }
  }
}

/** A limit that the project met, or else a fault of this tool in `where`. */
export function failureOf(error: unknown, where: string): Failure {
  if (error instanceof LimitExceeded) return { message: error.message, ...(error.span && { span: error.span }) };
  const cause = error instanceof Error ? error.message : String(error);
  return { message: `cmake-lint has a fault in ${where}, which is not the project's doing: ${cause}` };
}

export function haveSameEdits(first: Fix | undefined, second: Fix | undefined): boolean {
  const keyOf = (fix: Fix | undefined): string =>
    JSON.stringify(fix?.edits.map(({ span, text }) => [spanKey(span), text]));
  return first === second || keyOf(first) === keyOf(second);
}

/** The keys by which two reports are one mistake: see `Report.about`. */
function keysOf({ at, about = [] }: Report, callKeys: readonly string[]): string[] {
  const call = callAt(at);
  const keys = about.map((name) => `about ${name}`);
  if (!(at instanceof Call)) keys.push(`argument ${call?.order} ${spanKey(spanAt(at))}`);
  return call ? [...keys, ...callKeys.map((kind) => `${kind} ${call.order} ${spanKey(call.node)}`)] : keys;
}

function keysHeld({ report }: Claim): string[] {
  return keysOf(report, report.about?.length ? ["call"] : ["call", "whole call"]);
}

function keysYieldedOn({ report }: Claim): string[] {
  return keysOf(report, report.about?.length ? ["whole call"] : ["call"]);
}
