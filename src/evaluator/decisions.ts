import { asHole, hasHole } from "../core/holes.js";
import type { Choice } from "../model/origins.js";
import { type Choices, type Flips, OPAQUE, type World } from "./choices.js";

const EVERY_HOLE = /[\u0100-\uffff]/g;

/** How one run decides its choices. */
export class Decisions {
  /** Tried on top of the flips while a condition is evaluated only to see what it would give. */
  probe: Flips | undefined = undefined;
  /** The choices that the condition at hand has read itself, not through other variables. */
  consulted: Choice[] | undefined = undefined;

  constructor(
    readonly choices: Choices,
    readonly flips: Flips,
    private readonly onRead: (choice: Choice) => void,
  ) {}

  /** Its value where this run does not leave it as it is. */
  flipOf(choice: Choice): string | undefined {
    if (this.consulted && !this.consulted.includes(choice)) this.consulted.push(choice);
    return this.probe?.get(choice.id) ?? this.flips.get(choice.id);
  }

  decide(choice: Choice): string | undefined {
    this.onRead(choice);
    return this.flipOf(choice) ?? choice.initial;
  }

  get world(): World {
    const flip = ({ id }: Choice): string | undefined => this.probe?.get(id) ?? this.flips.get(id);
    return this.choices.world(flip(this.choices.platform), flip(this.choices.generator));
  }

  /** Replaces each hole that this run takes to have a certain value. Conditions see values only through this. */
  assume(value: string): string {
    if (!hasHole(value)) return value;
    return value.replace(EVERY_HOLE, (spelling) => {
      const hole = asHole(spelling);
      if (!hole) return spelling;
      const choice = this.choices.ofHole(spelling, hole);
      this.onRead(choice);
      const assumed = this.flipOf(choice) ?? hole.assumed ?? OPAQUE;
      return assumed === OPAQUE ? spelling : assumed;
    });
  }

  /** Answers a test that cannot be worked out, in the same way each time that this run asks. */
  guess(words: readonly string[], usualAnswer: boolean): boolean {
    return this.decide(this.choices.ofTest(words, usualAnswer)) === "ON";
  }
}
