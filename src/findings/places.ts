import { quote } from "../core/display.js";
import type { LabelledSpan } from "../core/findings.js";
import { type Span, spanKey, textOf } from "../core/source.js";
import type { Call } from "../model/call.js";
import { callAt, spanAt } from "../model/places.js";
import type { ReportPlace } from "../model/report.js";

/** The calls that led to a place, innermost first. */
export function callersOf(place: ReportPlace): Call[] {
  const call = callAt(place);
  const { file, start } = spanAt(place);
  const callers: Call[] = [];
  for (let caller = call; caller; caller = caller.caller) {
    const { node } = caller;
    const holdsPlace = node.file === file && node.start <= start && start < node.end;
    if (!holdsPlace && node !== callers.at(-1)?.node) callers.push(caller);
  }
  return callers;
}

/** The same for one place and one way to it, in every configuration. */
export function siteKey(place: ReportPlace): string {
  let key = spanKey(spanAt(place));
  for (let caller = callAt(place)?.caller; caller; caller = caller.caller) key += `<${spanKey(caller.node)}`;
  return key;
}

/** The calls within the directory: which `add_subdirectory` led to a file is plain from its path. */
export function callStackOf(callers: readonly Call[]): LabelledSpan[] {
  const end = callers.findIndex(({ name }) => name === "add_subdirectory" || name === "subdirs");
  return callers.slice(0, end < 0 ? undefined : end).map((call) => {
    const span = spanAt(call);
    return { span, label: call.name === "include" ? "included from here" : `in this call of ${quote(textOf(span))}` };
  });
}

export interface Links {
  realPath(path: string): string;
}

/** A file that was reached through a link is reported by its own name. */
export function resolved(span: Span, links: Links): Span {
  const path = links.realPath(span.file.path);
  return path === span.file.path ? span : { ...span, file: { path, text: span.file.text } };
}
