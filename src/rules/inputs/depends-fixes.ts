import type { Fix } from "../../core/findings.js";
import { allOf, fixOf, isAsWritten, rewrite } from "../../edits/edits.js";
import { addToKeyword } from "../../edits/keywords.js";
import { makerOf } from "../../edits/order.js";
import { isAlways, runsOnce, stepsLike, valuesOf } from "../../edits/runs.js";
import { keepsNames, SOURCE_DIR, spellNamedTarget, spellPath, spellTarget, splitOption } from "../../edits/spelling.js";
import {
  type Input,
  inputsOf,
  isFolder,
  isStep,
  isTool,
  runsOrAwaits,
  targetBehind,
  waitsFor,
} from "../../graph/index.js";
import { declaredBy, effectsOf } from "../../queries/commands/index.js";
import { dependenciesOf, holdersOf } from "../../queries/targets/index.js";
import type { FileUse } from "../../shell/effect-log.js";
import {
  answeredPer,
  isAbsolute,
  isWithin,
  type Model,
  resolve,
  SOURCE_ROOT,
  type Step,
  type Target,
} from "../shared/index.js";

/** Naming a generated file must not give a second target its rule, nor ask for a rule of another directory. */
function canBeNamed(model: Model, step: Step, { path, writer }: Input): boolean {
  if (!writer) return !isFolder(model, path);
  const producer = writer.action;
  const holders = holdersOf(model, step);
  if (writer.basis !== "declared" || !isStep(producer)) return false;
  if (holders.length > 0 && holders.every((holder) => runsOrAwaits(model, holder, producer) === "yes")) return true;
  const isUnclaimed = producer.kind === "rule" && holdersOf(model, producer).length === 0;
  return isUnclaimed && producer.directory === step.directory && holders.length <= 1;
}

/** The custom target that DEPENDS must name beside a file which that target makes. */
function spellMaker(model: Model, step: Step, input: Input): string | undefined {
  const { writer } = input;
  if (writer?.basis !== "declared" || !isStep(writer.action) || canBeNamed(model, step, input)) return undefined;
  const maker = runsOnce(model, step.call) ? makerOf(model, writer.action) : undefined;
  const isCycle = (holder: Target): boolean => !maker || holder === maker || waitsFor(model, maker, holder) !== "no";
  return maker && !holdersOf(model, step).some(isCycle) ? spellTarget(model, maker, step.call) : undefined;
}

const inputsByPath = answeredPer(
  (model, step: Step) => new Map(inputsOf(model, step).map((input) => [input.path, input])),
);

function spellInput(model: Model, step: Step, input: Input): string | undefined {
  const built = targetBehind(input);
  if (built) return input.at.call === step.call ? spellNamedTarget(model, built, input.at) : undefined;
  return spellPath(model, step, input, {
    accepts: (run, path) => {
      const each = inputsByPath(model, run).get(path);
      return each !== undefined && (canBeNamed(model, run, each) || spellMaker(model, run, each) !== undefined);
    },
    findsSources: !input.writer,
  });
}

export function dependOnInputs(model: Model, step: Step, inputs: readonly Input[]): Fix | undefined {
  const byWord = new Map(inputs.map((input) => [input.argument.node, input]));
  const isNamedByWord = ({ how, inScript, argument, path }: Input): boolean =>
    how !== "preprocess" && (!inScript || valuesOf(step.call, argument.node).some((value) => value.endsWith(path)));
  if (!inputs.every(isNamedByWord)) return undefined;
  const words = [...byWord.values()].map((input) => spellInput(model, step, input));
  const makers = inputs.flatMap((input) => spellMaker(model, step, input) ?? []);
  const title = `Add the ${inputs.every(isTool) ? "program" : inputs.length > 1 ? "files" : "file"} to DEPENDS`;
  return isAsWritten(step.call)
    ? fixOf(title, addToKeyword(step.call, "DEPENDS", allOf([...makers, ...words])))
    : undefined;
}

/** The text of a word with the source directory before its path, if it is a source file for every caller. */
function anchored(
  model: Model,
  step: Step,
  { argument, inScript, invocation, relativeName }: FileUse,
): string | undefined {
  const { node, call } = argument;
  const { option, rest } = splitOption(node);
  if (inScript || call !== step.call || keepsNames([invocation.program, ...invocation.words])) return undefined;
  const nameIn = (values: readonly string[]): string => values[0]?.slice(option.length) ?? "";
  const isSource = (run: Step): boolean => {
    const path = resolve(run.directory.source, nameIn(valuesOf(run.call, node)));
    const isWritten = [...declaredBy(model, run), ...effectsOf(model, run).writes].some(
      (use) => use.argument.node === node,
    );
    return !isWritten && isWithin(path, SOURCE_ROOT) && model.configuration.files.kind(path) === "file";
  };
  const isSafe =
    nameIn(valuesOf(call, node)) === relativeName &&
    isAlways(model, call, node, (values) => values.length === 1 && !isAbsolute(nameIn(values))) &&
    stepsLike(model, step).every(isSource);
  return isSafe ? `${SOURCE_DIR}/${rest.replace(/^\.\//, "")}` : undefined;
}

/** A rule must then depend on the files too. */
export function anchorInputs(model: Model, step: Step, uses: readonly FileUse[]): Fix | undefined {
  // A program that is not known to read the file may look for it elsewhere, or put the word into its output.
  if (uses.some((use) => effectsOf(model, step).mentions.includes(use))) return undefined;
  const paths = allOf(uses.map((use) => anchored(model, step, use)));
  if (!paths || !isAsWritten(step.call)) return undefined;
  const listed = new Set(dependenciesOf(model, step).map((each) => each.kind === "file" && each.path));
  const unlisted = uses.flatMap(({ relativeName = "", argument: { node } }, at) => {
    if (step.kind !== "rule" || listed.has(resolve(step.directory.source, relativeName))) return [];
    return node.style === "quoted" ? `"${paths[at]}"` : `${paths[at]}`;
  });
  return fixOf(
    "Start the path with CMAKE_CURRENT_SOURCE_DIR",
    ...uses.map(({ argument: { node } }, at) => rewrite(node, splitOption(node).option + paths[at])),
    addToKeyword(step.call, "DEPENDS", unlisted),
  );
}
