import { splitList } from "../../../core/lists.js";
import { suggestion } from "../../../core/suggest.js";
import { isOn } from "../../../core/truth.js";
import { hasHole, type Model, quote, type UnparsedArgument } from "../../shared/index.js";
import { ignored, type Problem } from "./problem.js";

const READS_ARGUMENTS = /\bARG[NV]\d*\b|UNPARSED_ARGUMENTS|^PARSE_ARG[NV]$/;

/** Whether the body gets at its arguments in any way but through the keywords. */
function readsOtherwise({ configuration, listFiles }: Model, { body, parser, prefix }: UnparsedArgument): boolean {
  if (configuration.variables.wasRead(`${prefix}_UNPARSED_ARGUMENTS`)) return true;
  const commands = listFiles.find(({ source }) => source.path === body.file.path)?.commands;
  const others = commands?.filter(
    ({ start }) => start >= body.start && start < body.end && start !== parser.node.start,
  );
  return others?.some(({ args }) => args.some(({ text }) => READS_ARGUMENTS.test(text))) ?? true;
}

function describe({ value, after, followsFlag, use, parser }: UnparsedArgument): Problem {
  const meant = suggestion(
    value,
    parser.values.slice(1, 6).flatMap((list) => splitList(list)),
  );
  const cause =
    after === undefined || meant
      ? "belongs to none of its keywords"
      : `follows ${after}, which takes ${followsFlag ? "no" : "one"} value`;
  const message = `${use.node.name}() drops ${quote(value)}, which ${cause}.${meant}`;
  const help =
    after === undefined || meant || followsFlag || /^[A-Z_]+$/.test(value)
      ? "Correct or remove it."
      : `Give ${after} one value, or move it to the keywords that take several.`;
  return {
    ...ignored(use.args.findLast((argument) => argument.value === value) ?? use, message, help),
    related: [{ at: parser, label: "the arguments are parsed here, and nothing reads those that are left over" }],
    harm: { isTypo: meant !== "" },
    premises: [{ kind: "value", at: use }],
    group: { key: `${use.name} ${after} ${/^[A-Z_]+$/.test(value) ? value : ""}`, label: "it is dropped here too" },
  };
}

/** Words that a function or macro of the project hands to `cmake_parse_arguments`, and never looks at again. */
export function* droppedByOwnCommands(model: Model): Generator<Problem> {
  if (model.configuration.kind === "sweep") return;
  for (const unparsed of model.configuration.unparsedArguments.values()) {
    const { value, after, followsFlag, use, parser } = unparsed;
    if (use.isEmulated || parser.isEmulated || hasHole(value) || (followsFlag && isOn(value))) continue;
    // What comes before the keywords may be a named parameter, which the body has by its name.
    const parsesOnlyRest = parser.node.args.length === 5 && /^"?\$\{ARGN\}"?$/.test(parser.node.args[4]?.text ?? "");
    if ((after !== undefined || parsesOnlyRest) && !readsOtherwise(model, unparsed)) yield describe(unparsed);
  }
}
