import { type CarriedHole, carryHoles, receiveHoles } from "../core/carried-holes.js";
import { usualSetup } from "../interpreter/choices/choices.js";
import type { Root } from "../interpreter/runs.js";
import type { Subject } from "../model/origins.js";
import type { Setup } from "../model/setups.js";
import type { Made } from "./root-search.js";
import { Runner, type Shared, steppedOver } from "./runner.js";

interface Flip {
  readonly subject: Subject;
  readonly isDeclared: boolean;
  readonly initial: string | undefined;
  readonly alternatives: readonly string[];
  readonly value: string;
  /** Whether the first configuration of the setup has it too. */
  readonly isOfFirst: boolean;
}

/** How to get one configuration again, in any analysis of the same workspace. It is plain data, fit for JSON. */
export interface Recipe {
  readonly root: Root;
  /** None for the usual one, which follows the settings of the analysis that replays it. */
  readonly setup: (Omit<Setup, "pinned"> & { readonly pinned: readonly (readonly [string, string])[] }) | undefined;
  /** A hole in them stands for the entry of `holes` that has its spelling. */
  readonly flips: readonly Flip[];
  readonly holes: readonly CarriedHole[];
  readonly description: string;
  /** The CMake files that it ran. */
  readonly files: readonly string[];
  /** How many commands it ran. */
  readonly cost: number;
}

function withTexts(flip: Flip, change: (text: string) => string): Flip {
  const { subject, initial, alternatives, value } = flip;
  return {
    ...flip,
    subject: subjectWith(subject, change),
    initial: initial && change(initial),
    alternatives: alternatives.map(change),
    value: change(value),
  };
}

function subjectWith(subject: Subject, change: (text: string) => string): Subject {
  switch (subject.type) {
    case "variable":
      return { ...subject, name: change(subject.name) };
    case "hole":
      return { ...subject, spelling: change(subject.spelling) };
    case "group":
      return { ...subject, group: change(subject.group), spelling: change(subject.spelling) };
    case "test":
      return { ...subject, words: subject.words.map(change) };
    default:
      return subject;
  }
}

/** Call it before the runner makes another run. */
export function recipeOf({ configuration, runner }: Made, description: string): Recipe {
  const { root, choices, base, lastRun } = runner;
  const { setup } = choices;
  const texts: string[] = [];
  const flips = [...configuration.flips].flatMap(([id, value]) => {
    const choice = choices.get(id);
    if (!choice) return [];
    const { subject, isDeclared, initial, alternatives } = choice;
    const flip = { subject, isDeclared, initial, alternatives, value, isOfFirst: base.get(id) === value };
    return withTexts(flip, (text) => texts[texts.push(text) - 1] ?? text);
  });
  return {
    root,
    setup: setup.description === undefined ? undefined : { ...setup, pinned: [...setup.pinned] },
    flips,
    holes: carryHoles(texts),
    description,
    files: [...lastRun.files],
    cost: lastRun.commands,
  };
}

export function replay({ root, setup, flips, holes }: Recipe, shared: Shared): Made {
  const runner = new Runner(
    root,
    setup ? { ...setup, pinned: new Map(setup.pinned) } : usualSetup(shared.environment, root.file),
    shared,
  );
  const translate = receiveHoles(holes);
  const [all, ofFirst] = [new Map<string, string>(), new Map<string, string>()];
  for (const flip of flips) {
    const { subject, isDeclared, initial, alternatives, value, isOfFirst } = withTexts(flip, translate);
    const { id } = runner.choices.of(subject, isDeclared, initial, alternatives);
    all.set(id, value);
    if (isOfFirst) ofFirst.set(id, value);
  }
  const run = runner.repeat(all);
  runner.acceptAsFirst(run);
  runner.base = ofFirst;
  return { configuration: steppedOver(run), runner };
}
