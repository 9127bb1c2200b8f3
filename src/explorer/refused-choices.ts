import type { Choices, Flips } from "../interpreter/choices/choices.js";
import { choicesBehind } from "../interpreter/conditions/solver.js";
import type { Call } from "../model/call.js";
import type { CommandNode } from "../parser/syntax.js";

/** Where all of `when` is flipped, the project wants `add` too, or does not want `drop`. */
interface Lesson {
  readonly when: Flips;
  readonly add?: Flips;
  readonly drop?: readonly string[];
}

const MOST_SUSPECTS = 3;

/** What fatal errors have taught about the flips that a project refuses. */
export class RefusedChoices {
  private lessons: Lesson[] = [];
  private readonly helped = new Map<CommandNode, Lesson>();

  private readonly undone = new Set<CommandNode>();

  constructor(private readonly choices: Choices) {}

  /** Whether the project refuses this flip whatever else is chosen. */
  refuses(way: Flips): boolean {
    return this.lessons.some(({ when, drop }) => drop && when.size === 1 && holdsIn(when, way));
  }

  apply(planned: Flips): Map<string, string> {
    const flips = new Map(planned);
    for (const { when, add = [], drop = [] } of this.lessons) {
      if (!holdsIn(when, flips)) continue;
      for (const [id, value] of add) flips.set(id, value);
      for (const id of drop) flips.delete(id);
    }
    return flips;
  }

  /** `flipped` leaves out what every run flips. `ways` might lead around the error. */
  learn(error: Call, flipped: Flips, ways: readonly Flips[]): void {
    const { platform, version } = this.choices;
    // One check in a macro may stand in the way of several choices, and help that was not given has not failed.
    const last = this.helped.get(error.node);
    const earlier = last && holdsIn(last.when, flipped) ? last : undefined;
    const suspects = choicesBehind(error.guard, 2000)
      .map(({ id }) => id)
      .filter((id) => flipped.has(id) && !earlier?.add?.has(id))
      .slice(0, MOST_SUSPECTS);
    const among = (ids: readonly string[]): Flips => new Map(ids.map((id) => [id, flipped.get(id) ?? ""]));

    // The project often says what it wants: a second option, or a program that works. That gets one try.
    const add = ways.find(
      (way) => ![...way.keys()].some((id) => flipped.has(id) || id === platform.id || id === version.id),
    );
    if (add && !earlier) {
      const lesson = { when: among(suspects), add };
      this.helped.set(error.node, lesson);
      this.lessons.push(lesson);
      return;
    }
    this.lessons = this.lessons.filter((lesson) => lesson !== earlier);
    const culprits = suspects.length > 1 ? suspects.filter((id) => id !== platform.id) : suspects;
    if (culprits.length > 0) {
      // If the error comes back, what made it was not only the latest choice.
      const drop = this.undone.has(error.node) ? culprits : culprits.slice(0, 1);
      this.undone.add(error.node);
      this.lessons.push({ when: among(suspects), drop });
      return;
    }
    const undeclared = [...flipped.keys()].filter((id) => !this.choices.get(id)?.isDeclared);
    const drop = undeclared.length > 0 ? undeclared : [...flipped.keys()].slice(flipped.size >> 1);
    this.lessons.push({ when: among(drop), drop });
  }
}

function holdsIn(part: Flips, whole: Flips): boolean {
  return [...part].every(([id, value]) => whole.get(id) === value);
}

export function areSame(left: Flips, right: Flips): boolean {
  return left.size === right.size && holdsIn(left, right);
}
