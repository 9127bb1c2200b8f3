import type { Span } from "../../core/source.js";
import { isOn } from "../../core/truth.js";
import {
  compiledSourcesOf,
  configuredHeadersByDirectory,
  generatesHeaders,
  includePathOf,
  pullsFrom,
  pullsOfStep,
  scannedFile,
} from "../../graph/index.js";
import { workingDirectoryOf } from "../../queries/commands/index.js";
import { BUILD_FOLDER, guessedPathOf } from "../../queries/machines/index.js";
import {
  type Argument,
  BUILD_ROOT,
  type Call,
  defineLintRule,
  isWithin,
  type Model,
  parentOf,
  partsOf,
  quote,
  type Report,
  resolve,
  SOURCE_ROOT,
  type Step,
  type Target,
} from "../shared/index.js";

interface Use {
  readonly path: string;
  readonly argument: Argument;
  readonly user?: Step | Target | undefined;
  /** Where another file than a CMake file spells the path. */
  readonly directive?: Span | undefined;
}

const TAKES_PATHS =
  /^(?:add_(?:executable|library|test|custom_command|custom_target)|(?:target_)?(?:include_directories|link_directories|link_libraries)|target_sources|(?:add|target)_(?:compile_)?definitions|set_target_properties|install|include|configure_file)$/;
const MAY_GUESS = /[Bb]uild|bld|out/;

export const hardcodedBuildDirectory = defineLintRule({
  id: "hardcoded-build-directory",
  harm: "stops",
  precision: "high",
  summary: "A generated file is reached through a guess at the build folder.",
  evidence: "project",

  *check(model): Iterable<Report> {
    for (const { path, argument, user, directive } of usesOf(model)) {
      const guess = guessedPathOf(model, path);
      if (!guess) continue;
      yield {
        at: argument,
        message: `${quote(path)} is missing or old unless the build folder is ${quote(guess.folder)}, because it stands for ${quote(guess.meant)}.`,
        related: directive ? [{ at: { span: directive, call: undefined }, label: "the path is spelled here" }] : [],
        help: directive
          ? "Name the generated file by a path that holds in any build folder: through an include directory, or in a configured copy of this file."
          : "Start the path with CMAKE_BINARY_DIR or PROJECT_BINARY_DIR.",
        about: [path],
        harm: { in: [user] },
        group: { key: guess.folder, label: "the same guess is made here" },
      };
    }
  },
});

function* usesOf(model: Model): Generator<Use> {
  const { calls, steps, targets } = model.configuration;
  for (const call of calls) {
    if (!call.isEmulated && TAKES_PATHS.test(call.name) && call.values.some(mayGuess)) yield* pathsIn(model, call);
  }
  for (const step of steps) {
    for (const { absent } of step.kind === "rule" ? pullsOfStep(model, step) : [])
      for (const { path, first, directive } of absent)
        if (mayGuess(path)) yield { path, argument: first.argument, user: step, directive };
    for (const argument of step.call.isEmulated ? step.depends : [])
      if (mayGuess(argument.value)) yield { path: argument.value, argument, user: step };
  }
  yield* includesOf(model);
  for (const target of targets) {
    for (const argument of target.properties.get("SOURCES") ?? [])
      if (argument.value.endsWith(".qrc")) yield* resourcesOf(model, target, argument);
  }
}

/** Where no folder of the build is on any include path, an `#include` can reach a generated header only by its path. */
function* includesOf(model: Model): Generator<Use> {
  const { targets } = model.configuration;
  const seesBuildTree = ({ properties, directory }: Target): boolean =>
    isOn(directory.variable("CMAKE_INCLUDE_CURRENT_DIR")) ||
    ["INCLUDE_DIRECTORIES", "INTERFACE_INCLUDE_DIRECTORIES"].some((name) =>
      properties.get(name)?.some(({ value }) => value.includes(BUILD_ROOT)),
    );
  if (targets.some(seesBuildTree) || (configuredHeadersByDirectory(model).size === 0 && !generatesHeaders(model)))
    return;
  for (const user of targets) {
    for (const { path: source, argument } of compiledSourcesOf(model, user)) {
      const { file, directives } = scannedFile(model, source) ?? {};
      for (const { name, start, end } of directives?.includes ?? []) {
        if (!file || !mayGuess(name)) continue;
        for (const folder of [parentOf(source), ...includePathOf(model, user).search.paths])
          yield { path: resolve(folder, name), argument, user, directive: { file, start, end } };
      }
    }
  }
}

function mayGuess(value: string): boolean {
  return MAY_GUESS.test(value) && BUILD_FOLDER.test(value);
}

function pathsIn(model: Model, call: Call): Use[] {
  const step = model.configuration.steps.find((each) => each.call === call);
  const takesRelative = !/^(?:add_test|install|set_target_properties)$|link_libraries/.test(call.name);
  const parts = partsOf(call);
  const notRead = new Set(parts.all("DESTINATION", "COMMENT", "WORKING_DIRECTORY"));
  const given = call.name === "configure_file" ? parts.leading.slice(0, 1) : call.args;
  return given.flatMap((argument, at) => {
    const start = argument.value.indexOf(SOURCE_ROOT);
    const name = argument.value.slice(Math.max(0, start)).replace(/[>"]+$/, "");
    if (
      !mayGuess(name) ||
      notRead.has(argument) ||
      given[at - 1]?.value.includes("_OUTPUT_DIRECTORY") ||
      (start < 0 && (!takesRelative || (!name.includes("/") && !call.name.endsWith("directories"))))
    )
      return [];
    const isWord = step?.commands.some(({ words }) => words.some(({ node }) => node === argument.node));
    const path = resolve(step && isWord ? workingDirectoryOf(model, step) : call.directory.source, name);
    return isWithin(path, SOURCE_ROOT) ? [{ path, argument, user: step }] : [];
  });
}

function resourcesOf(model: Model, user: Target, argument: Argument): Use[] {
  const { source: folder, binary: workingDirectory } = user.directory;
  const first = {
    path: resolve(folder, argument.value),
    argument,
    language: "qrc",
    folder,
    searchPath: [],
    workingDirectory,
    role: "input",
  } as const;
  return pullsFrom(model, first).absent.map(({ path, directive }) => ({ path, argument, user, directive }));
}
