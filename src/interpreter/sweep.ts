import { BUILD_ROOT, nameOf, parentOf, SOURCE_ROOT } from "../core/paths.js";
import type { Call } from "../model/call.js";
import type { Configuration } from "../model/configuration.js";
import { giveUp } from "../model/giving-up.js";
import type { ListFile } from "../parser/syntax.js";
import type { Grant, Grants } from "./choices/budget.js";
import { Choices } from "./choices/choices.js";
import { Coverage } from "./choices/coverage.js";
import { thinOut } from "./choices/thinning.js";
import { onlyComputes } from "./commands/index.js";
import { inUnknownDirectory, runDirectory, runListFile } from "./language/list-files.js";
import { forgetResults } from "./language/unseen.js";
import { CMAKE } from "./new-run.js";
import { BuildTree } from "./state/build-tree.js";
import { Interpreter } from "./state/interpreter.js";
import { PolicySet } from "./state/policies.js";
import type { Environment } from "./world/environment.js";

const MOST_CALLS = 20_000;

/** Runs files by themselves. Code that a configuration has reached only supplies values. */
class Sweeper extends Interpreter {
  constructor(
    environment: Environment,
    private readonly reached: Coverage,
  ) {
    const [files, choices] = [new BuildTree(environment.files), new Choices(environment)];
    super(
      {
        kind: "sweep",
        root: SOURCE_ROOT,
        environment,
        files,
        choices,
        flips: new Map(),
        coverage: new Coverage(false),
      },
      CMAKE,
    );
  }

  override dispatch(call: Call): void {
    if (!this.reached.hasReached(call.node) || (onlyComputes(call.name) && call.name !== "set_property"))
      super.dispatch(call);
    else if (!/^(?:add_|target_|set_|include|install)/.test(call.name)) forgetResults(this, call);
  }

  override keep(call: Call): void {
    if (!this.reached.hasReached(call.node)) super.keep(call);
  }

  sweep(file: ListFile, grant: Grant): void {
    const { path } = file.source;
    Object.assign(this, { guard: undefined, policies: PolicySet.lenient(), minimumVersion: undefined, steps: 0 });
    this.definitions.clear();
    this.withinLimits(grant, () => {
      if (nameOf(path) !== "CMakeLists.txt") return inUnknownDirectory(this, () => runListFile(this, undefined, file));
      this.variables.openScope();
      runDirectory(this, undefined, file, parentOf(path), parentOf(path).replace(SOURCE_ROOT, BUILD_ROOT));
      this.variables.closeScope();
    });
  }
}

export function sweep(
  environment: Environment,
  reached: Coverage,
  grants: Grants,
  files: readonly ListFile[],
): Configuration {
  const sweeper = new Sweeper(environment, reached);
  for (const file of files) {
    const { problem, commands, source } = file;
    if (problem && !problem.suggestsTemplate && !reached.hasRun(source.path)) {
      sweeper.record({ kind: "syntax", span: problem.span, call: undefined, message: problem.message });
    }
    const isWorthSweeping = commands.some(
      (node) => !reached.hasReached(node) && !/^(?:end|else$|message$)/.test(node.name),
    );
    if (isWorthSweeping) sweeper.sweep(file, grants.forSweep(commands.length));
  }
  if (sweeper.configuration.calls.length > MOST_CALLS && sweeper.configuration.failures.length > 0)
    thinOut(sweeper.configuration);
  // Inputs that are unknown can make a loop run away, which says nothing about the project.
  for (const { span } of sweeper.configuration.failures.splice(0))
    giveUp("the rest of the unreached code in this file", sweeper.configuration, span);
  return sweeper.configuration;
}
