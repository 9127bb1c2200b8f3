import { possibleInstallerOf } from "../../queries/install/index.js";
import { doubtIf, type Guess, type Model, quoteName } from "../shared/index.js";

/** That the install tree shows all that goes to these paths. */
export function notInstalledUnseen(model: Model, paths: readonly string[]): Guess[] {
  const call = paths.map((path) => possibleInstallerOf(model, path)).find(Boolean);
  const reason = `Unseen code, or a rule whose files are not known, may install ${quoteName(paths[0] ?? "")}.`;
  return doubtIf(call, "unseen-code", reason, call);
}
