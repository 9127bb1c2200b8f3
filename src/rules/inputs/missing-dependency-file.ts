import { groupsOf } from "../../core/graphs.js";
import { isOneSlip } from "../../core/suggest.js";
import { commandsOf, effectsOf } from "../../queries/commands/index.js";
import { flippedChoicesAt } from "../../queries/configuring/index.js";
import { hasArtifact } from "../../queries/expressions/index.js";
import { isChosenByHand, possibleWritersBehind, undeclaredWritersOf } from "../../queries/generated/index.js";
import {
  absentFile,
  absentTarget,
  allNeeds,
  couldNameUnseenTarget,
  exists,
  generatorsFor,
  handMarks,
  holdersOf,
  inOtherCase,
  isBuiltByDefault,
  lateFiles,
  type Need,
  placesOf,
  producersOf,
  productsOfDirectory,
  runsBeforeCompiling,
  similarFile,
  similarTargetName,
  targetFile,
  targetNamed,
} from "../../queries/graph/index.js";
import { isEvidentSlip, platformFinds } from "../../queries/suppliers/index.js";
import {
  answeredOnce,
  defineLintRule,
  describeStep,
  doubtIf,
  type Guess,
  hasHole,
  isAbsolute,
  isUndisputed,
  type Model,
  mergeReports,
  nameOf,
  type Premise,
  premisesOfAbsentFile,
  quote,
  type Report,
  resolve,
  type Step,
  type Target,
  unordered,
  unwrittenBy,
} from "../shared/index.js";

/** Goals that the generators add by themselves. */
const BUILT_IN_GOAL = /^(?:all|clean|test|package|package_source|preinstall|install|ALL_BUILD|ZERO_CHECK|INSTALL)$/;
const WILDCARD = /[*?]/;
/** Each missing entry is compared with each input. */
const MOST_COMPARED_INPUTS = 100;
const CORRECT_THE_ENTRY = "Correct the entry, or declare the file as the OUTPUT of a rule.";

const namesOfTargetFiles = answeredOnce(
  (model: Model) =>
    new Set(model.configuration.targets.filter(hasArtifact).map((target) => nameOf(targetFile(model, target)))),
);

/** A guessed path of a target's file is another mistake, if it is one. */
function namesTarget(model: Model, { path, argument: { value } }: Need): boolean {
  const name = nameOf(path);
  if (namesOfTargetFiles(model).has(name) || targetNamed(model, name)) return true;
  if (isAbsolute(value)) return false;
  return isFileLike(value) ? couldNameUnseenTarget(model, name) : BUILT_IN_GOAL.test(name);
}

/** Another project hardly names a target like a file of this one. */
function isFileLike(entry: string): boolean {
  return isAbsolute(entry) || (entry.includes("/") && nameOf(entry).includes("."));
}

function isUndeclared(model: Model, path: string): boolean {
  if (exists(model, path) || lateFiles(model).has(path) || handMarks(model).has(path)) return false;
  return producersOf(model, path).length === 0;
}

/** What it rests on that the entry names nothing. Nothing where it does name something. */
function premisesOfEntry(model: Model, step: Step, need: Need): Premise[] | undefined {
  const { path, argument } = need;
  // No unseen code makes a file whose name has a wildcard, whatever its folder may be.
  if (nameOf(path).includes("*") && (hasHole(path) ? producersOf(model, path).length === 0 : isUndeclared(model, path)))
    return [];
  if (!isUndeclared(model, path)) return undefined;
  const places = [...new Set([...placesOf(step.directory, argument.value), path])];
  if (places.some((place) => !isUndeclared(model, place) || platformFinds(model, place))) return undefined;
  if (namesTarget(model, need)) return undefined;
  const absences = absentFile(model, places, argument.call, true);
  if (isFileLike(argument.value) || absences.some(isEvidentSlip))
    return premisesOfAbsentFile(model, argument, absences);
  const target = absentTarget(model, nameOf(path), argument.call, true);
  return premisesOfAbsentFile(model, argument, isEvidentSlip(target) ? [target] : [target, ...absences]);
}

/** An output of the entry's name that nothing asks for, since the entry seeks it in another folder. */
function unaskedNamesake(model: Model, { directory }: Step, entry: string): string | undefined {
  const namesakes = productsOfDirectory(model, directory)?.byName.get(nameOf(entry));
  return namesakes?.find(({ step }) => holdersOf(model, step).length === 0)?.use.path;
}

/** A file that the step reads, and whose name is one slip from the entry's. */
function misspelledInput(model: Model, step: Step, entry: string): string | undefined {
  const isMeant = (path: string): boolean => isOneSlip(nameOf(entry), nameOf(path)) && exists(model, path);
  const { reads, mentions } = effectsOf(model, step);
  if (reads.length + mentions.length > MOST_COMPARED_INPUTS) return undefined;
  return [...reads, ...mentions].find(({ path }) => isMeant(path))?.path;
}

/** What the author most likely meant, where something shows it. */
function evidentRepair(model: Model, step: Step, { argument: { value } }: Need): string | undefined {
  if (WILDCARD.test(value)) return "List the files, or collect them with file(GLOB ... CONFIGURE_DEPENDS).";
  const [inSource = value] = placesOf(step.directory, value);
  const elsewhere = commandsOf(model, step).map(({ workingDirectory }) => resolve(workingDirectory, value));
  const meant =
    elsewhere.find((path) => exists(model, path)) ??
    unaskedNamesake(model, step, value) ??
    inOtherCase(model, inSource) ??
    similarTargetName(model, value);
  return meant === undefined ? undefined : `Name ${quote(meant)} instead.`;
}

function unwrittenInTime(model: Model, target: Target, path: string, step?: Step): Guess[] {
  const writers = possibleWritersBehind(model, target, path).filter(
    (writer) => !step || (writer !== step && writer !== target.step),
  );
  return [...unordered(model, target), ...unwrittenBy(model, writers, path)];
}

/** A target that is run by hand need not work once an option that has no bearing on it removes what it depends on. */
function isLeftBehind(model: Model, target: Target, { argument }: Need): boolean {
  const hasOtherFlips = model.configuration.flips.size > flippedChoicesAt(model, argument).length;
  return hasOtherFlips && !isBuiltByDefault(model, target);
}

function* reportsOf(model: Model): Generator<Report & { readonly step: Step }> {
  for (const [target, need] of allNeeds(model)) {
    const { step, path, argument } = need;
    const premises = step && premisesOfEntry(model, step, need);
    if (!step || !premises) continue;
    const writer = undeclaredWritersOf(model, path).find((other) => other.isSeen && other.step !== step);
    const repair = writer ? `Declare it in ${describeStep(model, writer.step)}.` : evidentRepair(model, step, need);
    const isEvident = repair !== undefined || premises.some((each) => each.kind === "absent" && isEvidentSlip(each));
    if (!isEvident) {
      const reason = "The target is run by hand, and need not work once another option removes what it depends on.";
      premises.push(...doubtIf(isLeftBehind(model, target, need), "other-configuration", reason));
      premises.push(...unwrittenInTime(model, target, path, step));
    }
    premises.push(
      ...doubtIf(isChosenByHand(model, path), "on-purpose", "Users may run a target that writes it first."),
    );
    const stopsOnlyNinja = writer !== undefined || (WILDCARD.test(path) && isAbsolute(argument.value));
    if (stopsOnlyNinja && !generatorsFor(model, [argument]).includes("ninja")) continue;
    if (writer && runsBeforeCompiling(model, writer.step)) continue;
    const [inSource = path] = placesOf(step.directory, argument.value);
    const input = misspelledInput(model, step, path) ?? similarFile(model, inSource);
    const fault = WILDCARD.test(path)
      ? "is a wildcard, which CMake does not expand"
      : "is no target, no file and no declared output";
    yield {
      at: argument,
      message: `${quote(argument.value)} in the DEPENDS of ${describeStep(model, step)} ${fault}, so ${stopsOnlyNinja ? "Ninja" : "the build"} stops.`,
      related: writer ? [{ at: writer.at, label: "written here without being declared" }] : [],
      help: repair ?? (input === undefined ? CORRECT_THE_ENTRY : `Name ${quote(input)} instead.`),
      about: [path, unaskedNamesake(model, step, path) ?? input ?? path],
      shownBy: { kind: "fails-alone", goal: target, lacks: path, generator: stopsOnlyNinja ? "Ninja" : undefined },
      premises,
      step,
    };
  }
}

function* missingObjectDependencies(model: Model): Generator<Report> {
  for (const [target, need] of allNeeds(model)) {
    if (need.how !== "object-depends" || !isUndeclared(model, need.path)) continue;
    const { path, argument } = need;
    // A relative entry starts at the top of the build tree, and not in the current directory.
    const meant = placesOf(target.directory, argument.value).find((place) => producersOf(model, place).length > 0);
    const isOthers = namesOfTargetFiles(model).has(nameOf(path)) || undeclaredWritersOf(model, path).length > 0;
    if (meant === undefined && (!isAbsolute(argument.value) || isOthers || platformFinds(model, path))) continue;
    const premises = premisesOfAbsentFile(model, argument, absentFile(model, [path], argument.call, true));
    if (!premises) continue;
    const subject = `${quote(argument.value)} in OBJECT_DEPENDS${meant === undefined ? "" : ` means ${quote(path)}, which`}`;
    yield {
      at: argument,
      message: `${subject} is no file and no declared output, so the build stops.`,
      help: meant === undefined ? CORRECT_THE_ENTRY : `Name ${quote(meant)} instead.`,
      about: [path, meant ?? path],
      shownBy: { kind: "fails-alone", goal: target, lacks: path },
      premises: [
        ...premises,
        ...(meant === undefined ? unwrittenInTime(model, target, path) : unordered(model, target)),
      ],
    };
  }
}

export const missingDependencyFile = defineLintRule({
  id: "missing-dependency-file",
  severity: "error",
  precision: "high",
  evidence: "project",
  summary: "A DEPENDS entry is no target, no file and no declared output.",

  *check(model) {
    const reports = [...reportsOf(model)];
    // A merged report has the premises of its first part, so a disputed entry must not stand for a sure one.
    for (const isSure of [true, false]) {
      const alike = reports.filter((report) => isUndisputed(model, report) === isSure);
      for (const group of groupsOf(alike, ({ step }) => step))
        yield mergeReports(group, "this entry names nothing either");
    }
    yield* missingObjectDependencies(model);
  },
});
