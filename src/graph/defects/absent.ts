import { PER_COMMAND, spend } from "../../core/effort.js";
import { isAbsolute, isWithin, nameOf, parentOf, resolve } from "../../core/paths.js";
import { isOneTypoApart } from "../../core/suggest.js";
import { isTypingError } from "../../core/typing-errors.js";
import { answeredOnce } from "../../model/answers.js";
import type { Argument } from "../../model/call.js";
import type { InstallRule } from "../../model/installation.js";
import type { Model } from "../../model/model.js";
import { type Premise, type Unknown, unknownIf } from "../../model/premises.js";
import type { Step, Target } from "../../model/targets.js";
import { writtenTargetNames } from "../../queries/code/index.js";
import { commandsOf, effectsOf } from "../../queries/commands/index.js";
import { hasArtifact } from "../../queries/expressions/index.js";
import { builderBefore } from "../../queries/install/index.js";
import { isEvidentTypo, platformFinds, premisesOfAbsentFile } from "../../queries/suppliers/index.js";
import {
  absentFile,
  absentTarget,
  couldNameUnseenTarget,
  declaredFiles,
  exists,
  generatorsFor,
  holdersOf,
  inOtherCase,
  placesOf,
  producersOf,
  productsOfDirectory,
  similarFile,
  similarTargetName,
  targetFile,
  targetNamed,
} from "../../queries/targets/index.js";
import { isStep } from "../order/actions.js";
import type { InstalledPath } from "../reads/installed-paths.js";
import type { Need } from "../reads/needs.js";
import { possibleWriterByDefault, possibleWritersBehind, toolchainWriterOf } from "../writes/unseen-writers.js";
import { filesOfCMake, isKnown, makersOf, mustBeBuilt, writersOf } from "../writes/writers.js";
import { type Defect, unordered, unwrittenBy } from "./defect.js";

/** Goals that the generators add by themselves. */
const BUILT_IN_GOAL = /^(?:all|clean|test|package|package_source|preinstall|install|ALL_BUILD|ZERO_CHECK|INSTALL)$/;
/** Each absent entry is compared with each input. */
const MOST_COMPARED_INPUTS = 100;

type Absent = Pick<Defect, "premises" | "meant" | "only"> | undefined;

const namesOfTargetFiles = answeredOnce(
  (model: Model) =>
    new Set(model.configuration.targets.filter(hasArtifact).map((target) => nameOf(targetFile(model, target)))),
);

/** Another project hardly names a target like a file of this one. */
function isFileLike(entry: string): boolean {
  return isAbsolute(entry) || (entry.includes("/") && nameOf(entry).includes("."));
}

/** A guessed path of a target's file is another mistake, if it is one. */
function namesTarget(model: Model, { path, argument: { value } }: Need): boolean {
  const name = nameOf(path);
  if (namesOfTargetFiles(model).has(name) || targetNamed(model, name)) return true;
  return !isAbsolute(value) && (isFileLike(value) ? couldNameUnseenTarget(model, name) : BUILT_IN_GOAL.test(name));
}

function unwrittenInTime(model: Model, { action, path }: Need, user: Target): Premise[] {
  const writers = possibleWritersBehind(model, user, path).filter(
    (step) => !isStep(action) || (step !== action && step !== user.step),
  );
  return [...unordered(model, user), ...unwrittenBy(writers, path)];
}

function absentSource(model: Model, { argument, path }: Need, user: Target): Absent {
  const absences = absentFile(model, placesOf(user.directory, argument.value), argument.call, true);
  const premises = premisesOfAbsentFile(model, argument, absences);
  // `target_sources` puts a relative name in the source tree, even if a rule makes it in the build tree.
  return premises && { premises, meant: twinInBuildTree(model, path, argument) };
}

/** The file that the project makes in the build tree, below the same folder as this one is in the source tree. */
export function twinInBuildTree(model: Model, path: string, { call }: Argument): string | undefined {
  const { source, binary } = call.directory;
  const twin = binary + path.slice(source.length);
  return isWithin(path, source) && (exists(model, twin) || writersOf(model, twin).some(isKnown)) ? twin : undefined;
}

/** What an entry of DEPENDS evidently means: a file where the command runs, an output of that name, or a target. */
function meantByEntry(model: Model, step: Step, entry: string): string | undefined {
  const namesakes = productsOfDirectory(model, step.directory)?.byName.get(nameOf(entry));
  return (
    commandsOf(model, step)
      .map(({ workingDirectory }) => resolve(workingDirectory, entry))
      .find((path) => exists(model, path)) ??
    namesakes?.find((each) => holdersOf(model, each.step).length === 0)?.use.path ??
    inOtherCase(model, resolve(step.directory.source, entry)) ??
    similarTargetName(model, entry)
  );
}

/** A file that the step reads, and whose name is one typo from the entry's. */
export function misspelledInput(model: Model, step: Step, entry: string): string | undefined {
  const { reads, mentions } = effectsOf(model, step);
  if (reads.length + mentions.length > MOST_COMPARED_INPUTS) return undefined;
  return [...reads, ...mentions].find(({ path }) => isOneTypoApart(nameOf(entry), nameOf(path)) && exists(model, path))
    ?.path;
}

function absentEntry(model: Model, need: Need, step: Step, user: Target): Absent {
  const { path, argument } = need;
  const { value, call } = argument;
  // No unseen code makes a file whose name has a wildcard. Make expands one in an absolute path.
  if (nameOf(path).includes("*") && !isAbsolute(value)) return { premises: [] };
  if (nameOf(path).includes("*"))
    return generatorsFor(model, [argument]).includes("ninja") ? { premises: [], only: "ninja" } : undefined;
  const places = [...new Set([...placesOf(step.directory, value), path])];
  if (places.some((place) => !mustBeBuilt(model, place) || platformFinds(model, place)) || namesTarget(model, need))
    return undefined;
  const files = absentFile(model, places, call, true);
  const target =
    isFileLike(value) || files.some(isEvidentTypo) ? undefined : absentTarget(model, nameOf(path), call, true);
  // The name of a target that the project makes in another configuration is no file that some program writes.
  const isOwnTarget = writtenTargetNames(model).has(value);
  const absences = target ? [target, ...(isOwnTarget || isEvidentTypo(target) ? [] : files)] : files;
  const premises = premisesOfAbsentFile(model, argument, absences);
  if (!premises) return undefined;
  const evident = meantByEntry(model, step, value);
  const isEvident = evident !== undefined || isOwnTarget || absences.some(isEvidentTypo);
  return {
    meant: evident ?? misspelledInput(model, step, path) ?? similarFile(model, places[0] ?? path),
    premises: isEvident ? premises : [...premises, ...unwrittenInTime(model, need, user)],
  };
}

function absentObjectDependency(model: Model, need: Need, user: Target): Absent {
  const { path, argument } = need;
  // A relative entry starts at the top of the build tree, and not in the current directory.
  const meant = placesOf(user.directory, argument.value).find((place) => producersOf(model, place).length > 0);
  const isOthers = namesOfTargetFiles(model).has(nameOf(path)) || makersOf(model, path).length > 0;
  if (meant === undefined && (!isAbsolute(argument.value) || isOthers || platformFinds(model, path))) return undefined;
  const premises = premisesOfAbsentFile(model, argument, absentFile(model, [path], argument.call, true));
  return (
    premises && {
      meant,
      premises: [...premises, ...(meant ? unordered(model, user) : unwrittenInTime(model, need, user))],
    }
  );
}

/** What the claim rests on that a file which nothing is seen to make is missed. Nothing where it is not. */
export function absenceOf(model: Model, need: Need, user: Target): Absent {
  const { how, action } = need;
  if (how === "source") return absentSource(model, need, user);
  if (how === "object-depends") return absentObjectDependency(model, need, user);
  // What is linked by its path mostly comes with the machine.
  return isStep(action) ? absentEntry(model, need, action, user) : undefined;
}

/** A file that configuring or the build makes, and whose path is easily mistaken for this one. */
function lookalikeOf(model: Model, path: string): string | undefined {
  const made = [...declaredFiles(model).keys(), ...filesOfCMake(model).keys()];
  spend(made.length / PER_COMMAND.comparisons);
  const name = nameOf(path);
  return (
    made.find((each) => nameOf(each) === name) ??
    made.find((each) => parentOf(each) === parentOf(path) && isTypingError(name, nameOf(each)))
  );
}

export function absenceOfInstalled(model: Model, { path, argument, action: { rule } }: InstalledPath): Absent {
  const twin = twinInBuildTree(model, path, argument);
  if (twin !== undefined) return { meant: twin, premises: [] };
  const absences = absentFile(model, [path], rule.call, true);
  const premises = premisesOfAbsentFile(model, argument, absences);
  if (!premises) return undefined;
  if (!absences.some(isEvidentTypo))
    premises.push(
      ...unwrittenBy([possibleWriterByDefault(model, path)], path),
      ...notMadeWhileInstalling(model, rule, path),
    );
  premises.push(...notLeftByCompiler(model, path), ...unknownIf(rule.isOpen && !rule.destinations[0], "list"));
  return { meant: similarFile(model, path) ?? lookalikeOf(model, path), premises };
}

export function notMadeWhileInstalling(model: Model, { call }: InstallRule, name: string): Unknown[] {
  const at = builderBefore(model, call)?.argument;
  return unknownIf(at, "install-code", { name, at });
}

/** That the file is no side product of compiling or linking, such as a Fortran module. */
export function notLeftByCompiler(model: Model, name: string): Unknown[] {
  const at = toolchainWriterOf(model, name);
  return unknownIf(at, "toolchain", { name, at });
}
