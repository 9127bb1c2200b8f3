import { hasHole } from "../../core/holes.js";
import { matchForm } from "../../knowledge/signatures.js";
import type { Argument, Call } from "../../model/call.js";

/** The names in `install(TARGETS ...)` or `export(TARGETS ...)`, up to the first keyword or unknown word. */
export function installedTargetsOf(call: Call): readonly Argument[] {
  const form = call.values[0] === "TARGETS" ? matchForm(call.name, call.values).form : undefined;
  if (!form?.skipped) return [];
  const end = call.values.findIndex((value) => form.keywords.has(value) || hasHole(value));
  return call.args.slice(1, end < 0 ? undefined : end);
}
