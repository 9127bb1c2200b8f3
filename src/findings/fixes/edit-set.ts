import type { Fix } from "../../core/findings.js";
import { countLeading } from "../../core/sorted.js";
import { type Edit, type Span, spanKey } from "../../core/source.js";

/** Edits that do not overlap, by file and in order. */
export class EditSet {
  private readonly byPath = new Map<string, Edit[]>();
  private readonly keys = new Set<string>();
  private readonly newStarts = new Map<string, number>();

  constructor(fixes: Iterable<Fix> = []) {
    for (const fix of fixes) this.add(fix);
  }

  /** Takes all edits of a fix or none. An edit that two fixes share is made once. */
  add({ edits }: Fix): boolean {
    const fresh = edits.filter((edit) => !this.keys.has(keyOf(edit)));
    const collides = (edit: Edit, at: number): boolean =>
      touching(this.editsIn(edit.span.file.path), edit.span).some(
        (other) => !(addsCommands(edit) && addsCommands(other)),
      ) || fresh.slice(0, at).some(({ span }) => span.file.path === edit.span.file.path && overlap(span, edit.span));
    if (fresh.some(collides)) return false;
    for (const edit of fresh) {
      const others = this.editsIn(edit.span.file.path);
      const before = countLeading(
        others,
        ({ span }) => (span.start - edit.span.start || span.end - edit.span.end) <= 0,
      );
      others.splice(before, 0, edit);
      this.byPath.set(edit.span.file.path, others);
      this.keys.add(keyOf(edit));
      this.newStarts.clear();
    }
    return true;
  }

  /** The new text of each edited file. */
  apply(): Map<string, string> {
    const texts = new Map<string, string>();
    for (const [path, edits] of this.byPath) {
      const old = edits[0]?.span.file.text ?? "";
      const pieces = edits.map(({ span, text }, at) => old.slice(edits[at - 1]?.span.end ?? 0, span.start) + text);
      texts.set(path, pieces.join("") + old.slice(edits.at(-1)?.span.end));
    }
    return texts;
  }

  /** Where a span stands afterwards. It grows to take in the edits that overlap it. */
  moved({ file, start, end }: Span): { start: number; end: number } {
    const moved = { start, end };
    let growth = 0;
    for (const { span, text } of this.editsIn(file.path)) {
      if (span.start >= end) break;
      const grown = growth + text.length - (span.end - span.start);
      if (span.start <= start) moved.start = span.end <= start ? start + grown : span.start + growth;
      moved.end = Math.max(end, span.end) + grown;
      growth = grown;
    }
    return moved;
  }

  /** Where the text of one of its edits stands afterwards. */
  written(edit: Edit): { start: number; end: number } {
    for (const edits of this.newStarts.size === 0 ? this.byPath.values() : []) {
      let growth = 0;
      for (const each of edits) {
        this.newStarts.set(keyOf(each), each.span.start + growth);
        growth += each.text.length - (each.span.end - each.span.start);
      }
    }
    const start = this.newStarts.get(keyOf(edit)) ?? edit.span.start;
    return { start, end: start + edit.text.length };
  }

  private editsIn(path: string): Edit[] {
    return this.byPath.get(path) ?? [];
  }
}

/** Whole commands on lines of their own can follow each other, however many are put in at one point. */
function addsCommands({ span, text }: Edit): boolean {
  return span.start === span.end && text.includes("\n") && /^\s*\w+ ?\(.*\)\s*$/s.test(text);
}

function keyOf({ span, text }: Edit): string {
  return `${spanKey(span)} ${text}`;
}

function overlap(first: Span, second: Span): boolean {
  return first.start < second.end && second.start < first.end;
}

/** Two fixes that meet at one point may each count on what stands there, so the second waits for the next round. */
function touching(edits: readonly Edit[], { start, end }: Span): Edit[] {
  const first = countLeading(edits, ({ span }) => span.end < start);
  return edits.slice(
    first,
    countLeading(edits, ({ span }) => span.start <= end),
  );
}
