import { splitList } from "../../core/lists.js";
import { isWithin, resolve, SOURCE_ROOT } from "../../core/paths.js";
import type { Span } from "../../core/source.js";
import type { Argument } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { PathUse } from "../../model/path-use.js";
import type { Step, Target } from "../../model/targets.js";
import { effectsOf, effectsOfInvocations, invocationsOfProcess } from "../../queries/commands/index.js";
import { dependenciesOf, isCompiled, sourcesOf } from "../../queries/targets/index.js";
import { headersReachedBy } from "../headers/includes.js";
import { pullsFrom, pullsOfStep } from "./pulled-files.js";

const NAMES_FILES = /^(?:(?:INTERFACE_)?LINK_(?:LIBRARIES|DEPENDS)|IMPORTED_(?:LOCATION|IMPLIB)\w*)$/;

/** A file without which configuring, building or testing fails. */
export interface NeededFile extends PathUse {
  readonly step?: Step;
  /** The file that the argument names, where that only leads to this one. */
  readonly through?: string;
  /** The `#include` or import that asks for it. */
  readonly directive?: Span | undefined;
  /** An unknown program is given it, or an `#if` on the way cannot be decided. */
  readonly isGuess?: boolean;
}

function sourcePathsIn(args: readonly Argument[]): PathUse[] {
  return args.flatMap((argument) =>
    argument.value.startsWith(SOURCE_ROOT)
      ? splitList(argument.value).map((path) => ({ path: resolve(SOURCE_ROOT, path), argument }))
      : [],
  );
}

function* neededToConfigure(model: Model): Generator<NeededFile> {
  const { fileAccesses, calls, processes, generatedFiles } = model.configuration;
  for (const access of fileAccesses) {
    const { name, values } = access.argument.call;
    const isOptional = name === "include" && values.includes("OPTIONAL");
    if ((access.action === "read" || access.action === "track") && !isOptional) yield access;
  }
  for (const call of calls) {
    const argument = call.name === "add_subdirectory" ? call.args[0] : undefined;
    if (argument) yield { path: resolve(call.directory.source, `${argument.value}/CMakeLists.txt`), argument };
  }
  for (const { call, input } of generatedFiles)
    if (input) yield { path: resolve(call.directory.source, input.value), argument: input };
  yield* effectsOfInvocations(model, processes.flatMap(invocationsOfProcess)).reads;
}

/** The files that the project's CMake code names. */
export function* namedNeedsOf(model: Model): Generator<NeededFile> {
  const { targets, steps, tests } = model.configuration;
  yield* neededToConfigure(model);
  for (const target of targets) {
    yield* sourcesOf(model, target);
    for (const [name, args] of target.properties) if (NAMES_FILES.test(name)) yield* sourcePathsIn(args);
  }
  for (const step of steps) {
    const { reads, mentions } = effectsOf(model, step);
    for (const each of dependenciesOf(model, step))
      if (each.kind === "file") yield { path: each.path, argument: each.argument, step };
    for (const { path, argument } of reads) yield { path, argument, step };
    for (const { path, argument } of mentions)
      if (isWithin(path, SOURCE_ROOT)) yield { path, argument, step, isGuess: true };
  }
  for (const { words } of tests) yield* sourcePathsIn(words);
}

function* resourcesOf(model: Model, target: Target): Generator<NeededFile> {
  const { source: folder, binary: workingDirectory } = target.directory;
  for (const { path: through, argument } of sourcesOf(model, target)) {
    if (!through.endsWith(".qrc")) continue;
    const places = { folder, workingDirectory, searchPath: [] };
    const { found } = pullsFrom(model, { path: through, argument, language: "qrc", role: "input", ...places });
    for (const { path, directive } of found) yield { path, argument, through, directive };
  }
}

/** The files that those include or import. It reads all the sources. */
export function* pulledNeedsOf(model: Model): Generator<NeededFile> {
  const { targets, steps } = model.configuration;
  for (const target of targets.filter(isCompiled)) {
    for (const { path, source, span, isCertain } of headersReachedBy(model, target).values())
      yield { path, argument: source.argument, through: source.path, directive: span, isGuess: !isCertain };
    yield* resourcesOf(model, target);
  }
  for (const step of steps) {
    for (const { path, first, directive } of pullsOfStep(model, step).flatMap(({ found }) => found))
      yield { path, argument: first.argument, step, through: first.path, directive, isGuess: first.role === "given" };
  }
}
