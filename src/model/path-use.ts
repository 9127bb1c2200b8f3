import type { Argument } from "./call.js";

/** An absolute, normalized path, and the argument that named it. */
export interface PathUse {
  readonly path: string;
  readonly argument: Argument;
}
