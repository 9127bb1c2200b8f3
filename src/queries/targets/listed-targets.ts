import { hasHole } from "../../core/holes.js";
import type { Argument, Call } from "../../model/call.js";
import { partsOf } from "../../model/keywords.js";

/** The names in `install(TARGETS ...)` or `export(TARGETS ...)`, up to the first keyword or unknown word. */
export function installedTargetsOf(call: Call): readonly Argument[] {
  const names = call.values[0] === "TARGETS" ? partsOf(call).leading : [];
  const end = names.findIndex(({ value }) => hasHole(value));
  return end < 0 ? names : names.slice(0, end);
}
