import type { Call } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import { guardsOf, originsOf, Topic, variableOf } from "../../model/origins.js";

const MOST_STEPS = 200;

interface DeclaredOption {
  readonly name: string;
  readonly type: string;
  readonly initial: string;
  readonly help: string;
  readonly call: Call;
}

function optionOf(call: Call): DeclaredOption[] {
  const { values } = call;
  const name = values[0] ?? "";
  if (call.name === "option" || call.name === "cmake_dependent_option")
    return [{ name, type: "BOOL", help: values[1] ?? "", initial: values[2] ?? "OFF", call }];
  if (call.name !== "set" || values.length < 4 || values.at(-3) !== "CACHE") return [];
  const [type = "", help = ""] = values.slice(-2);
  return type === "INTERNAL" ? [] : [{ name, type, help, initial: values.slice(1, -3).join(";"), call }];
}

export function declaresOption(call: Call): boolean {
  return optionOf(call).length > 0;
}

/** The cache entries that the user is meant to set. It needs a trace. */
export function optionsOf({ configuration }: Model): DeclaredOption[] {
  return [...(configuration.trace?.commands.values() ?? [])].flatMap(({ calls }) => calls.flatMap(optionOf));
}

/** The variables of the user's that the conditions around a call read. A check that the run got past is no condition. */
export function switchesOf({ guard, order }: Call): Set<string> {
  const conditions = [...guardsOf(guard)].filter(({ passedAt }) => passedAt === undefined || order <= passedAt);
  const origins = conditions.flatMap(({ reads }) => [...originsOf(reads, Topic.choice, MOST_STEPS)]);
  return new Set(origins.flatMap((origin) => (origin.kind === "choice" ? (variableOf(origin) ?? []) : [])));
}
