import { resolve } from "node:path";
import { toBytes } from "../core/bytes.js";
import { Cancelled } from "../core/context.js";
import { InputError } from "../core/input-error.js";
import { relative, SOURCE_ROOT } from "../core/paths.js";
import type { BaselineEntry } from "../findings/baseline.js";
import { failureOf } from "../findings/judge.js";
import { analyse } from "../lint.js";
import type { ListFile } from "../parser/syntax.js";
import { open, readBaseline } from "../pipeline/opening.js";
import { toResult } from "../reporters/shared/result.js";
import { withBuffers } from "../workspace/buffers.js";
import { wayDown } from "../workspace/disk/mount.js";
import type { Workspace } from "../workspace/workspace.js";
import { Indexer } from "./indexer.js";
import type { Job, Reply } from "./messages.js";
import { previewFindings, recipeFor, type Settlement } from "./preview.js";

/** So many are kept ready for a preview. */
const MOST_PROJECTS = 4;

/** The top of the workspace as the editor spells it, which may be through a link. */
function baseOf({ path }: Job, { named: [named = SOURCE_ROOT] }: Workspace): string {
  return resolve(path, relative(named, SOURCE_ROOT));
}

function virtualPath(file: string, job: Job, workspace: Workspace): string | undefined {
  const way = wayDown(baseOf(job, workspace), file);
  return way === undefined ? undefined : workspace.realPath(`${SOURCE_ROOT}/${toBytes(way)}`);
}

function asEdited(workspace: Workspace, job: Job): Workspace {
  const texts = [...job.buffers].flatMap(([file, text]): [string, string][] => {
    const path = virtualPath(file, job, workspace);
    return path === undefined ? [] : [[path, toBytes(text)]];
  });
  return withBuffers(workspace, new Map(texts));
}

/** Does the server's jobs. Between two it keeps only what makes the next faster. */
export class Analyser {
  private readonly trees = new Map<string, ListFile>();

  /** By project. The workspace keeps its listings and the scans of headers. */
  private readonly latest = new Map<string, Settlement & { workspace: Workspace; baseline: BaselineEntry[] }>();

  async run(job: Job, isCancelled: () => boolean): Promise<Reply> {
    try {
      return job.previewOf === undefined
        ? await this.settle(job, isCancelled)
        : this.preview(job, job.previewOf, isCancelled);
    } catch (error) {
      if (error instanceof Cancelled) return { kind: "nothing" };
      return {
        kind: "problem",
        message: error instanceof InputError ? error.message : failureOf(error, "its own code").message,
      };
    }
  }

  private preview(job: Job, file: string, isCancelled: () => boolean): Reply {
    const settled = this.latest.get(job.path);
    const path = settled && virtualPath(file, job, settled.workspace);
    const replay = settled && path !== undefined && recipeFor(settled, path, toBytes(job.buffers.get(file) ?? ""));
    if (!replay) return { kind: "nothing" };
    const { workspace, baseline } = settled;
    const outcome = analyse(asEdited(workspace, job), { baseline, trees: this.trees, replay, isCancelled });
    const result = outcome.context.run(() =>
      toResult({ ...outcome, findings: previewFindings(settled, replay, outcome) }),
    );
    return { kind: "findings", base: baseOf(job, workspace), result };
  }

  /** It reads the disk again, since no editor tells of every change. */
  private async settle(job: Job, isCancelled: () => boolean): Promise<Reply> {
    const workspace = await open(job.options);
    const [indexer, baseline] = [new Indexer(), readBaseline(workspace)];
    const outcome = analyse(asEdited(workspace, job), {
      baseline,
      trees: this.trees,
      tracing: {},
      onModel: (model, description) => indexer.add(model, description),
      isCancelled,
    });
    const { findings, sources, recipes } = outcome;
    this.latest.delete(job.path);
    this.latest.set(job.path, {
      workspace: { ...workspace, discovery: sources.discovery },
      baseline,
      findings,
      recipes,
      files: sources.parsed,
      firstToReach: indexer.firstToReach,
    });
    for (const path of [...this.latest.keys()].slice(0, -MOST_PROJECTS)) this.latest.delete(path);
    return outcome.context.run(() => ({
      kind: "findings",
      base: baseOf(job, workspace),
      result: toResult(outcome),
      index: indexer.finish(outcome.sources.all()),
    }));
  }
}
