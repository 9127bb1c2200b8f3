import type { SourceFile, Span } from "../core/source.js";

/** Carries places from one text of a file to another. All that differs counts as one changed stretch. */
export class Drift {
  /** Where the change starts. */
  readonly prefix: number;
  private readonly suffix: number;

  constructor(
    private readonly before: string,
    private readonly after: SourceFile,
  ) {
    const { text } = after;
    const shorter = Math.min(before.length, text.length);
    let [prefix, suffix] = [0, 0];
    while (prefix < shorter && before[prefix] === text[prefix]) prefix++;
    while (suffix < shorter - prefix && before[before.length - 1 - suffix] === text[text.length - 1 - suffix]) suffix++;
    [this.prefix, this.suffix] = [prefix, suffix];
  }

  /** How many bytes the new text has in the changed stretch. */
  get added(): number {
    return this.after.text.length - this.prefix - this.suffix;
  }

  get removed(): number {
    return this.before.length - this.prefix - this.suffix;
  }

  /** Nothing if the change touches it. */
  carry({ start, end }: Pick<Span, "start" | "end">): Span | undefined {
    const { before, after: file } = this;
    if (end <= this.prefix) return { file, start, end };
    const shift = file.text.length - before.length;
    return start >= before.length - this.suffix ? { file, start: start + shift, end: end + shift } : undefined;
  }
}
