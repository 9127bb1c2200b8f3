import { readdirSync } from "node:fs";
import { dataFile, keep, readTable } from "./tables.js";

export const VERDICTS = ["true", "noise", "false"];
export const LABEL_COLUMNS = ["repository", "commit", "file", "line", "rule", "verdict", "why"];

export function storedLabelTables() {
  return readdirSync(dataFile(""))
    .filter((name) => /^labels.*\.tsv$/.test(name))
    .map(dataFile);
}

/** The rows of a table of labelled findings. A row without a verdict stops it, so that no share leaves one out. */
export function readLabels(table, words) {
  const rows = keep(readTable(table, LABEL_COLUMNS), words);
  const open = rows.find(({ verdict }) => !VERDICTS.includes(verdict));
  if (!open) return rows;
  throw new Error(`${table}: the verdict on ${open.repository} ${open.file}:${open.line} must be true, noise or false`);
}
