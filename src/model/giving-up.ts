import { perAnalysis } from "../core/context.js";
import type { LabelledSpan } from "../core/findings.js";
import { isWithin, SOURCE_ROOT } from "../core/paths.js";
import { type Span, spanKey } from "../core/source.js";
import { Call } from "./call.js";
import type { Configuration } from "./configuration.js";
import { spanAt } from "./places.js";

const places = perAnalysis(() => new Map<string, LabelledSpan>());

/** What happens in a package's code, or in generated code, is told at the project's call. */
export function projectCallBehind(inner: Call | undefined): Call | undefined {
  let call = inner;
  while (call?.caller && !isWithin(call.node.file.path, SOURCE_ROOT)) call = call.caller;
  return call;
}

/**
 * Every budget that leaves code unchecked says so here. `what` is ordinary text, such as "the script 'a.cmake'". It
 * becomes a gap, and its command does not count as reached. Without a place in the project, it stands at `project()`.
 */
export function giveUp(what: string, { calls }: Pick<Configuration, "calls">, at?: Call | Span): void {
  const spanOf = (call: Call | undefined): Span | undefined => call && spanAt(call);
  const given = at instanceof Call ? spanOf(projectCallBehind(at)) : at && spanAt({ span: at, call: undefined });
  const isInProject = given && isWithin(given.file.path, SOURCE_ROOT);
  const span = isInProject ? given : spanOf(calls.find(({ name }) => name === "project") ?? calls[0]);
  if (span) places().set(`${spanKey(span)} ${what}`, { span, label: `${what}, which takes too much work` });
}

export function placesGivenUp(): LabelledSpan[] {
  return [...places().values()];
}
