import type { Analysis } from "../core/analysis.js";
import { show } from "../core/display.js";
import type { Finding } from "../core/findings.js";
import { lineOf } from "../core/positions.js";
import { printable, toJson } from "./shared/escape.js";
import { anchorOf } from "./shared/places.js";
import { messageWithConditions } from "./shared/wording.js";

const LEVELS = { error: "critical", warning: "major", note: "info" } as const;

function entryOf(finding: Finding): object {
  const { file, start } = anchorOf(finding);
  return {
    // GitLab shows it as plain text.
    description: printable(`${messageWithConditions(finding)} ${finding.help}`),
    check_name: finding.rule,
    fingerprint: finding.fingerprint,
    severity: LEVELS[finding.severity],
    location: { path: show(file.path), lines: { begin: lineOf(file, start) } },
  };
}

/** A Code Quality report. */
export function formatGitlab({ findings }: Analysis): string {
  return toJson(findings.map(entryOf));
}
