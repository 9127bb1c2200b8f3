import { asHole, hasHole, replaceSpellings } from "../../core/holes.js";
import { type Choice, idOfLack, type Lack } from "../../model/origins.js";
import type { Machine } from "../world/machines.js";
import type { World } from "../world/platforms.js";
import { type Choices, type Flips, isOfWorld, OPAQUE } from "./choices.js";

/** How one run decides its choices. */
export class Decisions {
  /** Tried on top of the flips while a condition is evaluated only to see what it would give. */
  probe: Flips | undefined = undefined;
  /** The choices that the condition at hand has read itself, not through other variables. */
  consulted: Choice[] | undefined = undefined;

  /** While probing, the known values that conditions compare with, which are the values worth trying. */
  compared: string[] | undefined = undefined;
  /** How often a condition has met something unknown. */
  guesses = 0;
  /** What the toolchain file, the cache or the project has chosen to build for. */
  machine: Machine | undefined = undefined;
  /** What the run has looked for, and whether it must have it. */
  readonly sought = new Map<Choice, boolean>();
  private readonly reliedOn = new Set<Choice>();

  constructor(
    readonly choices: Choices,
    readonly flips: Map<string, string>,
    private readonly onRead: (choice: Choice) => void,
  ) {}

  /** Its value where this run does not leave it as it is. */
  flipOf(choice: Choice): string | undefined {
    if (this.consulted === undefined) this.reliedOn.add(choice);
    else if (!this.consulted.includes(choice)) this.consulted.push(choice);
    return this.probe?.get(choice.id) ?? this.flips.get(choice.id);
  }

  /** The run has acted on these choices. */
  relyOn(choices: readonly Choice[]): void {
    for (const choice of choices) this.reliedOn.add(choice);
  }

  /** Whether a choice could still be made differently. The platform, the generator and the version never can. */
  isStillOpen(id: string): boolean {
    const choice = this.choices.get(id);
    return choice !== undefined && !isOfWorld(choice) && !this.reliedOn.has(choice);
  }

  decide(choice: Choice): string | undefined {
    this.onRead(choice);
    return this.flipOf(choice) ?? choice.initial;
  }

  /** Whether this run does without something that it looks for. */
  lacks(lack: Lack, isRequired = false): boolean {
    const choice = this.choices.of(lack, true, undefined);
    this.sought.set(choice, isRequired || this.sought.get(choice) === true);
    return !isRequired && this.isLacking(choice.id);
  }

  private isLacking(id: string): boolean {
    const choice = this.flips.has(id) ? this.choices.get(id) : undefined;
    if (choice) this.onRead(choice);
    return choice !== undefined;
  }

  get world(): World {
    const flip = ({ id }: Choice): string | undefined => this.probe?.get(id) ?? this.flips.get(id);
    const world = this.choices.world(flip(this.choices.platform), flip(this.choices.generator));
    return this.machine ? { ...world, machine: this.machine } : world;
  }

  /** Replaces each hole that this run takes to have a certain value. Conditions see values only through this. */
  assume(value: string): string {
    if (!hasHole(value)) return value;
    this.guesses++;
    return replaceSpellings(value, (spelling) => {
      const hole = asHole(spelling);
      if (!hole) return spelling;
      if (hole.choice !== undefined && this.flips.size > 0 && this.isLacking(idOfLack(hole.choice))) return "";
      const choice = this.choices.ofHole(spelling, hole);
      this.onRead(choice);
      const assumed = this.flipOf(choice) ?? hole.assumed ?? OPAQUE;
      return assumed === OPAQUE ? spelling : assumed;
    });
  }

  /** Answers a test that cannot be worked out, in the same way each time that this run asks. */
  guess(words: readonly string[], usualAnswer: boolean): boolean {
    this.guesses++;
    return this.decide(this.choices.ofTest(words, usualAnswer)) === "ON";
  }
}
