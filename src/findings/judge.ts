import { Cancelled } from "../core/context.js";
import { Allowance } from "../core/effort.js";
import {
  type Failure,
  type Fix,
  isDoubtful,
  type LabelledSpan,
  type OfferedFix,
  type PartialView,
  type Reproduction,
  type RuleInfo,
} from "../core/findings.js";
import { LIMITS, LimitExceeded } from "../core/limits.js";
import { type SourceFile, type Span, spanKey } from "../core/source.js";
import { type Assessment, assess, FULL_STANDING, hasPermanentDoubt, standingOf } from "../evidence/assess.js";
import { type Confirmation, confirm, type Reruns } from "../evidence/confirmation.js";
import { harmOf, kindOfHarm } from "../evidence/levels/table.js";
import { type Claim, claimOf } from "../evidence/shared/claim.js";
import { answeredOnce } from "../model/answers.js";
import { Call } from "../model/call.js";
import type { Model } from "../model/model.js";
import type { Choice } from "../model/origins.js";
import { callAt, spanAt } from "../model/places.js";
import type { Report, ReportPlace } from "../model/report.js";
import type { LintRule } from "../rules/shared/lint-rule.js";
import { blamedPlace, faultOfStub } from "./blame.js";
import { type Concern, concernsOf, restsOnCaller } from "./concerns.js";
import { stopsBuild } from "./default-build.js";
import { reportsOf } from "./install-code.js";
import { callersOf, callStackOf, siteKey } from "./places.js";
import { dropOutranked, outranks } from "./precedence.js";
import { reproductionOf } from "./reproduction/index.js";

/** What judging needs of the evaluation. */
export interface EvaluationQueries extends Reruns {
  /** False for code that the project writes while it configures, which nobody can edit. */
  isCheckedIn(file: SourceFile): boolean;
  /** What a real configure must choose to come to these calls, with `others` among it. */
  choicesFor(model: Model, calls: readonly Call[], others: readonly Choice[]): Choice[];
}

/** One mistake, reached by one chain of calls. It holds nothing of its configuration. */
export interface Occurrence extends Assessment {
  readonly rule: RuleInfo;
  readonly harm: string;
  readonly site: string;
  readonly isSwept: boolean;
  readonly seenIn?: PartialView | undefined;
  /** What it is about. Many findings of one rule with one cause are shown as one. */
  readonly cause?: string | undefined;
  readonly concerns: readonly Concern[];
  /** Whether each call that leads there makes a mistake of its own. */
  readonly restsOnCaller: boolean;
  /** Then it is shown even in a copy of another project. */
  readonly stopsDefaultBuild?: boolean;
  /** The same calls make the same mistake about other things, as where a list has two missing files. */
  readonly variants?: readonly Occurrence[];
  readonly span: Span;
  readonly message: string;
  readonly help: string;
  readonly related: readonly LabelledSpan[];
  readonly callStack: readonly LabelledSpan[];
  /** Every call that led there, `add_subdirectory` too. */
  readonly callers: readonly Span[];
  readonly conditions: readonly string[];
  readonly group?: Report["group"];
  readonly reproduction?: Reproduction | undefined;
  fix: OfferedFix | undefined;
}

interface AssessedClaim extends Claim, Assessment {
  readonly rule: LintRule;
  readonly site: string;
  readonly concerns: readonly Concern[];
}

/** A loop can make thousands of variants. Beyond so many, they get the assessment of one that is reported in full. */
const MOST_WEIGHED_VARIANTS = 50;

/** What is known of one rule at one site. */
interface Site {
  /** By what they are about. */
  readonly variants: Map<string, Occurrence>;
  /** The first with the best evidence. */
  readonly best: Occurrence;
}

/** Runs the rules on one configuration after another, and keeps what holds. */
export class Judge {
  readonly failures: Failure[] = [];
  private readonly rules: readonly LintRule[];
  private judged = 0;
  private readonly found = new Map<string, Site>();
  private readonly knownCorrect = new Map<RuleInfo, Set<Span>>();
  private readonly allowance = new Allowance(0);
  private readonly faulty = new Set<LintRule>();
  private readonly reruns = new WeakMap<Model, Map<LintRule, readonly Report[]>>();

  /** A rule that is off still runs if it outranks one that is on, so that switching it off brings no new finding. */
  constructor(
    rules: readonly LintRule[],
    enabled: readonly RuleInfo[],
    private readonly evaluation: EvaluationQueries,
  ) {
    this.rules = rules.filter((rule) => enabled.some((on) => on.id === rule.id || outranks(rule, on)));
  }

  judge(model: Model): void {
    const isSweep = model.configuration.kind === "sweep";
    // A run that met a limit lacks what the rest of the project would have defined.
    const isCutShort = model.configuration.failures.length > 0;
    const claims: AssessedClaim[] = [];
    for (const rule of this.rules) {
      if (rule.placesKnownCorrect) this.notePlacesKnownCorrect(model, rule);
      if (rule.evidence === "project" && (isSweep ? !rule.alsoJudgesSweep : isCutShort)) continue;
      for (const claim of this.guarded(rule, () => this.claimsOf(model, rule))) claims.push(claim);
    }
    for (const claim of dropOutranked(claims, keysHeld, keysYieldedOn)) this.admit(claim);
    this.judged++;
  }

  /** What the same rules say of a model that must change nothing else. */
  judgeApart(model: Model): Occurrence[] {
    const other = new Judge(this.rules, this.rules, this.evaluation);
    other.judge(model);
    return other.occurrences();
  }

  /** In the order in which they were found. */
  occurrences(): Occurrence[] {
    const knownCorrectBy = answeredOnce(
      (rule: RuleInfo) => new Set([...(this.knownCorrect.get(rule) ?? [])].map(spanKey)),
    );
    const standing = [...this.found.values()]
      .map(
        ({ best, variants }): Occurrence => ({
          ...best,
          variants: [...variants.values()].filter((each) => each !== best),
        }),
      )
      .filter(({ rule, span }) => !knownCorrectBy(rule).has(spanKey(span)));
    return dropOutranked(
      standing,
      ({ site, span }) => [site, `anywhere ${spanKey(span)}`],
      ({ site, span, isSwept }) => [isSwept ? `anywhere ${spanKey(span)}` : site],
    );
  }

  private notePlacesKnownCorrect(model: Model, rule: LintRule): void {
    const spans = this.knownCorrect.get(rule) ?? new Set<Span>();
    // A node is the same object in every configuration, so the set holds it once.
    for (const place of this.guarded(rule, () => rule.placesKnownCorrect?.(model) ?? []))
      spans.add("span" in place ? place.span : spanAt(place));
    this.knownCorrect.set(rule, spans);
  }

  private *claimsOf(model: Model, rule: LintRule): Generator<AssessedClaim> {
    for (const report of reportsOf(model, rule)) {
      const claim = claimOf(model, rule, report);
      const site = siteKey(report.at);
      const concerns = concernsOf(claim);
      const { doubts, littleHarm } = this.settledAs(`${rule.id} ${site}`, concerns) ?? assess(claim);
      yield { ...claim, rule, site, concerns, doubts, littleHarm };
    }
  }

  /** The occurrence whose evidence cannot be bettered, and that serves for this one too. */
  private settledAs(key: string, concerns: readonly Concern[]): Occurrence | undefined {
    const site = this.found.get(key);
    const known = site && site.variants.size >= MOST_WEIGHED_VARIANTS ? site.best : site?.variants.get(concerns.join());
    return known && standingOf(known) === FULL_STANDING ? known : undefined;
  }

  /** Of the configurations that show one mistake, the first with the best evidence words it. */
  private admit(claim: AssessedClaim): void {
    const { model, rule, report, site, concerns } = claim;
    const key = `${rule.id} ${site}`;
    const { best, variants = new Map<string, Occurrence>() } = this.found.get(key) ?? {};
    const known = variants.get(concerns.join());
    const isAgreed = !best || isDoubtful(best) || haveSameEdits(best.fix, report.fix);
    if (!isAgreed) best.fix = undefined;
    if (known && standingOf(known) >= standingOf(claim)) return;
    if (best && hasPermanentDoubt(best)) return;
    const fault = isDoubtful(claim) ? undefined : faultOfStub(claim);
    if (fault) this.failures.push(fault);
    const blamed = blamedPlace(claim);
    const place = blamed && this.placeInCheckout(blamed);
    if (!place) return;
    const {
      conditions,
      doubts,
      others = [],
      littleHarm = claim.littleHarm,
    }: Confirmation = isDoubtful(claim) || this.settledAs(key, concerns)
      ? { conditions: this.evaluation.conditionsOf(model, claim.calls), doubts: claim.doubts }
      : confirm(claim, this.evaluation, (rerun) => this.recursIn(rerun, rule, site));
    if (known && standingOf(known) >= standingOf({ doubts, littleHarm })) return;
    const { kind } = model.configuration;
    const callers = callersOf(place).filter(({ node }) => this.evaluation.isCheckedIn(node.file));
    const found: Occurrence = {
      rule,
      site,
      isSwept: kind === "sweep",
      seenIn: kind === "sweep" || kind === "fragment" ? kind : undefined,
      cause: report.about?.[0],
      concerns,
      restsOnCaller: restsOnCaller(claim, concerns),
      stopsDefaultBuild:
        conditions.length === 0 && standingOf({ doubts, littleHarm }) === FULL_STANDING && stopsBuild(claim),
      doubts: doubts.map((doubt) =>
        doubt.span && !this.evaluation.isCheckedIn(doubt.span.file) ? { ...doubt, span: undefined } : doubt,
      ),
      littleHarm,
      harm: kindOfHarm(harmOf(claim)),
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
      reproduction: this.reproductionOf(claim, others),
      fix:
        isAgreed &&
        blamed === report.at &&
        report.fix?.edits.every(({ span, createsFile }) => createsFile || this.evaluation.isCheckedIn(span.file))
          ? { ...report.fix, about: report.about ?? [], configuration: this.judged, risk: "It was not analysed." }
          : undefined,
    };
    variants.set(concerns.join(), found);
    this.found.set(key, { variants, best: best && standingOf(best) >= standingOf(found) ? best : found });
  }

  private reproductionOf(claim: AssessedClaim, others: readonly Choice[]): Reproduction | undefined {
    const { model, rule, report, calls } = claim;
    if (!report.shownBy) return undefined;
    return this.guarded(rule, () => [reproductionOf(claim, this.evaluation.choicesFor(model, calls, others))])[0];
  }

  /** A claim that is only doubtful there owes its certainty to the choices that were taken back. */
  private recursIn(rerun: Model, rule: LintRule, site: string): boolean {
    const byRule = this.reruns.get(rerun) ?? new Map<LintRule, readonly Report[]>();
    const reports = byRule.get(rule) ?? this.guarded(rule, () => reportsOf(rerun, rule));
    this.reruns.set(rerun, byRule.set(rule, reports));
    const there = reports.filter(({ at }) => siteKey(at) === site);
    return this.guarded(rule, () => there.map((report) => assess(claimOf(rerun, rule, report)))).some(
      (each) => !isDoubtful(each),
    );
  }

  private placeInCheckout(place: ReportPlace): ReportPlace | undefined {
    if (this.evaluation.isCheckedIn(spanAt(place).file)) return place;
    return callersOf(place).find(({ node }) => this.evaluation.isCheckedIn(node.file));
  }

  /** A fault in one rule must not cost the findings of the others. */
  private guarded<Item>(rule: LintRule, work: () => Iterable<Item>): Item[] {
    try {
      let items: Item[] = [];
      this.allowance.meter(LIMITS.commands, LIMITS.commands, () => {
        items = [...work()];
      });
      return items;
    } catch (error) {
      const failure = failureOf(error, `its rule '${rule.id}'`);
      if (!this.faulty.has(rule)) this.failures.push(failure);
      this.faulty.add(rule);
      return [];
    }
  }
}

/** A limit that the project met, or else a fault of this tool in `where`. A cancellation is neither, and goes on. */
export function failureOf(error: unknown, where: string): Failure {
  if (error instanceof Cancelled) throw error;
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
