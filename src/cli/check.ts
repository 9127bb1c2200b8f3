import type { Analysis } from "../core/analysis.js";
import { quote, show } from "../core/display.js";
import { failsRun, isDoubtful } from "../core/findings.js";
import { InputError } from "../core/input-error.js";
import { relative } from "../core/paths.js";
import { finish } from "../core/steps.js";
import { didYouMean } from "../core/suggest.js";
import { formatBaseline } from "../findings/baseline.js";
import { analyse } from "../lint.js";
import { codeOf } from "../parser/words.js";
import { inEnvironment, open, readBaseline } from "../pipeline/opening.js";
import type { Earlier, Outcome } from "../pipeline/options.js";
import { formatFailures, formatStatistics } from "../reporters/index.js";
import { relocated, relocatedPath } from "../reporters/shared/relocate.js";
import { findingsAt } from "../since.js";
import type { Cache } from "../workspace/cache/cache.js";
import { replaceFiles } from "../workspace/disk/safe-write.js";
import type { DiskWorkspace } from "../workspace/open.js";
import { type Revision, revisionNamed } from "../workspace/revision.js";
import type { LintOptions } from "../workspace/settings/request.js";
import type { Threshold } from "../workspace/settings/settings.js";
import { fixFiles, printPatch } from "./fix.js";
import { type CheckFlags, toLintOptions } from "./flags.js";
import { withProgress } from "./progress.js";
import { checkOutput, report } from "./report.js";
import { Status, say, type Terminal } from "./terminal.js";

export async function check(
  paths: readonly string[],
  flags: CheckFlags,
  terminal: Terminal,
  cache?: Cache,
): Promise<number> {
  if (flags.unsafeFixes && !flags.fix && !flags.diff) throw new InputError("--unsafe-fixes needs --fix or --diff");
  const options = toLintOptions(paths, flags, terminal.cwd);
  const workspace = inEnvironment(await open(options), terminal.env);
  const baseline = readBaseline(workspace, flags.writeBaseline);
  checkOutput(flags, workspace, terminal);
  const { since, unsafeFixes: takesUnsafe } = flags;
  const earlier =
    since === undefined ? undefined : await earlierFindings(revisionNamed(workspace, since), options, terminal, cache);
  let outcome: Outcome;
  if (flags.fix) outcome = fixFiles(workspace, { baseline, earlier, takesUnsafe }, terminal);
  else if (flags.diff) outcome = printPatch(workspace, { baseline, earlier, takesUnsafe }, terminal);
  else outcome = withProgress(terminal, (onModel) => analyse(workspace, { baseline, earlier, onModel }));
  tellProblems(outcome, workspace, terminal);
  tellRefusals(outcome, workspace, terminal);
  tellMistypedDefinitions(flags, outcome, terminal);
  const analysis = flags.writeBaseline ? writeBaseline(outcome, workspace, terminal) : outcome;
  if (!flags.diff) report(analysis, flags, workspace, terminal);
  if (flags.stats) terminal.stderr.write(formatStatistics(relocated(analysis, workspace.viewpoints.terminal.root)));
  return statusOf(analysis, flags.failOn ?? workspace.settings.failOn);
}

/** It opens the project anew, so that its recording holds all that it reads, and nothing that only today's run does. */
async function earlierFindings(
  revision: Revision,
  options: LintOptions,
  terminal: Terminal,
  cache: Cache | undefined,
): Promise<Earlier> {
  const work = async (): Promise<Earlier> => {
    const workspace = inEnvironment(await open(options), terminal.env);
    const baseline = readBaseline(workspace);
    return withProgress(terminal, (onModel) => finish(findingsAt(revision, workspace, { baseline, onModel })));
  };
  // Another name for the commit only changes the words of an error, which is never kept.
  const request = ["revision", { ...revision, name: undefined }, options];
  return cache ? (cache.recall<Earlier>(request) ?? cache.keep(request, work)) : work();
}

/** What could not be read, and why the analysis is incomplete. */
export function tellProblems(
  outcome: Pick<Outcome, "failures" | "sources">,
  workspace: DiskWorkspace,
  terminal: Terminal,
): void {
  const { failures, sources } = outcome;
  const { root, workingDirectory } = workspace.viewpoints.terminal;
  for (const [path, reason] of [...sources.unchecked(), ...workspace.files.unreadableFolders]) {
    const endings = [show(path), quote(path)].map((name) => ` ${name}: ${reason}`);
    const isTold = failures.some(({ message }) => endings.some((ending) => message.endsWith(ending)));
    if (!isTold && sources.isNamed(path) && !sources.isExcluded(path))
      say(
        terminal,
        `skipped ${quote(relative(workingDirectory ?? root, relocatedPath(path, root)) || ".")}: ${reason}`,
      );
  }
  const withheld = [...workspace.files.withheldFiles].filter((path) => !sources.isExcluded(path)).sort();
  if (withheld[0] !== undefined) {
    const first = quote(relative(workingDirectory ?? root, relocatedPath(withheld[0], root)));
    const others = withheld.length > 1 ? ` and ${withheld.length - 1} more` : "";
    say(terminal, `did not read ${first}${others}: what a clean checkout lacks is read only if you name it`);
  }
  if (failures.length > 0) terminal.stderr.write(formatFailures(relocated({ failures }, root), workingDirectory));
}

/** A named configuration in which the project stops is analysed past that place, which may hide findings. */
function tellRefusals({ statistics }: Outcome, { viewpoints }: DiskWorkspace, terminal: Terminal): void {
  const { root, workingDirectory } = viewpoints.terminal;
  const failures = statistics.search.refusals.map(({ span, label }) => ({ span, message: label }));
  terminal.stderr.write(formatFailures(relocated({ failures }, root), workingDirectory));
}

/** A typo in a `-D` would otherwise pin nothing, and say nothing. */
function tellMistypedDefinitions({ define }: CheckFlags, { sources }: Outcome, terminal: Terminal): void {
  if (!define) return;
  const words = new Set(sources.all().flatMap(({ source }) => codeOf(source).match(/\w+/g) ?? []));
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
  replaceFiles([{ ...baseline, content: formatBaseline(outcome.nextBaseline) }]);
  say(terminal, `wrote the baseline '${baseline.name}'`);
  const baselined = outcome.hidden.baselined + outcome.findings.filter((finding) => !isDoubtful(finding)).length;
  return { ...outcome, findings: [], hidden: { ...outcome.hidden, baselined, staleBaselineEntries: 0 } };
}

function statusOf({ failures, findings }: Analysis, failOn: Threshold): number {
  if (failures.length > 0) return Status.incomplete;
  return failsRun(findings, failOn) ? Status.findings : Status.passed;
}
