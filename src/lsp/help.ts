import type { SignatureHelp, SignatureInformation } from "vscode-languageserver";
import { fromBytes, lowerCase } from "../core/bytes.js";
import type { Span } from "../core/source.js";
import { commandSince } from "../knowledge/cmake-names.js";
import {
  commandEntry,
  expressionEntry,
  type ManualEntry,
  moduleEntry,
  policyEntry,
  propertyEntry,
  variableEntry,
} from "../knowledge/manual.js";
import { matchForm, titleOf } from "../knowledge/signatures.js";
import { builtinUsage, type KeywordUsage, type Parameter, type Usage } from "../knowledge/usages.js";
import type { ListFile } from "../parser/syntax.js";
import { printable } from "../reporters/shared/escape.js";
import { type CallAtCursor, callAt, type OwnCommands, ownCommandNamed, propertyScopeOf } from "./cursor.js";
import { asCodeBlock } from "./markdown.js";

const LINE_WIDTH = 80;
const NAME_BEFORE = /@?[\w-]*$/;
const NAME_AFTER = /^@?[\w-]*/;

function parameterText({ name, isOptional, repeats }: Parameter): string {
  const text = `<${name}>${repeats ? "..." : ""}`;
  return isOptional ? `[${text}]` : text;
}

function keywordText(name: string, { values }: KeywordUsage): string {
  return [name, ...values.map(parameterText)].join(" ");
}

/** The parts between the parentheses, each with the parameter or keyword that it stands for. */
function partsOf({ words, parameters, keywords }: Usage): { text: string; subject?: Parameter | string }[] {
  const needed = matchForm(words[0] ?? "", words.slice(1)).form?.needs?.split(" ") ?? [];
  return [
    ...words.slice(1).map((text) => ({ text })),
    ...parameters.map((subject) => ({ text: parameterText(subject), subject })),
    ...Array.from(keywords, ([subject, keyword]) => {
      const text = keywordText(subject, keyword);
      return { text: needed.includes(subject) ? text : `[${text}]`, subject };
    }),
  ].map((part) => ({ ...part, text: printable(fromBytes(part.text)) }));
}

function wrapped(start: string, parts: readonly string[]): string[] {
  const lines = [`${start}${parts[0] ?? ""}`];
  for (const part of parts.slice(1)) {
    if (`${lines.at(-1)} ${part}`.length > LINE_WIDTH) lines.push(`  ${part}`);
    else lines.push(`${lines.pop()} ${part}`);
  }
  return [...lines.slice(0, -1), `${lines.at(-1)})`];
}

function usageLines(usage: Usage): string[] {
  const parts = partsOf(usage).map(({ text }) => text);
  return wrapped(`${fromBytes(usage.words[0] ?? "")}(`, parts);
}

function sentenceOn({ kind, since, url }: ManualEntry): string {
  return `CMake ${kind}${since ? `, since ${since}` : ""}. [Manual](${url})`;
}

function described(entry: ManualEntry | undefined, lines?: readonly string[]): string | undefined {
  return entry && `${asCodeBlock(lines ?? [entry.name])}\n\n${sentenceOn(entry)}`;
}

/** A command's entry, with the version of its sub-command. */
function entryOfForm(command: string, words: readonly string[]): ManualEntry | undefined {
  const entry = commandEntry(command);
  return entry && { ...entry, since: matchForm(command, words).form?.since ?? entry.since };
}

function commandHelp(written: string, words: readonly string[]): string | undefined {
  const command = lowerCase(written);
  const [usage, { key, next }] = [builtinUsage(command, words), matchForm(command, words)];
  const choices =
    next && wrapped(titleOf(key).slice(0, -1) + (key === command ? "" : " "), [...next].join(" |,").split(","));
  return described(entryOfForm(command, words), usage ? usageLines(usage) : (choices ?? [`${written}(...)`]));
}

function keywordHelp(word: string, { command, words, own, usage }: CallAtCursor): string | undefined {
  const keyword = usage?.keywords.get(word);
  if (!usage || !keyword) return undefined;
  const line = keywordText(word, keyword);
  if (own) {
    const variable = own.prefix && /^\w+$/.test(own.prefix) ? `, which reads it as ${own.prefix}_${word}` : "";
    return asCodeBlock([line, `A keyword of the ${own.kind} ${fromBytes(own.words[0] ?? "")}()${variable}.`]);
  }
  const entry = entryOfForm(command, words);
  const kind = `keyword of \`${titleOf(usage.words.join(" "))}\``;
  return described(entry && { ...entry, kind, since: keyword.since ?? entry.since }, [line]);
}

function argumentHelp(word: string, before: string, call: CallAtCursor): string | undefined {
  const { command, words, slot, own } = call;
  if (before.endsWith("${") || before.endsWith("$CACHE{")) return described(variableEntry(word));
  if (before.endsWith("$<")) return described(expressionEntry(word));
  if (/\$<TARGET_PROPERTY:(?:[^<>]*,)?$/.test(before)) return described(propertyEntry(word, "target"));
  if (before === "-D") return described(variableEntry(word));
  if (before !== "") return undefined;
  if (matchForm(command, words).next?.has(word)) return commandHelp(command, [...words, word]);
  const role = own ? undefined : slot.parameter?.name;
  if (role === "property") return described(propertyEntry(word, propertyScopeOf(call)));
  const module = role === "module" ? word : role === "package" ? `Find${word}` : "";
  return keywordHelp(word, call) ?? described(moduleEntry(module) ?? policyEntry(word) ?? variableEntry(word));
}

/** Markdown on the name at the cursor, if it is CMake's, or a command or keyword of the project. */
export function helpAt(file: ListFile, offset: number, known: OwnCommands): { text: string; span: Span } | undefined {
  const { source } = file;
  const head = NAME_BEFORE.exec(source.text.slice(Math.max(0, offset - 200), offset))?.[0] ?? "";
  const start = offset - head.length + (head.startsWith("-D") ? 2 : 0);
  const word = NAME_AFTER.exec(source.text.slice(start, start + 400))?.[0] ?? "";
  const call = callAt(file, start, known);
  if (word === "" || call === "comment") return undefined;
  const span = { file: source, start, end: start + word.length };
  let text: string | undefined;
  if (call) {
    const isPartOfPath = call.typed === "" && /[./]/.test(source.text.charAt(span.end));
    text = isPartOfPath ? undefined : argumentHelp(word, call.typed, call);
  } else {
    const own = commandSince(word) ? undefined : ownCommandNamed(lowerCase(word), file, known);
    const words = file.commands.find((node) => node.start === start)?.args.map((argument) => argument.text) ?? [];
    text = own ? asCodeBlock(usageLines(own)) : commandHelp(word, words);
  }
  return text === undefined ? undefined : { text, span };
}

function signatureOf(usage: Usage, entry: ManualEntry | undefined): SignatureInformation {
  const opening = `${printable(fromBytes(usage.words[0] ?? ""))}(`;
  const parts = partsOf(usage);
  let end = opening.length - 1;
  const parameters = parts.map(({ text, subject }) => {
    const start = end + 1;
    end = start + text.length;
    const since = typeof subject === "string" ? usage.keywords.get(subject)?.since : undefined;
    return { label: [start, end] as [number, number], ...(since && { documentation: `Since CMake ${since}.` }) };
  });
  return {
    label: `${opening}${parts.map(({ text }) => text).join(" ")})`,
    parameters,
    ...(entry && { documentation: { kind: "markdown", value: sentenceOn(entry) } }),
  };
}

/** The form of the call at the cursor. Before its sub-command is chosen, all that could follow. */
export function signatureHelpAt(file: ListFile, offset: number, known: OwnCommands): SignatureHelp | undefined {
  const call = callAt(file, offset, known);
  if (!call || call === "comment") return undefined;
  const { command, words, typed, own, usage, slot } = call;
  if (!usage) {
    const forms = (start: readonly string[]): SignatureInformation[] => {
      const [found, { next = [] }] = [builtinUsage(command, start), matchForm(command, start)];
      if (found) return [signatureOf(found, entryOfForm(command, start))];
      return [...next].flatMap((word) => (start === words && !word.startsWith(typed) ? [] : forms([...start, word])));
    };
    // After a word that is no sub-command, no other can follow.
    const signatures = matchForm(command, words).key.split(" ").length > words.length ? forms(words) : [];
    return signatures.length > 0 ? { signatures, activeSignature: 0, activeParameter: 0 } : undefined;
  }
  const subject = usage.keywords.has(typed) ? typed : (slot.keyword ?? slot.parameter);
  const parts = partsOf(usage);
  const at = parts.findIndex((part) => subject !== undefined && part.subject === subject);
  return {
    signatures: [signatureOf(usage, own ? undefined : entryOfForm(command, words))],
    activeSignature: 0,
    activeParameter: at < 0 ? parts.length : at,
  };
}
