import { fileURLToPath } from "node:url";
import { type Diagnostic, DiagnosticSeverity } from "vscode-languageserver";
import { addTo } from "../core/graphs.js";
import { printable } from "../reporters/shared/escape.js";
import type { LintFinding, LintLocation, LintResult } from "../reporters/shared/result.js";
import { OWN_SHELL } from "../reporters/shared/shells.js";
import { sentencesOf } from "../reporters/shared/wording.js";
import { toRange } from "./places.js";

const SOURCE = "cmake-lint";
const MOST_PLACES_IN_MESSAGE = 5;
const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
};

export function isEditable({ path }: LintLocation): boolean {
  return !path.startsWith("<");
}

/** The editor's terminal may stand anywhere, so the line goes to the project's root first. */
function reproductionLines({ reproduce }: LintFinding, rootUri: string): string[] {
  if (!reproduce || !rootUri.startsWith("file:")) return [];
  const root = fileURLToPath(rootUri).replace(/(?<=[^:])\\$/, "");
  const line = OWN_SHELL.inFolder(root, reproduce.command);
  return OWN_SHELL.canQuote(root) && printable(line) === line
    ? [`Reproduce: ${line}`, `You will see: ${reproduce.expected}`]
    : [];
}

export function diagnosticOf(finding: LintFinding, uriOf: (path: string) => string): Diagnostic {
  const { rule, severity, help, location, doubts = [] } = finding;
  const others = [...finding.related, ...finding.callStack].filter((other) => isEditable(other.location));
  const lines = [
    ...sentencesOf(finding),
    ...doubts.map(({ reason, settle }) => `Doubtful: ${reason} ${settle}`),
    // Some editors do not show related information.
    ...others
      .slice(0, MOST_PLACES_IN_MESSAGE)
      .map(({ location: { path, startLine }, label }) => `${path}:${startLine}: ${label}`),
    help,
    ...reproductionLines(finding, uriOf(".")),
  ];
  return {
    range: toRange(location),
    severity: finding.doubtful ? DiagnosticSeverity.Hint : SEVERITIES[severity],
    source: SOURCE,
    code: rule,
    message: lines.map(printable).join("\n"),
    relatedInformation: others.map(({ location: other, label }) => ({
      location: { uri: uriOf(other.path), range: toRange(other) },
      message: printable(label),
    })),
  };
}

/** By URI. A limit that was met shows at its place. */
export function diagnosticsOf(
  { findings, failures }: LintResult,
  uriOf: (path: string) => string,
): Map<string, Diagnostic[]> {
  const byUri = new Map<string, Diagnostic[]>();
  for (const finding of findings)
    if (isEditable(finding.location)) addTo(byUri, uriOf(finding.location.path), diagnosticOf(finding, uriOf));
  for (const { location, message } of failures) {
    if (!location || !isEditable(location)) continue;
    const text = `The analysis is incomplete: ${printable(message)}`;
    addTo(byUri, uriOf(location.path), {
      range: toRange(location),
      severity: DiagnosticSeverity.Error,
      source: SOURCE,
      message: text,
    });
  }
  return byUri;
}
