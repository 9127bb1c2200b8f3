import type { Span } from "./source.js";

/** Each is far above what real projects need. */
export const LIMITS = {
  fileBytes: 8 * 1024 * 1024,
  tokensPerFile: 2_000_000,
  /** Commands and arguments in all the files of a project. */
  nodes: 3_000_000,
  nesting: 200,
  callDepth: 200,
  commands: 5_000_000,
  heldBytes: 256 * 1024 * 1024,
  valueBytes: 4 * 1024 * 1024,
  directories: 50_000,
  regexSteps: 20_000_000,
} as const;

/** The analysis cannot go on. The message names the limit; whoever knows the place fills in `span`. */
export class LimitExceeded extends Error {
  constructor(
    message: string,
    public span?: Span,
  ) {
    super(message);
  }
}

/** Call it before building a value whose size the project controls. */
export function checkValueSize(bytes: number): void {
  if (bytes > LIMITS.valueBytes) throw new LimitExceeded("a value is larger than the limit of 4 MB");
}
