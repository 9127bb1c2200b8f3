import { resolve } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import type { Analysis } from "../core/analysis.js";
import { type Format, formatReport, type ReportOptions } from "../reporters/index.js";
import { relocated } from "../reporters/shared/relocate.js";
import { uncheckedSentences } from "../reporters/shared/unchecked.js";
import type { DiskWorkspace } from "../workspace/open.js";
import { checkBaselineFile, checkReportFile, writeReport } from "../workspace/report-file.js";
import type { CheckFlags } from "./flags.js";
import { say, type Terminal, usesColor } from "./terminal.js";

const STANDARD_OUTPUT = new Set(["-", "/dev/stdout", "/dev/fd/1"]);

function reportFileOf({ output }: CheckFlags): string | undefined {
  return output === undefined || STANDARD_OUTPUT.has(output) ? undefined : output;
}

export function checkOutput(flags: CheckFlags, workspace: DiskWorkspace, { cwd }: Terminal): void {
  const name = reportFileOf(flags);
  if (flags.writeBaseline) checkBaselineFile(workspace);
  if (name !== undefined) checkReportFile(resolve(cwd, name), name, workspace);
}

export function report(analysis: Analysis, flags: CheckFlags, workspace: DiskWorkspace, terminal: Terminal): void {
  const { settings, viewpoints } = workspace;
  const options: ReportOptions = {
    color: usesColor(terminal, flags.color),
    unfold: Boolean(flags.all || flags.select || settings.showsDoubtful),
    showsNotes: Boolean(flags.notes || settings.selectsRules),
    failOn: flags.failOn ?? settings.failOn,
    workingDirectory: viewpoints.terminal.workingDirectory,
    version: manifest.version,
  };
  // JSON is what the API returns, and is the same wherever the command is started.
  const seenFor = (format: Format): Analysis =>
    format === "json" ? analysis : relocated(analysis, viewpoints[format === "text" ? "terminal" : "host"].root);
  const [name, format] = [reportFileOf(flags), flags.format ?? "text"];
  const printed = name === undefined ? format : "text";
  terminal.stdout.write(formatReport(printed, seenFor(printed), options));
  // A Code Quality report is a bare list of findings, so the rest goes to the job's log.
  if (printed === "gitlab") for (const sentence of uncheckedSentences(analysis)) say(terminal, sentence);
  if (name === undefined) return;
  const content = formatReport(format, seenFor(format), { ...options, color: false, unfold: true });
  const path = resolve(terminal.cwd, name);
  checkReportFile(path, name, workspace);
  writeReport(path, content, name);
  terminal.onReport?.(name, content);
}
