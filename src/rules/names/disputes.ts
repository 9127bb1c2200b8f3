import type { Model } from "../../model/model.js";
import type { Report } from "../../model/report.js";
import { likeliestSupplierOf } from "../../queries/suppliers/index.js";
import { hasGuess } from "../premises.js";

/** Whether neither a guess nor a supplier speaks against the report. */
export function isUndisputed(model: Model, report: Report): boolean {
  const isOpen = report.premises?.some((each) => each.kind === "absent" && likeliestSupplierOf(model, each));
  return !isOpen && !hasGuess(report);
}

/** One missing name is one mistake, however often it is used: at its first undisputed use, or else at its first. */
export function oneForEachName(model: Model, uses: Iterable<readonly [name: string, Report]>): Report[] {
  const chosen = new Map<string, { report: Report; isSure: boolean }>();
  for (const [name, report] of uses) {
    const known = chosen.get(name);
    if (known?.isSure) continue;
    const isSure = isUndisputed(model, report);
    if (!known || isSure) chosen.set(name, { report, isSure });
  }
  return [...chosen.values()].map(({ report }) => report);
}
