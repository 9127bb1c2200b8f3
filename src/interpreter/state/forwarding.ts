import type { Argument, Call } from "../../model/call.js";
import { WrittenArgument } from "../../parser/argument.js";
import type { CommandNode } from "../../parser/syntax.js";

/** What a command hands on to another. A plain string gets the place of the command's first argument. */
export function forwardedArguments(
  { file, start, end, args: written }: CommandNode,
  args: readonly (Argument | string)[],
): Pick<Call, "values" | "expansions"> {
  const firstNode = written[0] ?? new WrittenArgument(file, start, end, "unquoted", "");
  const expansions = args.map((each) =>
    typeof each === "string"
      ? { node: firstNode, count: 1, origin: undefined }
      : { node: each.node, count: 1, origin: each.origin },
  );
  return { values: args.map((each) => (typeof each === "string" ? each : each.value)), expansions };
}
