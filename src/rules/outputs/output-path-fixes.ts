import type { Fix } from "../../core/findings.js";
import { type Edits, fixOf, isAsWritten, rewrite } from "../../edits/edits.js";
import { isFullySeen, runsOnce, valuesOf } from "../../edits/runs.js";
import { BINARY_DIR, splitOption } from "../../edits/spelling.js";
import { includePathOf, isHeader } from "../../graph/index.js";
import { effectsOf, workingDirectoryOf } from "../../queries/commands/index.js";
import { holdersOf, isCompiled } from "../../queries/targets/index.js";
import type { FileUse } from "../../shell/effect-log.js";
import {
  type Argument,
  BUILD_ROOT,
  isAbsolute,
  isWithin,
  type Model,
  nameOf,
  type PathUse,
  parentOf,
  resolve,
  type Step,
} from "../shared/index.js";
import type { Misplacement } from "./misplaced-outputs.js";

/** Whether the project may count on the file where the command writes it today. */
function isWantedThere(model: Model, rule: Step, { path }: FileUse, output: PathUse): boolean {
  const { calls, files, steps } = model.configuration;
  const name = nameOf(path);
  const isNamed = calls.some(
    (call) =>
      call !== rule.call &&
      call.values.some((value) => value.endsWith(name) && resolve(call.directory.source, value) === path),
  );
  const isRead = (step: Step): boolean => {
    const { reads, mentions } = effectsOf(model, step);
    return step !== rule && [...reads, ...mentions].some((use) => use.path === path);
  };
  if (isNamed || steps.some(isRead) || (files.kind(path) === "file" && !model.isIgnoredByGit(path))) return true;
  if (!isHeader(path)) return false;
  const users = holdersOf(model, rule).filter(isCompiled);
  const folder = parentOf(output.path);
  return users.length === 0 || !users.every((user) => includePathOf(model, user).search.paths.includes(folder));
}

function redirectionEdits(model: Model, rule: Step, found: Misplacement): Edits {
  if (found.kind !== "elsewhere" || found.use.inScript || !isWithin(found.output.path, BUILD_ROOT)) return undefined;
  const { call } = rule;
  const { output, use } = found;
  const isOnePath = ({ node, call: own }: Argument): boolean =>
    own === call && node.style !== "bracket" && valuesOf(call, node).length === 1 && isFullySeen(model, call, node);
  const namesFile = ({ node, value }: Argument): boolean =>
    resolve(workingDirectoryOf(model, rule), value.slice(splitOption(node).option.length)) === use.path;
  const words = rule.commands.flatMap((line) => line.words.filter(namesFile));
  if (!words.some(({ node }) => node === use.argument.node) || ![output.argument, ...words].every(isOnePath))
    return undefined;
  const { node, value } = output.argument;
  if (/\s|\$</.test(node.text) || isWantedThere(model, rule, use, output)) return undefined;
  const text = isAbsolute(value) ? node.text : `${BINARY_DIR}/${node.text.replace(/^\.\//, "")}`;
  return [
    ...(text === node.text ? [] : (rewrite(node, text) ?? [])),
    ...words.flatMap((word) => rewrite(word.node, splitOption(word.node).option + text) ?? []),
  ];
}

/** Makes the commands write each file where OUTPUT says that it is. */
export function writeToOutputs(model: Model, rule: Step, misplaced: readonly Misplacement[]): Fix | undefined {
  if (!isAsWritten(rule.call) || !runsOnce(model, rule.call)) return undefined;
  const edits = misplaced.map((found) => redirectionEdits(model, rule, found));
  return fixOf("Give OUTPUT and the command the same absolute path", ...edits);
}
