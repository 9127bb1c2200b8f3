import type { Span } from "../core/source.js";
import { Call } from "./call.js";
import type { ReportPlace } from "./report.js";

export function callAt(place: ReportPlace): Call | undefined {
  return place instanceof Call ? place : place.call;
}

/** A copy, so that a finding holds no syntax tree or configuration alive. */
export function spanAt(place: ReportPlace): Span {
  if (place instanceof Call) {
    const { file, start, name } = place.node;
    return { file, start, end: start + name.length };
  }
  const { file, start, end } = "span" in place ? place.span : place.node;
  return { file, start, end };
}
