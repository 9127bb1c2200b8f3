import type { Flips } from "../interpreter/choices/choices.js";
import { choicesBehind } from "../interpreter/conditions/solver.js";
import type { Interpreter } from "../interpreter/state/interpreter.js";
import type { CommandNode } from "../parser/syntax.js";
import type { Budget } from "./budget.js";
import type { Runner } from "./runner.js";

const MOST_RETRIES = 12;

/** Flips that may avoid a fatal error. */
interface Detour {
  readonly error: CommandNode;
  readonly way: Flips;
}

/** The likeliest first. It must be asked before the next run starts. */
function detoursOf(runner: Runner, run: Interpreter): Detour[] {
  if (run.configuration.failures.length > 0) return [];
  const isAdmitted = (way: Flips): boolean =>
    ![...way.keys()].some((id) => id === runner.choices.version.id || run.configuration.flips.has(id));
  return runner.newFatalErrors(run).flatMap(({ node, guard }) => {
    const option = choicesBehind(guard?.parent, 40).find(({ initial, isDeclared }) => isDeclared && initial === "ON");
    const ways = [...(runner.steering.escapes.get(node) ?? []), ...(option ? [new Map([[option.id, "OFF"]])] : [])];
    return ways.filter(isAdmitted).map((way) => ({ error: node, way }));
  });
}

/**
 * Whether the detour never even opens the file of the failed check, thanks to a variable that the project does not
 * declare. Such a variable says that a parent project has run that file already, and here none has.
 */
function leavesToParent({ choices }: Runner, { configuration }: Interpreter, { error, way }: Detour): boolean {
  const isUndeclaredVariable = (id: string): boolean =>
    choices.get(id)?.subject.type === "variable" && !choices.get(id)?.isDeclared;
  return (
    [...way.keys()].some(isUndeclaredVariable) && !configuration.calls.some(({ node }) => node.file === error.file)
  );
}

/** A fatal error says that a choice is not one of the project's, so the first run looks for choices that are. */
export function runFirst(runner: Runner, budget: Budget): Interpreter {
  let run: Interpreter | undefined = runner.explore(new Map(), false);
  budget.noteFirstRun(run.steps);
  let [{ flips }, { steps }, detours] = [run.configuration, run, detoursOf(runner, run)];
  const tried = new Set<string>();
  const keyOf = ({ error, way }: Detour): string => JSON.stringify([error.file.path, error.start, ...way]);
  while (tried.size < MOST_RETRIES && budget.retries.allows(steps)) {
    const detour = detours.find((each) => !tried.has(keyOf(each)));
    if (!detour) break;
    tried.add(keyOf(detour));
    runner.discard();
    // The last run is let go first, so that two are never held.
    run = undefined;
    run = runner.explore(new Map([...flips, ...detour.way]), false);
    budget.retries.spend(run.steps);
    // A guess that did not help is taken back, so that the first configuration stays the default one.
    if (run.fatalErrors.some(({ node }) => node === detour.error) || leavesToParent(runner, run, detour))
      run = undefined;
    else [{ flips }, { steps }, detours] = [run.configuration, run, detoursOf(runner, run)];
  }
  if (!run) {
    runner.discard();
    run = runner.explore(flips, false);
  }
  runner.acceptAsFirst(run);
  budget.noteFirstRun(run.steps);
  return run;
}
