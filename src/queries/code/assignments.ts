import { addTo } from "../../core/graphs.js";
import { answeredOnce } from "../../model/answers.js";
import type { Argument, Call } from "../../model/call.js";
import type { Model } from "../../model/model.js";

/** A call of `set`, or of `string` or `list` that adds to a variable. */
class Assignment {
  constructor(
    readonly name: string,
    readonly call: Call,
  ) {}

  get values(): readonly Argument[] {
    const { name, values, args } = this.call;
    if (name !== "set") return args.slice(2);
    const cache = values.indexOf("CACHE");
    return args.slice(1, cache > 0 ? cache : values.at(-1) === "PARENT_SCOPE" ? -1 : undefined);
  }
}

const ADDS_TEXT = /^(?:APPEND|PREPEND|CONCAT|INSERT)$/;

function assignmentOf(call: Call): Assignment | undefined {
  const { name, values } = call;
  if (name === "set") return new Assignment(values[0] ?? "", call);
  const adds = (name === "string" || name === "list") && ADDS_TEXT.test(values[0] ?? "");
  return adds ? new Assignment(values[1] ?? "", call) : undefined;
}

/** By variable, in order. It has what `configuration.calls` has: a command that runs many times may be here once. */
export const assignmentsOf: (model: Model) => ReadonlyMap<string, readonly Assignment[]> = answeredOnce(
  ({ configuration }: Model) => {
    const byName = new Map<string, Assignment[]>();
    for (const call of configuration.calls) {
      const assignment = assignmentOf(call);
      if (assignment) addTo(byName, assignment.name, assignment);
    }
    return byName;
  },
);
