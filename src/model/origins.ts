import { lowerCase } from "../core/bytes.js";
import type { CommandNode } from "../parser/syntax.js";
import type { Call } from "./call.js";
import type { Glob } from "./configuration.js";

/** What a value or a condition depends on, as bits. */
export const Topic = {
  /** The system, the compiler or the host. */
  platform: 1,
  generator: 2,
  multiConfig: 4,
  cmakeVersion: 8,
  buildType: 16,
  /** Whether a file exists, how old it is, or what it holds. */
  fileState: 32,
  /** `if(COMMAND)`. */
  commandExists: 64,
  /** `if(TARGET)`. */
  targetExists: 128,
  /** Any choice at all. */
  choice: 256,
  /** A hole's answer, or a guess. */
  unknown: 512,
  /** Data from a glob. Conditions do not pass this on. */
  glob: 1024,
  /** Data from a property that was never set, or from a search that failed. Conditions do not pass this on. */
  notFound: 2048,
} as const;

const DATA_TOPICS = Topic.glob | Topic.notFound;

interface Summary {
  readonly topics: number;
  /** The oldest CMake (a `releaseNumber`) that the tests of the version, of policies and of commands here admit. */
  readonly versionFloor: number;
}

/**
 * Something that a machine or a checkout may lack: a package (a `module` if the project's own find module seeks it),
 * what a `find_*` command seeks for the variable `name`, or the `.git` that a source archive does not have.
 */
export interface Lack {
  readonly type: "lack";
  readonly what: "package" | "module" | "pkg-config" | "result" | "repository";
  readonly name: string;
}

export const REPOSITORY: Lack = { type: "lack", what: "repository", name: "" };

/** What a choice decides. */
export type Subject =
  | Lack
  | { readonly type: "platform" | "generator" | "version" }
  /** A variable that the user can set with -D. */
  | { readonly type: "variable"; readonly name: string }
  /** What one hole is taken to be. */
  | { readonly type: "hole"; readonly spelling: string }
  /** Whether several holes, such as the results of one package, are true. `spelling` is that of one of them. */
  | { readonly type: "group"; readonly group: string; readonly spelling: string }
  /** The answer, ON or OFF, to a test that a hole leaves open. */
  | { readonly type: "test"; readonly words: readonly string[] };

/** Something that differs between configurations. */
export interface Choice extends Summary {
  readonly kind: "choice";
  /** Its key in `Configuration.flips`: see `idOf`. */
  readonly id: string;
  readonly subject: Subject;
  /** Options, cache strings and the platform are declared. Two flipped choices that are not may contradict. */
  readonly isDeclared: boolean;
  /** Its value in the first configuration; none for a variable that is not defined there. */
  readonly initial: string | undefined;
  readonly alternatives: string[];
}

/** A condition that let a command run, with those around it as its parents. Its summary covers them all. */
export interface Guard extends Summary {
  readonly kind: "guard";
  /** The `if`, `elseif` or `while`. */
  readonly node: CommandNode;
  /** Its expanded arguments. */
  readonly values: readonly string[];
  /** False for an arm that was passed over, such as one that would have returned early. */
  readonly holds: boolean;
  /** What this one condition read. */
  readonly reads: Origin | undefined;
  readonly parent: Guard | undefined;
  /** For a check that stays in force after its block because it could have stopped CMake: the order of its end. */
  passedAt: number | undefined;
}

export type Source = Summary &
  (
    | { readonly kind: "glob"; readonly glob: Glob }
    /** `call` asked for `property` and got `value`, which ends in NOTFOUND. */
    | { readonly kind: "not-found"; readonly call: Call; readonly property: string; readonly value: string }
    /** The same from a search, which stores `value` in `variable`. */
    | { readonly kind: "failed-search"; readonly call: Call; readonly variable: string; readonly value: string }
    | { readonly kind: "topic" }
  );

interface Union extends Summary {
  readonly kind: "union";
  readonly older: Origin;
  readonly newer: Origin;
}

/** Where a value came from: the data that it was made of, and the guards under which it was set. */
export type Origin = Choice | Guard | Source | Union;

export function topicOrigin(topics: number, versionFloor = 0): Origin {
  return { kind: "topic", topics, versionFloor };
}

/** Constant in time, so that a list can be appended to under thousands of conditions. */
export function unite(older: Origin | undefined, newer: Origin | undefined): Origin | undefined {
  if (older === undefined || older === newer) return newer;
  if (newer === undefined) return older;
  if (older.kind === "union" && (older.newer === newer || older.older === newer)) return older;
  if (newer.kind === "union" && (newer.newer === older || newer.older === older)) return newer;
  const versionFloor = Math.max(older.versionFloor, newer.versionFloor);
  return { kind: "union", topics: older.topics | newer.topics, versionFloor, older, newer };
}

export function newGuard(test: Omit<Guard, keyof Summary | "kind" | "passedAt">): Guard {
  const { node, values, holds, reads, parent } = test;
  const topics = ((reads?.topics ?? 0) & ~DATA_TOPICS) | (parent?.topics ?? 0);
  const versionFloor = Math.max(reads?.versionFloor ?? 0, parent?.versionFloor ?? 0);
  return { kind: "guard", topics, versionFloor, node, values, holds, reads, parent, passedAt: undefined };
}

export function concerns(origin: Origin | undefined, topics: number): boolean {
  return origin !== undefined && (origin.topics & topics) !== 0;
}

/** The choices, guards and sources behind `origin` that concern `topics`, nearest first. */
export function* originsOf(
  origin: Origin | undefined,
  topics: number,
  mostSteps = Infinity,
): Generator<Exclude<Origin, Union>> {
  const queue = new Set<Origin>();
  const enqueue = (next: Origin | undefined): unknown => next && concerns(next, topics) && queue.add(next);
  enqueue(origin);
  let steps = 0;
  for (const next of queue) {
    if (steps++ >= mostSteps) return;
    if (next.kind === "union") {
      enqueue(next.newer);
      enqueue(next.older);
      continue;
    }
    yield next;
    if (next.kind === "guard") {
      enqueue(next.reads);
      enqueue(next.parent);
    }
  }
}

/** A guard and those around it, innermost first. */
export function* guardsOf(innermost: Guard | undefined): Generator<Guard> {
  for (let guard = innermost; guard; guard = guard.parent) yield guard;
}

/** The group of the holes that a package gives. */
export function packageChoice(name: string): string {
  return `package:${lowerCase(name)}`;
}

export function idOfLack(group: string): string {
  return `lack:${group}`;
}

/** Two choices with one subject are the same. Nothing may take an id apart again. */
export function idOf(subject: Subject): string {
  if (subject.type === "variable") return `variable:${subject.name}`;
  if (subject.type === "lack") {
    const { what, name } = subject;
    return idOfLack(what === "result" || what === "repository" ? `${what}:${name}` : packageChoice(name));
  }
  if (subject.type === "hole") return `hole:${subject.spelling}`;
  if (subject.type === "group") return `group:${subject.group}`;
  return subject.type === "test" ? `test:${subject.words.join("\0")}` : subject.type;
}

/** The name of the variable, for a choice of one. */
export function variableOf({ subject }: Choice): string | undefined {
  return subject.type === "variable" ? subject.name : undefined;
}
