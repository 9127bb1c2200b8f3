import type { BlockNode } from "../../parser/syntax.js";
import type { Substitution } from "./expansion.js";
import type { PolicySet } from "./policies.js";

/** A function or macro, with what it keeps from the place of its definition. */
export interface Callable {
  readonly block: BlockNode;
  readonly name: string;
  readonly parameters: readonly string[];
  readonly policies: PolicySet;
  readonly substitution: Substitution | undefined;
  readonly file: string;
  readonly line: string;
}
