// Would bugs that projects later fixed have been found?
import { count, printDoubts, share } from "../figures.js";
import { describeOutcome, isWithin, outcomeOf, placesOf } from "../findings.js";
import { keep, projectsOf, readTable } from "../tables.js";
import { treeOf } from "../trees.js";

const COLUMNS = ["repository", "commit", "fix", "file", "first", "last", "rule"];

/** The command at fault may also be a call that leads to the finding. `others` are the other rules that speak there. */
export function outcomeOfBug({ file, first, last, rule }, findings) {
  const span = { file, first: Number(first), last: Number(last) };
  const there = findings.filter((finding) =>
    [...placesOf(finding), ...finding.callStack.map(({ location }) => location)].some((at) => isWithin(at, span)),
  );
  const others = [...new Set(there.map((finding) => finding.rule))].filter((other) => other !== rule);
  return { ...outcomeOf(there.filter((finding) => finding.rule === rule)), others };
}

const isFound = ({ outcome }) => outcome === "reported" || outcome === "note";

export async function refind(linter, words, { table }) {
  const bugs = keep(readTable(table, COLUMNS), words);
  const lint = (project) => linter.findings(treeOf(project));
  const results = [];
  for await (const [{ rows }, findings] of linter.each(projectsOf(bugs), lint)) {
    for (const bug of rows) {
      const result = outcomeOfBug(bug, findings);
      results.push(result);
      if (isFound(result)) continue;
      const there = result.others.length > 0 ? `; there: ${result.others.join(", ")}` : "";
      const title = `${bug.repository} ${bug.fix.slice(0, 7)} ${bug.file}:${bug.first} ${bug.rule}`;
      console.log(`${title}: ${describeOutcome(result)}${there}: ${bug.bug}`);
    }
  }
  printDoubts(results);
  const found = share(results.filter(isFound).length, bugs.length);
  const [notes, doubtful] = ["note", "doubtful"].map((outcome) => count(results, "outcome", outcome));
  console.log(`found ${found} real bugs, ${notes} of them as notes; ${doubtful} more are doubtful`);
}
