import type { Report } from "../../model/report.js";

/** Makes one report of several that one change repairs. The others become its related places. */
export function mergeReports([first, ...others]: readonly [Report, ...Report[]], label: string): Report {
  const places = new Map(others.map(({ at }) => ["node" in at ? at.node : at, at]));
  if ("node" in first.at) places.delete(first.at.node);
  return {
    ...first,
    related: [...(first.related ?? []), ...[...places.values()].map((at) => ({ at, label }))],
    about: [first, ...others].flatMap(({ about = [] }) => about),
    parts: [first, ...others].flatMap(({ parts, about = [] }) => parts ?? about.slice(0, 1)),
  };
}
