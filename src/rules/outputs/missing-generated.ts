import { type Defect, isKnown, isStep, type Need } from "../../graph/index.js";
import { handMarks } from "../../queries/targets/index.js";
import {
  defectsFor,
  defineLintRule,
  describeStep,
  type Model,
  quote,
  quoteName,
  REFUSED,
  withSteps,
} from "../shared/index.js";
import { announceSource, declaringKeyword } from "./fixes.js";

function explain(model: Model, { path, writer }: Defect<Need>): { reason: string; label: string; help: string } {
  if (!writer || !isStep(writer.action) || writer.basis === "declared" || handMarks(model).has(path)) {
    return {
      reason: "it is known as GENERATED only in another directory",
      label: "this marks it only in its own directory, unless policy CMP0118 is NEW",
      help: "Mark the file GENERATED with set_source_files_properties() in the target's own directory.",
    };
  }
  const [maker, keyword] = [describeStep(model, writer.action), declaringKeyword(writer.action)];
  return isKnown(writer)
    ? {
        reason: `${maker} writes it without declaring it`,
        label: "written here, while building",
        help: `Add the file to the ${keyword} of ${maker}.`,
      }
    : {
        reason: "it does not exist while configuring and no step declares it",
        label: "this may write it, while building",
        help: `Add the file to the ${keyword} of the step that writes it.`,
      };
}

export const missingGenerated = defineLintRule({
  id: "missing-generated",
  harm: "stops",
  precision: "high",
  evidence: "project",
  shownBy: REFUSED,
  summary: "A source that only the build writes is not known as GENERATED where its target is.",

  *check(model) {
    for (const defect of defectsFor(model, this.id, "named")) {
      const { read, path, user, writer, premises } = defect;
      const maker =
        (writer?.basis === "declared" ? undefined : handMarks(model).get(path)?.[0]?.argument) ?? writer?.at;
      if (!user || !maker) continue;
      const { reason, label, help } = explain(model, defect);
      yield {
        at: read.at,
        message: `CMake cannot find ${quoteName(path)}, a source of ${quote(user.name)}, on a clean checkout: ${reason}.`,
        related: [
          { at: maker, label },
          ...(read.at.call === user.call ? [] : [{ at: user.nameArgument, label: "the target is created here" }]),
        ],
        help,
        about: [path, read.path],
        premises,
        fix: withSteps([defect]).map((each) => announceSource(model, each))[0],
      };
    }
  },
});
