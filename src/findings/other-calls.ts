import type { LabelledSpan } from "../core/findings.js";
import { spanKey } from "../core/source.js";
import type { Occurrence } from "./judge.js";

/**
 * One place in a function may be wrong in another way for each caller, as where each leaves a different file out of
 * DEPENDS. These are the places that tell of the callers for which `first` does not speak.
 */
export function placesOfOtherCalls(first: Occurrence, peers: readonly Occurrence[]): LabelledSpan[] {
  if (!first.rule.variesByCaller) return [];
  const keyOf = ({ span, label }: LabelledSpan): string => `${spanKey(span)} ${label}`;
  const told = new Set([first.message, ...first.related.map(keyOf)]);
  const calls = new Set(first.callStack.map(({ span }) => spanKey(span)));
  return peers.flatMap(({ message, related, callStack }) => {
    const call = callStack.find(({ span }) => !calls.has(spanKey(span)));
    const untold = related.filter((place) => !told.has(keyOf(place)));
    if (!call || (told.has(message) && untold.length === 0)) return [];
    for (const key of [message, ...untold.map(keyOf)]) told.add(key);
    return [
      { span: call.span, label: message === first.message ? "so it is in this call" : `in this call: ${message}` },
      ...untold,
    ];
  });
}
