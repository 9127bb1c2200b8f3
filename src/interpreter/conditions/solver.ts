import { hole, ofVariable } from "../../core/holes.js";
import { BUILD_ROOT, SOURCE_ROOT } from "../../core/paths.js";
import { isOff } from "../../core/truth.js";
import { type Choice, type Guard, type Origin, originsOf, Topic } from "../../model/origins.js";
import type { CommandNode } from "../../parser/syntax.js";
import { type Flips, OPAQUE } from "../choices/choices.js";
import type { Interpreter } from "../state/interpreter.js";
import { evaluateCondition } from "./conditions.js";

/** A condition, and the result that is wanted of it. */
export type Wish = readonly [head: CommandNode, holds: boolean];

const MOST_CHOICES = 6;
const MOST_TRIALS = 40;
const NEARBY_STEPS = 40;

interface Trial {
  readonly isGranted: boolean;
  readonly consulted: Choice[];
  readonly reads: (Origin | undefined)[];
  /** What the conditions compare with, which are the values worth trying. */
  readonly literals: string[];
}

/** A word that each regular expression of a condition matches, with luck. */
function matchedWords(values: readonly string[]): string[] {
  return values.flatMap((pattern, at) =>
    values[at - 1] === "MATCHES"
      ? (/[\w.+-]+/.exec(pattern.replace(/\[(.)[^\]]*\]/g, "$1").replaceAll("\\", "")) ?? [])
      : [],
  );
}

function isPlaceInProject(value: string): boolean {
  return value.includes(`${SOURCE_ROOT}/`) || value.includes(`${BUILD_ROOT}/`);
}

/** Evaluates conditions as if other choices had been made, and leaves no trace in the run. */
function tryOut(run: Interpreter, wishes: readonly Wish[], probe: Flips): Trial {
  const { reads, current, decisions } = run;
  const trial = { isGranted: true, consulted: [] as Choice[], reads: [] as Trial["reads"], literals: [] as string[] };
  decisions.probe = probe;
  decisions.compared = trial.literals;
  decisions.consulted = trial.consulted;
  for (const [head, holds] of wishes) {
    const call = run.expander.expand(head);
    if ((call !== undefined && evaluateCondition(run, call)) !== holds) trial.isGranted = false;
    trial.reads.push(run.reads);
    trial.literals.push(...matchedWords(call?.values ?? []));
  }
  // A setting that is made to equal some place in the project sends all its other readers there too.
  trial.literals = trial.literals.filter((value) => !isPlaceInProject(value));
  decisions.probe = undefined;
  decisions.compared = undefined;
  decisions.consulted = undefined;
  Object.assign(run, { reads, current });
  return trial;
}

function currentValue({ decisions }: Interpreter, { id, initial }: Choice): string | undefined {
  return decisions.flips.get(id) ?? initial;
}

/** Stands for whatever the user passes with -D. */
function madeUpValue(name: string): string {
  return hole(`given:${name}`, { kind: "word", ...ofVariable(name), isMadeUp: true });
}

function otherValues(run: Interpreter, choice: Choice, literals: readonly string[]): string[] {
  const { subject, alternatives } = choice;
  const current = currentValue(run, choice);
  const others = (values: readonly string[]): string[] => [...new Set(values)].filter((value) => value !== current);
  if (subject.type === "group") return others([current === "" ? (choice.initial ?? OPAQUE) : ""]);
  if (subject.type === "hole")
    return others([...literals, ...(current === "0" ? ["1"] : []), isOff(current) ? OPAQUE : ""]);
  if (subject.type !== "variable")
    return others(
      subject.type === "version" ? alternatives : [...alternatives, ...(choice.initial ? [choice.initial] : [])],
    );
  if (alternatives[0] === "ON") return [isOff(current) ? "ON" : "OFF"];
  if (alternatives.length > 0)
    return others([...alternatives.filter((value) => literals.includes(value)), ...alternatives]);
  const isSwitch = /^(?:ON|OFF|TRUE|FALSE|YES|NO|0|1)$/i.test(choice.initial ?? "");
  const given = isSwitch ? "ON" : madeUpValue(subject.name);
  // Nothing says that a project with a default for a string means it to be emptied.
  return others([...literals.filter(Boolean), ...(isOff(current) ? [given] : isSwitch ? ["OFF"] : [])]);
}

/** Searches the smallest sets of flips first. */
function searchDirectly(run: Interpreter, wishes: readonly Wish[], { consulted, literals }: Trial): Flips | undefined {
  const options = consulted
    .slice(0, MOST_CHOICES)
    .map((choice) => ({ id: choice.id, values: otherValues(run, choice, literals).slice(0, 5) }));
  const queue = [{ flips: new Map<string, string>(), next: 0 }];
  let trials = 0;
  for (const { flips, next } of queue) {
    for (const [offset, { id, values }] of options.slice(next).entries()) {
      for (const value of values) {
        const probe = new Map(flips).set(id, value);
        if (tryOut(run, wishes, probe).isGranted) return probe;
        if (++trials === MOST_TRIALS) return undefined;
        queue.push({ flips: probe, next: next + offset + 1 });
      }
    }
  }
  return undefined;
}

export function choicesBehind(origin: Origin | undefined, mostSteps: number): Choice[] {
  return [...originsOf(origin, Topic.choice, mostSteps)].filter((each) => each.kind === "choice");
}

/**
 * Flips that may grant the wishes, the likeliest first. Those of choices that the conditions read themselves are tried
 * out; those of choices behind other variables are only guesses.
 */
export function solve(run: Interpreter, wishes: readonly Wish[], outer?: Guard): Flips[] {
  const trial = tryOut(run, wishes, new Map());
  const direct = searchDirectly(run, wishes, trial);
  if (direct) return [direct];
  const behind = new Set(trial.reads.flatMap((origin) => choicesBehind(origin, NEARBY_STEPS)));
  // To take back a flip that leads to the condition would lead past it.
  const leading = choicesBehind(outer, NEARBY_STEPS).filter(({ id }) => run.decisions.flips.has(id));
  const guesses = [...behind]
    .filter((choice) => !trial.consulted.includes(choice) && !leading.includes(choice))
    .slice(0, 3);
  const withDirect = trial.consulted.length > 0 ? switchedOn(run, trial.consulted) : [];
  return guesses.flatMap((choice) =>
    otherValues(run, choice, trial.literals)
      .slice(0, choice.subject.type === "platform" ? 2 : 1)
      .map((value) => new Map([...withDirect, [choice.id, value]])),
  );
}

/** For `if(OPTION AND found)`, where neither flip is enough by itself. */
function switchedOn(run: Interpreter, choices: readonly Choice[]): [string, string][] {
  return choices
    .filter((choice) => choice.alternatives[0] === "ON" && choice.isDeclared && isOff(currentValue(run, choice)))
    .map(({ id }) => [id, "ON"]);
}
