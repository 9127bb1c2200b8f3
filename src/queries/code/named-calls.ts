import { addTo } from "../../core/graphs.js";
import { answeredOnce } from "../../model/answers.js";
import type { Call } from "../../model/call.js";
import type { Directory } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";

const callsByName = answeredOnce(({ configuration }: Model) => {
  const index = new Map<string, Call[]>();
  for (const call of configuration.calls) if (!call.isEmulated) addTo(index, call.name, call);
  return index;
});

/** The project's own calls of these commands, of those that `Configuration.calls` has, in the order in which they ran. */
export function callsNamed(model: Model, ...names: readonly string[]): readonly Call[] {
  const index = callsByName(model);
  if (names.length === 1) return index.get(names[0] ?? "") ?? [];
  return names.flatMap((name) => index.get(name) ?? []).sort((left, right) => left.order - right.order);
}

/** Whether `inner` is `outer` or was added below it. */
export function isBelow(inner: Directory, outer: Directory): boolean {
  let directory: Directory | undefined = inner;
  while (directory && directory !== outer) directory = directory.parent;
  return directory !== undefined;
}

/** The call and those that it runs inside, innermost first. */
export function* callChainOf(innermost: Call): Generator<Call> {
  for (let call: Call | undefined = innermost; call; call = call.caller) yield call;
}
