import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Files } from "./memory.js";

export const CORPUS = fileURLToPath(new URL("../corpus", import.meta.url));

const MARK = /^\s*# expect: *(.+?)\s*$/;
const TOKEN = /\[(=*)\[[\s\S]*?\]\1\]|"(?:[^"\\]|\\[\s\S])*"|\\.|#.*|[()]/g;

/** A finding of `rule` must have a place within these lines. */
export interface Mark {
  readonly rule: string;
  readonly file: string;
  readonly first: number;
  readonly last: number;
}

export function foldersIn(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder)
    .filter((name) => statSync(join(folder, name)).isDirectory())
    .sort();
}

/** The side of a case that has findings, if one does. */
export function sideOf(folder: string): string {
  return join(folder, existsSync(join(folder, "bad")) ? "bad" : "good");
}

/** The files of one side of a case with their marks blanked, and what the marks ask for. */
export function readSide(folder: string): { files: Files; marks: Mark[] } {
  const files: Files = {};
  const marks: Mark[] = [];
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    const file = name.replaceAll("\\", "/");
    if (statSync(join(folder, name)).isDirectory()) {
      files[`${file}/`] = "";
      continue;
    }
    const lines = readFileSync(join(folder, name), "latin1").split("\n");
    for (const [at, line] of lines.entries()) {
      for (const rule of MARK.exec(line)?.[1]?.split(/[, ]+/) ?? [])
        marks.push({ rule, file, ...commandFrom(lines, at) });
    }
    files[file] = Buffer.from(lines.map((line) => (MARK.test(line) ? "" : line)).join("\n"), "latin1");
  }
  return { files, marks };
}

/** Found without the product's parser, since some marked commands do not parse. */
function commandFrom(lines: readonly string[], from: number): { first: number; last: number } {
  let first = from;
  while (/^\s*(?:#|$)/.test(lines[first] ?? "end")) first++;
  const text = lines.slice(first).join("\n");
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token === "(") depth++;
    if (token === ")" && --depth === 0)
      return { first: first + 1, last: first + text.slice(0, index).split("\n").length };
  }
  return { first: first + 1, last: lines.length };
}
