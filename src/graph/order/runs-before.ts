import { Reachability } from "../../core/reachability.js";
import type { Answer } from "../../core/truth.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { GeneratorFamily, Model } from "../../model/model.js";
import type { Step, Target } from "../../model/targets.js";
import { hasArtifact } from "../../queries/expressions/index.js";
import {
  absentFilesLinkedBy,
  dependenciesOf,
  holdingOf,
  linkDependenciesOf,
  producersOf,
  runsLinker,
  targetFile,
} from "../../queries/targets/index.js";
import { type Action, type BuildAction, isBuildAction, isStep, type Link, runnersOf } from "./actions.js";
import { ninjaCompilesBefore } from "./compile-order.js";
import { hasUnseenOrder, runsByDefault, waitsFor } from "./order.js";

const PHASES = { rule: 1, compile: 2, target: 2, PRE_BUILD: 3, PRE_LINK: 4, link: 5, POST_BUILD: 6 };

/** When an action runs within the build of its target. Only Visual Studio and Xcode run PRE_BUILD first. */
function phaseOf(action: BuildAction, generator: GeneratorFamily): number {
  if (action.kind !== "event") return PHASES[action.kind];
  return action.timing === "PRE_BUILD" && (generator === "visual-studio" || generator === "xcode")
    ? 0
    : PHASES[action.timing ?? "POST_BUILD"];
}

/** The files in a step's DEPENDS. CMake puts that of a program or library in place of its name. */
export const filesNamedBy = answeredPer((model, step: Step): readonly string[] =>
  dependenciesOf(model, step).flatMap((each) => {
    if (each.kind === "target") return hasArtifact(each.target) ? targetFile(model, each.target) : [];
    return each.kind === "file" ? each.path : [];
  }),
);

/** The steps whose declared files an action names as its inputs. */
export const declarersOfInputs = answeredPer((model, action: BuildAction): readonly Step[] => {
  if (action.kind === "compile" || (action.kind === "link" && !runsLinker(action.target))) return [];
  const inputs = isStep(action)
    ? filesNamedBy(model, action)
    : [...linkDependenciesOf(model, action.target), ...absentFilesLinkedBy(model, action.target)].map(
        ({ path }) => path,
      );
  return inputs.flatMap((path) => producersOf(model, path).map(({ step }) => step));
});

const orderByFiles = answeredOnce(
  (model: Model) => new Reachability<BuildAction>((action) => declarersOfInputs(model, action), isStep),
);

/** Whether the writer is done when the reader starts as a part of the target `user`. */
export function runsBeforeIn(
  model: Model,
  user: Target,
  [writer, reader]: readonly [Step | Link, BuildAction],
  generator: GeneratorFamily,
): Answer {
  const runners = runnersOf(model, writer);
  const isOwn = writer.target === user || (isStep(writer) && holdingOf(model, user).rules.has(writer));
  if (isOwn && phaseOf(writer, generator) < phaseOf(reader, generator)) return "yes";
  if (isOwn && writer.kind === "event" && reader.kind === "event" && writer.timing === reader.timing)
    return writer.call.order < reader.call.order ? "yes" : "no";
  const isOverlapped = generator === "ninja" && reader.kind === "compile";
  if (runners.some((runner) => waitsFor(model, user, runner) === "yes"))
    return isOverlapped && ninjaCompilesBefore(model, user, writer) ? "no" : "yes";
  // Ninja follows a file to its rule in any directory. Make does so only within one target.
  const followsFiles = generator === "ninja" ? runners.length > 0 : isOwn;
  if (followsFiles && writer !== reader && orderByFiles(model).reaches(reader, writer)) return "yes";
  const isOfUnseenTarget = writer.kind === "event" && !writer.target;
  return !isOwn && (hasUnseenOrder(model, user) || isOfUnseenTarget) ? "unknown" : "no";
}

/** Whether the writer is done when the reader starts, in every build that runs the reader. */
export function runsBefore(model: Model, writer: Action, reader: Action, generator: GeneratorFamily): Answer {
  if (writer.kind === "configure" || reader.kind === "configure") return reader.kind === "configure" ? "no" : "yes";
  if (!isBuildAction(writer) || writer.kind === "compile") return "no";
  if (!isBuildAction(reader)) return runsByDefault(model, writer) ? "yes" : "no";
  const answers = runnersOf(model, reader).map((user) => runsBeforeIn(model, user, [writer, reader], generator));
  return answers.length === 0 || answers.includes("no") ? "no" : answers.includes("unknown") ? "unknown" : "yes";
}
