import { reachedFrom } from "../../core/graphs.js";
import { hasHole } from "../../core/holes.js";
import { isWithin, resolve } from "../../core/paths.js";
import { answeredFromText, answeredOnce } from "../../model/answers.js";
import type { Call } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { Step, Target } from "../../model/targets.js";
import { holdersOf, isBuiltByDefault, isCompiled, type OrderNode, successorsOf } from "../graph/index.js";
import { declaredBy, effectsOf } from "./effects.js";

function wordsIn(text: string): string[] {
  return text.match(/[\w.+-]+/g) ?? [];
}

function installsOf({ configuration }: Model): Call[] {
  return configuration.calls.filter(({ name }) => name === "install");
}

/** Tests, install code and other commands start a target by its name, and unseen code may wait for one that it is given. */
function namesStartedBy(model: Model): Set<string> {
  const { tests, gaps } = model.configuration;
  const calls = [...installsOf(model), ...gaps.flatMap(({ call }) => call ?? [])];
  const values = [...calls.flatMap(({ values }) => values), ...tests.flatMap(({ call }) => call.values)];
  return new Set(values.filter((value) => !value.includes("/") || value.includes("--build")).flatMap(wordsIn));
}

function targetsWithInstalledFiles(model: Model): readonly Target[] {
  const installed = installsOf(model)
    .filter(({ values }) => /^(?:FILES|PROGRAMS|DIRECTORY)$/.test(values[0] ?? "") && !values.includes("OPTIONAL"))
    .flatMap(({ values, directory }) =>
      values.slice(1, Math.max(values.indexOf("DESTINATION"), 2)).map((value) => resolve(directory.source, value)),
    );
  if (installed.length === 0) return [];
  const isInstalled = (step: Step): boolean =>
    [...declaredBy(model, step), ...effectsOf(model, step).writes].some(({ path }) =>
      installed.some((place) => isWithin(path, place)),
    );
  return model.configuration.steps.filter(isInstalled).flatMap((step) => holdersOf(model, step));
}

/** What the project's programs and libraries, its tests and its installation need beyond the default build. */
const neededOnRequest = answeredOnce((model: Model): ReadonlySet<OrderNode> => {
  const names = namesStartedBy(model);
  const goals = model.configuration.targets.filter((target) => isCompiled(target) || names.has(target.name));
  return reachedFrom<OrderNode>([...goals, ...targetsWithInstalledFiles(model)], (node) => successorsOf(model, node));
});

/** The words by which commands could make something wait for a target. */
const awaitedWords = answeredFromText((listFiles) => {
  const commands = listFiles.flatMap((file) => file.commands);
  return new Set(
    commands.flatMap(({ name, args }) => {
      const start = name === "add_dependencies" ? 1 : args.findIndex(({ text }) => text === "DEPENDS");
      return start < 0 ? [] : args.slice(start).map(({ text }) => text.replaceAll('"', ""));
    }),
  );
});

/** Whether it is a custom target that only a person starts: neither building, testing nor installing needs it. */
function isHelper(model: Model, target: Target): boolean {
  if (target.type !== "UTILITY" || target.externalProject || isBuiltByDefault(model, target)) return false;
  // Of swept code the graph is not known, and a name that is a parameter may be awaited under any spelling.
  if (model.configuration.kind === "sweep") return !hasHole(target.name) && !awaitedWords(model).has(target.name);
  return !neededOnRequest(model).has(target);
}

/** The helper target that is all that runs a step, or that a target is. */
export function helperBehind(model: Model, subject: Step | Target): Target | undefined {
  const targets = "commands" in subject ? holdersOf(model, subject) : [subject];
  return targets.every((target) => isHelper(model, target)) ? targets[0] : undefined;
}
