import { BUILD_ROOT } from "../../core/paths.js";
import type { Claim } from "../../evidence/shared/claim.js";
import type { Generator } from "../../model/demonstration.js";
import { type Choice, concerns, Topic } from "../../model/origins.js";
import { TOOLCHAIN_FILE } from "../../model/setups.js";
import { familyOf, generatorsFor } from "../../queries/targets/index.js";
import { entriesNeededBy } from "./cache-entries.js";

/** Nobody reads or trusts a longer line. */
const MOST_DEFINITIONS = 12;
const GENERATORS: readonly Generator[] = ["Ninja", "Unix Makefiles", "Ninja Multi-Config"];

/** The one that is wanted, or else the configuration's own, as long as the project runs the same code under it. */
export function generatorFor({ model, calls }: Claim, wanted: Generator | undefined): Generator | undefined {
  const { generator } = model.configuration;
  const own = GENERATORS.find((name) => name === generator);
  // The commands name goals as Ninja does, and Visual Studio comes with it.
  const takesNinja =
    familyOf(generator) === "visual-studio" && !calls.some(({ guard }) => concerns(guard, Topic.multiConfig));
  if (!takesNinja && (!own || wanted === undefined || wanted === own)) return own;
  const other = wanted ?? "Ninja";
  return generatorsFor(model, calls).includes(familyOf(other)) ? other : undefined;
}

/** The flags that start CMake as the configuration has it. Nothing if a choice is not the user's to make. */
function flagsOf({ model, calls }: Claim, choices: readonly Choice[]): string[] | undefined {
  const { root, setup, flips, observed } = model.configuration;
  const pinned = observed ? entriesNeededBy(model, calls) : setup.pinned;
  // CMake looks for presets only in the source folder.
  const preset = setup.preset?.folder === root ? setup.preset : undefined;
  const isFromPreset = (name: string, value: string): boolean =>
    value === (name === TOOLCHAIN_FILE ? preset?.toolchainFile : preset?.variables.get(name));
  const definitions = new Map([...pinned].filter(([name, value]) => !isFromPreset(name, value)));
  for (const { id, subject } of choices) {
    if (subject.type === "variable") definitions.set(subject.name, flips.get(id) ?? "");
    else if (subject.type !== "lack") {
      if (subject.type !== "generator" && !(subject.type === "platform" && flips.get(id) === "windows"))
        return undefined;
    } else if (subject.what === "package") definitions.set(`CMAKE_DISABLE_FIND_PACKAGE_${subject.name}`, "ON");
    else if (subject.what === "result") definitions.set(subject.name, "OFF");
    // Git can be kept from its repository, but CMake would still see that.
    else if (subject.what !== "repository" || calls.some(({ guard }) => concerns(guard, Topic.fileState)))
      return undefined;
  }
  if (definitions.size > MOST_DEFINITIONS || [...definitions.keys()].some((name) => /^$|[=:"]/.test(name)))
    return undefined;
  return [...(preset ? [`--preset=${preset.name}`] : []), ...[...definitions].map((pair) => `-D${pair.join("=")}`)];
}

export function configureCommand(claim: Claim, choices: readonly Choice[], generator: Generator): string[] | undefined {
  const flags = flagsOf(claim, choices);
  const isArchive = choices.some(({ subject }) => subject.type === "lack" && subject.what === "repository");
  const start = isArchive ? ["cmake", "-E", "env", `GIT_DIR=${BUILD_ROOT}/no-repository`] : [];
  return (
    flags && [...start, "cmake", "-S", claim.model.configuration.root, "-B", BUILD_ROOT, "-G", generator, ...flags]
  );
}
