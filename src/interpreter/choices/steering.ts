import { type Choice, type Guard, guardsOf } from "../../model/origins.js";
import type { Arm, CommandNode, IfNode } from "../../parser/syntax.js";
import type { Interpreter } from "../interpreter.js";
import { firstCommandOf, outlineOf, worthOf } from "../language/outline.js";
import type { Flips } from "./choices.js";
import type { Coverage } from "./coverage.js";
import { choicesBehind, solve, type Wish } from "./solver.js";

/** Code that no run has reached, and the ways that might lead there. */
export interface Goal {
  readonly node: CommandNode;
  readonly worth: number;
  /** Each holds the flips that led to the condition too. They are used up from the front. */
  readonly ways: Flips[];
  /** The choices that must stay as they are on the way to the condition. */
  readonly unflipped: ReadonlySet<string>;
  readonly isSecondTry: boolean;
}

const MOST_GOALS_PER_BLOCK = 12;
const MOST_LOOKS_PER_GOAL = 3;
const WORTH_OF_AN_OMISSION = 1;
const WORTH_OF_WHAT_FOLLOWS = 50;

function returnsEarly({ body }: Arm): boolean {
  return body.some((statement) => statement.kind === "command" && ["return", "continue"].includes(statement.name));
}

/** Watches the branches of each run, and works out which flips would take the others. */
export class Steering {
  readonly goals = new Map<CommandNode, Goal>();
  /** For the condition that stands directly around a fatal error, the flips that might avoid the error. */
  readonly escapes = new Map<CommandNode, Flips[]>();
  private readonly looks = new Map<CommandNode, number>();
  private readonly settled = new Set<IfNode>();

  private goalsOfRun: CommandNode[] = [];

  constructor(private readonly coverage: Coverage) {}

  /** Call it before each run: the same conditions may now be open to other choices. */
  startRun(): void {
    this.looks.clear();
    this.settled.clear();
    this.escapes.clear();
    this.goalsOfRun = [];
  }

  /** Forgets the goals of a run that turned out to be no configuration of the project. */
  discardRun(): void {
    for (const node of this.goalsOfRun) this.goals.delete(node);
  }

  /** `outer` is the guard around the block, and `consulted` the choices that its conditions read themselves. */
  noteBranch(
    run: Interpreter,
    block: IfNode,
    taken: Arm | undefined,
    outer: Guard | undefined,
    consulted: readonly Choice[],
  ): void {
    if (this.settled.has(block)) return;
    const leave: Wish[] = taken && taken.head.name !== "else" ? [[taken.head, false]] : [];

    let open = 0;
    let isPastTaken = false;
    for (const arm of block.arms) {
      const node = firstCommandOf(arm.body[0]);
      if (arm === taken) isPastTaken = true;
      else if (node && this.isOpen(node, run) && worthOf(arm) > 0) {
        const enter: Wish[] = arm.head.name === "else" ? [] : [[arm.head, true]];
        this.look(run, node, worthOf(arm), isPastTaken ? [...leave, ...enter] : enter, outer);
        if (++open === MOST_GOALS_PER_BLOCK) break;
      }
    }
    const isByOption = consulted.length === 1 && consulted[0]?.alternatives[0] === "ON" && consulted[0].isDeclared;
    const omission = taken && isByOption ? outlineOf(block).omission : undefined;
    if (omission && this.isOpen(omission, run)) this.look(run, omission, WORTH_OF_AN_OMISSION, leave, outer);
    const canSkipRest = block.arms.some(returnsEarly) && this.isOpen(block.close, run);
    if (canSkipRest && taken && returnsEarly(taken)) this.look(run, block.close, WORTH_OF_WHAT_FOLLOWS, leave, outer);
    if (open === 0 && !canSkipRest) this.settled.add(block);
  }

  private isOpen(node: CommandNode, { decisions }: Interpreter): boolean {
    const goal = this.goals.get(node);
    // A guess may only have brought the real choice into being, as one option does for another that depends on it.
    const isUntried = (way: Flips): boolean => [...way].some(([id, value]) => decisions.flips.get(id) !== value);
    const isPlanned = goal !== undefined && (goal.isSecondTry || goal.ways.some(isUntried));
    return !isPlanned && !this.coverage.hasReached(node) && (this.looks.get(node) ?? 0) < MOST_LOOKS_PER_GOAL;
  }

  private look(
    run: Interpreter,
    node: CommandNode,
    worth: number,
    wishes: readonly Wish[],
    outer: Guard | undefined,
  ): void {
    this.looks.set(node, (this.looks.get(node) ?? 0) + 1);
    const solutions = solve(run, wishes);
    if (solutions.length === 0) return;
    const { flips } = run.decisions;
    const needed =
      flips.size === 0
        ? []
        : [...choicesBehind(outer, 400), ...choicesBehind(run.guard, 40)].filter(({ id }) => flips.has(id));
    const path = needed.map(({ id }): [string, string] => [id, flips.get(id) ?? ""]);
    const ways = solutions.map((solution) => new Map([...path, ...solution]));
    // The path is a guess where the flips act through variables that nothing set, so the last way repeats this run.
    if (flips.size > path.length) ways.push(new Map([...flips, ...(solutions[0] ?? [])]));
    const unflipped = new Set<string>();
    let depth = 0;
    for (const guard of guardsOf(outer)) {
      if (depth++ === 30) break;
      for (const { id } of choicesBehind(guard.reads, 6)) if (!flips.has(id)) unflipped.add(id);
    }
    this.goalsOfRun.push(node);
    this.goals.set(node, { node, worth, ways, unflipped, isSecondTry: this.goals.has(node) });
  }
}
