// Are typos found when they are put into real projects, one at a time?
import { lintEdits } from "../edits.js";
import { describeOutcomes, groupBy, printDoubts } from "../figures.js";
import { describeOutcome } from "../findings.js";
import { readProjects } from "../tables.js";
import { treeOf } from "../trees.js";
import { typosIn } from "../typos.js";

export async function plant(linter, words, { table, seed, each, kind }) {
  const plantIn = (project) => {
    const tree = treeOf(project);
    const typos = typosIn(tree, { seed, each }).filter((typo) => typo.kind === (kind ?? typo.kind));
    return typos.length === 0 ? [] : lintEdits(tree, typos, (folder) => linter.findings(folder));
  };
  const all = [];
  for await (const [{ repository }, results] of linter.each(readProjects(table, words), plantIn)) {
    all.push(...results);
    for (const typo of results.filter(({ outcome }) => outcome !== "reported")) {
      const change = `${typo.text} -> ${typo.to || "(dropped)"}`;
      console.log(`${repository} ${typo.file}:${typo.line} ${typo.kind} ${change}: ${describeOutcome(typo)}`);
    }
  }
  printDoubts(all);
  for (const [name, typos] of groupBy(all, (typo) => typo.kind)) console.log(`  ${name}: ${describeOutcomes(typos)}`);
  console.log(`planted typos: ${describeOutcomes(all)}`);
}
