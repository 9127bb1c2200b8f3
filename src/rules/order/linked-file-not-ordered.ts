import type { Need, OptionRead } from "../../graph/index.js";
import { defectsFor, defineLintRule, describeStep, quote, quoteName, withSteps } from "../shared/index.js";
import { awaitStep } from "./fixes.js";
import { howToAwait, placesOfLink } from "./wording.js";

export const linkedFileNotOrdered = defineLintRule({
  id: "linked-file-not-ordered",
  harm: "stops",
  precision: "high",
  evidence: "project",
  summary: "A target links a generated file by its path, and does not wait for it.",

  *check(model) {
    const defects = [...defectsFor(model, this.id, "link-options"), ...defectsFor(model, this.id, "named")];
    for (const { kind, read, path, user, step, writer, premises } of withSteps<Need | OptionRead>(defects)) {
      const [file, target, maker] = [quoteName(path), quote(user.name), describeStep(model, step)];
      const isOption = read.how === "link-option";
      const isRace = kind === "unordered";
      const waiter = (!isOption && read.imported) || user;
      yield {
        at: read.at,
        message: isOption
          ? `A clean build ${isRace ? "works only by luck" : "fails"}: the linker reads ${file} for ${target}, which does not wait for ${maker}.`
          : `A clean build ${isRace ? "with Make " : ""}fails: ${target} ${read.how === "link" ? "links" : "needs"} ${file} and does not wait for ${maker}.`,
        related: [
          { at: writer.at, label: "the file is made here" },
          {
            at: user.nameArgument,
            label: isOption
              ? "a link option gives this target no order"
              : "a path on this target's link line gives it no order",
          },
          ...(isOption ? [] : placesOfLink(model, user, read)),
        ],
        help: howToAwait(model, waiter, step, "that DEPENDS on the file"),
        about: [path],
        shownBy: isOption
          ? undefined
          : { kind: "fails-alone", goal: user, lacks: path, generator: isRace ? "Unix Makefiles" : undefined },
        harm: { effect: isOption && isRace ? "races" : "stops", in: isOption ? [user] : [] },
        premises,
        fix: awaitStep(model, waiter, step),
      };
    }
  },
});
