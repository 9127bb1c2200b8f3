import { resolve } from "node:path";
import { Option } from "commander";
import { toBytes } from "../core/bytes.js";
import { Context } from "../core/context.js";
import type { Failure } from "../core/findings.js";
import { InputError } from "../core/input-error.js";
import { SOURCE_ROOT } from "../core/paths.js";
import { lineOf } from "../core/positions.js";
import { parseListFile } from "../parser/list-file.js";
import type { CommandNode } from "../parser/syntax.js";
import { evaluate } from "../pipeline/evaluation.js";
import { knownRules } from "../pipeline/known-rules.js";
import { open } from "../pipeline/opening.js";
import { aboutChange } from "../reporters/explain/affected.js";
import { aboutFile, aboutOptions, aboutTarget, aboutVariable, type Question } from "../reporters/explain/questions.js";
import { aboutRebuilds } from "../reporters/explain/rebuilds.js";
import { formatExplanation } from "../reporters/index.js";
import { printable, toJson } from "../reporters/shared/escape.js";
import { printablePath } from "../reporters/shared/places.js";
import type { LintLocation } from "../reporters/shared/result.js";
import { asLines } from "../reporters/shared/wording.js";
import { type ChangedFile, changedSince } from "../workspace/changed-files.js";
import { withSlashes } from "../workspace/disk/mount.js";
import type { DiskWorkspace } from "../workspace/open.js";
import { unknownRule } from "../workspace/settings/settings.js";
import { tellProblems } from "./check.js";
import { addPattern, colorOption, type ProjectFlags, projectOptions, toLintOptions } from "./flags.js";
import { isAskedFor } from "./inspect.js";
import { withProgress } from "./progress.js";
import { type ColorMode, Status, type Terminal, usesColor } from "./terminal.js";

interface ExplainFlags extends ProjectFlags {
  readonly file?: string;
  readonly target?: string;
  readonly variable?: string;
  readonly at?: string;
  readonly options?: true;
  readonly affected?: readonly string[];
  readonly affectedSince?: string;
  readonly rebuilds?: true;
  readonly format?: "text" | "json";
  readonly color?: ColorMode;
}

const SUBJECTS = ["file", "target", "variable", "options", "affected", "affectedSince", "rebuilds"] as const;

export function explainOptions(): Option[] {
  const subject = (flags: string, description: string): Option => {
    const option = new Option(flags, description);
    return option.conflicts(SUBJECTS.filter((name) => name !== option.attributeName()));
  };
  return [
    subject("--file <path>", "what makes a file, who uses it, and which edits remake it"),
    subject("--target <name>", "what a target waits for, and where its flags and link items come from"),
    subject("--variable <name>", "a variable's values, and where they were set"),
    new Option("--at <file:line>", "with --variable: the values at this command"),
    subject("--options", "each option, with its default and what it switches on"),
    subject("--affected <path>", "the targets and tests that a change to this file affects; may be repeated").argParser(
      addPattern,
    ),
    subject("--affected-since <revision>", "like --affected, for all that has changed since a git revision"),
    subject("--rebuilds", "what runs at every build, why, and what is recompiled as a result"),
    new Option("--format <format>", "the format of the answer to a question; text unless set").choices([
      "text",
      "json",
    ]),
    ...projectOptions(),
    colorOption(),
  ];
}

/** `word` is a rule's id, or with a question about the project its path. */
export async function explain(word: string | undefined, flags: ExplainFlags, terminal: Terminal): Promise<number> {
  if (flags.at !== undefined && flags.variable === undefined) throw new InputError("--at needs --variable");
  if (SUBJECTS.some((name) => flags[name] !== undefined)) {
    const workspace = await open(toLintOptions([word ?? "."], flags, terminal.cwd));
    return new Context().run(() => answer(questionOf(flags, workspace, terminal), flags, workspace, terminal));
  }
  if (Object.keys(flags).some((name) => name !== "color"))
    throw new InputError(
      "say what to explain of the project, with --file, --target, --variable, --options, --affected, --affected-since or --rebuilds",
    );
  const rules = knownRules();
  const ids = rules.map((rule) => rule.id);
  if (word !== undefined && !ids.includes(word)) throw new InputError(unknownRule(word, ids));
  terminal.stdout.write(formatExplanation(rules, word, { color: usesColor(terminal, flags.color) }));
  return Status.passed;
}

/** The command on that line, or else the next. */
function commandAt(place: string, { mount, files }: DiskWorkspace, { cwd }: Terminal): CommandNode {
  const [, name, line] = /^(.+?):([1-9]\d*)(?::\d+)?$/.exec(place) ?? [];
  if (name === undefined) throw new InputError(`write --at as FILE:LINE, not '${place}'`);
  const path = mount.toVirtual(resolve(cwd, name));
  const content = path === undefined ? undefined : files.read(path);
  if (path === undefined || content?.status !== "read") throw new InputError(`'${name}' is no file of the project`);
  const { commands } = parseListFile({ path, text: content.text });
  const command = commands.find(({ file, end }) => lineOf(file, end) >= Number(line));
  if (!command) throw new InputError(`'${name}' has no command at or after line ${line}`);
  return command;
}

function changeOf(name: string, { mount, files }: DiskWorkspace, { cwd }: Terminal): ChangedFile {
  const path = mount.toVirtual(resolve(cwd, name));
  if (path === undefined) throw new InputError(`'${name}' lies outside the project`);
  return { path, how: files.kind(path) === "missing" ? "removed" : "edited" };
}

function questionOf(
  { file, target, variable, at, affected, affectedSince, rebuilds }: ExplainFlags,
  workspace: DiskWorkspace,
  terminal: Terminal,
): Question {
  const realPath = (path: string): string => workspace.realPath(path);
  if (affected)
    return aboutChange(
      affected.map((name) => changeOf(name, workspace, terminal)),
      realPath,
    );
  if (affectedSince !== undefined) return aboutChange(changedSince(workspace, affectedSince), realPath);
  if (rebuilds) return aboutRebuilds();
  if (file !== undefined) return aboutFile(toBytes(withSlashes(file)));
  if (target !== undefined) return aboutTarget(toBytes(target));
  if (variable === undefined) return aboutOptions();
  return aboutVariable(toBytes(variable), at === undefined ? undefined : commandAt(at, workspace, terminal));
}

function answer(
  question: Question,
  { format, buildDir }: ExplainFlags,
  workspace: DiskWorkspace,
  terminal: Terminal,
): number {
  const { sources, explorer, models, modelsAndSweep } = evaluate(workspace, { tracing: question.tracing });
  const failures: Failure[] = [...sources.failures];
  withProgress(terminal, (step) => {
    // A build directory is one configuration, and what that does not reach is not in the build.
    const wantsSweep = question.wantsUnreachedCode && buildDir === undefined;
    for (const model of wantsSweep ? modelsAndSweep() : models()) {
      step();
      failures.push(...model.configuration.failures);
      const isWanted = model.configuration.kind === "sweep" || isAskedFor(model, workspace);
      if (isWanted && question.look(model, explorer.describe(model.configuration))) return;
    }
  });
  tellProblems({ failures, sources }, workspace, terminal);
  const { json, lines } = question.answer(failures.length === 0);
  const { root, workingDirectory } = workspace.viewpoints.terminal;
  const place = ({ path, startLine }: LintLocation): string =>
    `${path.startsWith("<build>") ? path : printablePath({ path: `${root ?? SOURCE_ROOT}/${toBytes(path)}`, text: "" }, workingDirectory)}:${startLine}`;
  terminal.stdout.write(
    format === "json" ? toJson({ version: 1, ...json }) : asLines(lines({ place, mostItems: Infinity }).map(printable)),
  );
  return failures.length > 0 ? Status.incomplete : Status.passed;
}
