import type { Analysis } from "../core/analysis.js";
import { formatGithub } from "./github.js";
import { formatGitlab } from "./gitlab.js";
import { formatJson } from "./json.js";
import type { ReportOptions } from "./options.js";
import { formatSarif } from "./sarif/index.js";
import { formatText } from "./text/index.js";

export { printable } from "./escape.js";
export { formatExplanation } from "./explanation.js";
export {
  formatGraph,
  GRAPH_FORMATS,
  type GraphFormat,
  hasGraphSubject,
  UnknownGraphSubject,
} from "./graph/index.js";
export { formatModel } from "./model.js";
export type { ReportOptions } from "./options.js";
export { type FileChange, formatPatch } from "./patch.js";
export type * from "./result.js";
export { toResult } from "./result.js";
export { formatStatistics } from "./statistics.js";
export { formatFailures } from "./text/index.js";
export { counted } from "./wording.js";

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
