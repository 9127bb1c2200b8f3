import { isKnownProperty } from "../../knowledge/cmake-names.js";
import { type Slot, slotsOf } from "../../knowledge/usages.js";
import type { BlockNode, CommandNode } from "../../parser/syntax.js";
import { ownCommandOf } from "../names/own-commands.js";
import { builtinSlots, type Code, hasParameter, wordsOf } from "./code.js";
import type { NameKind } from "./subject.js";

/** What a word is taken for. One that is only printed has no role. */
export type Role = NameKind | "text" | "compared" | "unknown";

const BY_PARAMETER: readonly (readonly [RegExp, readonly Role[]])[] = [
  [/^(?:(?:new-)?target|library|dependency|program)$/, ["target"]],
  [/^(?:(?:loop-)?variable|list|result|parameter)$/, ["variable"]],
  [/^(?:new-)?command$/, ["command"]],
  [/^(?:argument|code)$/, ["unknown"]],
  [/^(?:message|help)$/, []],
];
const KEEPS_ITEMS = /^(?:APPEND|PREPEND|INSERT|REMOVE_ITEM|REMOVE_DUPLICATES|REVERSE|FIND|LENGTH)$/;
export const OPENS_TARGET_EXPRESSION = /\$<TARGET_(?!POLICY)\w+:$/;

function rolesOfPropertyValue(property: string): readonly Role[] {
  if (/^(?:INTERFACE_)?LINK_LIBRARIES$/.test(property)) return ["target"];
  const isKnown = (["target", "source", "test", "directory"] as const).some((scope) =>
    isKnownProperty(scope, property),
  );
  return isKnown && !/LIBRARIES|OVERRIDE|DEPEND|TARGET|PROJECT|REUSE_FROM/.test(property) ? ["text"] : ["unknown"];
}

/** What a built-in command takes one of its arguments for, where that needs no look at other commands. */
export function rolesOfSlot(slots: readonly Slot[], words: readonly string[], at: number): readonly Role[] {
  const { keyword, parameter } = slots[at] ?? {};
  if (!parameter) return [keyword ? "text" : "unknown"];
  if (keyword === "COMMENT") return [];
  if (words[at - 1] === "--target") return ["unknown"];
  if (parameter.name === "property-value")
    return rolesOfPropertyValue(
      words[slots.slice(0, at).findLastIndex((slot) => slot.parameter?.name === "property")] ?? "",
    );
  return BY_PARAMETER.find(([pattern]) => pattern.test(parameter.name))?.[1] ?? ["text"];
}

/** Follows one written word through variables, loops and the project's functions to all that it is taken for. */
class Flow {
  readonly roles = new Set<Role>();
  private readonly followed = new Set<string>();

  constructor(
    private readonly code: Code,
    private readonly isInTemplate: (variable: string) => boolean,
  ) {}

  argument(node: CommandNode, at: number): void {
    const words = wordsOf(node);
    const definitions = this.code.definitions.get(node.name) ?? [];
    const slots = builtinSlots(node.name, words);
    if (!slots && definitions.length === 0) this.roles.add("unknown");
    for (const block of slots ? [] : definitions) this.passed(block, words, at);
    if (!slots) return;
    const { keyword, parameter } = slots[at] ?? {};
    if (parameter?.name === "item") this.stored(node, words);
    else if (parameter?.name === "condition" || parameter?.name === "operand") {
      const isBare = node.args[at]?.style === "unquoted";
      if (isBare) this.roles.add("variable");
      // On the right of a comparison of texts, a bare word is often meant as it stands.
      if (!isBare || keyword === "STREQUAL" || words[at + 1] === "IN_LIST") this.roles.add("compared");
    } else for (const role of rolesOfSlot(slots, words, at)) this.roles.add(role);
  }

  private passed(block: BlockNode, words: readonly string[], at: number): void {
    const own = ownCommandOf(block);
    const named = block.head.args[at + 1]?.text;
    const { keyword, parameter } = slotsOf(own, words)[at] ?? {};
    const reads = (pattern: RegExp) => this.code.commandsIn(block).some((node) => pattern.test(wordsOf(node).join()));
    if (reads(/\$\{ARGV/) || (named === undefined && own.prefix?.includes("$"))) this.roles.add("unknown");
    else if (named !== undefined) this.variable(named, block);
    else if (own.prefix === undefined) this.variable("ARGN", block);
    else if (keyword && !parameter) this.roles.add("text");
    else this.variable(`${own.prefix}_${keyword ?? "UNPARSED_ARGUMENTS"}`, block);
  }

  private stored(node: CommandNode, words: readonly string[]): void {
    const name = words[node.name === "list" ? 1 : 0] ?? "";
    if (!/^[\w.+-]+$/.test(name) || words.includes("CACHE")) this.roles.add("unknown");
    else this.variable(name, this.code.ownerOf(name, node), node.name === "foreach" ? node : undefined);
  }

  /** A loop's variable ends with the loop, even if other code can see it meanwhile. */
  private variable(name: string, owner: BlockNode | undefined, loop?: CommandNode): void {
    const block = (loop && this.code.blocksAround(loop)[0]) ?? owner;
    const key = `${name} ${block?.head.file.path} ${block?.head.start}`;
    if (this.followed.has(key)) return;
    this.followed.add(key);
    const nodes = block
      ? [...this.code.commandsIn(block), ...this.code.commandsBelow(block, name)]
      : this.code.commands;
    const isHidden = (node: CommandNode): boolean =>
      this.code
        .blocksAround(node)
        .some((other) => other !== block && other.kind !== "foreach" && hasParameter(other, name));
    let isRead = false;
    for (const node of nodes)
      for (const [at, { text }] of node.args.entries()) {
        if (!text.includes(name) || (name !== "ARGN" && isHidden(node))) continue;
        if (text.includes(`\${${name}}`)) this.referenced(node, at, name);
        else if (text === name) this.named(node, at);
        isRead ||= text.includes(`\${${name}}`) || (text === name && node.name === "foreach");
      }
    if (this.isInTemplate(name)) this.roles.add("text");
    // CMake, a package, or a reference with a computed name may read it.
    else if (!isRead || name.startsWith("CMAKE_")) this.roles.add("unknown");
  }

  private referenced(node: CommandNode, at: number, name: string): void {
    const words = wordsOf(node);
    const pieces = (words[at] ?? "").split(`\${${name}}`);
    const slots = builtinSlots(node.name, words);
    const isPrinted = slots !== undefined && rolesOfSlot(slots, words, at).length === 0;
    for (const [index, after] of pieces.slice(1).entries()) {
      const before = pieces[index] ?? "";
      if (before.endsWith("${") && after.startsWith("}")) this.roles.add("variable");
      else if (OPENS_TARGET_EXPRESSION.test(before) && /^[>,]/.test(after)) this.roles.add("target");
      else if (pieces.length === 2 && /(?:^|;)$/.test(before) && /^(?:;|$)/.test(after)) this.argument(node, at);
      else if (!isPrinted) this.roles.add("text");
    }
  }

  /** The variable is named without a reference, as for `list()`. */
  private named(node: CommandNode, at: number): void {
    const words = wordsOf(node);
    const slots = builtinSlots(node.name, words);
    const { keyword, parameter } = slots?.[at] ?? {};
    if (node.name === "foreach" && keyword === "LISTS") this.stored(node, words);
    else if (parameter?.name === "condition" || parameter?.name === "operand") {
      if (keyword || !/^(?:AND|OR|\)|)$/.test(words[at + 1] ?? "")) this.roles.add("compared");
    } else if (!slots || rolesOfSlot(slots, words, at).includes("variable")) {
      const keepsItems = node.name === "list" ? KEEPS_ITEMS.test(words[0] ?? "") : keyword === "DEFINED";
      if (!keepsItems && !/^(?:(?:un)?set|(?:end)?foreach|function|macro)$/.test(node.name)) this.roles.add("unknown");
    }
  }
}

export type RolesOf = (node: CommandNode, at: number) => ReadonlySet<Role>;

export function rolesIn(code: Code, isInTemplate: (variable: string) => boolean): RolesOf {
  return (node, at) => {
    const flow = new Flow(code, isInTemplate);
    flow.argument(node, at);
    return flow.roles;
  };
}
