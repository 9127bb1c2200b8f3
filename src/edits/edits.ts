import type { Fix } from "../core/findings.js";
import { type Edit, type Span, spanKey } from "../core/source.js";
import { releaseNumber } from "../core/versions.js";
import type { Call } from "../model/call.js";
import type { ArgumentNode } from "../parser/syntax.js";

/** Nothing stands for an edit that cannot be made safely. */
export type Edits = readonly Edit[] | undefined;

/** A fix is whole or is not offered. */
export function fixOf(title: string, ...parts: readonly Edits[]): Fix | undefined {
  const edits = allOf(parts)?.flat() ?? [];
  const distinct = new Map(edits.map((edit) => [`${spanKey(edit.span)} ${edit.text}`, edit]));
  return distinct.size > 0 ? { title, edits: [...distinct.values()] } : undefined;
}

/** One fix for several findings that are shown as one. */
export function joinFixes(reports: readonly { readonly fix?: Fix | undefined }[]): Fix | undefined {
  return fixOf(reports[0]?.fix?.title ?? "", ...reports.map(({ fix }) => fix?.edits));
}

export function allOf<Item>(items: readonly (Item | undefined)[]): Item[] | undefined {
  const present = items.filter((item) => item !== undefined);
  return present.length === items.length ? present : undefined;
}

export function replace({ file, start, end }: Span, text: string): Edit[] {
  return [{ span: { file, start, end }, text }];
}

export function insert({ file }: Span, at: number, text: string): Edit[] {
  return [{ span: { file, start: at, end: at }, text }];
}

/** `text` with the quotes that `node` has. */
export function quotedLike({ style }: ArgumentNode, text: string): string {
  return style === "quoted" ? `"${text}"` : text;
}

/** Gives an argument other text, and keeps its quotes. Brackets would not expand what is put in. */
export function rewrite(node: ArgumentNode, text: string): Edits {
  return node.style === "bracket" || node.text.includes("\n") ? undefined : replace(node, quotedLike(node, text));
}

/** An edit compares each argument with all others, so a longer call gets none. */
const MOST_ARGUMENTS = 1000;

/** Whether the text of the call is this very command, and not a module's command or `cmake_language`, and can be edited. */
export function isAsWritten(call: Call): boolean {
  return !call.isEmulated && call.name === call.node.name && call.node.args.length <= MOST_ARGUMENTS;
}

export function isLiteral({ text }: ArgumentNode): boolean {
  return !/[$\\;@]/.test(text);
}

/** Whether every CMake that the project admits has what came with `version`. */
export function allows({ minimumVersion }: Call, version: string): boolean {
  return minimumVersion !== undefined && releaseNumber(minimumVersion) >= releaseNumber(version);
}
