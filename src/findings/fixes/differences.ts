import { quote } from "../../core/display.js";
import { reachedFrom } from "../../core/graphs.js";
import { hasHole } from "../../core/holes.js";
import { BUILD_ROOT, isWithin, SOURCE_ROOT } from "../../core/paths.js";
import {
  fileCycles,
  firstAmong,
  graphOf,
  inputsOf,
  isBuiltByDefault,
  isKnown,
  isStep,
  lateMatchesOf,
  ownFileCycles,
  placesGivenTo,
  runsOrAwaits,
  successorsOf,
  targetBehind,
  targetCycles,
  targetsBuiltByDefault,
  targetsBuiltWith,
  trackedPaths,
} from "../../graph/index.js";
import type { Call } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import { callAt } from "../../model/places.js";
import type { Step, Target } from "../../model/targets.js";
import { declaredBy, effectsOf } from "../../queries/commands/index.js";
import {
  declaredFiles,
  dependenciesOf,
  exists,
  handMarks,
  holdersOf,
  isCompiled,
  linkDependenciesOf,
  objectDependenciesOf,
  outputsOf,
  producersOf,
  sourcesOf,
  stepsOf,
} from "../../queries/targets/index.js";
import { describeStep } from "../../rules/shared/step-names.js";
import { comparable, meaningOf } from "./call-meaning.js";

/** Something that an edit changes, besides adding a declaration or an order that was missing. */
export interface Difference {
  /** The build that worked before would fail, or something of the user's would be lost. */
  readonly isWrong: boolean;
  /** A sentence about the edit. */
  readonly reason: string;
  readonly at?: Call | undefined;
}

/** One configuration before and after an edit. */
interface Change {
  readonly before: Model;
  readonly after: Model;
  /** The files and targets that the fixed findings are about. */
  readonly about: readonly string[];
}

type Keyed = { readonly key: string };

/** The items of one configuration that the other lacks, or has less often. */
function onlyIn<Item extends Keyed>(model: Model, other: Model, itemsOf: (model: Model) => Item[]): Item[] {
  const counts = new Map<string, number>();
  for (const { key } of itemsOf(other)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return itemsOf(model).filter(({ key }) => {
    const count = counts.get(key) ?? 0;
    counts.set(key, count - 1);
    return count <= 0;
  });
}

const risk = (reason: string, at?: Call): Difference => ({ isWrong: false, reason, at });
const fault = (reason: string, at?: Call): Difference => ({ isWrong: true, reason, at });

function nameOf(model: Model, action: Step | Target): string {
  if (!("commands" in action)) return comparable(action.name);
  const { kind, target, directory } = action;
  return comparable(`${kind} ${directory.binary} ${target?.name ?? outputsOf(model, action)[0]?.path}`);
}

function* refusals({ before, after }: Change): Generator<Difference> {
  const stopsOf = ({ configuration }: Model): (Keyed & { at: Call | undefined })[] =>
    configuration.refusals.map((refusal) => {
      const at = refusal.kind === "syntax" ? refusal.call : callAt(refusal.at);
      return { key: `${refusal.kind} ${at?.name}`, at };
    });
  for (const { at } of onlyIn(after, before, stopsOf)) yield fault("CMake would refuse the result.", at);
  if (after.configuration.failures.length > 0) yield fault("The result cannot be analysed.");
  const loopsOf = (model: Model): number =>
    targetCycles(model).length + fileCycles(model).length + [...ownFileCycles(model)].length;
  if (loopsOf(after) > loopsOf(before)) yield fault("Parts of the build would wait for each other.");
}

function* changedCalls({ before, after }: Change): Generator<Difference> {
  const callsOf = ({ configuration }: Model): (Keyed & { call: Call })[] =>
    configuration.calls.flatMap((call) => {
      const key = meaningOf(call);
      return key === undefined ? [] : { key, call };
    });
  for (const { call } of [...onlyIn(after, before, callsOf), ...onlyIn(before, after, callsOf)])
    yield risk(`Beyond declaring a dependency, it adds or changes a call of ${call.name}().`, call);
}

interface Declaration extends Keyed {
  readonly path: string;
  readonly by: Step | Target | "configuring";
  readonly at: Call | undefined;
}

function declaration(model: Model, by: Declaration["by"], path: string, at?: Call): Declaration {
  return { key: `${by === "configuring" ? by : nameOf(model, by)} ${comparable(path)}`, path, by, at };
}

function declaredInputsOf(model: Model): Declaration[] {
  const { steps, targets } = model.configuration;
  return [
    ...steps.flatMap((step) =>
      dependenciesOf(model, step).flatMap((each) => {
        const path = each.kind === "file" ? each.path : each.argument.value;
        return each.kind === "target" ? [] : declaration(model, step, path, each.argument.call);
      }),
    ),
    ...targets.flatMap((target) =>
      [...sourcesOf(model, target), ...linkDependenciesOf(model, target), ...objectDependenciesOf(model, target)].map(
        ({ path, argument }) => declaration(model, target, path, argument.call),
      ),
    ),
    ...[...trackedPaths(model).paths].map((path) => declaration(model, "configuring", path)),
  ];
}

function objectionToInput(model: Model, { path, by, at }: Declaration): Difference | undefined {
  const file = quote(path);
  const writers = producersOf(model, path).map(({ step }) => step);
  if (by === "configuring") {
    const isTouched = (step: Step): boolean =>
      graphOf(model).goalOf(step) === "default" &&
      [...placesGivenTo(model, step)].some((place) => isWithin(path, place));
    if (graphOf(model).makers(path).some(isKnown))
      return fault(`The build writes ${file}, so CMake would run again and again.`, at);
    if (model.configuration.steps.some(isTouched)) return risk(`A program of the build may write ${file}.`, at);
  } else if (!("commands" in by) && (by.properties.has("AUTOMOC") || by.properties.has("AUTOUIC")))
    return risk(`Qt's code generators would scan ${file}.`, at);
  if (writers.length > 0 && by !== "configuring") {
    const users = "commands" in by ? holdersOf(model, by) : [by];
    const isInTime = users.every((user) => writers.some((step) => runsOrAwaits(model, user, step) === "yes"));
    return isInTime ? undefined : risk(`Make may find no rule for ${file}.`, at);
  }
  if (
    graphOf(model)
      .writers(path)
      .some(({ action }) => !isStep(action))
  )
    return undefined;
  if (hasHole(path) || model.configuration.files.kind(path) === "unknown")
    return risk(`It is not known that ${file} exists.`, at);
  if (isWithin(path, SOURCE_ROOT) && model.isInCheckout(path)) return undefined;
  const mayBeAdded = exists(model, path) && !model.isIgnoredByGit(path);
  return mayBeAdded ? risk(`Git does not track ${file}.`, at) : fault(`A clean checkout does not have ${file}.`, at);
}

function* changedInputs({ before, after }: Change): Generator<Difference> {
  for (const input of onlyIn(after, before, declaredInputsOf)) yield* [objectionToInput(after, input) ?? []].flat();
  for (const { path, at } of onlyIn(before, after, declaredInputsOf))
    yield risk(`${quote(path)} is no longer an input.`, at);
  const watchedOf = (model: Model): (Keyed & { call: Call; isFilled: boolean })[] =>
    model.configuration.globs.flatMap((glob) =>
      (glob.hasConfigureDepends ? glob.patterns : []).map((pattern) => ({
        key: comparable(pattern.value),
        call: glob.call,
        isFilled: lateMatchesOf(model, glob, pattern).length > 0,
      })),
    );
  for (const { call, isFilled } of onlyIn(after, before, watchedOf))
    if (isFilled) yield risk("The glob would pick up files that the build writes.", call);
}

function* changedOutputs({ before, after }: Change): Generator<Difference> {
  const outputsOf = (model: Model): Declaration[] =>
    [...declaredFiles(model)].flatMap(([path, producers]) =>
      producers.map(({ step, use }) => declaration(model, step, path, use.argument.call)),
    );
  for (const { path, at } of onlyIn(after, before, outputsOf)) {
    if (producersOf(after, path).length > 1) yield fault(`${quote(path)} would be declared twice.`, at);
    else if (!isWithin(path, BUILD_ROOT) || exists(after, path))
      yield risk(`The target 'clean' would delete ${quote(path)}.`, at);
  }
  for (const { path, at } of onlyIn(before, after, outputsOf)) yield risk(`${quote(path)} is no longer an output.`, at);
  for (const [path, [mark]] of handMarks(after)) {
    if (!handMarks(before).has(path) && producersOf(after, path).length === 0)
      yield risk(`No step declares ${quote(path)}.`, mark?.argument.call);
  }
}

/** The files and folders of the source tree that a step writes or deletes, or that `clean` deletes for it. */
function sourcesChangedBy(model: Model, step: Step): string[] {
  const { writes, writtenFolders, removes } = effectsOf(model, step);
  const uses = [...declaredBy(model, step), ...writes, ...writtenFolders, ...removes];
  return [...new Set(uses.map(({ path }) => path))].filter((path) => isWithin(path, SOURCE_ROOT));
}

function* lostSources({ before, after }: Change): Generator<Difference> {
  const changesOf = (model: Model): Declaration[] =>
    model.configuration.steps.flatMap((step) =>
      sourcesChangedBy(model, step).map((path) => ({ key: comparable(path), path, by: step, at: step.call })),
    );
  for (const { path, at } of onlyIn(after, before, changesOf))
    if (after.isInCheckout(path)) yield fault(`The build would overwrite or delete the checked-in ${quote(path)}.`, at);
}

/** What building these targets runs. */
function workOf(model: Model, targets: readonly Target[]): (Step | Target)[] {
  return targets.flatMap((target) => [
    ...(isCompiled(target) || target.externalProject ? [target] : []),
    ...stepsOf(model, target).filter(({ commands }) => commands.length > 0),
  ]);
}

/** What makes the files and targets that the findings are about, and all that this needs. */
function workAskedFor({ after, about }: Change): Set<Step | Target> {
  const makersOf = (name: string): (Step | Target)[] => [
    ...graphOf(after)
      .writers(name)
      .flatMap(({ action }) => (action.kind === "configure" ? [] : isStep(action) ? action : action.target)),
    ...[after.configuration.targetsByName.get(name) ?? []].flat(),
  ];
  return reachedFrom<Step | Target>(about.flatMap(makersOf), (action) => {
    if (!("commands" in action)) return workOf(after, targetsBuiltWith(after, action));
    return [
      ...(action.target ? [action.target] : []),
      ...inputsOf(after, action).flatMap((input) => targetBehind(input) ?? []),
      ...dependenciesOf(after, action).flatMap((each) =>
        each.kind === "target" ? each.target : each.kind === "file" ? makersOf(each.path) : [],
      ),
    ];
  });
}

function* addedWork(change: Change): Generator<Difference> {
  const { before, after } = change;
  const namesOf = (targets: readonly Target[]): Set<string> =>
    new Set(workOf(before, targets).map((action) => nameOf(before, action)));
  const usual = namesOf(targetsBuiltByDefault(before));
  const added = new Set(workOf(after, targetsBuiltByDefault(after)));
  const sizeOf = (model: Model, target: Target): number =>
    successorsOf(model, target).length + stepsOf(model, target).length;
  for (const target of after.configuration.targets) {
    const old = before.configuration.targetsByName.get(target.name);
    if (!old || isBuiltByDefault(after, target) || sizeOf(before, old) === sizeOf(after, target)) continue;
    const known = namesOf(targetsBuiltWith(before, old));
    for (const action of workOf(after, targetsBuiltWith(after, target)))
      if (!known.has(nameOf(after, action))) added.add(action);
  }
  const askedFor = workAskedFor(change);
  for (const action of added) {
    const isHarmless = askedFor.has(action) && !("commands" in action && sourcesChangedBy(after, action).length > 0);
    const name = "commands" in action ? describeStep(after, action) : quote(action.name);
    if (!usual.has(nameOf(after, action)) && !isHarmless) yield risk(`Some builds would now include ${name}.`);
  }
}

function* addedRaces({ before, after }: Change): Generator<Difference> {
  const copiesOf = (model: Model): (Keyed & { step: Step })[] =>
    model.configuration.steps.flatMap((step) => {
      const holders = holdersOf(model, step);
      const rivals = holders.length > 1 ? firstAmong(model, holders).slice(1) : [];
      return rivals.map(() => ({ key: nameOf(model, step), step }));
    });
  for (const { step } of onlyIn(after, before, copiesOf))
    yield fault(`Two targets would race to run ${describeStep(after, step)}.`);
}

const CHECKS = [refusals, changedCalls, changedInputs, changedOutputs, lostSources, addedWork, addedRaces];

export function differencesIn(change: Change): Difference[] {
  return CHECKS.flatMap((check) => [...check(change)]);
}
