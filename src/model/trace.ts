import type { CommandNode } from "../parser/syntax.js";
import type { Call } from "./call.js";

/** Asks runs to keep a `Trace`, which linting does not need. */
export interface Tracing {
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
}

export type Trace = ReadonlyMap<CommandNode, CommandTrace>;
