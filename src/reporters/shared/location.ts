import { show } from "../../core/display.js";
import type { Span } from "../../core/source.js";
import { type Region, regionOf } from "./places.js";

export interface LintLocation extends Region {
  /** From the repository root, with `/`. It starts with `<build>/` for code that the project generates. */
  readonly path: string;
}

export function toLocation(span: Span): LintLocation {
  return { path: show(span.file.path), ...regionOf(span) };
}
