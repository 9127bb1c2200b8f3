import { toBytes } from "../core/bytes.js";
import { Context } from "../core/context.js";
import type { Failure } from "../core/findings.js";
import { InputError } from "../core/input-error.js";
import { isWithin } from "../core/paths.js";
import { failureOf } from "../findings/judge.js";
import { analyse } from "../lint.js";
import type { Model } from "../model/model.js";
import { evaluate } from "../pipeline/evaluation.js";
import { open } from "../pipeline/opening.js";
import { formatGraph, formatModel, hasGraphSubject } from "../reporters/index.js";
import { LIST_FILE } from "../workspace/disk/discovery.js";
import { withSlashes } from "../workspace/disk/mount.js";
import type { DiskWorkspace } from "../workspace/open.js";
import type { Workspace } from "../workspace/workspace.js";
import { tellProblems } from "./check.js";
import { type GraphFlags, type ProjectFlags, toLintOptions } from "./flags.js";
import { withProgress } from "./progress.js";
import { Status, say, type Terminal } from "./terminal.js";

/** A named project may stand inside another that never adds it. The outer one is then not what the user means. */
export function isAskedFor({ configuration: { kind, directories } }: Model, { named, files }: Workspace): boolean {
  const isMeant = (path: string): boolean =>
    files.kind(`${path}/${LIST_FILE}`) !== "file" || directories.some(({ source }) => isWithin(source, path));
  return kind !== "sweep" && named.some(isMeant);
}

export async function printModel(path: string, flags: ProjectFlags, terminal: Terminal): Promise<number> {
  const workspace = await open(toLintOptions([path], flags, terminal.cwd));
  return new Context().run(() => printModelOf(workspace, terminal));
}

function printModelOf(workspace: DiskWorkspace, terminal: Terminal): number {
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
    failures.push(failureOf(error, "its interpreter"));
  }
  tellProblems({ failures, sources }, workspace, terminal);
  return failures.length > 0 ? Status.incomplete : Status.passed;
}

async function layOut(dot: string): Promise<string> {
  const { toSvg } = await import("../reporters/graph/svg.js");
  return toSvg(dot);
}

export async function printGraph(path: string, flags: GraphFlags, terminal: Terminal): Promise<number> {
  const workspace = await open(toLintOptions([path], flags, terminal.cwd));
  const [target, file] = [flags.target, flags.file && withSlashes(flags.file)].map((name) => name && toBytes(name));
  const options = { format: flags.format ?? "mermaid", target, file };
  let first: Model | undefined;
  let fitting: { model: Model; description: string } | undefined;
  const outcome = withProgress(terminal, (step) =>
    analyse(workspace, {
      fixes: "unwanted",
      onModel(model, description) {
        step();
        if (fitting || !isAskedFor(model, workspace)) return;
        first ??= model;
        if (hasGraphSubject(model, options)) fitting = { model, description };
      },
    }),
  );
  tellProblems(outcome, workspace, terminal);
  if (fitting && fitting.model !== first)
    say(terminal, `the first configuration has nothing to draw, so this is another (${fitting.description})`);
  const drawn = fitting?.model ?? first;
  if (drawn) {
    const text = outcome.context.run(() => formatGraph(drawn, options, outcome.findings));
    terminal.stdout.write(options.format === "svg" ? await layOut(text) : text);
  } else if (outcome.failures.length === 0) throw new InputError(`no configuration reaches '${path}'`);
  return outcome.failures.length > 0 ? Status.incomplete : Status.passed;
}
