import { addTo, groupBy, groupsOf } from "../../core/graphs.js";
import { answeredOnce } from "../../model/answers.js";
import type { Argument, Place } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { Step, Target } from "../../model/targets.js";
import { commandUses, declaredBy, effectsOf } from "../../queries/commands/index.js";
import { holdersOf, runsLinker } from "../../queries/targets/index.js";
import { builtHeadersReachedBy, generatesHeaders, type ReachedHeader } from "../headers/includes.js";
import { type Access, type Compile, compileOf, type Link, linkOf, testOf } from "../order/actions.js";
import { isKnown } from "../writes/writers.js";
import { type ConfigureInput, configureInputs } from "./configure-inputs.js";
import { type Input, inputsAndGuessesOf } from "./inputs.js";
import { type InstalledPath, installedPaths } from "./installed-paths.js";
import { linkerInputsOf } from "./linker-inputs.js";
import { allNeeds, dependsReadsOf, type Need } from "./needs.js";
import { type PulledFile, pullsOfStep } from "./pulled-files.js";

/** A header that the compiles of a target include. */
export interface HeaderRead extends Access<Compile>, ReachedHeader {
  readonly how: "include";
}

/** A file that an option makes the linker read. */
export interface OptionRead extends Access<Link> {
  readonly at: Place;
  readonly how: "link-option";
}

/** A file that a script or an input of a rule pulls in. */
export interface ImportRead extends Access<Step>, PulledFile {
  readonly at: Argument;
  readonly how: "import";
}

export type FileRead = Need | HeaderRead | OptionRead | Input | ImportRead | InstalledPath | ConfigureInput;

/** Only the headers that the build makes, or is said to make. */
export function headerReadsOf(model: Model, target: Target): HeaderRead[] {
  const action = compileOf(model, target);
  return builtHeadersReachedBy(model, target).map((header) => {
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

/** All that is read, by path. An action that names a file and also opens it comes once. */
export const readsByPath = answeredOnce((model: Model): ReadonlyMap<string, readonly FileRead[]> => {
  const { targets, steps } = model.configuration;
  const tests = commandUses(model).flatMap((use) => (use.kind === "test" ? testOf(model, use) : []));
  const unheld = steps.filter((step) => holdersOf(model, step).length === 0);
  const reads = [
    ...allNeeds(model),
    ...unheld.flatMap((step) => dependsReadsOf(model, step)),
    ...[...steps, ...tests].flatMap((action) => inputsAndGuessesOf(model, action).filter(isKnown)),
    ...steps.flatMap((step) => importReadsOf(model, step)),
    ...(generatesHeaders(model) ? targets : []).flatMap((target) => headerReadsOf(model, target)),
    ...targets.flatMap((target) => optionReadsOf(model, target)),
    ...installedPaths(model),
    ...configureInputs(model),
  ];
  const index = new Map<string, FileRead[]>();
  for (const [action, own] of groupBy(reads, (read) => read.action)) {
    const keyOf = ({ path, how }: FileRead): string => (action.kind === "compile" ? path + how : path);
    for (const [first] of groupsOf(own, keyOf)) addTo(index, first.path, first);
  }
  return index;
});
