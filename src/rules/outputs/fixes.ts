import type { Fix } from "../../core/findings.js";
import { textOf } from "../../core/source.js";
import { allOf, allows, type Edits, fixOf, isAsWritten, quotedLike, rewrite } from "../../edits/edits.js";
import { addToKeyword } from "../../edits/keywords.js";
import { commandBefore } from "../../edits/layout.js";
import { awaitEdits, markEdits } from "../../edits/order.js";
import { isAlways, stepsLike } from "../../edits/runs.js";
import { BINARY_DIR, borrowPath, pathText, spellPath, withoutTail } from "../../edits/spelling.js";
import { graphOf, type HeaderRead, isExternalProject, isKnown, type Need, runsOrAwaits } from "../../graph/index.js";
import type { ArgumentNode } from "../../parser/syntax.js";
import { effectsOf } from "../../queries/commands/index.js";
import {
  type Argument,
  BUILD_ROOT,
  isAbsolute,
  isWithin,
  type Model,
  nameOf,
  type PathUse,
  parentOf,
  type Step,
  type StepDefect,
  type Target,
} from "../shared/index.js";

/** Modes of `cmake -E` to which a path means the same however it is spelled. */
const PLAIN_MODE = /^(?:copy|copy_if_different|touch|rename)$/;

type UndeclaredFile = StepDefect<Need | HeaderRead>;

/** The keyword under which a step declares a file that it writes. */
export function declaringKeyword(step: Step): string {
  if (step.kind === "rule") return "OUTPUT";
  return isExternalProject(step) ? "BUILD_BYPRODUCTS" : "BYPRODUCTS";
}

/** The clean target deletes what is declared, and CMake refuses two declarations of one file. */
function canDeclare(model: Model, step: Step, path: string): boolean {
  const [writer, another] = graphOf(model).makers(path);
  return isWithin(path, BUILD_ROOT) && !another && writer?.action === step && writer.basis !== "declared";
}

function spellProduct(model: Model, step: Step, { path, read, writer: { at } }: UndeclaredFile): string | undefined {
  const usedAs = read.how === "include" ? undefined : read.at;
  const borrowed = usedAs && borrowPath(model, { path, argument: usedAs }, step.call);
  if (isExternalProject(step)) return borrowed && quotedLike(usedAs.node, borrowed);
  if (!canDeclare(model, step, path) || !isAsWritten(step.call)) return undefined;
  const accepts = (run: Step, each: string): boolean => !each.includes("$<") && canDeclare(model, run, each);
  const own = "value" in at ? spellPath(model, step, { path, argument: at }, { accepts }) : undefined;
  return own ?? (borrowed && quotedLike(usedAs.node, borrowed));
}

function orderEdits(model: Model, step: Step, user: Target): Edits {
  if (runsOrAwaits(model, user, step) === "yes") return [];
  return step.kind === "target" ? awaitEdits(model, user, step) : undefined;
}

/** Declares files that a step writes, and makes their users wait for it. */
export function declareFiles(model: Model, step: Step, files: readonly UndeclaredFile[]): Fix | undefined {
  if (step.kind !== "rule" && !allows(step.call, "3.2")) return undefined;
  if (isExternalProject(step) && step.call.node.name !== "externalproject_add") return undefined;
  const keyword = declaringKeyword(step);
  const byPath = new Map(files.toReversed().map((file) => [file.path, file]));
  const words = allOf([...byPath.values()].reverse().map((file) => spellProduct(model, step, file)));
  if (!words || words.some((word) => word.includes("$<"))) return undefined;
  const users = [...new Set(files.map(({ user }) => user))];
  return fixOf(
    `Add the ${byPath.size > 1 ? "files" : "file"} to ${keyword}`,
    addToKeyword(step.call, keyword, words),
    ...users.map((user) => orderEdits(model, step, user)),
  );
}

/** Lets CMake know that the build makes a source. */
export function announceSource(model: Model, defect: StepDefect<Need>): Fix | undefined {
  const { step, path, user, writer, read } = defect;
  if (writer.basis !== "declared")
    return isKnown(writer) && step.directory === user.directory ? declareFiles(model, step, [defect]) : undefined;
  return fixOf("Mark the file GENERATED", markEdits(model, user, { path, argument: read.at }));
}

/** The words of a rule's commands that repeat an output, if they all surely mean that file. */
function repeatsOf({ commands, workingDirectory, call }: Step, { text }: ArgumentNode): ArgumentNode[] {
  if (workingDirectory || commands.some(({ words }) => words.some(({ value }) => value === "cd"))) return [];
  const repeats = commands.flatMap(({ words }) => {
    const isPlain = words[1]?.value === "-E" && PLAIN_MODE.test(words[2]?.value ?? "");
    return words.flatMap((word, at) => {
      const isSure = word.call === call && (isPlain || /^>>?$/.test(words[at - 1]?.value ?? ""));
      return word.node.text === text ? [isSure ? word.node : undefined] : [];
    });
  });
  return allOf(repeats) ?? [];
}

export function anchorOutputs(model: Model, rule: Step, outputs: readonly PathUse[]): Fix | undefined {
  const { call } = rule;
  const isRelative = ([value = "/", another]: string[]): boolean =>
    another === undefined && !isAbsolute(value) && !value.startsWith("$<");
  const nodes = outputs.map(({ argument }) => argument.node);
  if (!isAsWritten(call) || !nodes.every((node) => isAlways(model, call, node, isRelative))) return undefined;
  const edits = nodes
    .flatMap((node) => [node, ...repeatsOf(rule, node)])
    .map((node) => rewrite(node, `${BINARY_DIR}/${node.text.replace(/^\.\//, "")}`));
  return fixOf("Start the path with CMAKE_CURRENT_BINARY_DIR", ...edits);
}

interface NeededFolder {
  readonly folder: string;
  readonly argument: Argument;
}

function spellFolder(model: Model, step: Step, { folder, argument }: NeededFolder): string | undefined {
  const { node, call } = argument;
  if (call !== step.call || node.text.includes("$<")) return undefined;
  const isInBuildTree = (path: string): boolean => isWithin(path, BUILD_ROOT) && !path.includes("$<");
  if (node === step.workingDirectory?.node) {
    const isSafe = isAlways(model, call, node, (values) => values.length === 1 && values.every(isInBuildTree));
    return isSafe ? textOf(node) : undefined;
  }
  const want = { accepts: (_: Step, path: string): boolean => isInBuildTree(path) };
  const whole = spellPath(model, step, { path: folder, argument }, want);
  if (whole) return whole;
  const file = effectsOf(model, step).writes.find((use) => use.argument.node === node && parentOf(use.path) === folder);
  const text = file && pathText(model, step, file, want);
  if (!file || !text) return undefined;
  const isOneLevel = stepsLike(model, step).length === 1 || !nameOf(text).includes("$");
  const parent = withoutTail(model, text, nameOf(file.path), call);
  return parent && isOneLevel ? quotedLike(node, parent) : undefined;
}

export function makeFolders(model: Model, step: Step, needs: readonly NeededFolder[]): Fix | undefined {
  // A folder that the step itself removes must be made by a command.
  const isRemoved = effectsOf(model, step).removes.some(({ path }) =>
    needs.some(({ folder }) => isWithin(folder, path)),
  );
  const distinct = new Map(needs.toReversed().map((need) => [need.folder, need]));
  const folders = allOf([...distinct.values()].reverse().map((need) => spellFolder(model, step, need)));
  if (!folders || isRemoved || !isAsWritten(step.call)) return undefined;
  return fixOf("Create the folder", commandBefore(step.call.node, "file", ["MAKE_DIRECTORY", ...folders]));
}
