import { lowerCase } from "../../core/bytes.js";
import { hasHole } from "../../core/holes.js";
import { isWithin } from "../../core/paths.js";
import type { Call } from "../../model/call.js";
import type { Configuration, Gap } from "../../model/configuration.js";

function gapsBefore({ gaps }: Configuration, before: Call | undefined): readonly Gap[] {
  return before ? gaps.filter(({ call }) => !call || call.order < before.order) : gaps;
}

/** Whether something unseen could define this name: by the time of `before`, or else at any time. */
export function gapCouldDefine(
  configuration: Configuration,
  kind: "commands" | "targets" | "variables",
  name: string,
  before?: Call,
): boolean {
  if (hasHole(name) || configuration.kind === "sweep") return true;
  const folded = lowerCase(name);
  return gapsBefore(configuration, before).some(
    ({ [kind]: supply }) => supply === true || supply?.some((prefix) => folded.startsWith(prefix)),
  );
}

/** Whether something unseen could write this file, or declare a rule for it. */
export function gapCouldMake(configuration: Configuration, path: string, before?: Call): boolean {
  if (hasHole(path) || configuration.kind === "sweep") return true;
  return gapsBefore(configuration, before).some(
    ({ paths }) => paths === true || paths?.some((within) => isWithin(path, within)),
  );
}
