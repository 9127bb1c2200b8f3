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
  const [name = "", ...rest] = call.values;
  if (call.name === "option" || call.name === "cmake_dependent_option")
    return [{ name, type: "BOOL", help: rest[0] ?? "", initial: rest[1] ?? "OFF", call }];
  const [keyword, type = "", help = ""] = rest.slice(-3);
  const isOffered = call.name === "set" && keyword === "CACHE" && type !== "INTERNAL";
  return isOffered ? [{ name, type, help, initial: rest.slice(0, -3).join(";"), call }] : [];
}

/** The cache entries that the user is meant to set. It needs a trace. */
export function optionsOf({ configuration }: Model): DeclaredOption[] {
  return [...(configuration.trace?.values() ?? [])].flatMap(({ calls }) => calls.flatMap(optionOf));
}

/** The variables of the user's that the conditions around a call read. A check that the run got past is no condition. */
export function switchesOf({ guard, order }: Call): Set<string> {
  const conditions = [...guardsOf(guard)].filter(({ passedAt }) => passedAt === undefined || order <= passedAt);
  const origins = conditions.flatMap(({ reads }) => [...originsOf(reads, Topic.choice, MOST_STEPS)]);
  return new Set(origins.flatMap((origin) => (origin.kind === "choice" ? (variableOf(origin) ?? []) : [])));
}
