import { mentionsOf } from "../../queries/code/index.js";
import { holdersOf } from "../../queries/targets/index.js";
import {
  defineLintRule,
  doubtIf,
  isAbsolute,
  type Model,
  nameOf,
  quote,
  type Report,
  type Step,
  type UnsetRead,
} from "../shared/index.js";
import { type Misplacement, misplacedOutputsOf } from "./misplaced-outputs.js";
import { writeToOutputs } from "./output-path-fixes.js";

const SWITCHED_OFF = "Nothing asks for the rule here, and it lacks a value that the project sets elsewhere.";

export const outputPathMismatch = defineLintRule({
  id: "output-path-mismatch",
  harm: "stops",
  precision: "high",
  summary: "A custom command does not write the file that its OUTPUT names.",
  evidence: "one-command",

  *check(model) {
    for (const rule of model.configuration.steps) {
      if (rule.kind !== "rule" || rule.call.isEmulated) continue;
      const misplaced = misplacedOutputsOf(model, rule);
      const first = misplaced.find(({ excuse }) => !excuse) ?? misplaced[0];
      if (!first) continue;
      const about = misplaced.flatMap((each) =>
        "use" in each ? [each.output.path, each.use.path] : [each.output.path],
      );
      yield {
        at: first.output.argument,
        about,
        premises: [
          ...(first.excuse ?? []),
          ...doubtIf(isSwitchedOff(model, rule), "other-configuration", SWITCHED_OFF),
        ],
        harm: { effect: first.kind === "unwritten" ? "extra-work" : "stops", in: [rule] },
        ...wording(first, rule),
        fix: writeToOutputs(model, rule, misplaced),
      };
    }
  },
});

function isSwitchedOff(model: Model, rule: Step): boolean {
  const isLacking = ({ node, name }: UnsetRead): boolean =>
    rule.call.node.args.includes(node) && mentionsOf(model, name).assignments > 0;
  return holdersOf(model, rule).length === 0 && model.configuration.variables.unsetReads.some(isLacking);
}

function wording(found: Misplacement, { workingDirectory }: Step): Omit<Report, "at"> {
  const output = quote(found.output.path);
  const runsHere = workingDirectory ? [{ at: workingDirectory, label: "the command runs here" }] : [];
  switch (found.kind) {
    case "script":
      return {
        message: `${found.use.path === found.output.path ? "Your script is lost, since 'clean' deletes it" : "The rule is never up to date"}: ${quote(found.use.path)} is a checked-in script that this rule runs, but OUTPUT lists it.`,
        related: [{ at: found.use.argument, label: "it is run here" }],
        help: `Move ${quote(nameOf(found.output.path))} from OUTPUT to DEPENDS.`,
      };
    case "elsewhere": {
      const isRelative = found.use.relativeName !== undefined && !isAbsolute(found.output.argument.value);
      const cause = isRelative ? " A relative OUTPUT starts at the build directory, wherever the command runs." : "";
      return {
        message: `The OUTPUT ${output} is never made: the command writes ${quote(found.use.path)}.${cause}`,
        related: [{ at: found.use.argument, label: "the file is written here" }, ...(isRelative ? runsHere : [])],
        help: "Give OUTPUT and the command the same absolute path.",
      };
    }
    case "other-file":
      return {
        message: `The rule is never up to date: the command writes ${quote(found.use.path)} but not its OUTPUT ${output}.`,
        related: [{ at: found.use.argument, label: "this is written instead" }],
        help: "Make OUTPUT name the file that the command writes.",
      };
    case "other-names":
      return {
        message: `The OUTPUT ${output} is never made: the script writes ${found.names.map(quote).join(" and ")} instead.`,
        help: "Make OUTPUT name the files that the script writes.",
      };
    case "out-of-reach":
      return {
        message: `The OUTPUT ${output} is never made: the command runs in ${quote(found.folder)} and is not told the folder of that file.`,
        related: runsHere,
        help: "Pass the output's absolute path to the command, or make OUTPUT name the place where it writes.",
      };
    case "unwritten":
      return {
        message: `The rule runs again at every build, because no command writes its OUTPUT ${output}.`,
        help: "End the rule with a command that creates the file, such as 'cmake -E touch'.",
      };
  }
}
