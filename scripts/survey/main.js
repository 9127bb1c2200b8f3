// Lints pinned public projects, and shows which errors and warnings a change adds and removes.
// usage: npm run survey -- [--save FILE] [--against FILE] [--select RULES] [WORD...]
// Each WORD keeps the projects whose name or set contains it. docs/accuracy.md explains the rest.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { treeOf } from "./trees.js";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

function rowsOf(file) {
  const lines = readFileSync(file, "utf8").split("\n");
  return lines.filter((line) => line !== "" && !line.startsWith("#")).map((line) => line.split("\t"));
}

/** A row for each finding: project, place, level, rule, message, fingerprint. Nothing if the analysis failed. */
function survey(project, flags) {
  const options = { cwd: treeOf(project), encoding: "utf8", maxBuffer: 2 ** 30 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, "--format", "json", ...flags], options);
  if (status !== 0 && status !== 1) {
    console.error(`${project.repository} was not analysed: ${stderr.trim()}`);
    return undefined;
  }
  return JSON.parse(stdout)
    .findings.filter(({ severity }) => severity !== "note")
    .map(({ location, severity, rule, message, conditions, fingerprint }) => {
      const text = [message, ...conditions.map((condition) => `[${condition}]`)].join(" ").replace(/\s/g, " ");
      return [project.repository, `${location.path}:${location.startLine}`, severity, rule, text, fingerprint];
    });
}

function printMissing(sign, rows, others) {
  const keyOf = (row) => `${row[0]} ${row[5]}`;
  const known = new Set(others.map(keyOf));
  for (const row of rows) if (!known.has(keyOf(row))) console.log(sign + row.slice(0, 5).join("\t"));
}

const text = { type: "string" };
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { save: text, against: text, select: text },
});
const projects = rowsOf(new URL("projects.tsv", import.meta.url))
  .map(([repository, commit, set]) => ({ repository, commit, set }))
  .filter(
    ({ repository, set }) =>
      positionals.length === 0 || positionals.some((word) => `${repository} ${set}`.includes(word)),
  );
const isSelected = ([, , , rule]) => values.select?.split(",").includes(rule) ?? true;
const before = values.against ? rowsOf(values.against).filter(isSelected) : [];

const found = [];
let analysed = 0;
for (const project of projects) {
  const rows = survey(project, values.select ? ["--select", values.select] : []);
  if (!rows) continue;
  analysed++;
  found.push(...rows);
  const earlier = before.filter(([repository]) => repository === project.repository);
  printMissing(values.against ? "+ " : "", rows, earlier);
  printMissing("- ", earlier, rows);
}
if (values.save) writeFileSync(values.save, found.map((row) => `${row.join("\t")}\n`).join(""));
const count = (level) => found.filter((row) => row[2] === level).length;
console.log(
  `analysed ${analysed} of ${projects.length} projects: ${count("error")} errors, ${count("warning")} warnings`,
);
process.exitCode = analysed > 0 && analysed === projects.length ? 0 : 1;
