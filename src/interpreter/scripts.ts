import { quote } from "../core/display.js";
import type { Configuration } from "../model/configuration.js";
import { giveUp } from "../model/giving-up.js";
import type { ScriptRun } from "../model/model.js";
import type { Grant } from "./choices/budget.js";
import { Choices } from "./choices/choices.js";
import { Coverage } from "./choices/coverage.js";
import { newRun } from "./new-run.js";
import { runTopFile } from "./runs.js";
import { BuildTree } from "./state/build-tree.js";
import type { Environment } from "./world/environment.js";

/** A script that transforms sources line by line, once for each of a thousand files, would cost as much as the build. */
const MOST_COMMANDS_PER_SCRIPT = 40_000;
const COST_OF_ANY_RUN = 20;

function leftOut(project: Configuration, { script, by }: ScriptRun): undefined {
  giveUp(by?.name === "install" ? "the install code" : `the script ${quote(script)}`, project, by);
}

/** Evaluates the `cmake -P` scripts of one analysis, within a budget. */
export class Scripts {
  private readonly spent = new Map<string, number>();
  private readonly filesRun = new Set<string>();

  constructor(private readonly environment: Environment) {}

  /** Whether a script that was followed to its end is this file, or includes it. */
  hasRun(path: string): boolean {
    return this.filesRun.has(path);
  }

  /** Nothing where the script cannot be read, or does more work than is worth following. */
  run(project: Configuration, call: ScriptRun, grant: Grant): Configuration | undefined {
    const { environment } = this;
    const { script, workingDirectory } = call;
    const spent = this.spent.get(script) ?? 0;
    const files = new BuildTree(project.files);
    if (call.text !== undefined) files.write(script, call.text);
    if (files.read(script).status !== "read") return undefined;
    if (spent >= MOST_COMMANDS_PER_SCRIPT) return leftOut(project, call);
    const choices = new Choices(environment);
    const coverage = new Coverage(false);
    const run = newRun({
      kind: "script",
      root: workingDirectory,
      environment,
      files,
      choices,
      flips: new Map([[choices.platform.id, project.host]]),
      coverage,
    });
    for (const [name, value] of call.definitions) run.defineFromOutside(name, value);
    run.provide("CMAKE_SCRIPT_MODE_FILE", script);
    run.provide("CMAKE_ARGC", String(call.argv.length));
    for (const [at, word] of call.argv.entries()) run.provide(`CMAKE_ARGV${at}`, word);
    runTopFile(run, grant, script, workingDirectory, workingDirectory);
    this.spent.set(script, spent + run.steps + COST_OF_ANY_RUN);
    if (run.configuration.failures.length > 0) return leftOut(project, call);
    for (const path of coverage.takeFilesOfRun()) this.filesRun.add(path);
    return run.configuration;
  }
}
