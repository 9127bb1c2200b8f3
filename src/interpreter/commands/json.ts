import { fromBytes, toBytes } from "../../core/bytes.js";
import { perAnalysis } from "../../core/context.js";
import { spend } from "../../core/effort.js";
import { LIMITS, LimitExceeded } from "../../core/limits.js";

/** CMake keeps integers and reals apart, so an integer is a bigint. Strings are bytes. */
export type Json = null | boolean | bigint | number | string | readonly Json[] | ReadonlyMap<string, Json>;

/** `path` leads to the element at fault. */
export class JsonProblem extends Error {
  constructor(
    message: string,
    readonly path?: readonly string[],
  ) {
    super(message);
  }
}

const TOKEN = /\s+|\/\/.*|\/\*[\s\S]*?\*\/|("[^"\\]*(?:\\.[^"\\]*)*"|[-+]?\d[\d.eE+-]*|true|false|null|\S)/y;
const LINE_WIDTH = 74;

export function isArray(value: Json | undefined): value is readonly Json[] {
  return Array.isArray(value);
}

export function isObject(value: Json | undefined): value is ReadonlyMap<string, Json> {
  return value instanceof Map;
}

function syntaxProblem(): JsonProblem {
  return new JsonProblem("failed parsing json string");
}

function unquote(token: string): string {
  if (token.length < 2 || !token.startsWith('"')) throw syntaxProblem();
  return token.slice(1, -1).replace(/(?:\\u[\da-fA-F]{4})+|\\./g, (escaped) => {
    if (!/^\\(?:u.{4}|["\\/bfnrt])/.test(escaped)) throw syntaxProblem();
    return toBytes(JSON.parse(`"${escaped}"`));
  });
}

/** Unlike `JSON.parse`, CMake accepts comments, final commas, and anything after the value. */
class Reader {
  private at = 0;

  constructor(private readonly text: string) {}

  next(): string {
    for (;;) {
      spend(1 / 2);
      TOKEN.lastIndex = this.at;
      const match = TOKEN.exec(this.text);
      if (!match) throw syntaxProblem();
      this.at = TOKEN.lastIndex;
      if (match[1] !== undefined) return match[1];
    }
  }

  value(token: string, depth: number): Json {
    if (depth > LIMITS.nesting) throw new LimitExceeded(`JSON is nested deeper than the limit of ${LIMITS.nesting}`);
    if (token === "[") return this.sequence("]", (first) => this.value(first, depth + 1));
    if (token === "{") return new Map(this.sequence("}", (first) => this.member(first, depth + 1)));
    if (token === "true" || token === "false") return token === "true";
    if (token === "null") return null;
    if (/^-?\d{1,19}$/.test(token)) return BigInt(token);
    return Number.isNaN(Number(token)) ? unquote(token) : Number(token);
  }

  private member(name: string, depth: number): [string, Json] {
    if (this.next() !== ":") throw syntaxProblem();
    return [unquote(name), this.value(this.next(), depth)];
  }

  private sequence<Item>(closer: string, read: (first: string) => Item): Item[] {
    const items: Item[] = [];
    for (let token = this.next(); token !== closer; token = this.next()) {
      items.push(read(token));
      const separator = this.next();
      if (separator === closer) break;
      if (separator !== ",") throw syntaxProblem();
    }
    return items;
  }
}

const latest = perAnalysis((): { document?: { readonly text: string; readonly value: Json } } => ({}));

/** It keeps the latest document, since a loop asks for one element after another. */
export function parseJson(text: string): Json {
  const kept = latest();
  if (kept.document?.text === text) return kept.document.value;
  const reader = new Reader(text);
  kept.document = { text, value: reader.value(reader.next(), 0) };
  return kept.document.value;
}

export function memberNames(object: ReadonlyMap<string, Json>): string[] {
  return [...object.keys()].sort();
}

function formatReal(value: number): string {
  const [digits = "", exponent] = value.toPrecision(17).split("e");
  const trimmed = digits.includes(".") ? digits.replace(/0+$/, "") : `${digits}.`;
  return exponent ? `${trimmed.replace(/\.$/, "")}e${exponent}` : trimmed.replace(/\.$/, ".0");
}

function hasChildren(value: Json): boolean {
  return (isArray(value) && value.length > 0) || (isObject(value) && value.size > 0);
}

/** In CMake's layout. */
export function formatJson(value: Json, indent = ""): string {
  const inner = `${indent}  `;
  const block = (lines: string[]): string => `\n${lines.map((line) => inner + line).join(",\n")}\n${indent}`;
  if (isObject(value)) {
    const members = memberNames(value).map((name) => {
      const member = formatJson(value.get(name) ?? null, inner);
      return `${formatJson(name)} : ${member.includes("\n") ? `\n${inner}` : ""}${member}`;
    });
    return value.size === 0 ? "{}" : `{${block(members)}}`;
  }
  if (isArray(value)) {
    const items = value.map((item) => formatJson(item, inner));
    const line = `[ ${items.join(", ")} ]`;
    const fits = line.length < LINE_WIDTH && items.length * 3 < LINE_WIDTH && !value.some(hasChildren);
    return items.length === 0 ? "[]" : fits ? line : `[${block(items)}]`;
  }
  if (typeof value !== "string") return typeof value === "number" ? formatReal(value) : String(value);
  const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(fromBytes(value)).replace(/[\u0080-\uffff]/g, escaped);
}
