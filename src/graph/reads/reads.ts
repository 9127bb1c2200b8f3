import { addTo, groupBy, groupsOf } from "../../core/graphs.js";
import { answeredOnce } from "../../model/answers.js";
import type { Argument, Place } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { Step, Target } from "../../model/targets.js";
import { commandUses, declaredBy, effectsOf } from "../../queries/commands/index.js";
import { holdersOf, isCompiled, runsLinker, sourcesOf } from "../../queries/targets/index.js";
import { builtHeadersReachedBy, generatesHeaders, headersReachedBy, type ReachedHeader } from "../headers/includes.js";
import { type Access, type Compile, compileOf, type Link, linkOf, testOf } from "../order/actions.js";
import { isKnown } from "../writes/writers.js";
import { type ConfigureFile, configureFiles } from "./configure-files.js";
import { type ConfigureInput, configureInputs } from "./configure-inputs.js";
import { type Input, inputsAndGuessesOf } from "./inputs.js";
import { type InstalledPath, installedPaths } from "./installed-paths.js";
import { linkerInputsOf } from "./linker-inputs.js";
import { checkedInLinksOf, dependsReadsOf, type Need, needsAndGuessesOf } from "./needs.js";
import { type PulledFile, pullsFrom, pullsOfStep } from "./pulled-files.js";

/** A header that the compiles of a target include. */
export interface HeaderRead extends Access<Compile>, ReachedHeader {
  readonly how: "include";
}

/** A file that an option makes the linker read. */
export interface OptionRead extends Access<Link> {
  readonly at: Place;
  readonly how: "link-option";
}

/** A file that a script, an input of a rule or a resource collection of Qt's pulls in. */
export interface ImportRead<By extends Step | Compile = Step> extends Access<By>, PulledFile {
  readonly at: Argument;
  readonly how: "import";
}

/** What the project's CMake code names. */
type NamedRead = Need | OptionRead | Input | InstalledPath | ConfigureInput | ConfigureFile;

export type FileRead = NamedRead | HeaderRead | ImportRead<Step | Compile>;

/** By default only the headers that the build makes, or is said to make. */
export function headerReadsOf(
  model: Model,
  target: Target,
  headers: Iterable<ReachedHeader> = builtHeadersReachedBy(model, target),
): HeaderRead[] {
  const action = compileOf(model, target);
  return Array.from(headers, (header) => {
    return { ...header, action, basis: "seen", at: { span: header.span, call: undefined }, how: "include" };
  });
}

export function optionReadsOf(model: Model, target: Target): OptionRead[] {
  const inputs = runsLinker(target) ? linkerInputsOf(model, target) : [];
  return inputs.map((input) => ({ ...input, action: linkOf(model, target), basis: "seen", how: "link-option" }));
}

/** Each comes once, and none that the command line names or that the rule writes. */
export function importReadsOf(model: Model, rule: Step): ImportRead[] {
  const pulled = pullsOfStep(model, rule).flatMap(({ found }) => found);
  if (pulled.length === 0) return [];
  const { writes, reads, mentions } = effectsOf(model, rule);
  const known = new Set([...declaredBy(model, rule), ...writes, ...reads, ...mentions].map(({ path }) => path));
  return pulled
    .filter(({ path }) => !known.has(path) && known.add(path))
    .map((file) => ({ ...file, action: rule, basis: "derived", at: file.first.argument, how: "import" }));
}

function resourceReadsOf(model: Model, target: Target): ImportRead<Compile>[] {
  const places = { folder: target.directory.source, workingDirectory: target.directory.binary, searchPath: [] };
  return sourcesOf(model, target)
    .filter(({ path }) => path.endsWith(".qrc"))
    .flatMap(
      ({ path, argument }) => pullsFrom(model, { path, argument, language: "qrc", role: "input", ...places }).found,
    )
    .map((file) => ({
      ...file,
      action: compileOf(model, target),
      basis: "derived",
      at: file.first.argument,
      how: "import",
    }));
}

function* namedReads(model: Model): Generator<NamedRead> {
  const { targets, steps } = model.configuration;
  const tests = commandUses(model).flatMap((use) => (use.kind === "test" ? testOf(model, use) : []));
  for (const target of targets) yield* needsAndGuessesOf(model, target);
  for (const step of steps) if (holdersOf(model, step).length === 0) yield* dependsReadsOf(model, step);
  for (const action of [...steps, ...tests]) yield* inputsAndGuessesOf(model, action);
  for (const target of targets) yield* [...checkedInLinksOf(model, target), ...optionReadsOf(model, target)];
  yield* installedPaths(model);
  yield* configureInputs(model);
  yield* configureFiles(model);
}

/** How far to follow the text of the files that are named. To find `all` that they pull in, every source is read. */
export type Depth = "named" | "generated-headers" | "all";

/** Every read, guesses too. */
export function* readsOf(model: Model, depth: Depth): Generator<FileRead> {
  yield* namedReads(model);
  if (depth === "named") return;
  const { targets, steps } = model.configuration;
  for (const step of steps) yield* importReadsOf(model, step);
  for (const target of targets.filter(isCompiled)) {
    yield* resourceReadsOf(model, target);
    if (depth === "all") yield* headerReadsOf(model, target, headersReachedBy(model, target).values());
    else if (generatesHeaders(model)) yield* headerReadsOf(model, target);
  }
}

/** All that is known to be read, by path. An action that names a file and also opens it comes once. */
export const readsByPath = answeredOnce((model: Model): ReadonlyMap<string, readonly FileRead[]> => {
  const reads = [...readsOf(model, "generated-headers")].filter(isKnown);
  const index = new Map<string, FileRead[]>();
  for (const [action, own] of groupBy(reads, (read) => read.action)) {
    const keyOf = ({ path, how }: FileRead): string => (action.kind === "compile" ? path + how : path);
    for (const [first] of groupsOf(own, keyOf)) addTo(index, first.path, first);
  }
  return index;
});
