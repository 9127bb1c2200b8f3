import type { Doubt } from "../core/findings.js";
import type { Role } from "../core/roles.js";
import type { Occurrence } from "./judge.js";

const SETTLE = "Name its folder on the command line, or give it the role 'own' in the setting 'roles'.";

function doubtOf({ kind, reason }: Role): Doubt | undefined {
  if (kind !== "copy" && kind !== "unused") return undefined;
  return { code: kind === "copy" ? "copied-code" : "unused-code", reason, settle: SETTLE };
}

/** A role is a guess from looks, unless the user has set it, and a broken build is the user's concern in any case. */
export function showsAnywhere({ stopsDefaultBuild }: Occurrence, role: Role): boolean {
  return stopsDefaultBuild === true && !role.isSet;
}

/** Holds back what stands in a copy of another project, or in code that nobody reaches, unless the build stops at it. */
export function weighByRole(found: Occurrence, role: Role): Occurrence {
  const variants = found.variants?.map((each) => weighByRole(each, role)) ?? [];
  // A copy is not edited.
  if (showsAnywhere(found, role))
    return { ...found, variants, fix: role.kind === "copy" && !role.isGuess ? undefined : found.fix };
  if (role.isGuess) return { ...found, variants, littleHarm: found.littleHarm ?? `It may be a copy: ${role.reason}` };
  const doubt = doubtOf(role);
  return doubt ? { ...found, variants, doubts: [...found.doubts, doubt] } : found;
}
