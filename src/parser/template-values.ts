import { perAnalysis } from "../core/context.js";

/** A reference that is a whole value in a template. */
export interface TemplateValue {
  readonly name: string;
  /** Without a value, the line is no longer valid, or a test loses its operand. */
  readonly breaksSyntax: boolean;
  /** It is all that a macro stands for. */
  readonly isMacroBody: boolean;
  /** The macros that the `#if` lines around it ask for. */
  readonly needs: readonly string[];
}

const LONGEST_LINE = 300;
const REFERENCE = /@(\w+)@|\$\{(\w+)\}/g;
const COMMENT =
  /\/\*.*?\*\/|(?<![:"\w])\/\/[^\n]*|^[ \t]*(?:#(?![ \t]*(?:if|el|endif|define|cmakedefine))|;|--)[^\n]*/gms;
const OPENS = /^\s*(?:#\s*if|if\s*\(.*\)\s*$|if\s.*\bthen\s*$)/i;
const CLOSES = /^\s*(?:#\s*endif|endif\s*\(|fi\b)/i;

function shapeOf(before: string, after: string): Pick<TemplateValue, "breaksSyntax" | "isMacroBody"> | undefined {
  const isLast = after.trim() === "";
  const breaksSyntax =
    (/(?:[^=!<>]=|\breturn)\s*$/.test(before) && /\w\s+[\w*&]+.*=|return/.test(before) && /^\s*;/.test(after)) ||
    (/^\s*#\s*if\s+$/.test(before) && /^\s*(?:$|[=<>&|])/.test(after)) ||
    (/^\s*if\s*\((?:[^"]*\s)?NOT\s+$/i.test(before) && /^\s*(?:\)|AND\b|OR\b)/.test(after)) ||
    (/^\s*if\s*\(\s*$/i.test(before) && /^\s+(?:AND|OR|\w*EQUAL|\w*LESS|\w*GREATER)\b/.test(after));
  const isMacroBody = /^\s*#\s*define\s+\w+\s+$/.test(before) && isLast;
  const isString = /(?:^\s*#\s*define\s+\w+\s|[=:])\s*["']$/.test(before) && /^["']\s*[;,]?\s*$/.test(after);
  const isSetting = /^\s*(?:export\s+)?[\w.-]+\s*[=:]\s*$/.test(before) && isLast;
  return breaksSyntax || isMacroBody || isString || isSetting ? { breaksSyntax, isMacroBody } : undefined;
}

/** What an opening line asks for: nothing for an include guard, and "?" where that is not one macro. */
function needOf(line: string, next: string): string[] {
  const guard = /^\s*#\s*(?:ifndef\s+|if\s+!\s*defined\W+)(\w+)/.exec(line)?.[1];
  if (guard !== undefined && new RegExp(`^\\s*#\\s*define\\s+${guard}\\b`).test(next)) return [];
  return [/^\s*#\s*if(?:def)?\s+(\w+)\s*$/.exec(line)?.[1] ?? "?"];
}

function scan(template: string): TemplateValue[] {
  if (!template.includes("@") && !template.includes("${")) return [];
  const lines = template
    .replace(COMMENT, "")
    .split("\n")
    .filter((line) => line.trim() !== "");
  const tested = new Set(template.match(/(?<=#\s*cmakedefine(?:01)?[ \t]+)\w+/g));
  const open: string[][] = [];
  const values: TemplateValue[] = [];
  for (const [at, line] of lines.entries()) {
    if (CLOSES.test(line)) open.pop();
    else if (/^\s*#\s*el/.test(line)) open.splice(-1, 1, ["?"]);
    for (const { 0: reference, 1: inSigns, 2: inBraces, index } of line.includes("cmakedefine")
      ? []
      : line.matchAll(REFERENCE)) {
      const name = inSigns ?? inBraces ?? "";
      const shape = line.length < LONGEST_LINE && shapeOf(line.slice(0, index), line.slice(index + reference.length));
      if (shape && !tested.has(name)) values.push({ name, ...shape, needs: open.flat() });
    }
    if (OPENS.test(line)) open.push(needOf(line, lines[at + 1] ?? ""));
  }
  return values;
}

const scanned = perAnalysis(() => new Map<string, readonly TemplateValue[]>());

/** The references that stand alone as values, outside comments and `#cmakedefine`. */
export function valuesInTemplate(template: string): readonly TemplateValue[] {
  const values = scanned().get(template) ?? scan(template);
  scanned().set(template, values);
  return values;
}
