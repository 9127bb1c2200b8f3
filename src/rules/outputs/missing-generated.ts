import { declaringKeyword } from "../../queries/generated/index.js";
import { runsBeforeCompiling } from "../../queries/graph/index.js";
import { absentSources, type Maker } from "../../queries/suppliers/index.js";
import { defineLintRule, describeStep, doubtIf, type Model, quote, quoteName, REFUSED } from "../shared/index.js";
import { announceSource } from "./fixes.js";

const MARK_IT = "Mark the file GENERATED with set_source_files_properties() in the target's own directory.";

function explain(model: Model, maker: Maker): { reason: string; label: string; help: string } {
  if (maker.step === undefined || maker.kind === "declared-elsewhere") {
    return {
      reason: "it is known as GENERATED only in another directory",
      label: "this marks it only in its own directory, unless policy CMP0118 is NEW",
      help: MARK_IT,
    };
  }
  const writer = describeStep(model, maker.step);
  const keyword = declaringKeyword(maker.step);
  return maker.kind === "undeclared"
    ? {
        reason: `${writer} writes it without declaring it`,
        label: "written here, while building",
        help: `Add the file to the ${keyword} of ${writer}.`,
      }
    : {
        reason: "it does not exist while configuring and no step declares it",
        label: "this may write it, while building",
        help: `Add the file to the ${keyword} of the step that writes it.`,
      };
}

export const missingGenerated = defineLintRule({
  id: "missing-generated",
  severity: "error",
  precision: "high",
  evidence: "project",
  shownBy: REFUSED,
  summary: "A source that only the build writes is not known as GENERATED where its target is.",

  *check(model) {
    for (const { target, source, maker, isInDoubt } of absentSources(model)) {
      if (!maker || (maker.step && runsBeforeCompiling(model, maker.step))) continue;
      const { reason, label, help } = explain(model, maker);
      yield {
        at: source.argument,
        message: `CMake cannot find ${quoteName(maker.path)}, a source of ${quote(target.name)}, on a clean checkout: ${reason}.`,
        related: [
          { at: maker.at, label },
          ...(source.argument.call === target.call
            ? []
            : [{ at: target.nameArgument, label: "the target is created here" }]),
        ],
        help,
        about: [...(maker.step?.target ? [maker.step.target.name] : []), maker.path, source.path],
        premises: doubtIf(isInDoubt, "unseen-code", "Code that could not be seen may declare the file."),
        fix: announceSource(model, target, source, maker),
      };
    }
  },
});
