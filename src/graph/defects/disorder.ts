import { groupBy } from "../../core/graphs.js";
import { BUILD_ROOT, isWithin } from "../../core/paths.js";
import type { Answer } from "../../core/truth.js";
import { answeredOnce } from "../../model/answers.js";
import type { GeneratorFamily, Model } from "../../model/model.js";
import type { Step, Target } from "../../model/targets.js";
import { commandsOf, invocationsOfProcess } from "../../queries/commands/index.js";
import { isMadeByCMake, notMadeUnseen } from "../../queries/suppliers/index.js";
import { generatorsFor, holdersOf } from "../../queries/targets/index.js";
import type { Invocation } from "../../shell/invocations.js";
import type { Access, BuildAction } from "../order/actions.js";
import { runsOrAwaits } from "../order/order.js";
import { runsBeforeIn } from "../order/runs-before.js";
import type { FileRead } from "../reads/reads.js";
import { possibleWritersBehind } from "../writes/unseen-writers.js";
import { isKnown, makersOf, stepsWriting, type Writer } from "../writes/writers.js";
import { type Defect, notChosenByHand, unordered, unwrittenBy } from "./defect.js";

function textOf({ commands, workingDirectory }: Step): string {
  return JSON.stringify([workingDirectory?.value, commands.map(({ words }) => words.map(({ value }) => value))]);
}

const rulesByText = answeredOnce(({ configuration }: Model) =>
  groupBy(
    configuration.steps.filter(({ kind, commands }) => kind === "rule" && commands.length > 0),
    (step) => step.directory.binary + textOf(step),
  ),
);

/** One run of a generator writes several files, and each has a rule with that same command. Any of them will do. */
function awaitsTwin(model: Model, user: Target, step: Step): boolean {
  const twins = rulesByText(model).get(step.directory.binary + textOf(step));
  return twins?.some((other) => other !== step && runsOrAwaits(model, user, other) === "yes") ?? false;
}

/** Then its results are there before any build starts. */
function ranWhileConfiguring(model: Model, step: Step): boolean {
  const keyOf = ({ workingDirectory, program, words }: Invocation): string =>
    [workingDirectory, program.value, ...words.map(({ value }) => value)].join("\0");
  const run = new Set(model.configuration.processes.flatMap(invocationsOfProcess).map(keyOf));
  const commands = commandsOf(model, step);
  return commands.length > 0 && commands.every((invocation) => run.has(keyOf(invocation)));
}

/** The defect of a read that may come before all of the steps that make its file. */
export function disorderOf<Read extends FileRead & Access<BuildAction>>(
  model: Model,
  read: Read,
  user: Target,
  writers: readonly Writer<Step>[],
): Defect<Read> | undefined {
  const [writer] = writers;
  if (!writer) return undefined;
  const { action: step, path } = writer;
  const isHeld = writers.some(({ action }) => holdersOf(model, action).length > 0);
  // Ninja finds the rule of a file that it is told of in any directory, as long as some target holds it.
  const isNamed = isHeld && read.basis === "declared" && writer.basis === "declared" && step.target !== user;
  const answersFor = (generator: GeneratorFamily): Answer[] =>
    generator === "ninja" && isNamed
      ? ["yes"]
      : writers.map(({ action }) => runsBeforeIn(model, user, [action, read.action], generator));
  const place = "node" in read.at ? read.at : user.call;
  const failing = generatorsFor(model, [place, step.call]).filter(
    (generator) => !answersFor(generator).includes("yes"),
  );
  if (failing.length === 0 || ranWhileConfiguring(model, step)) return undefined;
  if (read.how === "include" && awaitsTwin(model, user, step)) return undefined;
  const isUnknown = failing.every((generator) => answersFor(generator).includes("unknown"));
  return {
    kind: isHeld || step.kind !== "rule" ? "unordered" : "never-built",
    read,
    path,
    user,
    writer,
    only: answersFor("ninja").includes("yes") ? "make" : answersFor("make").includes("yes") ? "ninja" : undefined,
    premises: [
      ...(isUnknown ? unordered(model, user) : []),
      ...(writer.basis === "declared" ? [] : notMadeUnseen(model, path)),
      ...(isKnown(writer)
        ? []
        : unwrittenBy(
            possibleWritersBehind(model, user, path).filter((other) => other !== step),
            path,
          )),
    ],
  };
}

/** The defect of a read whose file a step writes without declaring it. Only Ninja minds that. */
export function undeclaredFor<Read extends FileRead>(
  model: Model,
  read: Read,
  user: Target,
  writer: Writer<Step>,
): Defect<Read> | undefined {
  const { path, at } = writer;
  if (!generatorsFor(model, [at]).includes("ninja")) return undefined;
  const premises = [...notMadeUnseen(model, path), ...notChosenByHand(model, path)];
  return { kind: "undeclared", read, path, user, writer, only: "ninja", premises };
}

/** A file that is there from the start lags only if a step that its user waits for is seen to write it again. */
export function rewriterOf(model: Model, user: Target, path: string): Writer<Step> | undefined {
  if (!isWithin(path, BUILD_ROOT) || isMadeByCMake(path)) return undefined;
  return makersOf(model, path).find(({ action, basis }) => {
    const isUndeclared = basis === "seen" || basis === "derived";
    return (
      isUndeclared && action.kind !== "rule" && action.target !== user && runsOrAwaits(model, user, action) === "yes"
    );
  });
}

/** The steps that make the file, if one is an event that its own target runs after compiling and before linking. */
export function withLateEvent(model: Model, user: Target, path: string): Writer<Step>[] {
  const isLate = ({ action }: Writer<Step>): boolean =>
    action.target === user && action.timing?.startsWith("PRE_") === true;
  const writers = user.events.length > 0 ? stepsWriting(model, path) : [];
  return writers.some(isLate) ? [...writers.filter(isLate), ...writers.filter((writer) => !isLate(writer))] : [];
}
