import type { Model } from "../../model/model.js";
import { hasGuess } from "../../model/premises.js";
import type { Report } from "../../model/report.js";
import { likeliestSupplierOf, type Supplier } from "../../queries/suppliers/index.js";

function supplierAgainst(model: Model, { premises = [] }: Report): Supplier | undefined {
  return premises.map((each) => (each.kind === "absent" ? likeliestSupplierOf(model, each) : undefined)).find(Boolean);
}

/** Whether neither a guess nor a supplier speaks against the report. */
export function isUndisputed(model: Model, report: Report): boolean {
  return !hasGuess(report) && !supplierAgainst(model, report);
}

/** All that one unseen thing could supply is one doubt. */
function groupedBySupplier(model: Model, report: Report): Report {
  const supplier = supplierAgainst(model, report);
  return supplier ? { ...report, group: { key: supplier.description, label: "this may come from there too" } } : report;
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
  return [...chosen.values()].map(({ report }) => groupedBySupplier(model, report));
}
