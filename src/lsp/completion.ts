import { type CompletionItem, CompletionItemKind, type Range } from "vscode-languageserver";
import { fromBytes } from "../core/bytes.js";
import {
  builtinCommandNames,
  cmakeVariableNames,
  expressionNames,
  propertyNames,
  standardModuleNames,
} from "../knowledge/cmake-names.js";
import { matchForm } from "../knowledge/signatures.js";
import type { ListFile } from "../parser/syntax.js";
import type { SymbolKind } from "./messages.js";
import { rangeOf } from "./places.js";
import { namesWrittenIn } from "./written-names.js";

type Offer = readonly [names: Iterable<string>, kind: CompletionItemKind];
type OwnNames = (kind: SymbolKind) => string[];

const NAMES_VARIABLES = /^(?:set|unset|list|string|if|elseif|while|foreach)$/;

function variables(own: OwnNames): Offer[] {
  return [
    [[...own("variable"), ...cmakeVariableNames().filter((name) => !name.includes("<"))], CompletionItemKind.Variable],
  ];
}

function argumentOffers(command: string, words: readonly string[], own: OwnNames): Offer[] {
  const { form, next } = matchForm(command, words);
  if (next && !form) return [[next, CompletionItemKind.Keyword]];
  if (command === "include" && words.length === 0) return [[standardModuleNames(), CompletionItemKind.Module]];
  const scopes = command.startsWith("target_") ? ["PRIVATE", "PUBLIC", "INTERFACE"] : [];
  const properties = words.some((word) => /^PROPERT(?:Y|IES)$/.test(word))
    ? propertyNames(/source/i.test(command + words[0]) ? "source" : "target")
    : [];
  return [
    [[...(next ?? []), ...(form?.keywords.keys() ?? []), ...scopes], CompletionItemKind.Keyword],
    [properties.filter((name) => !name.includes("<")), CompletionItemKind.Property],
    [own("target"), CompletionItemKind.Class],
    ...(NAMES_VARIABLES.test(command) ? variables(own) : []),
  ];
}

/** `before` is the text up to the word that is being typed. It is read as text, since a half-typed call does not parse. */
function offersAfter(before: string, commandStart: number | undefined, own: OwnNames): Offer[] {
  if (before.endsWith("${")) return variables(own);
  if (before.endsWith("$<")) return [[expressionNames(), CompletionItemKind.Operator]];
  if (/\$<TARGET_\w+:$/.test(before.slice(-60))) return [[own("target"), CompletionItemKind.Class]];
  const call = commandStart === undefined ? null : /^(\w+)\s*\((.*)$/s.exec(before.slice(commandStart));
  const [, command, inside = ""] = call ?? [];
  const isClosed = inside.split(")").length > inside.split("(").length;
  if (command && !isClosed) return argumentOffers(command.toLowerCase(), inside.match(/\S+/g) ?? [], own);
  return [[[...own("command"), ...builtinCommandNames()], CompletionItemKind.Function]];
}

/** `known` gives the project's names as the last analysis saw them. Those of the present text are added. */
export function completionsAt(file: ListFile, offset: number, known: OwnNames): CompletionItem[] {
  const { source, commands, comments } = file;
  if (comments.some(({ start, end }) => start < offset && offset <= end)) return [];
  const typed = /(?:[\w.+-]|::)*$/.exec(source.text.slice(Math.max(0, offset - 200), offset))?.[0] ?? "";
  const start = offset - typed.length;
  const written = commands
    .flatMap((node) => [...namesWrittenIn(node)])
    .filter(({ isDefinition, span }) => isDefinition && span.start !== start);
  const own: OwnNames = (kind) => [
    ...known(kind),
    ...written.filter((name) => name.kind === kind).map(({ name }) => name),
  ];
  const command = commands.findLast((node) => node.start < start && start <= node.end - (node.isDamaged ? 0 : 1));
  const range: Range = rangeOf({ file: source, start, end: offset });
  return offersAfter(source.text.slice(0, start), command?.start, own).flatMap(([names, kind]) =>
    Array.from(new Set(names), (name) => ({
      label: fromBytes(name),
      kind,
      textEdit: { range, newText: fromBytes(name) },
    })),
  );
}
