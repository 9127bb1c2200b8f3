import { lowerCase } from "../../core/bytes.js";
import { type KeywordUsage, type Usage, valuesOfKeyword } from "../../knowledge/usages.js";
import type { BlockNode, CommandNode, Statement } from "../../parser/syntax.js";

/** A function or macro of the project. It is plain data. */
export interface OwnCommand extends Usage {
  readonly kind: string;
  /** What `cmake_parse_arguments` starts its variables with. */
  readonly prefix: string | undefined;
}

export function bodiesOf(statement: Statement): (readonly Statement[])[] {
  if (statement.kind === "command") return [];
  return statement.kind === "if" ? statement.arms.map(({ body }) => body) : [statement.body];
}

export function isDefinition(statement: Statement): statement is BlockNode {
  return statement.kind === "function" || statement.kind === "macro";
}

/** The functions and macros at any depth, the outer ones first. */
export function definitionsIn(body: readonly Statement[]): BlockNode[] {
  return body.flatMap((statement) => [
    ...(isDefinition(statement) ? [statement] : []),
    ...bodiesOf(statement).flatMap(definitionsIn),
  ]);
}

export function nameOfDefinition({ head }: BlockNode): string {
  return lowerCase(head.args[0]?.text ?? "");
}

function ownCallsIn(body: readonly Statement[]): CommandNode[] {
  return body.flatMap((statement) => {
    if (statement.kind === "command") return statement;
    return isDefinition(statement) ? [] : bodiesOf(statement).flatMap(ownCallsIn);
  });
}

/** The arguments of a call, with the lists that the commands before it spell out. */
function spelledOut(call: CommandNode, before: readonly CommandNode[]): string[] {
  const lists = new Map<string, string>();
  const filled = ({ args }: CommandNode): string[] =>
    args.map(({ text }) => text.replace(/\$\{(\w+)\}/g, (whole, name) => lists.get(name) ?? whole).slice(0, 10_000));
  for (const node of before) {
    const words = filled(node);
    if (node.name === "set") lists.set(words[0] ?? "", words.slice(1).join(";"));
    else if (node.name === "list" && words[0] === "APPEND")
      lists.set(words[1] ?? "", [lists.get(words[1] ?? ""), ...words.slice(2)].join(";"));
  }
  return filled(call);
}

/** `valuesOf` gives the arguments of a command as a configuration saw them, which the text may not show. */
export function ownCommandOf(
  { kind, head, body }: BlockNode,
  valuesOf: (node: CommandNode) => readonly string[] | undefined = () => undefined,
): OwnCommand {
  const [name = "", ...named] = head.args.map(({ text }) => text);
  const calls = ownCallsIn(body);
  const parser = calls.find((node) => node.name === "cmake_parse_arguments");
  const values = parser ? (valuesOf(parser) ?? spelledOut(parser, calls.slice(0, calls.indexOf(parser)))) : [];
  const [prefix, ...lists] = values.slice(["PARSE_ARGN", "PARSE_ARGV"].indexOf(values[0] ?? "") + 1);
  const keywords = new Map<string, KeywordUsage>();
  for (const [at, count] of [0, 1, Infinity].entries())
    for (const keyword of lists[at]?.split(";") ?? [])
      if (/^[\w-]+$/.test(keyword)) keywords.set(keyword, { values: valuesOfKeyword(keyword, count) });
  const takesMore = !parser && calls.some(({ args }) => args.some(({ text }) => /\bARG[NV]/.test(text)));
  const parameters = [
    ...named.map((each) => ({ name: each })),
    ...(takesMore ? [{ name: "argument", isOptional: true, repeats: true }] : []),
  ];
  return { kind, words: [name], parameters, keywords, prefix };
}
