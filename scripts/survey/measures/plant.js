// Are slips found when they are put into real projects, one at a time?
import { lintEdits } from "../edits.js";
import { describeOutcomes, groupBy, printDoubts } from "../figures.js";
import { describeOutcome } from "../findings.js";
import { slipsIn } from "../slips.js";
import { readProjects } from "../tables.js";
import { treeOf } from "../trees.js";

export async function plant(linter, words, { table, seed, each, kind }) {
  const plantIn = (project) => {
    const tree = treeOf(project);
    const slips = slipsIn(tree, { seed, each }).filter((slip) => slip.kind === (kind ?? slip.kind));
    return slips.length === 0 ? [] : lintEdits(tree, slips, (folder) => linter.findings(folder));
  };
  const all = [];
  for await (const [{ repository }, results] of linter.each(readProjects(table, words), plantIn)) {
    all.push(...results);
    for (const slip of results.filter(({ outcome }) => outcome !== "reported")) {
      const change = `${slip.text} -> ${slip.to || "(dropped)"}`;
      console.log(`${repository} ${slip.file}:${slip.line} ${slip.kind} ${change}: ${describeOutcome(slip)}`);
    }
  }
  printDoubts(all);
  for (const [name, slips] of groupBy(all, (slip) => slip.kind)) console.log(`  ${name}: ${describeOutcomes(slips)}`);
  console.log(`planted slips: ${describeOutcomes(all)}`);
}
