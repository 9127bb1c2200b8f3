import { groupsOf } from "../../core/graphs.js";
import { type Defect, isStep, type Need } from "../../graph/index.js";
import {
  defectsFor,
  defineLintRule,
  describeStep,
  isUndisputed,
  type Model,
  mergeReports,
  quote,
  type Report,
  withSteps,
} from "../shared/index.js";

function report(model: Model, defect: Defect<Need>): Report {
  const { read, path, user, meant, only, premises } = defect;
  const { action, at } = read;
  const [written] = withSteps([defect]);
  const isWildcard = /[*?]/.test(path);
  const subject = isStep(action)
    ? `${quote(at.value)} in the DEPENDS of ${describeStep(model, action)} is ${isWildcard ? "a wildcard, which CMake does not expand" : "no target, no file and no declared output"}`
    : `${quote(at.value)} in OBJECT_DEPENDS ${meant === undefined ? "" : `means ${quote(path)}, which `}is no file and no declared output`;
  const helps = [
    written && `Declare it in ${describeStep(model, written.step)}.`,
    isWildcard && "List the files, or collect them with file(GLOB ... CONFIGURE_DEPENDS).",
    meant !== undefined && `Name ${quote(meant)} instead.`,
  ];
  return {
    at,
    message: `${only === "ninja" ? "Ninja" : "The build"} stops: ${subject}.`,
    related: written ? [{ at: written.writer.at, label: "written here without being declared" }] : [],
    help:
      helps.find((help) => typeof help === "string") ??
      "Correct the entry, or declare the file as the OUTPUT of a rule.",
    about: [path, meant ?? path],
    shownBy: { kind: "fails-alone", goal: user, lacks: path, generator: only && "Ninja" },
    harm: { in: [user], isTypo: meant !== undefined, needs: only === "ninja" ? only : undefined },
    premises,
  };
}

export const missingDependencyFile = defineLintRule({
  id: "missing-dependency-file",
  harm: "stops",
  precision: "high",
  evidence: "project",
  summary: "A DEPENDS entry is not a target, a file or a declared output.",

  *check(model) {
    const reports = defectsFor(model, this.id, "named").map((defect) => {
      const { action, at } = defect.read;
      return { ...report(model, defect), list: isStep(action) ? action : at };
    });
    // A merged report has the premises of its first part, so a disputed entry must not stand for a sure one.
    for (const alike of groupsOf(reports, (each) => isUndisputed(model, each)))
      for (const group of groupsOf(alike, ({ list }) => list))
        yield mergeReports(group, "this entry names nothing either");
  },
});
