import type { Analysis } from "../core/analysis.js";
import { toJson } from "./shared/escape.js";
import { toResult } from "./shared/result.js";

export function formatJson(analysis: Analysis): string {
  return toJson(toResult(analysis));
}
