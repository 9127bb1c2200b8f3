import type { Span } from "../core/source.js";
import type { CommandNode } from "../parser/syntax.js";
import { Call } from "./call.js";
import type { ReportPlace } from "./report.js";

export function callAt(place: ReportPlace): Call | undefined {
  return place instanceof Call ? place : place.call;
}

export function nameSpanOf({ file, start, name }: CommandNode): Span {
  return { file, start, end: start + name.length };
}

/** A copy, so that a finding holds no syntax tree or configuration alive. */
export function spanAt(place: ReportPlace): Span {
  if (place instanceof Call) return nameSpanOf(place.node);
  const { file, start, end } = "span" in place ? place.span : place.node;
  return { file, start, end };
}
