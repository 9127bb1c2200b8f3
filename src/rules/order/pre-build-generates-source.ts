import { groupsOf } from "../../core/graphs.js";
import { type HeaderRead, inputsOf, type Need } from "../../graph/index.js";
import { defectsFor, defineLintRule, describeStep, quote, quoteName, surestOf, withSteps } from "../shared/index.js";

export const preBuildGeneratesSource = defineLintRule({
  id: "pre-build-generates-source",
  harm: "stops",
  precision: "high",
  evidence: "project",
  summary: "A PRE_BUILD or PRE_LINK event writes a file that its own target compiles or includes.",

  *check(model) {
    const defects = [...defectsFor(model, this.id, "named"), ...defectsFor(model, this.id, "included")];
    for (const group of groupsOf(withSteps<Need | HeaderRead>(defects), ({ step }) => step)) {
      const [{ path, user, step, writer, premises }] = surestOf(group);
      const where = step.timing === "PRE_BUILD" ? "outside Visual Studio and Xcode " : "";
      yield {
        at: writer.at,
        message: `A clean build fails: compiling ${quote(user.name)} needs ${quoteName(path)}, but ${where}${describeStep(model, step)} writes it only after compiling.`,
        related: [{ at: user.nameArgument, label: "the target that compiles the file" }],
        help: "Make the file the OUTPUT of an add_custom_command(), and list it as a source of the target.",
        about: [...group, ...inputsOf(model, step)].map((each) => each.path),
        shownBy: { kind: "fails-alone", goal: user },
        premises,
      };
    }
  },
});
