import { fromBytes } from "../core/bytes.js";
import { quote, show } from "../core/display.js";
import type { Failure } from "../core/findings.js";
import { InputError } from "../core/input-error.js";
import { repair } from "../findings/repair.js";
import { analyse } from "../lint.js";
import type { AnalysisOptions, Outcome } from "../pipeline/options.js";
import { counted, type FileChange, formatPatch, printable } from "../reporters/index.js";
import { relocatedPath } from "../reporters/shared/relocate.js";
import { withBuffers } from "../workspace/buffers.js";
import { whyNotCreate, whyNotReplace } from "../workspace/disk/replaceable.js";
import { replaceFiles } from "../workspace/disk/safe-write.js";
import type { DiskWorkspace } from "../workspace/open.js";
import { withProgress } from "./progress.js";
import { say, type Terminal } from "./terminal.js";

interface Plan {
  readonly changes: readonly FileChange[];
  readonly fixed: number;
  readonly before: Outcome;
  readonly after: Outcome;
}

/** Adds to `leftAlone`, by path, the reasons why files that a fix would edit must not be touched. */
function plan(
  workspace: DiskWorkspace,
  options: AnalysisOptions,
  leftAlone: Map<string, string>,
  terminal: Terminal,
): Plan {
  const before = withProgress(terminal, (onModel) => analyse(workspace, { ...options, onModel, runsEveryRule: true }));
  const mayEdit = (path: string): boolean => {
    if (!["file", "missing"].includes(workspace.files.kind(path))) leftAlone.set(path, "it is outside the project");
    else if (before.sources.isExcluded(path)) leftAlone.set(path, "it is excluded");
    return !leftAlone.has(path);
  };
  const { texts, result, fixed } = withProgress(terminal, (onModel) =>
    repair(
      (edited) =>
        edited.size === 0
          ? before
          : analyse(withBuffers(workspace, edited), { ...options, onModel, runsEveryRule: true }),
      mayEdit,
    ),
  );
  const changes = [...texts.keys()].sort().flatMap((path): FileChange[] => {
    const [content, after = ""] = [workspace.files.read(path), texts.get(path)];
    if (content.status === "missing") return [{ path, before: undefined, after }];
    return content.status === "read" && content.text !== after ? [{ path, before: content.text, after }] : [];
  });
  return { changes, fixed, before, after: result };
}

function tell(
  terminal: Terminal,
  verb: string,
  { fixed, changes, after }: Plan,
  leftAlone: ReadonlyMap<string, string>,
): void {
  for (const [path, reason] of leftAlone) say(terminal, `left ${quote(path)} alone: ${reason}`);
  const declined = after.findings.filter(({ fix }) => fix?.edits.every(({ span }) => !leftAlone.has(span.file.path)));
  if (after.failures.length > 0) say(terminal, "fixed nothing, since the analysis is incomplete");
  else {
    if (declined.length > 0)
      say(terminal, `left ${counted(declined.length, "finding")} whose fix would not leave the project better`);
    if (fixed > 0) say(terminal, `${verb} ${counted(fixed, "finding")} in ${counted(changes.length, "file")}`);
    else if (leftAlone.size + declined.length === 0) say(terminal, "found nothing to fix");
  }
}

/** Prints what `--fix` would do, and returns the analysis of the files as they are. */
export function printPatch(workspace: DiskWorkspace, options: AnalysisOptions, terminal: Terminal): Outcome {
  const leftAlone = new Map<string, string>();
  const planned = plan(workspace, options, leftAlone, terminal);
  const { root } = workspace.viewpoints.host;
  const patch = formatPatch(planned.changes.map((change) => ({ ...change, path: relocatedPath(change.path, root) })));
  // A patch must hold the project's bytes as they are, but a terminal would obey some of them.
  const forReading = (): string => fromBytes(patch).replace(/[^\t\n]+/g, (text) => printable(text.replace(/\r$/, "")));
  terminal.stdout.write(terminal.stdout.isTerminal ? forReading() : Buffer.from(patch, "latin1"));
  tell(terminal, "would fix", planned, leftAlone);
  return planned.before;
}

/** Edits the files, and returns the analysis of what they hold afterwards. */
export function fixFiles(workspace: DiskWorkspace, options: AnalysisOptions, terminal: Terminal): Outcome {
  const leftAlone = new Map<string, string>();
  for (;;) {
    const planned = plan(workspace, options, leftAlone, terminal);
    for (const { path, before } of planned.changes) {
      const reason =
        before === undefined ? whyNotCreate(workspace.mount, path) : whyNotReplace(workspace.mount, path, before);
      if (reason !== undefined) leftAlone.set(path, reason);
    }
    // One fix may edit several files, so none is written until the plan does without those that must stay.
    if (planned.changes.some(({ path }) => leftAlone.has(path))) continue;
    const { written, failures } = write(workspace, planned.changes);
    if (failures.length > 0) {
      tellPartly(terminal, planned.changes, written);
      return { ...analyse(withBuffers(workspace, written), options), failures };
    }
    tell(terminal, "fixed", planned, leftAlone);
    return { ...planned.after, findings: planned.after.findings.map(({ fix: _notMade, ...finding }) => finding) };
  }
}

function write(
  { mount }: DiskWorkspace,
  changes: readonly FileChange[],
): { written: Map<string, string>; failures: Failure[] } {
  const written = new Map<string, string>();
  const files = changes.map((change) => ({
    change,
    path: mount.toBuffer(change.path),
    content: Buffer.from(change.after, "latin1"),
    name: show(change.path),
  }));
  try {
    replaceFiles(files, ({ change }) => written.set(change.path, change.after));
    return { written, failures: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { written, failures: [{ message: error.message }] };
  }
}

function tellPartly(terminal: Terminal, changes: readonly FileChange[], written: ReadonlyMap<string, string>): void {
  if (written.size === 0) say(terminal, "changed no file, since one could not be written");
  else
    for (const { path } of changes) say(terminal, `${written.has(path) ? "fixed" : "did not get to"} ${quote(path)}`);
}
