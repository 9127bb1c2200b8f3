import type { Fix } from "../../core/findings.js";
import { BUILD_ROOT, isAbsolute, isWithin, nameOf, parentOf } from "../../core/paths.js";
import { textOf } from "../../core/source.js";
import type { ArgumentNode } from "../../parser/syntax.js";
import type { Maker } from "../absent-sources.js";
import type { Argument } from "../call.js";
import { effectsOf } from "../effects.js";
import type { Model } from "../model.js";
import { runsOrAwaits } from "../order.js";
import type { PathUse } from "../path-use.js";
import { producersOf } from "../products.js";
import type { Step, Target } from "../targets.js";
import { declaringKeyword, isExternalProject, undeclaredWritersOf } from "../undeclared.js";
import { allOf, allows, type Edits, fixOf, isAsWritten, quotedLike, rewrite } from "./edits.js";
import { addToKeyword } from "./keywords.js";
import { commandBefore } from "./layout.js";
import { awaitEdits } from "./order.js";
import { isAlways, runsOnce, stepsLike, valuesOf } from "./runs.js";
import { BINARY_DIR, borrowPath, pathText, spellPath, withoutTail } from "./spelling.js";

/** Modes of `cmake -E` to which a path means the same however it is spelled. */
const PLAIN_MODE = /^(?:copy|copy_if_different|touch|rename)$/;

/** `usedAs` is the argument by which the project asks for the file. */
export interface UndeclaredFile {
  readonly path: string;
  readonly user: Target;
  readonly usedAs?: Argument | undefined;
}

/** The clean target deletes what is declared, and CMake refuses two declarations of one file. */
function canDeclare(model: Model, step: Step, path: string): boolean {
  const writers = undeclaredWritersOf(model, path);
  return isWithin(path, BUILD_ROOT) && writers.length === 1 && writers[0]?.step === step;
}

function spellProduct(model: Model, step: Step, { path, usedAs }: UndeclaredFile): string | undefined {
  const borrowed = usedAs && borrowPath(model, { path, argument: usedAs }, step.call);
  if (isExternalProject(step)) return borrowed && quotedLike(usedAs.node, borrowed);
  const at = undeclaredWritersOf(model, path)[0]?.at;
  if (!at || !canDeclare(model, step, path) || !isAsWritten(step.call)) return undefined;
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
export function announceSource(model: Model, user: Target, { argument }: PathUse, maker: Maker): Fix | undefined {
  const { step, path } = maker;
  const { call, node } = argument;
  if (maker.kind === "undeclared" && maker.step.directory === user.directory)
    return declareFiles(model, maker.step, [{ path, user, usedAs: argument }]);
  if (maker.kind !== "declared-elsewhere" || !step || runsOrAwaits(model, user, step) !== "yes") return undefined;
  const isGenerated = (values: string[]): boolean => values.every((value) => producersOf(model, value).length > 0);
  if (!isAsWritten(call) || call.directory !== user.directory || !runsOnce(model, call)) return undefined;
  if (!valuesOf(call, node).includes(path) || !isAlways(model, call, node, isGenerated)) return undefined;
  const words = [textOf(node), "PROPERTIES", "GENERATED", "TRUE"];
  return fixOf("Mark the file GENERATED", commandBefore(call.node, "set_source_files_properties", words));
}

/** The words of a rule's commands that surely mean the same file as this output. */
function repeatsOf({ commands, workingDirectory, call }: Step, { text }: ArgumentNode): ArgumentNode[] {
  if (workingDirectory || commands.some(({ words }) => words.some(({ value }) => value === "cd"))) return [];
  return commands.flatMap(({ words }) => {
    const isPlain = words[1]?.value === "-E" && PLAIN_MODE.test(words[2]?.value ?? "");
    const repeats = words.filter(
      (word, at) => word.call === call && word.node.text === text && (isPlain || words[at - 1]?.value === ">"),
    );
    return repeats.map(({ node }) => node);
  });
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
