import { show } from "../core/display.js";
import { isWithin } from "../core/paths.js";
import { textOf } from "../core/source.js";
import type { Claim } from "../evidence/shared/claim.js";
import { Call } from "../model/call.js";
import { callAt, spanAt } from "../model/places.js";
import type { ReportPlace } from "../model/report.js";

/** The names by which one mistake is told from another at the same place. The first is recorded, and any will match. */
export type Concern = readonly string[];

const VERSION = /\d+(?:\.\d+)+/g;

/** A name stays the same where its directory is moved, and where the project's version is raised. */
function lastingName(name: string, call: Call | undefined): string {
  const { source, binary } = call?.directory ?? {};
  let text = name;
  if (source !== undefined && isWithin(name, source)) text = `.${name.slice(source.length)}`;
  else if (binary !== undefined && isWithin(name, binary)) text = `<binary>${name.slice(binary.length)}`;
  return show(text).replace(VERSION, "<version>");
}

function isComputed(at: ReportPlace): boolean {
  const texts = at instanceof Call ? at.node.args.map(({ text }) => text) : [textOf(spanAt(at))];
  return texts.some((text) => text.includes("${"));
}

/** One for each mistake that the report tells of. */
export function concernsOf({ report: { at, about = [], parts, message } }: Claim): Concern[] {
  const lasting = (name: string): string => lastingName(name, callAt(at));
  if (parts?.length) return [...new Set(parts.map(lasting))].map((name) => [name]);
  // A rule may list its own message, to stay apart from other rules. Messages get reworded.
  const names = about.filter((name) => name !== message);
  if (names.length === 0 && "value" in at && isComputed(at)) names.push(at.value);
  return [names.map(lasting)];
}

/** False where a function's own text is all of the mistake, so that one more call of it is no news. */
export function restsOnCaller({ rule, report }: Claim, concerns: readonly Concern[]): boolean {
  if (report.isWrongAsWritten) return false;
  return rule.variesByCaller === true || isComputed(report.at) || concerns.some((names) => names.length > 0);
}
