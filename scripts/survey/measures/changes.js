// Which errors and warnings does a change add and remove?
import { writeFileSync } from "node:fs";
import { count } from "../figures.js";
import { failsRun, textOf } from "../findings.js";
import { formatRows, readProjects, readTable } from "../tables.js";
import { treeOf } from "../trees.js";

const SHOWN = ["repository", "place", "level", "rule", "message"];
const SAVED = [...SHOWN, "fingerprint"];

function rowOf({ repository }, finding) {
  const { location, severity, rule, fingerprint } = finding;
  const place = `${location.path}:${location.startLine}`;
  return { repository, place, level: severity, rule, message: textOf(finding), fingerprint };
}

function printMissing(sign, rows, others) {
  const known = new Set(others.map(({ fingerprint }) => fingerprint));
  for (const row of rows)
    if (!known.has(row.fingerprint)) console.log(sign + SHOWN.map((name) => row[name]).join("\t"));
}

export async function changes(linter, words, { table, save, against, select }) {
  const projects = readProjects(table, words);
  const isSelected = ({ rule }) => select?.split(",").includes(rule) ?? true;
  const before = against ? readTable(against, SAVED).filter(isSelected) : [];
  const lint = (project) => linter.findings(treeOf(project), select ? ["--select", select] : []);

  const found = [];
  let [analysed, doubtful] = [0, 0];
  for await (const [project, findings] of linter.each(projects, lint)) {
    const rows = findings.filter(failsRun).map((finding) => rowOf(project, finding));
    const earlier = before.filter(({ repository }) => repository === project.repository);
    printMissing(against ? "+ " : "", rows, earlier);
    printMissing("- ", earlier, rows);
    found.push(...rows);
    doubtful += count(findings, "doubtful", true);
    analysed++;
  }
  if (save) writeFileSync(save, formatRows([SAVED, ...found.map((row) => SAVED.map((name) => row[name]))]));
  const levels = `${count(found, "level", "error")} errors, ${count(found, "level", "warning")} warnings`;
  console.log(`analysed ${analysed} of ${projects.length} projects: ${levels}, ${doubtful} doubtful`);
}
