import { hasWord } from "../../queries/configuring/index.js";
import { doubtIf, type Guess, type Model } from "../shared/index.js";

/** A loop over CMAKE_CONFIGURATION_TYPES takes no turn under Make or Ninja, so its words are the only sign of it. */
export function mayPinFolders({ listFiles }: Model, kind = ""): Guess[] {
  const perBuildType = new RegExp(`${kind}_OUTPUT_DIRECTORY_\\$\\{`);
  return doubtIf(
    listFiles.some((file) => hasWord(file, perBuildType)),
    "other-configuration",
    "The project sets an output directory for each build type, which may be the same for all.",
  );
}
