import { gzipSync } from "node:zlib";
import type * as Sarif from "sarif";
import type { Analysis } from "../../core/analysis.js";
import type { Failure, Finding } from "../../core/findings.js";
import { toJson } from "../shared/escape.js";
import type { ReportOptions } from "../shared/options.js";
import { isInRepository } from "../shared/places.js";
import { uncheckedSentences } from "../shared/unchecked.js";
import { worstFirst } from "../shared/wording.js";
import { locationOf, messageText, resultOf } from "./results.js";
import { describeRule } from "./rules.js";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
/** GitHub keeps this many results of a run, and refuses a file that is larger than this when gzipped. */
const MOST_RESULTS = 5000;
const MOST_BYTES = 10_000_000;

function notificationOf({ message, span }: Failure): Sarif.Notification {
  const locations = span && isInRepository(span) ? [locationOf(span)] : undefined;
  return { level: "error", message: { text: messageText(message) }, locations };
}

function invocationOf(analysis: Analysis, kept: number): Sarif.Invocation {
  const { failures, findings, caveats } = analysis;
  const notifications = failures.map(notificationOf);
  for (const caveat of caveats) notifications.push({ level: "warning", message: { text: messageText(caveat) } });
  if (kept < findings.length) {
    const text = `Only the ${kept} most severe of ${findings.length} findings are listed, to stay within GitHub's limits.`;
    notifications.push({ level: "warning", message: { text } });
  }
  notifications.push({ level: "note", message: { text: uncheckedSentences(analysis).join(" ") } });
  return { executionSuccessful: failures.length === 0, toolExecutionNotifications: notifications };
}

function logOf(analysis: Analysis, kept: readonly Finding[], version: string): Sarif.Log {
  const indexes = new Map(analysis.rules.map(({ id }, at) => [id, at]));
  const rules = analysis.rules.map(describeRule);
  const run: Sarif.Run = {
    tool: { driver: { name: "cmake-lint", version, semanticVersion: version, rules } },
    invocations: [invocationOf(analysis, kept.length)],
    properties: { commands: analysis.statistics.commands, doubtful: analysis.doubtful.length },
    columnKind: "utf16CodeUnits",
    results: kept.map((finding) => resultOf(finding, indexes.get(finding.rule))),
  };
  return { $schema: SCHEMA, version: "2.1.0", runs: [run] };
}

function fits(json: string): boolean {
  return Buffer.byteLength(json) < MOST_BYTES || gzipSync(json).length < MOST_BYTES;
}

export function formatSarif(analysis: Analysis, { version }: ReportOptions): string {
  const ranked = worstFirst(analysis.findings);
  for (let count = Math.min(ranked.length, MOST_RESULTS); ; count >>= 1) {
    const worst = new Set(ranked.slice(0, count));
    const kept = analysis.findings.filter((finding) => worst.has(finding));
    const json = toJson(logOf(analysis, kept, version));
    if (count === 0 || fits(json)) return json;
  }
}
