export interface SourceFile {
  /** Below SOURCE_ROOT, or below BUILD_ROOT for code that the project writes and then includes. */
  readonly path: string;
  /** Every byte of the file, byte order mark and carriage returns included. */
  readonly text: string;
}

/** A stretch of a file, in bytes. The end is exclusive. */
export interface Span {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
}

/** Replaces a span with bytes. An empty span inserts. */
export interface Edit {
  readonly span: Span;
  readonly text: string;
  /** The span is an empty one in a file that does not exist yet. Its folder must exist. */
  readonly createsFile?: true;
}

export function textOf({ file, start, end }: Span): string {
  return file.text.slice(start, end);
}

/** The same for one place in every configuration. */
export function spanKey({ file, start, end }: Span): string {
  return `${file.path}:${start}:${end}`;
}

/** Its text is asked for only when a finding shows it, since a large project's sources are not kept in memory. */
export class LazyFile implements SourceFile {
  constructor(
    readonly path: string,
    private readonly content: { readonly text: string },
  ) {}

  get text(): string {
    return this.content.text;
  }
}
