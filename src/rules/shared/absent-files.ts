import { lowerCase } from "../../core/bytes.js";
import type { Argument } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { Absence, Premise } from "../../model/premises.js";
import { buildsOnlyOnWindows } from "../../queries/configuring/index.js";
import { isEvidentSlip, isSupplied } from "../../queries/suppliers/index.js";
import { doubtIf } from "./premises.js";

/** What a claim that this word names no file rests on. Nothing where something plainly supplies the file. */
export function premisesOfAbsentFile(model: Model, at: Argument, absences: readonly Absence[]): Premise[] | undefined {
  if (absences.some((absence) => isSupplied(model, absence))) return undefined;
  const isRecased = absences.some(({ name, meant = "" }) => lowerCase(name) === lowerCase(meant));
  const isComputed = at.node.text.includes("${") && !absences.some(isEvidentSlip);
  return [
    ...absences,
    ...(isComputed ? [{ kind: "value", at } as const] : []),
    ...doubtIf(
      isRecased && buildsOnlyOnWindows(model),
      "other-configuration",
      "The project seems to build only on Windows, where letter case does not count.",
    ),
  ];
}
