import { fromBytes } from "../core/bytes.js";
import { quote, show } from "../core/display.js";
import { type Failure, type Finding, isSafe } from "../core/findings.js";
import { InputError } from "../core/input-error.js";
import { lineOf } from "../core/positions.js";
import { repair } from "../findings/fixes/repair.js";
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

interface FixOptions extends AnalysisOptions {
  readonly takesUnsafe?: boolean | undefined;
}

interface Plan {
  readonly changes: readonly FileChange[];
  readonly fixed: number;
  readonly before: Outcome;
  readonly after: Outcome;
  readonly declined: ReadonlyMap<Finding, string>;
}

/** Adds to `leftAlone`, by path, the reasons why files that a fix would edit must not be touched. */
function plan(workspace: DiskWorkspace, options: FixOptions, leftAlone: Map<string, string>, terminal: Terminal): Plan {
  const before = withProgress(terminal, (onModel) => analyse(workspace, { ...options, onModel, fixes: "to-make" }));
  const mayEdit = (path: string): boolean => {
    if (!["file", "missing"].includes(workspace.files.kind(path))) leftAlone.set(path, "it is outside the project");
    else if (before.sources.isExcluded(path)) leftAlone.set(path, "it is excluded");
    return !leftAlone.has(path);
  };
  const { texts, result, fixed, declined } = withProgress(terminal, (onModel) =>
    repair(
      (edited) =>
        edited.size === 0 ? before : analyse(withBuffers(workspace, edited), { ...options, onModel, fixes: "to-make" }),
      (fix) => (options.takesUnsafe || isSafe(fix)) && fix.edits.every(({ span }) => mayEdit(span.file.path)),
    ),
  );
  const changes = [...texts.keys()].sort().flatMap((path): FileChange[] => {
    const [content, after = ""] = [workspace.files.read(path), texts.get(path)];
    if (content.status === "missing") return [{ path, before: undefined, after }];
    return content.status === "read" && content.text !== after ? [{ path, before: content.text, after }] : [];
  });
  return { changes, fixed, before, after: result, declined };
}

function tell(
  terminal: Terminal,
  verb: string,
  { fixed, changes, after, declined }: Plan,
  leftAlone: ReadonlyMap<string, string>,
): void {
  for (const [path, reason] of leftAlone) say(terminal, `left ${quote(path)} alone: ${reason}`);
  if (after.failures.length > 0) {
    say(terminal, "fixed nothing, since the analysis is incomplete");
    return;
  }
  const left = after.findings.flatMap((finding) => {
    const reason = declined.get(finding) ?? finding.whyNoFix;
    const { file, start } = finding.span;
    return reason === undefined
      ? []
      : `did not fix ${show(file.path)}:${lineOf(file, start)} [${finding.rule}]. ${reason}`;
  });
  for (const line of left) say(terminal, line);
  const unsafe = after.findings.filter((finding) => finding.fix && !isSafe(finding.fix) && !declined.has(finding));
  if (fixed > 0) say(terminal, `${verb} ${counted(fixed, "finding")} in ${counted(changes.length, "file")}`);
  if (unsafe.length > 0 && leftAlone.size === 0)
    say(terminal, `left ${counted(unsafe.length, "finding")} whose fix needs a review: see --diff --unsafe-fixes`);
  if (fixed + leftAlone.size + left.length + unsafe.length === 0) say(terminal, "found nothing to fix");
}

/** Prints what `--fix` would do, and returns the analysis of the files as they are. */
export function printPatch(workspace: DiskWorkspace, options: FixOptions, terminal: Terminal): Outcome {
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
export function fixFiles(workspace: DiskWorkspace, options: FixOptions, terminal: Terminal): Outcome {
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
    // Only the fixes that were not asked for are still on offer.
    const findings = planned.after.findings.map(({ fix, ...finding }) =>
      fix && !isSafe(fix) && !options.takesUnsafe ? { ...finding, fix } : finding,
    );
    return { ...planned.after, findings };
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
