import { groupsOf } from "../../core/graphs.js";
import { joinFixes } from "../../edits/edits.js";
import type { Need } from "../../graph/index.js";
import { holdersOf, isKnownAsGenerated } from "../../queries/targets/index.js";
import {
  defectsFor,
  defineLintRule,
  type Model,
  mergeReports,
  quote,
  quoteName,
  REFUSED,
  type Report,
  type StepDefect,
  withSteps,
} from "../shared/index.js";
import { awaitForeignFile } from "./fixes.js";
import { howToAwait, placesOfLink } from "./wording.js";

function report(model: Model, defect: StepDefect<Need>): Report {
  const { read, path, user, step, writer, premises } = defect;
  const [holder] = holdersOf(model, step);
  const isRefused = read.how === "source" && !read.isConditional && !isKnownAsGenerated(model, user.directory, path);
  const result = isRefused ? "CMake stops" : `A clean build ${holder ? "with Make " : ""}fails`;
  const fault = holder
    ? `Nothing orders it after ${quote(holder.name)}, which makes the file.`
    : "No target there asks for the file, so it is never made.";
  return {
    at: read.at,
    message: `${result}: ${quote(user.name)} needs ${quoteName(path)}, but its rule belongs to another directory. ${fault}`,
    related: [
      { at: writer.at, label: "only targets of this directory get the rule" },
      ...(read.at.call === user.call ? [] : [{ at: user.nameArgument, label: "the target that needs the file" }]),
      ...placesOfLink(model, user, read),
    ],
    help: howToAwait(model, user, step, "beside the rule that DEPENDS on the file"),
    about: [path],
    shownBy: isRefused
      ? REFUSED
      : { kind: "fails-alone", goal: user, lacks: path, generator: holder && "Unix Makefiles" },
    harm: { in: isRefused ? [] : [user] },
    premises,
    fix: awaitForeignFile(model, defect),
  };
}

export const outputInOtherDirectory = defineLintRule({
  id: "output-in-other-directory",
  harm: "stops",
  precision: "high",
  evidence: "project",
  summary: "A generated file is used outside the directory whose rule makes it.",

  *check(model) {
    const defects = withSteps(defectsFor(model, this.id, "named"));
    for (const [first, ...others] of groupsOf(defects, ({ user, step }) => `${user.name} ${step.directory.binary}`)) {
      const reports = [report(model, first), ...others.map((other) => report(model, other))] as const;
      yield { ...mergeReports(reports, "this file is made in that directory too"), fix: joinFixes(reports) };
    }
  },
});
