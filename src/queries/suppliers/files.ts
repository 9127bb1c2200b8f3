import { quote } from "../../core/display.js";
import { BUILD_ROOT, isWithin, SOURCE_ROOT } from "../../core/paths.js";
import { isStandardModule } from "../../knowledge/cmake-names.js";
import type { Argument, Call } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import { guardsOf } from "../../model/origins.js";
import type { Absence } from "../../model/premises.js";
import { comesWithSetup, isLeftToUser, lacksSomething } from "../configuring/index.js";
import { sourceOf } from "./gaps.js";
import { CMAKE_ITSELF, isEvidentTypo, type Supplier, weak } from "./supplier.js";
import { fitsPartlyKnownOutput, isMadeByCMake } from "./unseen-files.js";

function* suppliersOfInclusion(model: Model, at: Argument, path: string): Generator<Supplier> {
  if (comesWithSetup(model, at, path)) yield weak("setup", "a toolchain file, a package manager or a parent project");
  const toolchain = model.configuration.setup.preset?.toolchainFile;
  if (toolchain && isWithin(path, BUILD_ROOT) && model.configuration.files.kind(toolchain) === "missing")
    yield weak("setup", "the step that writes the preset's toolchain file");
  if (at.value.endsWith(".cmake")) return;
  const sought = /\/Find(\w+)\.cmake$/.exec(at.node.file.path)?.[1];
  if (sought !== undefined && at.value.startsWith(sought)) yield weak("package", `the package ${quote(sought)}`);
  // Code that defines commands may also add a folder of modules.
  for (const gap of model.configuration.gaps)
    if (gap.commands === true && (gap.call?.order ?? 0) < at.call.order)
      yield weak(sourceOf(gap), gap.description, gap.call);
}

/** As in "add the folder unless its target exists", where a folder that cannot be seen may have brought the target. */
function* foldersThatMakeItNeedless({ configuration }: Model, by: Call): Generator<Supplier> {
  if (![...guardsOf(by.guard)].some(({ values }) => values.includes("TARGET"))) return;
  for (const { call, description } of configuration.gaps)
    if (call?.name === "add_subdirectory" && call.order < by.order) yield weak("code", description, call);
}

/** A configuration other than the first may expect an ignored file in place of one that it would otherwise generate. */
function isIgnoredByGit({ configuration: { root, flips }, isIgnoredByGit }: Model, path: string): boolean {
  if (!isWithin(path, BUILD_ROOT)) return isWithin(path, SOURCE_ROOT) && isIgnoredByGit(path);
  return flips.size > 0 && !lacksSomething({ flips }) && isIgnoredByGit(root + path.slice(BUILD_ROOT.length));
}

/** What could bring a file, apart from the `gaps` that cover its path. */
export function* suppliersOfFile(model: Model, absence: Absence, gaps: readonly Supplier[]): Generator<Supplier> {
  const { name: path, by, isDueAtEnd } = absence;
  if (isMadeByCMake(path)) yield CMAKE_ITSELF;
  if (model.configuration.files.kind(path) === "unknown" && !gaps.some(({ source }) => source === "program")) {
    const description = "a submodule, a download or a copy whose files cannot be seen";
    yield { source: "code", strength: isEvidentTypo(absence) ? "weak" : "plain", description };
  }
  if (fitsPartlyKnownOutput(model, path)) yield weak("code", "a command whose output has a partly unknown name");
  // A standard module is always found, so then the path is of a file that the module needs.
  const included = by?.name === "include" ? by.args[0] : undefined;
  if (included && !isStandardModule(included.value)) yield* suppliersOfInclusion(model, included, path);
  if (by && !isDueAtEnd) yield* foldersThatMakeItNeedless(model, by);
  if (isIgnoredByGit(model, path)) yield weak("user", "a step before configuring, since git ignores the path,");
  else if (by && isLeftToUser(model, path, by))
    yield weak("user", "the user, by filling the folder that is kept for it,");
}
