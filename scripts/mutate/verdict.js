// Holds the graph after a removal against what the steps of the real build read.

export const BREAKING = ["refused", "race", "stale"];

/** What makes Ninja build the files again: sources, and the outputs of steps that always run. */
function triggersOf(files, graph, { logged, neverMade }) {
  const needsOf = ({ id, inputs }) => [...inputs, ...(logged.get(id) ?? []), id];
  const reached = [...graph.reach(files, needsOf)];
  return new Set(reached.filter((file) => !graph.makers.has(file) || neverMade.has(file)));
}

function alwaysRuns(step, graph, { neverMade }) {
  const direct = graph.reach(step.inputs, ({ isPhony, inputs }) => (isPhony ? inputs : []));
  return [...step.outputs, ...direct].some((file) => neverMade.has(file));
}

/** A step that no longer waits for the writer of a file that it reads. */
function raceOf({ id }, before, after, { reads, writers }) {
  const [waited, waits] = [before.commandsFor([id]), after.commandsFor([id])];
  const file = reads.get(id).find((read) => waited.has(writers.get(read)) && !waits.has(writers.get(read)));
  return file && { verdict: "race", why: `${id} reads ${file}, and does not wait for it` };
}

/** A step that no longer runs again when a file that it reads changes. */
function stalenessOf(step, before, after, observed) {
  if (alwaysRuns(step, after, observed)) return undefined;
  const stillTriggers = triggersOf([step.id], after, observed);
  const lost = [...triggersOf([step.id], before, observed)].filter((file) => !stillTriggers.has(file));
  for (const file of lost.length > 0 ? observed.reads.get(step.id) : []) {
    if (observed.writers.get(file) === step.id) continue;
    // A removal can also leave the file itself stale, which is then its own step's fault, if it is one.
    const maker = observed.writers.get(file);
    const changesIt = triggersOf([after.steps.has(maker) ? maker : file], after, observed);
    const source = lost.find((trigger) => changesIt.has(trigger));
    if (source) return { verdict: "stale", why: `${step.id} reads ${file}, and does not follow ${source}` };
  }
  return undefined;
}

/** Why the graph alone cannot show that a removal does no harm. */
function reservationOf(before, after, observed, goals) {
  const stillBuilt = after.commandsFor(goals);
  const dropped = [...before.commandsFor(goals)].find((id) => !stillBuilt.has(id));
  if (dropped) return `${dropped} is no longer built`;
  for (const { id, isPhony, command } of before.steps.values()) {
    // CMake's own targets, such as `install`, need all that `all` does.
    if (isPhony || id.endsWith(".util")) continue;
    if (!after.steps.has(id)) return `${id} has no rule any more`;
    if (after.steps.get(id).command !== command) return `the command for ${id} changes`;
    if (observed.reads.has(id)) continue;
    const sizes = (graph) => [graph.commandsFor([id]).size, triggersOf([id], graph, observed).size].join();
    if (sizes(before) !== sizes(after)) return `${id} needs less, and was not seen to run`;
  }
  return undefined;
}

/** `race`, `stale`, `unjudged` or `harmless`, with the reason. `goals` are absolute. */
export function verdictOf(before, after, observed, goals) {
  const unchanged = [...after.commandsFor(goals)]
    .map((id) => after.steps.get(id))
    .filter(({ id, command }) => observed.reads.has(id) && before.steps.get(id).command === command);
  for (const faultOf of [raceOf, stalenessOf]) {
    for (const step of unchanged) {
      const fault = faultOf(step, before, after, observed);
      if (fault) return fault;
    }
  }
  const why = reservationOf(before, after, observed, goals);
  return why ? { verdict: "unjudged", why } : { verdict: "harmless", why: "every step still waits for what it reads" };
}
