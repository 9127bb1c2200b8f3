import { show } from "../../core/display.js";
import type { Finding } from "../../core/findings.js";
import { isWithin, relative, SOURCE_ROOT } from "../../core/paths.js";
import { positionOf } from "../../core/positions.js";
import type { SourceFile, Span } from "../../core/source.js";
import { printable, startsWorkflowCommand } from "./escape.js";

/** Lines and columns count from 1, columns in UTF-16 code units. The end is exclusive. */
export interface Region {
  readonly startLine: number;
  readonly startColumn: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export function regionOf({ file, start, end }: Span): Region {
  const [from, to] = [positionOf(file, start), positionOf(file, end)];
  return { startLine: from.line, startColumn: from.column, endLine: to.line, endColumn: to.column };
}

/** False for code that the project writes into the build tree and then includes. */
export function isInRepository({ file }: Span): boolean {
  return isWithin(file.path, SOURCE_ROOT);
}

/** Where a code host can show a finding. One in generated code stands at the call that ran that code. */
export function anchorOf({ span, callStack }: Finding): Span {
  return isInRepository(span) ? span : (callStack.find((call) => isInRepository(call.span))?.span ?? span);
}

/** A file's path for the start of a line of text. */
export function printablePath({ path }: SourceFile, workingDirectory = SOURCE_ROOT): string {
  const isNear = isWithin(path, SOURCE_ROOT) && isWithin(workingDirectory, SOURCE_ROOT);
  const text = printable(show(isNear ? relative(workingDirectory, path) : path));
  return startsWorkflowCommand(text) ? `./${text}` : text;
}

/** `path:line:column`, as compilers write it. */
export function printablePlace({ file, start }: Span, workingDirectory?: string): string {
  const { line, column } = positionOf(file, start);
  return `${printablePath(file, workingDirectory)}:${line}:${column}`;
}
