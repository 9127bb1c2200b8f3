import { hasHole } from "../../core/holes.js";
import { isOutsidePath } from "../../core/outside-values.js";
import { nameOf } from "../../core/paths.js";
import { Reachability } from "../../core/reachability.js";
import { type Answer, isOn } from "../../core/truth.js";
import { answeredOnce } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import type { PathUse } from "../../model/path-use.js";
import type { Step, Target } from "../../model/targets.js";
import { templatesByResult } from "../code/index.js";
import { couldWrite, declaredBy, effectsOf } from "../commands/index.js";
import {
  type Dependency,
  dependenciesOf,
  interfaceLinksOf,
  isCompiled,
  outputsOf,
  ownLinksOf,
  placesOf,
  producersOf,
  sourceProperty,
  sourcesOf,
  targetFile,
  targetsIn,
} from "../graph/index.js";
import { inputsOf, toolsRunBy } from "./inputs.js";

const ANYTHING = Symbol("a change to some unknown file");
const EVERY_BUILD = Symbol("every build");
const PERHAPS_EVERY_BUILD = Symbol("every build, to judge by a name");

/** An edge leads from a thing to what makes it out of date. A string is a file. */
type Trigger = Step | Target | string | typeof ANYTHING | typeof EVERY_BUILD | typeof PERHAPS_EVERY_BUILD;

const PLACEHOLDER_NAME = /always|dummy|phony|force|fake|bogus|never|non_?-?exist|not?[_-]?(?:exist|such|a_?file)/i;

export function hasSymbolicMark({ directory }: Step, path: string): boolean {
  return isOn(sourceProperty(directory, path, "SYMBOLIC"));
}

/** The mark of a relative name may stand on its file in either tree. */
export function isSymbolic(step: Step, { path, argument }: PathUse): boolean {
  return [path, ...placesOf(step.directory, argument.value)].some((key) => hasSymbolicMark(step, key));
}

/** Whether the name of an output says that it is meant to be no file, and no command is seen to write it. */
export function isNamedLikePlaceholder(model: Model, step: Step, { path }: PathUse): boolean {
  if (!PLACEHOLDER_NAME.test(nameOf(path))) return false;
  return couldWrite(model, step, path) !== "yes" && !effectsOf(model, step).mentions.some((use) => use.path === path);
}

export function isPlaceholder(model: Model, step: Step, output: PathUse): boolean {
  return isSymbolic(step, output) || isNamedLikePlaceholder(model, step, output);
}

function isNeverUpToDate(model: Model, rule: Step): boolean {
  const { madeDirectories } = effectsOf(model, rule);
  const isAbsent = ({ path }: PathUse): boolean =>
    couldWrite(model, rule, path) === "no" &&
    model.configuration.files.kind(path) === "missing" &&
    !madeDirectories.some((made) => made.path === path);
  return outputsOf(model, rule).some((output) => isSymbolic(rule, output) || isAbsent(output));
}

function triggersOfDependency(model: Model, dependency: Dependency): Trigger[] {
  if (dependency.kind === "target") {
    // CMake puts the location of an imported program in place of its name.
    if (dependency.target.isImported && dependency.target.type === "EXECUTABLE")
      return [targetFile(model, dependency.target)];
    return isCompiled(dependency.target) && dependency.target.type !== "OBJECT_LIBRARY" ? [dependency.target] : [];
  }
  const isDeclared = dependency.kind === "file" && producersOf(model, dependency.path).length > 0;
  if (dependency.kind === "file" && (isDeclared || !(/[*?]/.test(dependency.path) || hasHole(dependency.path))))
    return [dependency.path];
  return isOutsidePath(dependency.argument.value) ? [] : [ANYTHING];
}

function triggersOfStep(model: Model, step: Step): Trigger[] {
  const triggers = dependenciesOf(model, step).flatMap((dependency) => triggersOfDependency(model, dependency));
  // One file of a step stands for all of them, as a stamp does.
  for (const { path } of [...declaredBy(model, step), ...effectsOf(model, step).writes]) triggers.push(path);
  for (const { value } of step.implicitDepends) triggers.push(...placesOf(step.directory, value));
  if (step.depfile || step.kind === "target") for (const { path } of inputsOf(model, step)) triggers.push(path);
  if (step.kind === "event" && step.target) triggers.push(step.target);
  if (step.kind === "rule" && isNeverUpToDate(model, step)) triggers.push(EVERY_BUILD);
  if (outputsOf(model, step).some((output) => isNamedLikePlaceholder(model, step, output)))
    triggers.push(PERHAPS_EVERY_BUILD);
  return triggers;
}

function triggersOf(model: Model, node: Trigger): readonly Trigger[] {
  if (typeof node === "symbol") return [];
  if (typeof node === "string") {
    return [...producersOf(model, node).map(({ step }) => step), ...(templatesByResult(model).get(node) ?? [])];
  }
  if ("commands" in node) return triggersOfStep(model, node);
  return [
    ...sourcesOf(model, node).map(({ path }) => path),
    ...targetsIn(ownLinksOf(model, node)),
    ...targetsIn(interfaceLinksOf(model, node)),
    ...node.events.flatMap((event) => declaredBy(model, event).map(({ path }) => path)),
  ];
}

/** For each rule, the inputs and tools that its DEPENDS does not name itself. */
const unnamedByRule = answeredOnce((model: Model) => {
  const index = new Map<Step, Set<Trigger>>();
  for (const rule of model.configuration.steps) {
    if (rule.kind !== "rule") continue;
    const unnamed = new Set<Trigger>(toolsRunBy(model, rule).map(({ target }) => target));
    for (const input of inputsOf(model, rule)) unnamed.add(input.kind === "built" ? input.target : input.path);
    for (const each of dependenciesOf(model, rule))
      for (const named of triggersOfDependency(model, each)) unnamed.delete(named);
    index.set(rule, unnamed);
  }
  return index;
});

const closures = answeredOnce((model: Model) => {
  const asked = new Set([...unnamedByRule(model).values()].flatMap((unnamed) => [...unnamed]));
  return new Reachability<Trigger>(
    (node) => triggersOf(model, node),
    (node) => typeof node === "symbol" || asked.has(node),
  );
});

/** An unknown input of a tool, or of a library that it links, is hardly one of the rule's own source files. */
const ruleClosures = answeredOnce(
  (model: Model) =>
    new Reachability<Trigger>(
      (node) => (typeof node === "object" && !("commands" in node) ? [] : triggersOf(model, node)),
      (node) => node === ANYTHING,
    ),
);

function mayReachUnseen(model: Model, rule: Step, subject: string | Target): boolean {
  const isSource = typeof subject === "string" && model.configuration.files.kind(subject) === "file";
  return closures(model).reaches(rule, ANYTHING) && (!isSource || ruleClosures(model).reaches(rule, ANYTHING));
}

/** Whether DEPENDS leads to one of the rule's inputs or tools, directly or through other rules and targets. */
export function dependsOn(model: Model, rule: Step, subject: string | Target): Answer {
  if (!unnamedByRule(model).get(rule)?.has(subject)) return "yes";
  if (closures(model).reaches(rule, subject)) return "yes";
  // A dependency file and a scan are how a rule states what DEPENDS does not.
  if (rule.depfile !== undefined || (typeof subject === "string" && rule.implicitDepends.length > 0)) return "yes";
  const isUnknown = typeof subject === "string" && hasHole(subject.charAt(0));
  return isUnknown || mayReachUnseen(model, rule, subject) ? "unknown" : "no";
}

/** Whether the rule is never up to date, or depends on one that is not. */
export function runsAtEveryBuild(model: Model, rule: Step): boolean {
  return closures(model).reaches(rule, EVERY_BUILD);
}

/** The same where only the name of an output suggests so. */
export function seemsToRunAtEveryBuild(model: Model, rule: Step): boolean {
  return closures(model).reaches(rule, PERHAPS_EVERY_BUILD);
}
