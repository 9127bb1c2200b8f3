import type { Failure } from "../core/findings.js";
import { nameOf, OWN_STUB_ROOT, SOURCE_ROOT } from "../core/paths.js";
import type { Claim } from "../evidence/shared/claim.js";
import { LOADS_CODE } from "../knowledge/packages.js";
import type { Argument, Call } from "../model/call.js";
import { spanAt } from "../model/places.js";
import type { ReportPlace } from "../model/report.js";
import { isForeignFile } from "../queries/code/index.js";
import { callersOf } from "./places.js";

/** Besides errors, these are about how the project uses what a package made, not about how the package made it. */
const ABOUT_USE = new Set(["unused-output", "output-in-parallel-targets", "generated-header-not-ordered"]);
/** By these, CMake would not run the code at all. */
const REFUSALS = new Set(["invalid-arguments", "unknown-command"]);

function isForeign({ model }: Claim, place: ReportPlace): boolean {
  return isForeignFile(model.configuration, spanAt(place).file);
}

/** The project's call of a package's command that led to a place. */
function useBehind(claim: Claim, place: ReportPlace): Call | undefined {
  const call = callersOf(place).find((caller) => !isForeign(claim, caller));
  return call && !LOADS_CODE.test(call.name) ? call : undefined;
}

/** The argument that a package's command has handed on, perhaps with a folder in front. */
function argumentBehind(place: ReportPlace, { args }: Call): Argument | undefined {
  if (!("value" in place) || place.value === "") return undefined;
  return (
    args.find(({ value }) => value === place.value) ?? args.find(({ value }) => nameOf(value) === nameOf(place.value))
  );
}

/**
 * Where the project is to be told of a claim. What a package does wrong by itself is nobody's here to repair, so a claim in
 * its code counts only if it is about an argument of the project's, or meets another place of the project's.
 */
export function blamedPlace(claim: Claim): ReportPlace | undefined {
  const { at, related = [] } = claim.report;
  if (!isForeign(claim, at)) return at;
  if (claim.rule.severity !== "error" && !ABOUT_USE.has(claim.rule.id)) return undefined;
  const use = useBehind(claim, at);
  const given = use && argumentBehind(at, use);
  if (given) return given;
  const others = related.flatMap((other) =>
    isForeign(claim, other.at) ? (useBehind(claim, other.at) ?? []) : other.at,
  );
  const other = others.find((place) => place !== use);
  return other && (use ?? other);
}

/** A call in one of the user's own stubs that CMake would refuse, whatever the project gave it. */
export function faultOfStub(claim: Claim): Failure | undefined {
  const { file, start, end } = spanAt(claim.report.at);
  if (!file.path.startsWith(OWN_STUB_ROOT) || !REFUSALS.has(claim.rule.id) || blamedPlace(claim)) return undefined;
  const path = file.path.replace(OWN_STUB_ROOT, SOURCE_ROOT);
  return {
    message: `this stub is wrong: ${claim.report.message}`,
    span: { file: { path, text: file.text }, start, end },
  };
}
