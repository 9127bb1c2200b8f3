import type { Argument, Call, Place, Policies } from "../../model/call.js";
import type { Configuration, Directory } from "../../model/configuration.js";
import type { Lack, Origin } from "../../model/origins.js";
import type { Target } from "../../model/targets.js";
import type { BuildTree } from "./build-tree.js";

export type Command = (call: Call, run: Run) => void;

/** Commands by name, in lower case. */
export type CommandTable = Readonly<Record<string, Command>>;

export interface CacheEntry {
  value: string;
  type: string;
  origin: Origin | undefined;
  readonly properties: Map<string, string>;
}

/** What a command can see and change of the configuration that is being evaluated. */
export interface Run {
  readonly configuration: Configuration;
  readonly directory: Directory;
  readonly policies: Policies;
  readonly files: BuildTree;

  /** The normal variable, or else the cache entry. Its origin passes to whatever the current command sets. */
  get(name: string): string | undefined;
  /** As `get`, but it is no read: the origin does not pass on. */
  peek(name: string): string | undefined;
  /** As `get`, for a command that only adds to the value: the variable does not count as read. */
  getToExtend(name: string): string | undefined;
  /** Checks the size limit. */
  set(name: string, value: string): void;
  unset(name: string): void;
  cacheEntry(name: string): CacheEntry | undefined;
  /** As `set(... CACHE type "" FORCE)`, but it leaves the normal variable alone. */
  setCache(name: string, value: string, type: string): void;
  /** Adds to the origin of whatever the current command sets from here on. */
  dependOn(origin: Origin): void;
  /** From now on a variable that is not set and has this prefix, in any letter case, is what `supply` gives. */
  supplyVariables(prefix: string, supply: (name: string) => string | undefined): void;
  /** Whether a value is true as a variable in `if()`. For a hole this makes a choice that other runs can flip. */
  isTrue(value: string): boolean;
  /** Whether this run does without something that it looks for. What the command then sets depends on that. */
  lacks(lack: Lack, isRequired: boolean): boolean;
  /** Evaluates words as the condition of an `if()`, on behalf of `call`. */
  holds(call: Call, words: readonly (Argument | string)[]): boolean;

  /** By name or alias, if this directory can see it. */
  findTarget(name: string): Target | undefined;
  hasCommand(name: string): boolean;
  isMacro(name: string): boolean;
  /** Defines commands for the rest of the configuration, as including a standard module does. */
  defineCommands(commands: CommandTable): void;
  /** Runs a built-in command on behalf of `call`. A plain string gets the place of that call's first argument. */
  emulate(call: Call, name: string, args: readonly (Argument | string)[]): void;
  /** Runs a file in the current scope, as `include` does. False if it does not exist or cannot be seen. */
  include(call: Call, path: string): boolean;
  /** Runs the stub of a project that cannot be seen, in place of its code. False if it has none. */
  standInForProject(call: Call, name: string): boolean;

  /** Records that CMake would stop here. Says nothing if an argument of the call has an unknown length. */
  refuse(at: Place, message: string, help?: string): void;
}
