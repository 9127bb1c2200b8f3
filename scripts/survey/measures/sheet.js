// Which findings are to be read and labelled?
import { existsSync, writeFileSync } from "node:fs";
import { groupBy } from "../figures.js";
import { failsRun, textOf } from "../findings.js";
import { LABEL_COLUMNS } from "../labels.js";
import { formatRows, readProjects } from "../tables.js";
import { treeOf } from "../trees.js";

const WARNINGS_OF_A_RULE = 4;
const COLUMNS = [...LABEL_COLUMNS, "level", "weight", "message"];

/** Every error, and a few warnings of each rule. The `weight` of each is the number of findings that it stands for. */
export function sample(findings) {
  const groups = groupBy(findings.filter(failsRun), ({ severity, rule }) => `${severity} ${rule}`).values();
  return [...groups].flatMap((group) => {
    // A fingerprint is a hash, so this order favours no part of the project.
    const shuffled = group.toSorted((a, b) => (a.fingerprint < b.fingerprint ? -1 : 1));
    const drawn = group[0].severity === "error" ? group : shuffled.slice(0, WARNINGS_OF_A_RULE);
    return drawn.map((finding) => ({ ...finding, weight: group.length / drawn.length }));
  });
}

export async function sheet(linter, words, { table, save }) {
  if (existsSync(save)) throw new Error(`${save} exists, and may hold labels`);
  const projects = readProjects(table, words);
  const lint = (project) => linter.findings(treeOf(project));
  const rows = [];
  let analysed = 0;
  for await (const [{ repository, commit }, findings] of linter.each(projects, lint)) {
    for (const finding of sample(findings)) {
      const { location, rule, severity, weight } = finding;
      rows.push([
        repository,
        commit,
        location.path,
        location.startLine,
        rule,
        "",
        "",
        severity,
        weight,
        textOf(finding),
      ]);
    }
    analysed++;
  }
  writeFileSync(save, formatRows([COLUMNS, ...rows]));
  console.log(`analysed ${analysed} of ${projects.length} projects: ${rows.length} findings to label in ${save}`);
}
