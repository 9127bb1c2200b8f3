import { addTo, reachedFrom } from "../../core/graphs.js";
import { isOff, isOn } from "../../core/truth.js";
import { answeredOnce } from "../../model/answers.js";
import type { Call } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import { guardsOf } from "../../model/origins.js";
import { TOOLCHAIN_FILE } from "../../model/setups.js";

/** CMake reads them itself, and without them it may find no compiler or package. */
const ALWAYS_NEEDED = [TOOLCHAIN_FILE, "CMAKE_PREFIX_PATH"];

/** The words of a call, of the calls that led to it, and of the conditions that let it run. */
function wordsBehind(call: Call): string[] {
  const nodes = [...guardsOf(call.guard)].map(({ node }) => node);
  for (let each: Call | undefined = call; each; each = each.caller) nodes.push(each.node);
  return nodes.flatMap(({ args }) => args.flatMap(({ text }) => text.match(/\w+/g) ?? []));
}

const settersByName = answeredOnce(({ configuration }: Model) => {
  const setters = new Map<string, Call[]>();
  for (const call of configuration.calls)
    if (call.name === "set" || call.name === "list")
      addTo(setters, call.values[call.name === "set" ? 0 : 1] ?? "", call);
  return setters;
});

/**
 * Those of a build directory's cache entries that these calls draw on. An option that the user has switched off stays
 * off, since nothing is known of the code behind it.
 */
export function entriesNeededBy(model: Model, calls: readonly Call[]): Map<string, string> {
  const { setup, calls: allCalls } = model.configuration;
  const names = reachedFrom(calls.flatMap(wordsBehind), (name) =>
    (settersByName(model).get(name) ?? []).flatMap(wordsBehind),
  );
  for (const { name, values } of allCalls) {
    const [option = "", , usual] = values;
    if (name === "option" && isOn(usual) && isOff(setup.pinned.get(option))) names.add(option);
  }
  return new Map(
    [...setup.pinned].filter(([name, value]) => names.has(name) || (value && ALWAYS_NEEDED.includes(name))),
  );
}
