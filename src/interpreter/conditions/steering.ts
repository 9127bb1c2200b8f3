import { isWithin, SOURCE_ROOT } from "../../core/paths.js";
import { type Choice, type Guard, guardsOf } from "../../model/origins.js";
import type { Arm, CommandNode, IfNode, Statement } from "../../parser/syntax.js";
import { type Flips, isOfWorld } from "../choices/choices.js";
import type { Coverage } from "../choices/coverage.js";
import type { BranchWatcher, Interpreter } from "../state/interpreter.js";
import { menuAt } from "./menus.js";
import { firstCommandOf, outlineOf, WORTH_OF_A_FOLDER, worthOf } from "./outline.js";
import { choicesBehind, solve, type Wish } from "./solver.js";

/** Code that no run has reached, or not by way of a certain choice, and the ways that might lead there. */
export interface Goal {
  readonly node: CommandNode;
  /** What would run there. */
  readonly body: readonly Statement[];
  readonly worth: number;
  /** The source folder that was being configured there. */
  readonly folder: string;
  readonly likeliestWay: Flips;
  /** Each holds the flips that led to the condition too. They are used up from the front. */
  readonly ways: Flips[];
  /** The choices that must stay as they are on the way to the condition. */
  readonly unflipped: ReadonlySet<string>;
  readonly isSecondTry: boolean;
}

const MOST_GOALS_PER_BLOCK = 12;
const MOST_LOOKS_PER_GOAL = 3;
/** An arm that only sets variables is not worth a run for each option that leads into it. */
const LEAST_WORTH_FOR_VARIANTS = 10;
const LEAST_WORTH_OF_A_REPEAT = 10;
const NEARBY_STEPS = 6;
const WORTH_OF_AN_OMISSION = 1;
const WORTH_OF_WHAT_FOLLOWS = 50;

function returnsEarly({ body }: Arm): boolean {
  return body.some((statement) => statement.kind === "command" && ["return", "continue"].includes(statement.name));
}

type Destination = Pick<Goal, "node" | "body" | "worth">;

/** The options, switches and unknowns that decide a block which may be run many times with others. */
function choicesOfThisTurn(run: Interpreter, consulted: readonly Choice[]): Choice[] {
  if (run.functionDepth === 0 && run.loopDepth === 0 && !run.substitution) return [];
  const deciding = consulted.length > 0 ? consulted : choicesBehind(run.guard?.reads, 3);
  return deciding.filter((choice) => !isOfWorld(choice));
}

/** Watches the branches of each run, and works out which flips would take the others. */
export class Steering implements BranchWatcher {
  readonly goals = new Map<CommandNode, Goal>();
  /** For the condition that stands directly around a fatal error, the flips that might avoid the error. */
  readonly escapes = new Map<CommandNode, Flips[]>();
  private readonly looks = new Map<CommandNode, number>();
  private readonly settled = new Set<IfNode>();

  private goalsOfRun: CommandNode[] = [];

  constructor(
    private readonly coverage: Coverage,
    private readonly isTaken: (node: CommandNode) => boolean,
  ) {}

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
    // What a package or a stub does with its own choices is not the project's business.
    if (!isWithin(block.close.file.path, SOURCE_ROOT)) return;
    const deciding = block.arms.some((arm) => worthOf(arm) >= LEAST_WORTH_FOR_VARIANTS)
      ? choicesOfThisTurn(run, consulted)
      : [];
    if (this.settled.has(block) && deciding.length === 0) return;
    const leave: Wish[] = taken && taken.head.name !== "else" ? [[taken.head, false]] : [];

    let open = 0;
    let isPastTaken = false;
    for (const arm of block.arms) {
      const [first, worth] = [firstCommandOf(arm.body[0]), worthOf(arm)];
      const variant =
        first && deciding.length > 0 && worth >= LEAST_WORTH_FOR_VARIANTS
          ? this.coverage.variantOf(first, deciding)
          : undefined;
      const node = variant ?? first;
      if (arm === taken) {
        isPastTaken = true;
        if (variant) this.coverage.reach(variant);
      } else if (first && node && worth > 0 && this.isOpen(node, run)) {
        const enter: Wish[] = arm.head.name === "else" ? [] : [[arm.head, true]];
        // Code that has run already has less to show, unless it leads into another folder.
        const isKnown = this.coverage.hasReached(first) && worth < WORTH_OF_A_FOLDER;
        this.look(
          run,
          { node, body: arm.body, worth: isKnown ? 1 : worth },
          isPastTaken ? [...leave, ...enter] : enter,
          outer,
        );
        if (++open === MOST_GOALS_PER_BLOCK) break;
      }
    }
    const isByOption = consulted.length === 1 && consulted[0]?.alternatives[0] === "ON" && consulted[0].isDeclared;
    const omission = taken && isByOption ? outlineOf(block).omission : undefined;
    if (omission && this.isOpen(omission, run))
      this.look(run, { node: omission, body: [], worth: WORTH_OF_AN_OMISSION }, leave, outer);
    const canSkipRest = block.arms.some(returnsEarly) && this.isOpen(block.close, run);
    if (canSkipRest && taken && returnsEarly(taken))
      this.look(run, { node: block.close, body: [], worth: WORTH_OF_WHAT_FOLLOWS }, leave, outer);
    if (open === 0 && !canSkipRest) this.settled.add(block);
  }

  /** Call it after each run: a setting that picks a folder or a file has a goal for each of its values. */
  noteMenus(run: Interpreter): void {
    const { flips } = run.decisions;
    for (const call of run.configuration.calls) {
      const menu = call.name === "include" || call.name === "add_subdirectory" ? menuAt(run, call) : undefined;
      if (!menu || !isWithin(call.node.file.path, SOURCE_ROOT)) continue;
      const { choice, values } = menu;
      const chosen = this.coverage.variantOf(call.node, [choice], flips.get(choice.id) ?? choice.initial);
      if (chosen) this.coverage.reach(chosen);
      for (const value of values) {
        const node = this.coverage.variantOf(call.node, [choice], value);
        const destination = node && {
          node,
          body: [call.node],
          folder: call.directory.source,
          worth: WORTH_OF_A_FOLDER,
        };
        if (destination && !this.goals.has(node) && this.isOpen(node, run))
          this.addGoal(destination, [new Map([[choice.id, value]])], flips, call.guard, undefined);
      }
    }
  }

  private isOpen(node: CommandNode, { decisions }: Interpreter): boolean {
    if (this.coverage.hasReached(node)) return false;
    const goal = this.goals.get(node);
    // A guess may only have brought the real choice into being, as one option does for another that depends on it.
    const isUntried = (way: Flips): boolean => [...way].some(([id, value]) => decisions.flips.get(id) !== value);
    const isPlanned = goal !== undefined && (goal.isSecondTry || goal.ways.some(isUntried));
    return !isPlanned && (this.looks.get(node) ?? 0) < MOST_LOOKS_PER_GOAL && !this.isTaken(node);
  }

  private look(run: Interpreter, to: Destination, wishes: readonly Wish[], outer: Guard | undefined): void {
    this.looks.set(to.node, (this.looks.get(to.node) ?? 0) + 1);
    const solutions = solve(run, wishes, outer);
    this.addGoal({ ...to, folder: run.directory.source }, solutions, run.decisions.flips, outer, run.guard);
  }

  /** `flips` are this run's. `inner` is the condition that the `solutions` turn. */
  private addGoal(
    { node, body, worth, folder }: Destination & Pick<Goal, "folder">,
    solutions: readonly Flips[],
    flips: Flips,
    outer: Guard | undefined,
    inner: Guard | undefined,
  ): void {
    const [likeliest] = solutions;
    if (!likeliest) return;
    const needed =
      flips.size === 0
        ? []
        : [...choicesBehind(outer, 400), ...choicesBehind(inner, 40)].filter(({ id }) => flips.has(id));
    const path = needed.map(({ id }): [string, string] => [id, flips.get(id) ?? ""]);
    const ways = solutions.map((solution) => new Map([...path, ...solution]));
    // The path is a guess where the flips act through variables that nothing set, so the last way repeats this run.
    if (flips.size > path.length && worth >= LEAST_WORTH_OF_A_REPEAT) ways.push(new Map([...flips, ...likeliest]));
    const unflipped = new Set<string>();
    let depth = 0;
    for (const guard of guardsOf(outer)) {
      if (depth++ === 30) break;
      for (const { id } of choicesBehind(guard.reads, NEARBY_STEPS)) if (!flips.has(id)) unflipped.add(id);
    }
    this.goalsOfRun.push(node);
    this.goals.set(node, {
      node,
      body,
      worth,
      ways,
      folder,
      likeliestWay: ways[0] ?? likeliest,
      unflipped,
      isSecondTry: this.goals.has(node),
    });
  }
}
