import { LimitExceeded } from "../../core/limits.js";
import { isWithin, SOURCE_ROOT } from "../../core/paths.js";
import type { Span } from "../../core/source.js";
import type { Call } from "../../model/call.js";
import type { Configuration } from "../../model/configuration.js";

type Failure = Configuration["failures"][number];

/** Nobody can open code that the project generates, so a limit met there stands at the call that ran it. */
function placeOfLimit(met: Span | undefined, running: Span | undefined, caller: Call | undefined): Span | undefined {
  const places = [met, running];
  for (let call = caller; call; call = call.caller) places.push(call.node);
  return places.find((span) => span && isWithin(span.file.path, SOURCE_ROOT)) ?? met ?? running;
}

/** What to tell of an error that ended a run. Nothing if it does not come from a limit. */
export function failureAtLimit(
  error: unknown,
  running: Span | undefined,
  caller: Call | undefined,
): Failure | undefined {
  const isOverflow = error instanceof RangeError && error.message.includes("call stack");
  if (!(error instanceof LimitExceeded) && !isOverflow) return undefined;
  const message = isOverflow
    ? "calls and blocks together are nested deeper than the limit of the stack"
    : error.message;
  const span = placeOfLimit(error instanceof LimitExceeded ? error.span : undefined, running, caller);
  return { message, ...(span && { span }) };
}
