import { quote } from "../../core/display.js";
import { graphOf, isStep } from "../../graph/index.js";
import type { Circumstance, Harm } from "../../model/harm.js";
import type { Model } from "../../model/model.js";
import { buildsInSource, profileOf } from "../../queries/configuring/index.js";
import { holdersOf } from "../../queries/targets/index.js";
import { type Claim, premisesOf } from "../shared/claim.js";
import { isUnearned, UNEARNED_REASON } from "./earned.js";
import { whyStaleIsMinor } from "./staleness.js";

/** A sentence that says why a claim is only a note, or nothing. */
type Row = (harm: Harm, claim: Claim) => string | undefined | false;

/** Projects test their options alone and in pairs. */
const MOST_USUAL_OPTIONS = 2;

const UNUSUAL: Readonly<Record<Circumstance, string>> = {
  ninja: "It happens only with Ninja, and the project's presets and CI files show no sign of using that.",
  "multi-config":
    "It happens only with Visual Studio, Xcode or Ninja Multi-Config, and the project shows no sign of using them.",
  destdir:
    "It happens only when installing with DESTDIR, and the project's presets and CI files show no sign of using that.",
  "in-source": "It happens only with a build in the source tree, which the project's presets and scripts do not make.",
  "moved-prefix": "A plain install, and one with DESTDIR, work.",
  "old-cmake": "It happens only with an old CMake, and even that gets through the default build.",
  clean: "A fresh checkout builds; it happens only after building the target 'clean'.",
  "bare-checkout": "It is here, and a step before configuring may put it there.",
  "parent-project": "It takes another project that adds this one, and only its exports suggest that.",
};

function isOffered(model: Model, circumstance: Circumstance): boolean {
  if (circumstance === "in-source") return buildsInSource(model);
  if (circumstance === "bare-checkout") return model.isCommitHook;
  if (circumstance !== "ninja" && circumstance !== "multi-config" && circumstance !== "destdir") return false;
  const { hasSignOf, showsItsBuilds } = profileOf(model);
  return hasSignOf[circumstance] || (circumstance !== "multi-config" && !showsItsBuilds);
}

/** A developer's shortcut that fails does so at once, before the eyes of the one who can fix it. */
function whyOutsideBuild({ in: places = [], effect, isTypo }: Harm, { model }: Claim): string | undefined {
  if (isTypo) return undefined;
  const subjects = places.filter((each) => each !== undefined);
  const goals = subjects.map((subject) => graphOf(model).goalOf(subject));
  const [first] = subjects;
  if (first && goals.every((goal) => goal === "by-hand"))
    return `Only ${quote((isStep(first) ? holdersOf(model, first)[0] : first)?.name ?? "")} is affected, which is run by hand.`;
  const isIdle = first && model.configuration.kind === "project" && goals.every((goal) => goal === "none");
  return isIdle && effect === "stale" ? "No target runs the rule." : undefined;
}

function whyOutsideProject(harm: Harm, claim: Claim): string | undefined {
  const { model, rule } = claim;
  if (rule.severity === "error" || isTypo(harm, claim)) return undefined;
  if (model.configuration.kind === "sweep") return "No configuration reaches this code.";
  return model.isStrayFragment
    ? "The project does not use this file. Name it on the command line to have it count."
    : undefined;
}

/** Every case in which a claim gets less than its rule's level. The first that applies gives the reason. */
const ROWS: readonly Row[] = [
  ({ effect, because }) => effect === "none" && (because ?? "Nothing observable changes."),
  whyOutsideBuild,
  ({ needs }, { model }) => needs && !isOffered(model, needs) && UNUSUAL[needs],
  whyOutsideProject,
  (harm, { model }) => harm.effect === "stale" && whyStaleIsMinor(model, harm),
  (harm, { rule }) => isUnearned(rule.id, kindOfHarm(harm)) && UNEARNED_REASON,
];

function isTypo({ isTypo }: Harm, claim: Claim): boolean {
  return isTypo === true || premisesOf(claim, "absent").some(({ meant }) => meant !== undefined);
}

export function harmOf({ rule, report }: Pick<Claim, "rule" | "report">): Harm {
  return { effect: rule.harm, ...report.harm };
}

/** The name under which findings are counted, to see whether they earn their level. */
export function kindOfHarm({ effect, form }: Harm): string {
  return form === undefined ? effect : `${effect}/${form}`;
}

/** Why a claim is only a note, although its rule usually gives more. */
export function whyOnlyNote(claim: Claim): string | undefined {
  if (claim.rule.severity === "note") return undefined;
  const harm = harmOf(claim);
  for (const row of ROWS) {
    const reason = row(harm, claim);
    if (reason) return reason;
  }
  return undefined;
}

/** The same once it is known how many options it takes. A typo is wrong however deep it lies; anything else may be their clash. */
export function whyTooManyOptions(claim: Claim, count: number): string | undefined {
  if (count <= MOST_USUAL_OPTIONS || claim.report.isWrongAsWritten || isTypo(harmOf(claim), claim)) return undefined;
  return `It needs ${count} options at once, each set against its default.`;
}
