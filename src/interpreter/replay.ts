import { perAnalysis } from "../core/context.js";
import { Allowance } from "../core/effort.js";
import { LIMITS } from "../core/limits.js";
import { BUILD_ROOT } from "../core/paths.js";
import type { Configuration, Replay } from "../model/configuration.js";
import { giveUp } from "../model/giving-up.js";
import { parseListFile } from "../parser/list-file.js";
import type { ListFile } from "../parser/syntax.js";
import { Coverage } from "./choices/coverage.js";
import { loadListFile, runDirectory } from "./language/list-files.js";
import { newRun } from "./new-run.js";
import { runAsUser } from "./package-user.js";
import { BuildTree } from "./state/build-tree.js";
import type { Interpreter } from "./state/interpreter.js";

/** What all the replays of one root may run, in commands. */
const ALLOWANCE = 90_000;
const COST_OF_ANY_RUN = 500;

const leftByRoot = perAnalysis(() => new Map<string, number>());

/** `surround` gives a new run what the first one was given from outside, besides its cache. */
export function replayOf(first: Interpreter, file: string, surround: (run: Interpreter) => void): Replay {
  const { root, environment, choices, flips } = first.settings;

  function replay(
    what: string,
    files: BuildTree,
    top: string,
    start: (run: Interpreter) => ListFile | undefined,
  ): Configuration | undefined {
    const left = leftByRoot().get(root) ?? ALLOWANCE;
    const leftOut = (): undefined => void giveUp(what, first.configuration);
    if (left < first.steps) return leftOut();
    const coverage = new Coverage(false);
    const run = newRun({
      kind: "project",
      root,
      environment,
      choices,
      flips: new Map(flips),
      coverage,
      files,
    });
    for (const [name, value] of choices.setup.pinned) run.defineFromOutside(name, value);
    surround(run);
    for (const name of ["CMAKE_HOME_DIRECTORY", "CMAKE_SOURCE_DIR"]) run.provide(name, top);
    run.provide("CMAKE_BINARY_DIR", BUILD_ROOT);
    const grant = { allowance: new Allowance(0), own: 2 * first.work + 10_000, most: LIMITS.commands };
    const isWhole = run.withinLimits(grant, () => {
      const code = start(run);
      if (code) runDirectory(run, undefined, code, top, BUILD_ROOT);
    });
    leftByRoot().set(root, left - run.steps - COST_OF_ANY_RUN);
    return isWhole ? run.configuration : leftOut();
  }

  return {
    cached: (name) => first.cacheEntry(name)?.value,
    asUser: (user) => runAsUser(first, user),
    again: (withheld) =>
      replay("a second configure", new BuildTree(first.files), root, (run) => {
        for (const { name, cache } of first.variables.slots.values()) {
          if (!cache || withheld.has(name)) continue;
          const slot = run.variables.slot(name);
          slot.cache = { ...cache, properties: new Map(cache.properties) };
          slot.wasAssigned = true;
        }
        return loadListFile(run, undefined, file);
      }),
    asSubproject: () =>
      replay("a run as a subproject", new BuildTree(environment.files), `${root}/.`, (run) => {
        run.provide("SUBPROJECT", root);
        const text = "project(user)\nadd_subdirectory(${SUBPROJECT} subproject)\n";
        return parseListFile({ path: `${BUILD_ROOT}/CMakeLists.txt`, text });
      }),
  };
}
