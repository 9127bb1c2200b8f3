// Removes one dependency at a time from a project, and holds the linter against real CMake and Ninja.
// usage: npm run mutate -- --help        docs/contributing/survey.md explains it
import { readFileSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { program } from "commander";
import { describeOutcomes, groupBy, printDoubts } from "../survey/figures.js";
import { describeOutcome } from "../survey/findings.js";
import { addLinterOptions, Linter } from "../survey/linter.js";
import { breaks, compare, disagrees } from "./compare.js";
import { judge } from "./judge.js";

function describe({ file, line, kind, text, verdict }) {
  return `${file}:${line} ${kind} ${text.replace(/\s+/g, " ")}: ${verdict}`;
}

async function writeVerdicts(folder, file, { define = [], target: goals }) {
  const definitions = define.map((definition) => `-D${definition}`);
  const onVerdict = (removal) => console.log(`${describe(removal)}: ${removal.why}`);
  const removals = await judge(folder, { definitions, goals, onVerdict });
  writeFileSync(file, JSON.stringify({ folder: resolve(folder), definitions, removals }, null, 2));
  const counts = Array.from(
    groupBy(removals, ({ verdict }) => verdict),
    ([verdict, { length }]) => `${length} ${verdict}`,
  );
  console.log(`${removals.length} removals: ${counts.join(", ")}`);
}

async function printComparison(files, options) {
  const isWanted = (removal) =>
    removal.verdict !== "unjudged" && (options.only?.some((word) => describe(removal).includes(word)) ?? true);
  const projects = files
    .map((file) => ({ repository: basename(file, ".json"), ...JSON.parse(readFileSync(file, "utf8")) }))
    .map((project) => ({ ...project, removals: project.removals.filter(isWanted) }))
    .filter(({ removals }) => removals.length > 0);
  if (projects.length === 0) throw new Error("no judged removal matches");
  const linter = new Linter(options);
  const all = [];
  for await (const [{ repository }, results] of linter.each(projects, (project) => compare(linter, project))) {
    all.push(...results);
    for (const result of results.filter(disagrees)) {
      const said = [describeOutcome(result), ...result.rules].join(" ");
      console.log(`${repository} ${describe(result)}, but ${said}: ${result.why}`);
    }
  }
  printDoubts(all, breaks);
  for (const [kind, results] of groupBy(all.filter(breaks), ({ kind, verdict }) => `${kind}, ${verdict}`)) {
    console.log(`  ${kind}: ${describeOutcomes(results)}`);
  }
  console.log(`breaking removals: ${describeOutcomes(all.filter(breaks))}`);
  console.log(`harmless removals: ${describeOutcomes(all.filter((result) => !breaks(result)))}`);
}

const collect = (value, earlier = []) => [...earlier, value];

program.name("npm run mutate --");
program
  .command("judge <folder> <verdicts.json>")
  .description("build a copy of the project, and store the verdict on each removal")
  .option("-D, --define <name=value>", "a cache variable; may be repeated", collect)
  .option("--target <name>", "what to build in place of all; may be repeated", collect)
  .action(writeVerdicts);
addLinterOptions(program.command("compare <verdicts.json...>"))
  .description("hold the linter against stored verdicts")
  .option("--only <word>", "keep the removals whose place, kind, text or verdict has it; may be repeated", collect)
  .action(printComparison);

await program.parseAsync().catch(({ message, stdout = "" }) => program.error(`${stdout.slice(-2000)}${message}`));
