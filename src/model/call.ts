import { STUB_ROOT } from "../core/paths.js";
import type { ArgumentNode, CommandNode } from "../parser/syntax.js";
import type { Directory } from "./configuration.js";
import type { Guard, Origin } from "./origins.js";

/** One argument as a command receives it. A list makes several from one node. */
export interface Argument {
  readonly value: string;
  /** What the author wrote. */
  readonly node: ArgumentNode;
  readonly call: Call;
  readonly origin: Origin | undefined;
}

export interface Policies {
  /** `id` is like "CMP0118". A policy that is not set acts as OLD. */
  isNew(id: string): boolean;
}

/** The circumstances in which a command ran. */
export interface CallSite {
  readonly directory: Directory;
  /** The call of a function or macro, `include`, `find_package` or `add_subdirectory` that this runs inside. */
  readonly caller: Call | undefined;
  readonly guard: Guard | undefined;
  readonly policies: Policies;
  /** The argument of the `cmake_minimum_required` in force, if any. */
  readonly minimumVersion: string | undefined;
}

/** What one node expanded to. */
export interface Expansion {
  readonly node: ArgumentNode;
  readonly count: number;
  readonly origin: Origin | undefined;
}

/** One run of one command. */
export class Call implements CallSite {
  readonly directory: Directory;
  readonly caller: Call | undefined;
  readonly guard: Guard | undefined;
  readonly policies: Policies;
  readonly minimumVersion: string | undefined;
  private wasEmulated = false;
  private cachedArgs: readonly Argument[] | undefined = undefined;

  constructor(
    readonly node: CommandNode,
    /** In lower case. It differs from the node's under `cmake_language(CALL)` and in emulated calls. */
    readonly name: string,
    /** The values of `args`, which is slower. */
    readonly values: readonly string[],
    /** An entry is left out where the node gave one value that has no origin; the whole, where each did. */
    private readonly knownExpansions: readonly (Expansion | undefined)[] | undefined,
    /** Counts the commands of a configuration, so it tells which of two calls came first. */
    readonly order: number,
    site: CallSite,
  ) {
    this.directory = site.directory;
    this.caller = site.caller;
    this.guard = site.guard;
    this.policies = site.policies;
    this.minimumVersion = site.minimumVersion;
  }

  /**
   * Made on the project's behalf: by a built-in stub, or by a standard module, where its node is the project's call of
   * that module's command.
   */
  get isEmulated(): boolean {
    return this.wasEmulated || this.node.file.path.startsWith(STUB_ROOT);
  }

  set isEmulated(wasEmulated: boolean) {
    this.wasEmulated = wasEmulated;
  }

  /** Includes the nodes that expanded to nothing, such as the result of a glob that matched no file. */
  get expansions(): readonly Expansion[] {
    const { knownExpansions, node } = this;
    const expansions: Expansion[] = [];
    for (let at = 0; at < (knownExpansions ?? node.args).length; at++) {
      expansions.push(knownExpansions?.[at] ?? { node: node.args[at] as ArgumentNode, count: 1, origin: undefined });
    }
    return expansions;
  }

  /** Visits what `args` holds, without making it. */
  forEachValue(visit: (value: string, node: ArgumentNode, origin: Origin | undefined, at: number) => void): void {
    const { values, knownExpansions, node } = this;
    for (let index = 0, at = 0; at < values.length; index++) {
      const expansion = knownExpansions?.[index];
      const argument = expansion?.node ?? (node.args[index] as ArgumentNode);
      for (const end = at + (expansion?.count ?? 1); at < end; at++)
        visit(values[at] ?? "", argument, expansion?.origin, at);
    }
  }

  get args(): readonly Argument[] {
    if (this.cachedArgs) return this.cachedArgs;
    const args: Argument[] = [];
    this.forEachValue((value, node, origin) => args.push({ value, node, call: this, origin }));
    this.cachedArgs = args;
    return args;
  }
}

/** The same place with another value, such as one element of a list or a path made absolute. */
export function withValue(argument: Argument, value: string): Argument {
  return value === argument.value
    ? argument
    : { value, node: argument.node, call: argument.call, origin: argument.origin };
}

/** What a finding can point at. */
export type Place = Argument | Call;

export function callOf(place: Place): Call {
  return place instanceof Call ? place : place.call;
}
