// Do the findings that were labelled true still fail a run, and only those?
import { count, describeOutcomes, printDoubts, share } from "../figures.js";
import { describeOutcome, isWithin, outcomeOf, placesOf } from "../findings.js";
import { readLabels, VERDICTS } from "../labels.js";
import { projectsOf } from "../tables.js";
import { treeOf } from "../trees.js";

export function findingsOfLabel({ file, line, rule }, findings) {
  const span = { file, first: Number(line), last: Number(line) };
  const isThere = (finding) => finding.rule === rule && placesOf(finding).some((place) => isWithin(place, span));
  return findings.filter(isThere);
}

export function outcomeOfLabel(label, findings) {
  return outcomeOf(findingsOfLabel(label, findings));
}

const isTrue = ({ verdict }) => verdict === "true";
const stands = ({ outcome }) => outcome === "reported";

export async function verdicts(linter, words, { table }) {
  const projects = projectsOf(readLabels(table, words));
  const results = [];
  for await (const [{ rows }, findings] of linter.each(projects, (project) => linter.findings(treeOf(project)))) {
    for (const label of rows) {
      const result = { ...label, ...outcomeOfLabel(label, findings) };
      results.push(result);
      if (stands(result) === isTrue(result)) continue;
      const { repository, file, line, rule, verdict, why } = label;
      console.log(`${repository} ${file}:${line} ${rule}: ${verdict}, but ${describeOutcome(result)}: ${why}`);
    }
  }
  printDoubts(results, isTrue);
  for (const verdict of VERDICTS) {
    console.log(`${verdict}: ${describeOutcomes(results.filter((result) => result.verdict === verdict))}`);
  }
  const standing = results.filter(stands);
  const wasted = standing.length - count(standing, "verdict", "true");
  console.log(`false or noise among the reported: ${share(wasted, standing.length)}`);
}
