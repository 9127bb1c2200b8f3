import type { CommandNode } from "../parser/syntax.js";
import type { Call } from "./call.js";

/** Of a longer value a trace holds only so many bytes. */
export const LONGEST_TRACED_VALUE = 4000;

/** Asks runs to keep a `Trace`, which linting does not need. */
export interface Tracing {
  /** Picks the variables to follow. Without it, all are. */
  readonly wantsVariable?: (name: string) => boolean;
  /** Picks the calls to keep. Without it, the first few of each command are. */
  readonly wantsCall?: (call: Call) => boolean;
  /** A variable to read at some commands, whether or not they use it. */
  readonly watch?: { readonly name: string; isAt(node: CommandNode): boolean };
}

export interface VariableAccess {
  readonly name: string;
  /** None where it is not defined. */
  readonly value: string | undefined;
  readonly isWrite: boolean;
  /** The commands that made the value, the latest last. */
  readonly setters: readonly CommandNode[];
}

/** What one command did in one configuration. Of a command that runs often it holds the first few cases. */
export interface CommandTrace {
  readonly calls: Call[];
  readonly variables: VariableAccess[];
  /** Whether a limit left out something that was wanted. */
  readonly isPartial: boolean;
}

export interface Trace {
  readonly commands: ReadonlyMap<CommandNode, CommandTrace>;
  /** The estimated bytes that were gone through and kept for it. */
  readonly cost: number;
}
