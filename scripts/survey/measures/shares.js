// How many of the labelled findings were true, and which kinds of harm earn their level?
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readUnearned, sharesByHarm } from "../earned.js";
import { groupBy } from "../figures.js";
import { readLabels, storedLabelTables } from "../labels.js";
import { keep, projectsOf } from "../tables.js";
import { treeNameOf, treeOf } from "../trees.js";
import { findingsOfLabel } from "./verdicts.js";

/** Percentages among the labels, and among all the findings that they were drawn from. */
export function sharesOf(labels) {
  const percent = (verdicts, weightOf) => {
    const sum = (rows) => rows.reduce((total, row) => total + weightOf(row), 0);
    return Math.round((1000 * sum(labels.filter(({ verdict }) => verdicts.includes(verdict)))) / sum(labels)) / 10;
  };
  const [once, byWeight] = [() => 1, ({ weight }) => Number(weight || 1)];
  return {
    labels: labels.length,
    "% false": percent(["false"], once),
    "% false or noise": percent(["false", "noise"], once),
    "% false, weighted": percent(["false"], byWeight),
    "% false or noise, weighted": percent(["false", "noise"], byWeight),
  };
}

function printSharesAsLabelled(labels) {
  const levels = groupBy(labels, ({ level }) => level && `all ${level}s`);
  const groups = [...groupBy(labels, ({ rule }) => rule), ...[...levels].filter(([name]) => name), ["all", labels]];
  console.table(Object.fromEntries(groups.map(([name, rows]) => [name, sharesOf(rows)])));
}

function savedFindings(folder, project) {
  const file = join(folder, `${treeNameOf(project)}.json`);
  const { findings } = JSON.parse(readFileSync(file, "utf8"));
  if (findings.some(({ harm }) => !harm)) throw new Error(`${file} comes from a build that does not report the harm`);
  return findings;
}

export async function shares(linter, words, { table, ignore = "", reports }) {
  const stored = (table ?? storedLabelTables()).flatMap((file) => readLabels(file, []));
  const labels = keep(stored, words).filter(({ rule }) => !ignore.split(",").includes(rule));
  console.log("as labelled:");
  printSharesAsLabelled(labels);
  const findingsOf = (project) => (reports ? savedFindings(reports, project) : linter.findings(treeOf(project)));
  const joined = [];
  for await (const [{ rows }, findings] of linter.each(projectsOf(labels), findingsOf))
    joined.push(...rows.map((label) => ({ ...label, findings: findingsOfLabel(label, findings) })));
  console.log("today, by rule and kind of harm:");
  console.table(sharesByHarm(joined, await readUnearned()));
  const gone = joined.filter(({ findings }) => findings.length === 0).length;
  console.log(
    `of ${labels.length} labels, ${gone} match no finding, and ${labels.length - joined.length} were not run`,
  );
}
