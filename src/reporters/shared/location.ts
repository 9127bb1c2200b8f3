import { show } from "../../core/display.js";
import { isStubFile } from "../../core/paths.js";
import type { Span } from "../../core/source.js";
import { callOf, type Place } from "../../model/call.js";
import { type Region, regionOf } from "./places.js";

export interface LintLocation extends Region {
  /** From the repository root, with `/`. It starts with `<build>/` for code that the project generates. */
  readonly path: string;
}

export function toLocation(span: Span): LintLocation {
  return { path: show(span.file.path), ...regionOf(span) };
}

/** A built-in stub is no file that the user could open, so the call that led into it stands for it. */
export function ownPlaceOf(place: Place): Span {
  let [node, call] = [place.node, callOf(place)];
  while (isStubFile(node.file.path) && call.caller) [node, call] = [call.caller.node, call.caller];
  return node;
}

export function ownLocationOf(place: Place): LintLocation {
  return toLocation(ownPlaceOf(place));
}
