import { isWithin, SOURCE_ROOT } from "../../core/paths.js";
import type { Model } from "../../model/model.js";
import type { Absence } from "../../model/premises.js";
import { isLeftToUser } from "../configuring/supplied-files.js";
import { fitsPartlyKnownOutput, isMadeByCMake } from "../graph/undeclared.js";
import { isEvidentSlip, type Supplier } from "./supplier.js";

/** What could bring a file, apart from the `gaps` that cover its path. */
export function* suppliersOfFile(model: Model, absence: Absence, gaps: readonly Supplier[]): Generator<Supplier> {
  const { name: path, by } = absence;
  if (isMadeByCMake(path)) yield { source: "code", strength: "plain", description: "CMake itself" };
  if (model.configuration.files.kind(path) === "unknown" && !gaps.some(({ source }) => source === "program")) {
    const description = "a submodule, a download or a copy whose files cannot be seen";
    yield { source: "code", strength: isEvidentSlip(absence) ? "weak" : "plain", description };
  }
  if (fitsPartlyKnownOutput(model, path))
    yield { source: "code", strength: "weak", description: "a command whose output has a partly unknown name" };
  if (isWithin(path, SOURCE_ROOT) && model.isIgnoredByGit(path))
    yield { source: "user", strength: "weak", description: "a step before configuring, since git ignores the path," };
  else if (by && isLeftToUser(model, path, by))
    yield { source: "user", strength: "weak", description: "the user, by filling the folder that is kept for it," };
}
