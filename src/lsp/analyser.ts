import { toBytes } from "../core/bytes.js";
import { Cancelled } from "../core/context.js";
import { InputError } from "../core/input-error.js";
import { finish } from "../core/steps.js";
import type { BaselineEntry } from "../findings/baseline.js";
import { failureOf } from "../findings/judge.js";
import { analyse } from "../lint.js";
import type { ListFile } from "../parser/syntax.js";
import { reviewFixes } from "../pipeline/fix-review.js";
import { open, readBaseline } from "../pipeline/opening.js";
import type { Outcome } from "../pipeline/options.js";
import { withBuffers } from "../workspace/buffers.js";
import { recordLooks } from "../workspace/disk/recorder.js";
import type { DiskWorkspace } from "../workspace/open.js";
import { toEditorResult } from "./editor-result.js";
import { Indexer } from "./indexer.js";
import type { Job, Reply } from "./messages.js";
import { previewFindings, recipeFor, type Settlement } from "./preview.js";
import { renameReply } from "./rename-edits.js";

/** So many are kept ready for a preview. */
const MOST_PROJECTS = 4;

/** The editor's texts, in bytes and by the analysis's paths. */
function textsIn({ mount }: DiskWorkspace, { buffers }: Job): Map<string, string> {
  return new Map(
    [...buffers].flatMap(([file, text]): [string, string][] => {
      const path = mount.toVirtual(file);
      return path === undefined ? [] : [[path, toBytes(text)]];
    }),
  );
}

function replyOf(
  outcome: Outcome,
  { mount }: DiskWorkspace,
  texts: ReadonlyMap<string, string>,
): Reply & { kind: "findings" } {
  const found = outcome.context.run(() => toEditorResult(outcome, (path) => texts.has(path)));
  return { kind: "findings", root: mount.root, ...found };
}

async function orProblem(work: () => Reply | Promise<Reply>): Promise<Reply> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Cancelled) return { kind: "nothing" };
    return {
      kind: "problem",
      message: error instanceof InputError ? error.message : failureOf(error, "its own code").message,
    };
  }
}

/** Does the server's jobs. Between two it keeps only what makes the next faster. */
export class Analyser {
  private readonly trees = new Map<string, ListFile>();

  /** By project. The workspace keeps its listings and the scans of headers. */
  private readonly latest = new Map<string, Settlement & { workspace: DiskWorkspace; baseline: BaselineEntry[] }>();

  async run(job: Job, isCancelled: () => boolean): Promise<Reply> {
    const { previewOf, rename } = job;
    if (rename)
      return orProblem(async () => {
        const workspace = await open(job.options);
        return renameReply(workspace, textsIn(workspace, job), rename, this.trees, isCancelled);
      });
    if (previewOf !== undefined) return orProblem(() => this.preview(job, previewOf, isCancelled));
    const [reply, stamps] = await recordLooks(() => orProblem(() => this.settle(job, isCancelled)));
    return reply.kind === "nothing" ? reply : { ...reply, stamps };
  }

  private preview(job: Job, file: string, isCancelled: () => boolean): Reply {
    const settled = this.latest.get(job.path);
    const path = settled?.workspace.mount.toVirtual(file);
    const replay = settled && path !== undefined && recipeFor(settled, path, toBytes(job.buffers.get(file) ?? ""));
    if (!replay) return { kind: "nothing" };
    const { workspace, baseline } = settled;
    const texts = textsIn(workspace, job);
    const edited = withBuffers(workspace, texts);
    const outcome = analyse(edited, { baseline, trees: this.trees, replay, fixes: "unwanted", isCancelled });
    // Analysing a fix takes more runs, so only those of the file being typed in are made ready.
    const found = outcome.context
      .run(() => previewFindings(settled, replay, outcome))
      .map(({ fix, ...finding }) =>
        fix && finding.span.file.path === path && outcome.failures.length === 0 ? { ...finding, fix } : finding,
      );
    const findings = finish(outcome.context.runInSteps(reviewFixes(found, { ...outcome, workspace: edited }, false)));
    return replyOf({ ...outcome, findings }, workspace, texts);
  }

  /** It reads the disk again, since no editor tells of every change. */
  private async settle(job: Job, isCancelled: () => boolean): Promise<Reply> {
    const workspace = await open(job.options);
    const [indexer, baseline] = [new Indexer(workspace.realPath), readBaseline(workspace)];
    const texts = textsIn(workspace, job);
    const outcome = analyse(withBuffers(workspace, texts), {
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
    const index = outcome.context.run(() => indexer.finish(sources.all()));
    return { ...replyOf(outcome, workspace, texts), index };
  }
}
