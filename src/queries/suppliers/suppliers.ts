import { hasHole } from "../../core/holes.js";
import { BUILD_ROOT, isWithin } from "../../core/paths.js";
import { isKeyword } from "../../knowledge/signatures.js";
import { answeredPer } from "../../model/answers.js";
import { Call } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { Absence } from "../../model/premises.js";
import { suppliersOfCommand } from "./commands.js";
import { suppliersOfFile } from "./files.js";
import { gapsSupplying } from "./gaps.js";
import { suppliersOfTarget, suppliersOfVariable } from "./names.js";
import { outsideSwitchesBehind } from "./outside-switches.js";
import { stubsSupplying } from "./stubs.js";
import { isEvidentTypo, type Supplier } from "./supplier.js";

const UNKNOWN_NAME: Supplier = { source: "code", strength: "plain", description: "whatever the name stands for" };
const CALLER: Supplier = { source: "setup", strength: "weak", description: "whatever runs this code" };

const OTHER_SUPPLIERS = {
  command: suppliersOfCommand,
  target: suppliersOfTarget,
  variable: suppliersOfVariable,
  file: suppliersOfFile,
};

/** All that could supply a name or a file without the model seeing it. */
export const suppliersOf = answeredPer((model, absence: Absence): readonly Supplier[] => {
  if (hasHole(absence.name)) return [UNKNOWN_NAME];
  const gaps = [...gapsSupplying(model, absence)];
  return [
    ...OTHER_SUPPLIERS[absence.what](model, absence, gaps),
    ...stubsSupplying(model, absence),
    ...gaps,
    ...(model.configuration.kind === "sweep" ? [CALLER] : []),
    ...outsideSwitchesBehind(model, absence),
  ];
});

/**
 * Whether there is no claim to make: something plainly supplies it, or the code is only a part of a project, where
 * most names come from elsewhere and only a typo, or a file of its own folder, tells anything.
 * What the user's pins leave out is not asked about at all.
 */
export function isSupplied(model: Model, absence: Absence): boolean {
  const { kind, root } = model.configuration;
  if (kind === "sweep" && model.configuration.setup.pinned.size > 0) return true;
  const isOwnFile = absence.what === "file" && [root, BUILD_ROOT].some((top) => isWithin(absence.name, top));
  if ((kind === "sweep" || (kind === "fragment" && !isOwnFile)) && !isEvidentTypo(absence)) return true;
  return suppliersOf(model, absence).some(({ strength }) => strength === "plain");
}

/** An unknown command that could supply a name has itself come from one of these. */
function bringsCode({ source, at }: Supplier): boolean {
  return source === "package" || (at instanceof Call && /^(?:include|add_subdirectory)$/.test(at.name));
}

/** The supplier that speaks most against the claim. Of equals, the latest. */
export function likeliestSupplierOf(model: Model, absence: Absence): Supplier | undefined {
  const suppliers = suppliersOf(model, absence);
  const strong = suppliers.findLast(({ strength }) => strength !== "weak");
  const isPlainMistake = isEvidentTypo(absence) || (absence.what === "target" && isKeyword(absence.name));
  return strong ?? (isPlainMistake ? undefined : (suppliers.findLast(bringsCode) ?? suppliers.at(-1)));
}
