import { quote } from "../../core/display.js";
import { groupsOf } from "../../core/graphs.js";
import { hasHole } from "../../core/holes.js";
import { isAbsolute, isWithin, nameOf, resolve, SOURCE_ROOT } from "../../core/paths.js";
import { isOneSlip } from "../../core/suggest.js";
import { answeredOnce, type Model } from "../../model/model.js";
import { mergeReports, type Report } from "../../model/report.js";
import type { Step, Target } from "../../model/targets.js";
import { commandsOf } from "../../queries/commands/command-lines.js";
import { effectsOf } from "../../queries/commands/effects.js";
import { flippedChoicesAt } from "../../queries/configuring/flipped-choices.js";
import { isLeftToUser } from "../../queries/configuring/supplied-files.js";
import { gapCouldDefine, runsForOutsider } from "../../queries/gaps.js";
import { inOtherCase, platformFinds } from "../../queries/graph/absent-sources.js";
import { generatorsFor, runsBeforeCompiling } from "../../queries/graph/build-tools.js";
import { handMarks } from "../../queries/graph/generated-marks.js";
import { holdersOf } from "../../queries/graph/holders.js";
import { targetNamed } from "../../queries/graph/links.js";
import { allNeeds, type Need } from "../../queries/graph/needs.js";
import { hasUnseenOrder, isBuiltByDefault } from "../../queries/graph/order.js";
import { producersOf, productsOfDirectory } from "../../queries/graph/products.js";
import { similarTargetName } from "../../queries/graph/similar-targets.js";
import { exists, placesOf } from "../../queries/graph/sources.js";
import { describeStep } from "../../queries/graph/step-names.js";
import { hasArtifact, targetFile } from "../../queries/graph/target-files.js";
import {
  isAbsentAtBuild,
  isChosenByHand,
  possibleWritersBehind,
  undeclaredWritersOf,
} from "../../queries/graph/undeclared.js";
import { couldNameUnseenTarget } from "../../queries/graph/unseen.js";
import { defineRule } from "../rule.js";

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
function couldBeTarget(model: Model, { path, argument: { value } }: Need): boolean {
  const name = nameOf(path);
  if (namesOfTargetFiles(model).has(name) || targetNamed(model, name)) return true;
  if (isAbsolute(value)) return false;
  // Another project hardly names a target like a file of this one.
  if (value.includes("/") && name.includes(".")) return couldNameUnseenTarget(model, name);
  return BUILT_IN_GOAL.test(name) || gapCouldDefine(model.configuration, "targets", name);
}

function isAbsentAndUndeclared(model: Model, path: string): boolean {
  return isAbsentAtBuild(model, path) && producersOf(model, path).length === 0 && !handMarks(model).has(path);
}

function isNowhere(model: Model, step: Step, need: Need): boolean {
  // No unseen code makes a file whose name has a wildcard.
  if (nameOf(need.path).includes("*") && !hasHole(need.path))
    return producersOf(model, need.path).length === 0 && !exists(model, need.path);
  const isMissing = (path: string): boolean => isAbsentAndUndeclared(model, path) && !platformFinds(model, path);
  return (
    isMissing(need.path) &&
    placesOf(step.directory, need.argument.value).every(isMissing) &&
    !couldBeTarget(model, need)
  );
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

function couldBeWrittenInTime(model: Model, target: Target, step: Step, path: string): boolean {
  return (
    hasUnseenOrder(model, target) ||
    possibleWritersBehind(model, target, path).some((writer) => writer !== step && writer !== target.step)
  );
}

/** A target that is run by hand need not work once an option that has no bearing on it removes what it depends on. */
function isLeftBehind(model: Model, target: Target, { argument }: Need): boolean {
  const hasOtherFlips = model.configuration.flips.size > flippedChoicesAt(model, argument).length;
  return hasOtherFlips && !isBuiltByDefault(model, target);
}

function* reportsOf(model: Model): Generator<Report & { readonly step: Step }> {
  for (const [target, need] of allNeeds(model)) {
    const { step, path, argument } = need;
    if (!step || !isNowhere(model, step, need) || isChosenByHand(model, path)) continue;
    if (runsForOutsider(model.configuration, argument.call)) continue;
    if (!WILDCARD.test(path) && isLeftToUser(model, path, argument.call)) continue;
    const writer = undeclaredWritersOf(model, path).find((other) => other.isSeen && other.step !== step);
    const repair = writer ? `Declare it in ${describeStep(model, writer.step)}.` : evidentRepair(model, step, need);
    if (repair === undefined && (isLeftBehind(model, target, need) || couldBeWrittenInTime(model, target, step, path)))
      continue;
    // Something outside CMake is meant to supply such a file.
    if (repair === undefined && isWithin(path, SOURCE_ROOT) && model.isIgnoredByGit(path)) continue;
    const stopsOnlyNinja = writer !== undefined || (WILDCARD.test(path) && isAbsolute(argument.value));
    if (stopsOnlyNinja && !generatorsFor(model, [argument]).includes("ninja")) continue;
    if (writer && runsBeforeCompiling(model, writer.step)) continue;
    const input = misspelledInput(model, step, path);
    const fault = WILDCARD.test(path)
      ? "is a wildcard, which CMake does not expand"
      : "is no target, no file and no declared output";
    yield {
      at: argument,
      message: `${quote(argument.value)} in the DEPENDS of ${describeStep(model, step)} ${fault}, so ${stopsOnlyNinja ? "Ninja" : "the build"} stops.`,
      related: writer ? [{ at: writer.at, label: "written here without being declared" }] : [],
      help: repair ?? (input === undefined ? CORRECT_THE_ENTRY : `Name ${quote(input)} instead.`),
      about: [path, unaskedNamesake(model, step, path) ?? input ?? path],
      step,
    };
  }
}

function isNeverMade(model: Model, target: Target, { path, argument }: Need): boolean {
  return (
    isAbsentAndUndeclared(model, path) &&
    !hasUnseenOrder(model, target) &&
    !runsForOutsider(model.configuration, argument.call)
  );
}

/** Whether something that no rule shows could still put the file in its place. */
function mayBeSupplied(model: Model, target: Target, { path, argument }: Need): boolean {
  return (
    namesOfTargetFiles(model).has(nameOf(path)) ||
    undeclaredWritersOf(model, path).length > 0 ||
    possibleWritersBehind(model, target, path).length > 0 ||
    platformFinds(model, path) ||
    isLeftToUser(model, path, argument.call) ||
    (isWithin(path, SOURCE_ROOT) && model.isIgnoredByGit(path))
  );
}

function* missingObjectDependencies(model: Model): Generator<Report> {
  for (const [target, need] of allNeeds(model)) {
    if (need.how !== "object-depends" || !isNeverMade(model, target, need)) continue;
    const { path, argument } = need;
    // A relative entry starts at the top of the build tree, and not in the current directory.
    const meant = placesOf(target.directory, argument.value).find((place) => producersOf(model, place).length > 0);
    if (meant === undefined && (!isAbsolute(argument.value) || mayBeSupplied(model, target, need))) continue;
    const subject = `${quote(argument.value)} in OBJECT_DEPENDS${meant === undefined ? "" : ` means ${quote(path)}, which`}`;
    yield {
      at: argument,
      message: `${subject} is no file and no declared output, so the build stops.`,
      help: meant === undefined ? CORRECT_THE_ENTRY : `Name ${quote(meant)} instead.`,
      about: [path, meant ?? path],
    };
  }
}

export const missingDependencyFile = defineRule({
  id: "missing-dependency-file",
  severity: "error",
  precision: "high",
  evidence: "project",
  summary: "A DEPENDS entry is no target, no file and no declared output.",

  *check(model) {
    for (const group of groupsOf(reportsOf(model), ({ step }) => step))
      yield mergeReports(group, "this entry names nothing either");
    yield* missingObjectDependencies(model);
  },
});
