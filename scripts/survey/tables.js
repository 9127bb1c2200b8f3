// The survey's tables: columns separated by tabs, a line of names, and comments that start with #.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { groupBy } from "./figures.js";

export function dataFile(name) {
  return fileURLToPath(new URL(`data/${name}`, import.meta.url));
}

/** The rows as objects. The table must have the `needed` columns. */
export function readTable(file, needed) {
  const lines = new TextDecoder().decode(readFileSync(file)).split(/\r?\n/);
  const [names = [], ...rows] = lines.filter((line) => /^[^#]/.test(line)).map((line) => line.split("\t"));
  const absent = needed.find((name) => !names.includes(name));
  if (absent) throw new Error(`${file} has no column '${absent}'`);
  return rows.map((row) => Object.fromEntries(names.map((name, at) => [name, row[at] ?? ""])));
}

export function formatRows(rows) {
  return rows.map((row) => `${row.join("\t")}\n`).join("");
}

/** The rows whose project, set or rule contains one of the words. Without words, all. */
export function keep(rows, words) {
  const matches = ({ repository, set = "", rule = "" }) =>
    words.some((word) => `${repository} ${set} ${rule}`.includes(word));
  const kept = words.length === 0 ? rows : rows.filter(matches);
  if (kept.length === 0) throw new Error(`no row matches '${words.join(" ")}'`);
  return kept;
}

export function readProjects(file, words) {
  return keep(readTable(file, ["repository", "commit"]), words);
}

/** Each tree that the rows speak of, with its rows, so that it is linted once. */
export function projectsOf(rows) {
  const groups = groupBy(rows, ({ repository, commit }) => `${repository} ${commit}`).values();
  return Array.from(groups, (rows) => ({ repository: rows[0].repository, commit: rows[0].commit, rows }));
}
