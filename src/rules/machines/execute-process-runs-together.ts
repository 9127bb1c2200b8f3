import type { Fix } from "../../core/findings.js";
import { fixOf, isAsWritten, replace } from "../../edits/edits.js";
import { alignmentOf, commandLike, lineBreak, startsLine } from "../../edits/layout.js";
import { effectsOfInvocations, invocationsOfProcess } from "../../queries/commands/index.js";
import type { Effects } from "../../shell/effect-log.js";
import type { Invocation } from "../../shell/invocations.js";
import { cmakeMode, toolName } from "../../shell/programs.js";
import { hasTrait } from "../../shell/tool-calls.js";
import {
  BUILD_ROOT,
  defineLintRule,
  isWithin,
  type Model,
  type PathUse,
  type Process,
  parentOf,
  quote,
  type Report,
  resolve,
} from "../shared/index.js";

interface Command {
  readonly invocation: Invocation;
  readonly effects: Effects;
}

export const executeProcessRunsTogether = defineLintRule({
  id: "execute-process-runs-together",
  harm: "races",
  precision: "high",
  summary: "A COMMAND of execute_process needs what an earlier one writes, but they run at once.",
  evidence: "one-command",

  *check(model): Iterable<Report> {
    for (const process of model.configuration.processes) {
      if (process.commands.length < 2) continue;
      const commands = invocationsOfProcess(process).map((invocation) => ({
        invocation,
        effects: effectsOfInvocations(model, [{ ...invocation, redirections: [] }]),
      }));
      const race = firstRace(model, process, commands);
      if (!race) continue;
      yield {
        at: race.need.argument,
        message: `This command races with an earlier one for ${quote(race.need.path)}, because the commands of one execute_process start together, as a pipe.`,
        related: [{ at: race.earlier.invocation.program, label: "it does not wait for this one" }],
        help: "Give each command an execute_process of its own.",
        fix: commands.every(({ effects }) => !effects.writesUnknown) ? splitCall(process, commands) : undefined,
      };
    }
  },
});

function firstRace(
  model: Model,
  process: Process,
  commands: readonly Command[],
): { earlier: Command; need: PathUse } | undefined {
  for (const [at, later] of commands.entries()) {
    for (const earlier of commands.slice(0, at)) {
      const need = neededFrom(model, process, earlier, later);
      if (need) return { earlier, need };
    }
  }
  return undefined;
}

function neededFrom(model: Model, process: Process, earlier: Command, later: Command): PathUse | undefined {
  const { writes, writtenFolders, madeDirectories, removes } = earlier.effects;
  const { reads, mentions } = later.effects;
  const isNew = (path: string): boolean => !existedBefore(model, process, path);
  const filled = [...writtenFolders, ...configuredFolder(earlier.invocation)];
  const isWritten = ({ path }: PathUse): boolean =>
    writes.some((write) => write.path === path) || filled.some((folder) => isWithin(path, folder.path) && isNew(path));
  const isInMadeFolder = (path: string): boolean => madeDirectories.some((made) => made.path === path && isNew(path));
  const isRemoved = ({ path }: PathUse): boolean => removes.some((removed) => isWithin(path, removed.path));
  const results = [...later.effects.writes, ...later.effects.writtenFolders];
  return (
    reads.find(isWritten) ??
    builtFolder(later.invocation).find(({ path }) => filled.some((folder) => folder.path === path)) ??
    mentions.find((use) => /[./]/.test(use.relativeName ?? "/") && (isWritten(use) || isInMadeFolder(use.path))) ??
    results.find(({ path, folder }) => folder !== "made" && (isInMadeFolder(parentOf(path)) || isInMadeFolder(path))) ??
    [...results, ...later.effects.madeDirectories].find(isRemoved) ??
    later.effects.removes.find(isWritten) ??
    handedOver(earlier, later).find(({ path }) => isNew(path) && isWithin(path, BUILD_ROOT)) ??
    sharedWorkTree(earlier.invocation, later.invocation)
  );
}

/** Two programs that work on one checkout or build folder, of which the second takes nothing from a pipe. */
function sharedWorkTree(earlier: Invocation, later: Invocation): PathUse | undefined {
  const readsStream = later.words.some(({ value }) => /^(?:-|--stdin|apply|am|patch-id|\/dev\/stdin)$/.test(value));
  const follows =
    hasTrait(later, "build-tool") || (hasTrait(earlier, "version-control") && hasTrait(later, "version-control"));
  const leavesFiles = !hasTrait(earlier, "only-prints") && cmakeMode(earlier) === undefined;
  return follows && leavesFiles && !readsStream ? { path: later.workingDirectory, argument: later.program } : undefined;
}

/** The files that two unknown programs are both given. One that is not there yet can only come from the first. */
function handedOver(earlier: Command, later: Command): PathUse[] {
  const given = new Set(earlier.effects.mentions.filter(({ relativeName }) => !relativeName).map(({ path }) => path));
  const uses = [...later.effects.reads, ...later.effects.mentions];
  return uses.filter(({ path, relativeName }) => !relativeName && given.has(path));
}

/** Whether the path was checked in, or made by an earlier call. */
function existedBefore({ configuration }: Model, { call }: Process, path: string): boolean {
  const { fileAccesses, directories, files } = configuration;
  if (directories.some(({ binary, source }) => isWithin(binary, path) || isWithin(source, path))) return true;
  const makers = fileAccesses.filter(
    (access) => /^(?:write|append|make)/.test(access.action) && isWithin(access.path, path),
  );
  if (makers.length > 0) return makers.some(({ argument }) => argument.call.order < call.order);
  return !isWithin(path, directories[0]?.binary ?? "/") && /^(?:file|directory)$/.test(files.kind(path));
}

function folderAfter({ program, words, workingDirectory }: Invocation, option: RegExp): PathUse[] {
  const at = words.findIndex(({ value }) => option.test(value));
  const glued = words[at]?.value.replace(option, "");
  const argument = glued ? words[at] : words[at + 1];
  if (at < 0 || !argument) return [{ path: workingDirectory, argument: program }];
  return [{ path: resolve(workingDirectory, glued || argument.value), argument }];
}

/** The build folder that a run of CMake configures. */
function configuredFolder(invocation: Invocation): PathUse[] {
  const isOtherMode = invocation.words.some(({ value }) =>
    /^(?:-E|-P|--build|--install|--version|--help.*)$/.test(value),
  );
  return toolName(invocation.program.value) === "cmake" && !isOtherMode ? folderAfter(invocation, /^-B/) : [];
}

function builtFolder(invocation: Invocation): PathUse[] {
  const builds = toolName(invocation.program.value) === "cmake" && invocation.words[0]?.value === "--build";
  return builds ? folderAfter(invocation, /^--build$/) : [];
}

/** Only where every command writes files and nothing else, so that no stream is meant to pass between them. */
function splitCall({ call, commands: lines }: Process, commands: readonly Command[]): Fix | undefined {
  const { node } = call;
  const wordCount = lines.reduce((count, { words }) => count + 1 + words.length, 0);
  const changesFiles = ({ effects }: Command): boolean =>
    effects.writes.length + effects.madeDirectories.length + effects.removes.length > 0;
  const starts = node.args.flatMap(({ text, style }, at) => (text === "COMMAND" && style === "unquoted" ? [at] : []));
  const text = node.file.text.slice(node.start, node.end);
  const isPlain = wordCount === call.values.length && starts.length === lines.length && starts[0] === 0;
  if (!isAsWritten(call) || !startsLine(node) || !isPlain || /#|\btee\b/.test(text) || !commands.every(changesFiles))
    return undefined;
  const calls = starts.map((start, at) => {
    const args = node.args.slice(start, starts[at + 1]);
    return commandLike(node, "execute_process", [node.file.text.slice(args[0]?.start, args.at(-1)?.end)]);
  });
  return fixOf("Run the commands one after another", replace(node, calls.join(lineBreak(node) + alignmentOf(node))));
}
