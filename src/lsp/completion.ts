import { type CompletionItem, CompletionItemKind as Kind } from "vscode-languageserver";
import { fromBytes } from "../core/bytes.js";
import { moduleNameOf } from "../core/paths.js";
import {
  builtinCommandNames,
  cmakeVariableNames,
  compileFeatures,
  expressionNames,
  policyNames,
  propertyNames,
} from "../knowledge/cmake-names.js";
import { documentedModules } from "../knowledge/manual.js";
import { matchForm } from "../knowledge/signatures.js";
import type { ListFile } from "../parser/syntax.js";
import { type CallAtCursor, callAt, type OwnCommands, propertyScopeOf } from "./cursor.js";
import { namesWrittenIn, type SymbolKind } from "./names/written-names.js";
import { entriesAfter, type PathKind, type Surroundings } from "./path-completion.js";
import { rangeOf } from "./places.js";

/** What the last analysis saw of the project. */
export interface Known extends Surroundings {
  readonly commands: OwnCommands;
  readonly listFiles: readonly string[];
  names(kind: SymbolKind): string[];
}

type Offer = readonly [names: Iterable<string>, kind: Kind];

const LANGUAGES = "C CXX CUDA HIP OBJC OBJCXX Fortran Swift CSharp ISPC ASM ASM_NASM ASM_MASM NONE".split(" ");
const CACHE_TYPES = ["BOOL", "STRING", "PATH", "FILEPATH", "INTERNAL"];

const variables = (known: Known): Offer => [[...known.names("variable"), ...cmakeVariableNames()], Kind.Variable];
const targets = (known: Known): Offer => [known.names("target"), Kind.Class];
const commands = (known: Known): Offer => [[...known.names("command"), ...builtinCommandNames()], Kind.Function];

function modules({ listFiles }: Known): string[] {
  return [...listFiles.filter((path) => path.endsWith(".cmake")).map(moduleNameOf), ...documentedModules()];
}

function paths(kind: PathKind, { typed }: CallAtCursor, known: Known): Offer[] {
  const { folders, files } = entriesAfter(typed.slice(0, typed.lastIndexOf("/") + 1), kind, known);
  return [
    [files, Kind.File],
    [folders, Kind.Folder],
  ];
}

function valueOffers(role: string | undefined, call: CallAtCursor, known: Known): Offer[] {
  switch (role) {
    case "subdirectory":
    case "folder":
    case "source":
    case "file":
      return paths(role, call, known);
    case "module":
      return [
        ...paths(role, call, known),
        [modules(known).filter((name) => !/^Find[^P]|^FindP(?!ackage)/.test(name)), Kind.Module],
      ];
    case "package": {
      const found = modules(known).flatMap((name) => /^Find(?!Package)(.+)/.exec(name)?.[1] ?? []);
      return [[[...known.names("package"), ...found], Kind.Module]];
    }
    case "target":
    case "library":
      return [targets(known)];
    case "dependency":
    case "program":
    case "argument":
      return [targets(known), ...paths("file", call, known)];
    case "variable":
    case "list":
    case "result":
    case "condition":
    case "operand":
      return [variables(known)];
    case "command":
      return [commands(known)];
    case "policy":
      return [[policyNames(), Kind.Constant]];
    case "feature":
      return [[compileFeatures(), Kind.Constant]];
    case "language":
      return [[LANGUAGES, Kind.Constant]];
    case "type":
      return [[CACHE_TYPES, Kind.Constant]];
    case "property":
      return [[propertyNames(propertyScopeOf(call) ?? "target"), Kind.Property]];
    default:
      return call.typed.includes("/") ? paths("file", call, known) : [];
  }
}

function argumentOffers(call: CallAtCursor, before: string, known: Known): Offer[] {
  const { command, words, own, usage, slot } = call;
  if (/\$(?:CACHE)?\{$/.test(before)) return [variables(known)];
  if (before.endsWith("$<")) return [[expressionNames(), Kind.Operator]];
  if (/\$<TARGET_PROPERTY:[^<>]*,$/.test(before)) return [[propertyNames("target"), Kind.Property]];
  if (/\$<TARGET_\w+:$/.test(before)) return [targets(known)];
  const { form, next = [] } = matchForm(command, words);
  if (!form && !own && [...next].length > 0) return [[next, Kind.Keyword]];
  const isKnownRole = usage && !(own && slot.parameter?.name !== "target");
  const values = valueOffers(isKnownRole ? slot.parameter?.name : "argument", call, known);
  if (before !== "")
    return values.filter(([, kind]) => before.endsWith("/") && (kind === Kind.File || kind === Kind.Folder));
  const choices = form?.choices?.[slot.keyword ?? words.length - form.skipped]?.split(" ") ?? [];
  const isValueDue = slot.keyword
    ? words.at(-1) === slot.keyword || !slot.parameter?.repeats || /^property/.test(slot.parameter.name)
    : slot.parameter !== undefined && !slot.parameter.repeats && !slot.parameter.isOptional;
  const keywords = isValueDue ? [] : (usage?.keywords.keys() ?? []);
  return [[choices, Kind.EnumMember], [[...next, ...keywords], Kind.Keyword], ...values];
}

/** The names that the present text defines are added to those that are known. */
export function completionsAt(file: ListFile, offset: number, analysed: Known): CompletionItem[] {
  const { source } = file;
  const call = callAt(file, offset, analysed.commands);
  if (call === "comment") return [];
  const tail = source.text.slice(Math.max(0, offset - 200), offset);
  const typed = /(?:[\w.+\x80-\xff-]|::)*$/.exec(tail)?.[0] ?? "";
  const start = offset - typed.length;
  const written = file.commands
    .flatMap((node) => [...namesWrittenIn(node)])
    .filter(({ isDefinition, span }) => isDefinition && span.start !== start);
  const known: Known = {
    ...analysed,
    names: (kind) => [...analysed.names(kind), ...written.filter((name) => name.kind === kind).map(({ name }) => name)],
  };
  const offers = call
    ? argumentOffers(call, call.typed.slice(0, call.typed.length - typed.length), known)
    : [commands(known)];
  const range = rangeOf({ file: source, start, end: offset });
  const isQuoted = source.text[offset - (call?.typed.length ?? 0) - 1] === '"';
  // A file's name may hold what would end the argument, or start a reference.
  const special = isQuoted ? /["\\$;]/g : /[ ()#"\\$;]/g;
  return offers.flatMap(([names, kind]) =>
    Array.from(new Set(names), (name) => ({
      label: fromBytes(name),
      kind,
      textEdit: { range, newText: fromBytes(name).replace(special, "\\$&") },
    })),
  );
}
