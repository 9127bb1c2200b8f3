import { quote } from "../../core/display.js";
import { hasHole } from "../../core/holes.js";
import { BUILD_ROOT, isInSourceOrBuildTree, isWithin, nameOf, relative } from "../../core/paths.js";
import { isOn } from "../../core/truth.js";
import {
  actionsOf,
  externalSetting,
  graphOf,
  isBuiltByDefault,
  isStep,
  mayBeIncluded,
  targetsBuiltByDefault,
  targetsBuiltWith,
} from "../../graph/index.js";
import type { Demonstration, Generator } from "../../model/demonstration.js";
import type { Model } from "../../model/model.js";
import type { Step, Target } from "../../model/targets.js";
import { holdersOf, isCompiled, outputsOf, targetFile } from "../../queries/targets/index.js";
import { quoteName } from "../../rules/shared/step-names.js";
import { buildsHarmlessly } from "./harm.js";

/** What follows the configure. */
interface Trial {
  readonly generator: Generator | undefined;
  readonly commands: readonly (readonly string[])[];
  readonly expected: string;
}

type Of<Kind> = Extract<Demonstration, { kind: Kind }>;

/** CMake, Make or Ninja would take any other goal for an option, a variable or a list. */
const PLAIN_GOAL = /^[\w.+\x80-\xff][\w.+/ \x80-\xff-]*$/;

/** A target, and the name by which it or a part of it is built. */
type Goal = "default" | { readonly target: Target; readonly name: string | undefined };

function build(model: Model, goal: Goal | undefined, ...options: string[]): string[] | undefined {
  if (!goal || !buildsHarmlessly(model, goal === "default" ? undefined : goal.target)) return undefined;
  const command = ["cmake", "--build", BUILD_ROOT, ...options];
  if (goal === "default") return command;
  return goal.name !== undefined && PLAIN_GOAL.test(goal.name) ? [...command, "--target", goal.name] : undefined;
}

function targetOf(model: Model, subject: Step | Target): Target | undefined {
  return "commands" in subject ? holdersOf(model, subject)[0] : subject;
}

function inBuildTree(path: string | undefined): string | undefined {
  return path !== undefined && isWithin(path, BUILD_ROOT) && !hasHole(path) ? relative(BUILD_ROOT, path) : undefined;
}

/** Ninja can make one output alone. Make knows only targets. */
function goalOf(model: Model, subject: Step | Target, generator: Generator | undefined): Goal | undefined {
  const isRule = "commands" in subject && subject.kind === "rule";
  const target = targetOf(model, subject);
  const output = isRule && generator === "Ninja" ? inBuildTree(outputsOf(model, subject)[0]?.path) : undefined;
  return target && { target, name: output ?? target.name };
}

function objectOf({ name, directory }: Target, source: string): string | undefined {
  const base = [directory.binary, directory.source].find((folder) => isWithin(source, folder));
  return base && inBuildTree(`${directory.binary}/CMakeFiles/${name}.dir/${relative(base, source)}.o`);
}

function refused({ generator, since }: Of<"refused">): Trial {
  return { generator, commands: [], expected: `CMake${since ? ` ${since} or newer` : ""} stops with an error.` };
}

function failsAlone(model: Model, { goal, source, lacks, generator }: Of<"fails-alone">): Trial | undefined {
  const target = goal && targetOf(model, goal);
  const part =
    target && (source === undefined ? goalOf(model, goal, generator) : { target, name: objectOf(target, source) });
  const command = build(model, goal ? part : "default");
  const expected =
    lacks === undefined ? "Generating or building fails." : `The build fails for lack of ${quoteName(lacks)}.`;
  return command && !hasHole(nameOf(lacks ?? "")) ? { generator, commands: [command], expected } : undefined;
}

/** Whether a build of the target could have work to do once the input is touched, whatever the mistake. */
function mayHaveWork(model: Model, target: Target, input: string): boolean {
  if (target.externalProject) return isOn(externalSetting(target, "BUILD_ALWAYS"));
  // Not every include can be followed.
  if (isCompiled(target) && mayBeIncluded(input)) return true;
  const graph = graphOf(model);
  return actionsOf(model, target)
    .filter((action) => !isStep(action) || action.commands.length > 0)
    .some(
      (action) =>
        (isStep(action) && graph.runsAtEveryBuild(action) === "yes") || graph.rerunsOn(action, input) !== "no",
    );
}

/** The goal of both builds, and what the second one leaves undone. */
interface Skip {
  readonly goal: Goal | undefined;
  readonly sign: string;
}

function skipOf(model: Model, { subject, input }: Of<"goes-stale">): Skip | undefined {
  const signOf = (built: readonly Target[], undone: string): string =>
    built.some((each) => mayHaveWork(model, each, input)) ? `does not ${undone} again` : "has no work to do";
  // The cure of a read while configuring, or of an event, is often a new target, which only the default build reaches.
  const whole = (undone: string): Skip => ({ goal: "default", sign: signOf(targetsBuiltByDefault(model), undone) });
  if (subject === "configuring") return whole("run CMake");
  const target = targetOf(model, subject);
  if (!target) return undefined;
  if ("commands" in subject && subject.kind === "rule") {
    const output = quoteName(outputsOf(model, subject)[0]?.path ?? "");
    return { goal: goalOf(model, subject, "Ninja"), sign: `does not make ${output} again` };
  }
  const undone = `make ${target.externalProject ? quote(target.name) : quoteName(targetFile(model, target))}`;
  if (subject !== target && isBuiltByDefault(model, target)) return whole(undone);
  return { goal: { target, name: target.name }, sign: signOf(targetsBuiltWith(model, target), undone) };
}

function goesStale(model: Model, stale: Of<"goes-stale">): Trial | undefined {
  const { input, maker, needsReconfigure } = stale;
  const skip = isInSourceOrBuildTree(input) ? skipOf(model, stale) : undefined;
  const command = skip && build(model, skip.goal);
  const making = maker && build(model, goalOf(model, maker, "Ninja"));
  if (!command || (maker && !making)) return undefined;
  const reconfigure = needsReconfigure && ["cmake", BUILD_ROOT];
  return {
    generator: "Ninja",
    commands: [making, command, reconfigure, ["touch", "-c", input], command].filter((each) => each !== undefined),
    expected: `The second build ${skip.sign}, although ${quoteName(input)} is newer.`,
  };
}

function runsTwice(model: Model, { rule, targets }: Of<"runs-twice">): Trial | undefined {
  const isRace = targets.length > 1;
  // Make builds the goals that it is given one after the other, so a race takes one goal that needs both.
  const [first] = targets;
  const command = isRace
    ? build(model, "default", "--parallel", "8")
    : build(model, first && goalOf(model, first, undefined));
  if (!command || (isRace && !targets.every((target) => isBuiltByDefault(model, target)))) return undefined;
  const output = quote(nameOf(outputsOf(model, rule)[0]?.path ?? ""));
  const expected = `The build runs the rule for ${output} twice${isRace ? ", whenever the two targets overlap" : ""}.`;
  return { generator: "Unix Makefiles", commands: [command], expected };
}

export function trialOf(model: Model, demonstration: Demonstration): Trial | undefined {
  switch (demonstration.kind) {
    case "refused":
      return refused(demonstration);
    case "fails-alone":
      return failsAlone(model, demonstration);
    case "goes-stale":
      return goesStale(model, demonstration);
    case "runs-twice":
      return runsTwice(model, demonstration);
  }
}
