import { lowerCase } from "../core/bytes.js";
import { hole, ofVariable } from "../core/holes.js";
import { BUILD_ROOT, parentOf } from "../core/paths.js";
import type { Grant } from "./choices/budget.js";
import { thinOut } from "./choices/thinning.js";
import { loadListFile, runDirectory } from "./language/list-files.js";
import { recordUnseenCode } from "./language/unseen.js";
import { newRun } from "./new-run.js";
import { replayOf } from "./replay.js";
import { BuildTree } from "./state/build-tree.js";
import type { Interpreter, RunSettings } from "./state/interpreter.js";

/** The top file of a project, or a lone file that is run as if it were one. */
export interface Root {
  readonly file: string;
  readonly kind: "project" | "fragment";
}

function recordSurroundings(run: Interpreter): void {
  const { configuration, settings } = run;
  const prefixes = settings.environment.externalTargets.map((name) => lowerCase(name.replace(/\*$/, "")));
  if (prefixes.length > 0)
    configuration.gaps.push({ call: undefined, description: "the targets that the settings name", targets: prefixes });
  if (configuration.kind !== "fragment") return;
  recordUnseenCode(run, undefined, "the project around this fragment", true);
  for (const name of ["PROJECT_NAME", "CMAKE_PROJECT_NAME"])
    run.provide(name, hole(`input:${name}`, { kind: "word", ...ofVariable(name) }));
  for (const name of ["PROJECT", "CMAKE"]) {
    run.provide(`${name}_SOURCE_DIR`, configuration.root);
    run.provide(`${name}_BINARY_DIR`, BUILD_ROOT);
  }
}

export function runTopFile(run: Interpreter, grant: Grant, path: string, source: string, binary: string): void {
  run.provide("CMAKE_SOURCE_DIR", source);
  run.provide("CMAKE_BINARY_DIR", binary);
  const isWhole = run.withinLimits(grant, () => {
    const file = loadListFile(run, undefined, path);
    if (file) runDirectory(run, undefined, file, source, binary);
  });
  if (isWhole) return;
  thinOut(run.configuration);
  recordUnseenCode(run, undefined, "all that follows the limit", true);
}

export function runProject(
  { file, kind }: Root,
  settings: Omit<RunSettings, "kind" | "root" | "files">,
  grant: Grant,
): Interpreter {
  const root = parentOf(file);
  const run = newRun({ ...settings, kind, root, files: new BuildTree(settings.environment.files) });
  for (const [name, value] of settings.choices.setup.pinned) run.defineFromOutside(name, value);
  run.files.hasConfiguredSources = run.configuration.observed !== undefined;
  run.provide("CMAKE_HOME_DIRECTORY", root);
  recordSurroundings(run);
  runTopFile(run, grant, file, root, BUILD_ROOT);
  if (kind === "project") run.configuration.replay = replayOf(run, file, recordSurroundings);
  return run;
}
