import { hold, PER_COMMAND, spend } from "../../core/effort.js";
import type { Argument } from "../../model/call.js";
import type { Properties } from "../../model/targets.js";

/** CMake keeps these entry by entry, so an empty one stays when more are added. */
const LIST_OF_ENTRIES =
  /^(?:INCLUDE_DIRECTORIES|COMPILE_(?:DEFINITIONS|OPTIONS|FEATURES)|LINK_(?:OPTIONS|DIRECTORIES))$/;

export function addToProperty(
  properties: Properties,
  name: string,
  values: readonly Argument[],
  atFront = false,
): void {
  const added = values.filter(({ value }) => value !== "");
  if (added.length === 0) return;
  hold(16 * added.length);
  if (atFront) spend((properties.get(name)?.length ?? 0) / PER_COMMAND.bytes);
  const known = properties.get(name);
  if (!known || (known.length === 1 && known[0]?.value === "" && !LIST_OF_ENTRIES.test(name)))
    properties.set(name, added);
  else if (atFront) properties.set(name, [...added, ...known]);
  else for (const value of added) known.push(value);
}
