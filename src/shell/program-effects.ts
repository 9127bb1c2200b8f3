import type { FileSystem } from "../core/file-system.js";
import { hasUnknownLength } from "../core/holes.js";
import { isInSourceOrBuildTree } from "../core/paths.js";
import type { Argument } from "../model/call.js";
import type { Recorder } from "./effect-log.js";
import { type KindOf, recordCMakeMode, recordFileCommand } from "./file-commands.js";
import { cmakeMode, toolName } from "./programs.js";
import { filesWrittenBy } from "./script-writes.js";
import { scriptOf, toolCallOf } from "./tool-calls.js";
import { recordDescribedTool, recordUnknownTool } from "./tool-effects.js";

/** What a program finds when it starts, while configuring or in the build. */
interface Surroundings {
  readonly files: Pick<FileSystem, "read">;
  readonly kindOf: KindOf;
  /** Whether the word names a program that the project builds. */
  isOwnTarget(name: string): boolean;
}

/** How a program's effects were found: it is a file command, it has a description, or nothing is known of it. */
type Knowledge = "file-command" | "described" | "unknown";

export function recordRedirections(to: Recorder): void {
  for (const { operator, file } of to.invocation.redirections) {
    if (operator === "<") to.read(file);
    else to.write(file, { manner: operator.endsWith(">>") ? "append" : "always" });
  }
}

/** Records what one program does to files. Take its wrappers off first. */
export function recordProgram(to: Recorder, surroundings: Surroundings): Knowledge {
  const { invocation } = to;
  const { program, words } = invocation;
  const { kindOf } = surroundings;
  const mode = cmakeMode(invocation);
  if (mode !== undefined && recordCMakeMode(mode, words.slice(2), to, kindOf)) return "file-command";
  const isProjectFile = program.value.includes("/") && isInSourceOrBuildTree(to.pathOf(program.value));
  if (isProjectFile) to.run(program);
  // A line break among the words starts another command in a batch file.
  if (words.some(({ value }) => /^\s*\n\s*$/.test(value))) to.writeUnknown();
  const call = toolCallOf(invocation);
  const isFromSettings = call?.tool.isFromSettings;
  // A script of the project, or a program that it builds, may share its name with a common command.
  const isNamesake =
    (isProjectFile || surroundings.isOwnTarget(program.value)) && !call?.tool.traits.has("often-bundled");
  if (!isNamesake && !isFromSettings && recordFileCommand(toolName(program.value), words, to, kindOf))
    return "file-command";
  if (call?.tool.operands && (isFromSettings || !isNamesake)) {
    recordDescribedTool(call, to, kindOf, surroundings.files);
    return "described";
  }
  recordUnknownTool(to, kindOf);
  const script = scriptOf(invocation) ?? (isProjectFile ? program : undefined);
  if (script) recordWritesInText(script, to, surroundings);
  return "unknown";
}

function recordWritesInText(script: Argument, to: Recorder, { files }: Surroundings): void {
  const { words } = to.invocation;
  const path = to.pathOf(script.value);
  const content = files.read(path);
  const args = words.slice(words.indexOf(script) + 1);
  const values = args.map(({ value }) => value);
  if (content.status !== "read" || values.some(hasUnknownLength)) return;
  for (const name of filesWrittenBy(path, content.text, values))
    to.write(args[values.indexOf(name)] ?? script, { folder: "unknown", isGuess: true }, name);
}
