import { hasHole } from "../../core/holes.js";
import { splitList } from "../../core/lists.js";
import type { Argument, Call } from "../../model/call.js";
import { propertyValue, type Target } from "../../model/targets.js";
import type { Run } from "../state/run.js";
import { putProperty } from "./emulation.js";

/** Where a step stands among those of its external project. */
interface StepPlace {
  readonly after: readonly string[];
  readonly before?: readonly string[];
  /** It need not wait for the project's DEPENDS. */
  readonly isIndependent?: boolean;
  readonly isExcludedFromMain?: boolean;
  /** It is the build, or one of the project's own. */
  readonly makesFiles?: boolean;
}

export function settingOf(target: Target, name: string): string | undefined {
  return propertyValue(target.properties, `_EP_${name}`);
}

/** A directory property of the module, which a directory inherits from those above it. */
export function inherited(run: Run, property: string): string | undefined {
  for (let directory: Run["directory"] | undefined = run.directory; directory; directory = directory.parent) {
    const value = propertyValue(directory.properties, property);
    if (value) return value;
  }
  return undefined;
}

function listOf(project: Target, name: string): string[] {
  return splitList(settingOf(project, name) ?? "").filter(Boolean);
}

function addToList(project: Target, name: string, items: readonly string[]): void {
  putProperty(project, `_EP_${name}`, [...new Set([...listOf(project, name), ...items])].join(";"));
}

/** Enters a step, and makes its target if the project or its directory asks for one. */
export function placeStep(project: Target, step: string, place: StepPlace, call: Call, run: Run): void {
  const { after, before = [] } = place;
  addToList(project, "STEPS", [step]);
  addToList(project, `${step}_AFTER`, after);
  for (const later of before) addToList(project, `${later}_AFTER`, [step]);
  if (place.isIndependent) addToList(project, "INDEPENDENT_STEPS", [step]);
  if (place.isExcludedFromMain) addToList(project, "EXCLUDED_STEPS", [step]);
  if (place.makesFiles) addToList(project, "MAKING_STEPS", [step]);
  for (const property of ["STEP_TARGETS", "INDEPENDENT_STEP_TARGETS"]) {
    const asked = splitList(settingOf(project, property) || (inherited(run, `EP_${property}`) ?? ""));
    if (asked.some((name) => name === step || hasHole(name)))
      addStepTarget(project, step, property !== "STEP_TARGETS", call, run);
  }
  for (const each of listOf(project, "STEPS")) linkToProject(project, each, run);
}

/** The step and all that run before it. */
function stepsUpTo(project: Target, step: string): string[] {
  const steps = new Set([step]);
  for (const each of steps) for (const earlier of listOf(project, `${each}_AFTER`)) steps.add(earlier);
  return [...steps];
}

/** The model has one target for all steps. Whoever waits for a step that follows the making of files has those files. */
function linkToProject(project: Target, step: string, run: Run): void {
  const target = run.findTarget(`${project.name}-${step}`);
  if (!target || settingOf(target, "IS_EXTERNAL_PROJECT_STEP") === undefined) return;
  const making = listOf(project, "MAKING_STEPS");
  const isKnown = listOf(project, "STEPS").includes(step);
  if (!isKnown || stepsUpTo(project, step).some((each) => making.includes(each)))
    putProperty(target, "_EP_STEP_OF", project.name);
}

export function addStepTarget(project: Target, step: string, hasNoDepends: boolean, call: Call, run: Run): void {
  const name = `${project.name}-${step}`;
  if (run.findTarget(name)) return;
  run.emulate(call, "add_custom_target", [name]);
  putProperty(run.findTarget(name), "_EP_IS_EXTERNAL_PROJECT_STEP", "1");
  linkToProject(project, step, run);
  const areChained = project.call.policies.isNew("CMP0114");
  if (areChained) chain(project, step, call, run);
  const isIndependent = areChained ? listOf(project, "INDEPENDENT_STEPS").includes(step) : hasNoDepends;
  const awaited = listOf(project, "DEPENDS").filter((each) => run.findTarget(each));
  if (!isIndependent && awaited.length > 0) run.emulate(call, "add_dependencies", [name, ...awaited]);
}

/** Under CMP0114 the targets of steps wait for each other, and a step that two others follow gets one too. */
function chain(project: Target, step: string, call: Call, run: Run): void {
  const steps = listOf(project, "STEPS");
  const nameOf = (each: string): string => `${project.name}-${each}`;
  const hasTarget = (each: string): boolean => run.findTarget(nameOf(each)) !== undefined;
  const order = (later: string, earlier: string): void => run.emulate(call, "add_dependencies", [later, earlier]);
  const isExcluded = listOf(project, "EXCLUDED_STEPS").includes(step);
  const followersOf = (each: string): string[] =>
    steps.filter((other) => listOf(project, `${other}_AFTER`).includes(each));
  if (!isExcluded) order(project.name, nameOf(step));
  const pending = new Set(listOf(project, `${step}_AFTER`));
  for (const earlier of pending) {
    if (isExcluded || followersOf(earlier).length > 1) addStepTarget(project, earlier, false, call, run);
    if (hasTarget(earlier)) order(nameOf(step), nameOf(earlier));
    else for (const each of listOf(project, `${earlier}_AFTER`)) pending.add(each);
  }
  for (const later of steps.filter((each) => each !== step && hasTarget(each)))
    if (stepsUpTo(project, later).includes(step)) order(nameOf(later), nameOf(step));
}

/** The files and targets that one of the project's steps depends on. */
export function addDependenciesOfStep(project: Target, dependencies: readonly Argument[]): void {
  project.step?.depends.push(...dependencies.filter(({ value }) => value !== ""));
}
