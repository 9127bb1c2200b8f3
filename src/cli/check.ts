import { resolve } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import type { Analysis } from "../core/analysis.js";
import { quote, show } from "../core/display.js";
import { failsRun, isDoubtful } from "../core/findings.js";
import { InputError } from "../core/input-error.js";
import { didYouMean } from "../core/suggest.js";
import { formatBaseline } from "../findings/baseline.js";
import { analyse, type Outcome, open, readBaseline } from "../lint.js";
import { formatFailures, formatReport, formatStatistics, type ReportOptions } from "../reporters/index.js";
import type { DiskWorkspace } from "../workspace/open.js";
import type { Threshold } from "../workspace/settings.js";
import { replaceFile, writeReport } from "../workspace/write.js";
import { fixFiles, printPatch } from "./fix.js";
import { type CheckFlags, toLintOptions } from "./flags.js";
import { withProgress } from "./progress.js";
import { say, type Terminal, usesColor } from "./terminal.js";

export const Status = { passed: 0, findings: 1, incomplete: 2 } as const;

export async function check(paths: readonly string[], flags: CheckFlags, terminal: Terminal): Promise<number> {
  const workspace = await open(toLintOptions(paths, flags, terminal.cwd));
  const baseline = readBaseline(workspace, flags.writeBaseline);
  const failOn = flags.failOn ?? workspace.settings.failOn;
  let outcome: Outcome;
  if (flags.fix) outcome = fixFiles(workspace, { baseline }, terminal);
  else if (flags.diff) outcome = printPatch(workspace, { baseline }, terminal);
  else outcome = withProgress(terminal, (onModel) => analyse(workspace, { baseline, onModel }));
  tellProblems(outcome, workspace, terminal);
  tellMistypedDefinitions(flags, outcome, terminal);
  const analysis = flags.writeBaseline ? writeBaseline(outcome, workspace, terminal) : outcome;
  if (!flags.diff) {
    const unfold = Boolean(flags.all || flags.select || workspace.settings.showsDoubtful);
    const { workingDirectory } = workspace;
    const color = usesColor(terminal, flags.color);
    report(analysis, flags, { color, unfold, failOn, workingDirectory, version: manifest.version }, terminal);
  }
  if (flags.stats) terminal.stderr.write(formatStatistics(analysis));
  return statusOf(analysis, failOn);
}

function report(
  analysis: Analysis,
  { format = "text", output }: CheckFlags,
  options: ReportOptions,
  terminal: Terminal,
): void {
  const toFile = output !== undefined && output !== "-";
  terminal.stdout.write(formatReport(toFile ? "text" : format, analysis, options));
  if (!toFile) return;
  writeReport(
    resolve(terminal.cwd, output),
    formatReport(format, analysis, { ...options, color: false, unfold: true }),
    output,
  );
}

/** What could not be read, and why the analysis is incomplete. */
export function tellProblems(
  outcome: Pick<Outcome, "failures" | "sources">,
  workspace: DiskWorkspace,
  terminal: Terminal,
): void {
  const { failures, sources } = outcome;
  for (const [path, reason] of [...sources.skipped, ...workspace.files.unreadableFolders]) {
    const endings = [show(path), quote(path)].map((name) => ` ${name}: ${reason}`);
    const isTold = failures.some(({ message }) => endings.some((ending) => message.endsWith(ending)));
    if (!isTold && sources.isNamed(path) && !sources.isExcluded(path))
      say(terminal, `skipped ${quote(path)}: ${reason}`);
  }
  if (failures.length > 0) terminal.stderr.write(formatFailures(outcome, workspace.workingDirectory));
}

/** A slip in a `-D` would otherwise pin nothing, and say nothing. */
function tellMistypedDefinitions({ define }: CheckFlags, { sources }: Outcome, terminal: Terminal): void {
  if (!define) return;
  const words = new Set(sources.all().flatMap(({ source }) => source.text.match(/\w+/g) ?? []));
  const options = sources
    .all()
    .flatMap(({ commands }) => commands)
    .filter(({ name, args }) => name === "option" || (name === "set" && args.some(({ text }) => text === "CACHE")))
    .map(({ args }) => args[0]?.text ?? "");
  for (const [name] of define) {
    const meant = words.has(name) || options.includes(name) ? undefined : didYouMean(name, options);
    if (meant !== undefined) say(terminal, `no CMake file names '${name}'; did you mean ${quote(meant)}?`);
  }
}

function writeBaseline(outcome: Outcome, { baseline }: DiskWorkspace, terminal: Terminal): Analysis {
  if (outcome.failures.length > 0)
    throw new InputError(`'${baseline.name}' was not written, since the analysis is incomplete`);
  replaceFile(baseline.path, formatBaseline(outcome.nextBaseline), baseline.name);
  say(terminal, `wrote the baseline '${baseline.name}'`);
  const baselined = outcome.hidden.baselined + outcome.findings.filter((finding) => !isDoubtful(finding)).length;
  return { ...outcome, findings: [], hidden: { ...outcome.hidden, baselined, staleBaselineEntries: 0 } };
}

function statusOf({ failures, findings }: Analysis, failOn: Threshold): number {
  if (failures.length > 0) return Status.incomplete;
  return failsRun(findings, failOn) ? Status.findings : Status.passed;
}
