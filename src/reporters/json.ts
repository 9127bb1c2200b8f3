import type { Analysis } from "../core/analysis.js";
import { toJson } from "./escape.js";
import { toResult } from "./result.js";

export function formatJson(analysis: Analysis): string {
  return toJson(toResult(analysis));
}
