import type { Analysis } from "../core/analysis.js";
import { formatGithub } from "./github.js";
import { formatGitlab } from "./gitlab.js";
import { formatJson } from "./json.js";
import { formatSarif } from "./sarif/index.js";
import type { ReportOptions } from "./shared/options.js";
import { formatText } from "./text/index.js";

export {
  formatGraph,
  GRAPH_FORMATS,
  type GraphFormat,
  hasGraphSubject,
  UnknownGraphSubject,
} from "./graph/index.js";
export { formatModel } from "./model.js";
export { formatExplanation } from "./pages/explanation.js";
export { type FileChange, formatPatch } from "./patch.js";
export { printable } from "./shared/escape.js";
export type { ReportOptions } from "./shared/options.js";
export type * from "./shared/result.js";
export { toResult } from "./shared/result.js";
export { counted } from "./shared/wording.js";
export { formatStatistics } from "./statistics.js";
export { formatFailures } from "./text/index.js";

const REPORTERS = {
  text: formatText,
  sarif: formatSarif,
  json: formatJson,
  github: formatGithub,
  gitlab: formatGitlab,
} as const;

export type Format = keyof typeof REPORTERS;
export const FORMATS = Object.keys(REPORTERS) as readonly Format[];

export function formatReport(format: Format, analysis: Analysis, options: ReportOptions): string {
  return REPORTERS[format](analysis, options);
}
