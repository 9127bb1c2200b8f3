import { show } from "../core/display.js";
import { groupBy } from "../core/graphs.js";
import { normalize, SOURCE_ROOT } from "../core/paths.js";
import { lineOf } from "../core/positions.js";
import { FLAG_KINDS, type Flag, flagsOf, graphOf, linkLineOf, runnersOf, targetsOfTest } from "../graph/index.js";
import type { Call } from "../model/call.js";
import type { Test } from "../model/configuration.js";
import type { InstallRule } from "../model/installation.js";
import type { Model } from "../model/model.js";
import type { PathUse } from "../model/path-use.js";
import { propertyValue, type Step, type Target } from "../model/targets.js";
import { type CommandUse, commandUses, evaluatedLines, workingDirectoryOf } from "../queries/commands/index.js";
import { filesInstalledBy, installRulesOf } from "../queries/install/index.js";
import {
  byproductsOf,
  dependenciesOf,
  outputsOf,
  resolveSource,
  rulesHeldBy,
  sourcesOf,
} from "../queries/targets/index.js";
import { toJson } from "./shared/escape.js";
import { ownPlaceOf } from "./shared/location.js";
import { isInBuildSystem, projectPath } from "./shared/model-names.js";

/** CMake counts the main dependency of each rule that a target holds among its sources. */
function mainDependenciesOf(model: Model, target: Target): PathUse[] {
  return rulesHeldBy(model, target).flatMap(({ directory, mainDependency: argument }) =>
    argument ? [{ path: resolveSource(model, directory, argument.value), argument }] : [],
  );
}

/** A value with each path of the source tree in it written from the project's root. */
function textOf(model: Model, value: string): string {
  const { root } = model.configuration;
  if (value.startsWith(SOURCE_ROOT) && normalize(value) === value) return projectPath(model, value);
  return show(value.replaceAll(`${root}/`, "").replaceAll(root, "."));
}

function pathsOf(model: Model, uses: readonly { readonly path: string }[]): string[] {
  return [...new Set(uses.map(({ path }) => projectPath(model, path)))];
}

function placeOf(model: Model, call: Call): string {
  const { file, start } = ownPlaceOf(call);
  return `${projectPath(model, file.path)}:${lineOf(file, start)}`;
}

function namesOf(targets: readonly Target[]): string[] {
  return [...new Set(targets.map(({ name }) => show(name)))];
}

function describeTarget(model: Model, target: Target): object {
  const flags = flagsOf(model, target);
  const valuesOf = (list: readonly Flag[]): string[] => [
    ...new Set(list.map(({ value, library }) => textOf(model, library?.name ?? value))),
  ];
  const byKind = (isConditional: boolean): [string, string[]][] =>
    FLAG_KINDS.map((kind) => [
      kind,
      valuesOf(
        (kind === "linkItems" ? linkLineOf(model, target) : flags[kind]).filter(
          (flag) => flag.isConditional === isConditional,
        ),
      ),
    ]);
  return {
    name: show(target.name),
    type: target.type,
    directory: projectPath(model, target.directory.source),
    place: placeOf(model, target.call),
    isBuiltByDefault: graphOf(model).goalOf(target) === "default",
    sources: pathsOf(model, [...sourcesOf(model, target), ...mainDependenciesOf(model, target)]),
    links: valuesOf(flags.linkItems.filter(({ through }) => !through)),
    flags: Object.fromEntries(byKind(false)),
    conditionalFlags: Object.fromEntries(byKind(true).filter(([, values]) => values.length > 0)),
    unreadLibraries: flags.unreadLibraries.map(show),
  };
}

function linesOf(model: Model, uses: readonly CommandUse[]): string[][] {
  const lines = uses.flatMap((use) => evaluatedLines(model, use)).filter(({ length }) => length > 0);
  return lines.map((words) => words.map(({ value }) => textOf(model, value)));
}

function describeStep(model: Model, step: Step, uses: readonly CommandUse[]): object {
  const depends = dependenciesOf(model, step).map((entry) =>
    entry.kind === "target" ? entry.target.name : entry.kind === "file" ? entry.path : entry.argument.value,
  );
  return {
    kind: step.timing ?? step.kind,
    place: placeOf(model, step.call),
    lines: linesOf(model, uses),
    workingDirectory: projectPath(model, workingDirectoryOf(model, step)),
    outputs: pathsOf(model, outputsOf(model, step)),
    byproducts: pathsOf(model, byproductsOf(model, step)),
    depends: depends.map((value) => textOf(model, value)),
    runBy: namesOf(runnersOf(model, step)),
  };
}

function describeTest(model: Model, test: Test, uses: readonly CommandUse[]): object {
  const properties = [...test.properties.keys()].map((name) => [
    show(name),
    textOf(model, propertyValue(test.properties, name) ?? ""),
  ]);
  return {
    name: show(test.name),
    place: placeOf(model, test.call),
    command: linesOf(model, uses)[0] ?? [],
    workingDirectory: projectPath(model, uses[0]?.workingDirectory ?? test.call.directory.binary),
    targets: namesOf(targetsOfTest(model, test)),
    properties: Object.fromEntries(properties),
  };
}

function describeInstall(model: Model, rule: InstallRule): object {
  return {
    kind: rule.kind,
    place: placeOf(model, rule.call),
    items: rule.items.map(({ value }) => textOf(model, value)),
    destinations: rule.destinations.map(({ value }) => textOf(model, value)),
    files: Array.from(filesInstalledBy(model, rule), ({ source = "", path }) => {
      return { from: projectPath(model, source), to: show(path) };
    }),
  };
}

function describe(model: Model): object {
  const { root, platform, generator, flips, targets, steps, tests } = model.configuration;
  const uses = groupBy(commandUses(model), ({ step, lines }) => step ?? lines[0]?.words);
  return {
    root: show(root),
    platform,
    generator,
    choices: Array.from(flips, ([name, value]) => ({ name: show(name), value: show(value) })),
    targets: targets.filter(isInBuildSystem).map((target) => describeTarget(model, target)),
    outputs: pathsOf(
      model,
      steps.flatMap((step) => [...outputsOf(model, step), ...byproductsOf(model, step)]),
    ),
    commands: steps.map((step) => describeStep(model, step, uses.get(step) ?? [])),
    tests: tests.map((test) => describeTest(model, test, uses.get(test.words) ?? [])),
    installs: installRulesOf(model).map((rule) => describeInstall(model, rule)),
  };
}

/** It takes one model at a time and keeps none, since each can be large. */
export function formatModel(models: Iterable<Model>): string {
  return toJson({ configurations: Array.from(models, describe) });
}
