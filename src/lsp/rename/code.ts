import { groupBy } from "../../core/graphs.js";
import type { Span } from "../../core/source.js";
import { builtinUsage, type Slot, slotsOf } from "../../knowledge/usages.js";
import type { BlockNode, CommandNode, ListFile, Statement } from "../../parser/syntax.js";
import { bodiesOf, isDefinition, nameOfDefinition } from "../names/own-commands.js";
import { escaped } from "./subject.js";

/** These run code, or fill in a text, that sees the caller's variables. */
const RUNS_OTHER_CODE = /^(?:include|add_subdirectory|find_package|cmake_language|configure_\w+|fetchcontent_\w+)$/;

export function wordsOf({ args }: CommandNode): string[] {
  return args.map(({ text }) => text);
}

/** Nothing for a command that is not built in. */
export function builtinSlots(command: string, words: readonly string[]): Slot[] | undefined {
  const usage = builtinUsage(command, words);
  return usage && slotsOf(usage, words);
}

export function hasParameter({ kind, head }: BlockNode, name: string): boolean {
  const words = wordsOf(head);
  return kind === "foreach" ? words[0] === name : /function|macro/.test(kind) && words.includes(name, 1);
}

export function mentions({ args }: Pick<CommandNode, "args">, name: string): boolean {
  const pattern = () => new RegExp(`(?<!\\w)${escaped(name)}(?!\\w)`);
  return args.some(({ text }) => text.includes(name) && pattern().test(text));
}

function holds({ head, close }: BlockNode, { file, start }: Span): boolean {
  return file === head.file && head.start <= start && start < close.end;
}

function blocksIn(body: readonly Statement[]): BlockNode[] {
  return body.flatMap((statement) => [
    ...(statement.kind === "command" || statement.kind === "if" ? [] : [statement]),
    ...bodiesOf(statement).flatMap(blocksIn),
  ]);
}

/** All the project's CMake code, as it is written. */
export class Code {
  readonly commands: readonly CommandNode[];
  /** By the name in lower case. */
  readonly definitions: ReadonlyMap<string, readonly BlockNode[]>;
  private readonly byPath: ReadonlyMap<string, { readonly file: ListFile; readonly blocks: readonly BlockNode[] }>;

  constructor(readonly files: readonly ListFile[]) {
    this.commands = files.flatMap(({ commands }) => commands);
    this.byPath = new Map(files.map((file) => [file.source.path, { file, blocks: blocksIn(file.body) }]));
    const blocks = [...this.byPath.values()].flatMap((each) => each.blocks);
    this.definitions = groupBy(blocks.filter(isDefinition), nameOfDefinition);
  }

  /** Innermost first. */
  blocksAround(place: Span): BlockNode[] {
    return (this.byPath.get(place.file.path)?.blocks ?? []).filter((block) => holds(block, place)).reverse();
  }

  commandsIn(block: BlockNode): CommandNode[] {
    return this.byPath.get(block.head.file.path)?.file.commands.filter((node) => holds(block, node)) ?? [];
  }

  /** The commands of the project's functions and macros that a block calls, at any depth, where they can see its `name`. */
  commandsBelow(block: BlockNode, name: string): CommandNode[] {
    const called = new Set([block]);
    for (const caller of called)
      for (const node of this.commandsIn(caller))
        for (const callee of this.definitions.get(node.name) ?? [])
          if (callee.kind === "macro" || !hasParameter(callee, name)) called.add(callee);
    return [...called].slice(1).flatMap((callee) => this.commandsIn(callee));
  }

  /** The function, macro or loop to which the variable at this place belongs alone, if there is one. */
  ownerOf(name: string, place: Span): BlockNode | undefined {
    const owner = this.blocksAround(place).findLast(
      (block) => hasParameter(block, name) || this.setsFirst(block, name),
    );
    // In `foreach(x ${x})`, the second is the variable from outside.
    if (!owner || owner.head.args.filter((each) => mentions({ args: [each] }, name)).length > 1) return undefined;
    if (owner.kind === "macro") return owner;
    const [inside, below] = [this.commandsIn(owner), this.commandsBelow(owner, name)];
    const handsOut = (node: CommandNode): boolean =>
      mentions(node, name) &&
      (node.name === "return" ||
        (wordsOf(node)[0] === name && /^(?:PARENT_SCOPE|CACHE)$/.test(wordsOf(node).at(-1) ?? "")));
    const isShared =
      inside.some(handsOut) ||
      below.some((node) => mentions(node, name)) ||
      [...inside, ...below].some((node) => RUNS_OTHER_CODE.test(node.name) || wordsOf(node).includes("CONFIGURE"));
    return isShared ? undefined : owner;
  }

  /** Whether a function gives the variable a value, under no condition, before it does anything else with it. */
  private setsFirst(block: BlockNode, name: string): boolean {
    const first = block.kind === "function" ? this.commandsIn(block).find((node) => mentions(node, name)) : undefined;
    if (first?.name !== "set" || !block.body.includes(first)) return false;
    // One that is only set is meant for code that is not seen here.
    const isRead = (node: CommandNode): boolean =>
      node.name !== "set" ? mentions(node, name) : wordsOf(node).join().includes(`{${name}}`);
    if (!this.commandsIn(block).some(isRead)) return false;
    const [variable, ...values] = wordsOf(first);
    return variable === name && !values.some((word) => word.includes(`{${name}}`) || word === "CACHE");
  }
}
