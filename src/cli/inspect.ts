import { toBytes } from "../core/bytes.js";
import type { Failure } from "../core/findings.js";
import { InputError } from "../core/input-error.js";
import { isWithin } from "../core/paths.js";
import { failureOf } from "../findings/judge.js";
import { analyse, evaluate, knownRules, open } from "../lint.js";
import type { Model } from "../model/model.js";
import { formatExplanation, formatGraph, formatModel } from "../reporters/index.js";
import { LIST_FILE } from "../workspace/discovery.js";
import { unknownRule } from "../workspace/settings.js";
import type { Workspace } from "../workspace/workspace.js";
import { Status, tellProblems } from "./check.js";
import { type GraphFlags, type ProjectFlags, toLintOptions } from "./flags.js";
import { withProgress } from "./progress.js";
import { type ColorMode, type Terminal, usesColor } from "./terminal.js";

export function explain(id: string | undefined, color: ColorMode | undefined, terminal: Terminal): number {
  const rules = knownRules();
  const ids = rules.map((rule) => rule.id);
  if (id !== undefined && !ids.includes(id)) throw new InputError(unknownRule(id, ids));
  terminal.stdout.write(formatExplanation(rules, id, { color: usesColor(terminal, color) }));
  return Status.passed;
}

/** A named project may stand inside another that never adds it. The outer one is then not what the user means. */
function isAskedFor({ configuration: { kind, directories } }: Model, { named, files }: Workspace): boolean {
  const isMeant = (path: string): boolean =>
    files.kind(`${path}/${LIST_FILE}`) !== "file" || directories.some(({ source }) => isWithin(source, path));
  return kind !== "sweep" && named.some(isMeant);
}

export async function printModel(path: string, flags: ProjectFlags, terminal: Terminal): Promise<number> {
  const workspace = await open(toLintOptions([path], flags, terminal.cwd));
  const { sources, models } = evaluate(workspace);
  const failures: Failure[] = [...sources.failures];
  function* asked(step: () => void): Generator<Model> {
    for (const model of models()) {
      step();
      failures.push(...model.configuration.failures);
      if (isAskedFor(model, workspace)) yield model;
    }
  }
  try {
    terminal.stdout.write(withProgress(terminal, (step) => formatModel(asked(step))));
  } catch (error) {
    if (error instanceof InputError) throw error;
    failures.push(failureOf(error, "its evaluator"));
  }
  tellProblems({ failures, sources }, workspace, terminal);
  return failures.length > 0 ? Status.incomplete : Status.passed;
}

export async function printGraph(path: string, flags: GraphFlags, terminal: Terminal): Promise<number> {
  const workspace = await open(toLintOptions([path], flags, terminal.cwd));
  const [target, file] = [flags.target, flags.file].map((name) => name && toBytes(name));
  const hasTarget = ({ configuration }: Model): boolean => !target || configuration.targetsByName.has(target);
  let drawn: Model | undefined;
  const outcome = withProgress(terminal, (step) =>
    analyse(workspace, {
      onModel(model) {
        step();
        if (isAskedFor(model, workspace) && (!drawn || (!hasTarget(drawn) && hasTarget(model)))) drawn = model;
      },
    }),
  );
  tellProblems(outcome, workspace, terminal);
  if (drawn)
    terminal.stdout.write(formatGraph(drawn, { format: flags.format ?? "mermaid", target, file }, outcome.findings));
  else if (outcome.failures.length === 0) throw new InputError(`no configuration reaches '${path}'`);
  return outcome.failures.length > 0 ? Status.incomplete : Status.passed;
}
