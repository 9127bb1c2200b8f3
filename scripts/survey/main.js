// Measures the linter on pinned public projects.
// usage: npm run survey -- --help        docs/contributing/survey.md explains it
import { Option, program } from "commander";
import { addLinterOptions, Linter, wholeNumber } from "./linter.js";
import { agree } from "./measures/agree.js";
import { changes } from "./measures/changes.js";
import { costs } from "./measures/costs.js";
import { plant } from "./measures/plant.js";
import { refind } from "./measures/refind.js";
import { shares } from "./measures/shares.js";
import { sheet } from "./measures/sheet.js";
import { verdicts } from "./measures/verdicts.js";
import { dataFile } from "./tables.js";
import { TYPO_KINDS } from "./typos.js";

function subcommand(name, description) {
  return program
    .command(name, { isDefault: name === "changes" })
    .description(description)
    .argument("[words...]", "keep the rows whose project, set or rule contains one of these");
}

function measure(name, description, run) {
  const command = addLinterOptions(subcommand(name, description));
  return command.action((words, options) => run(new Linter(options), words, options));
}

function table(name) {
  return new Option("--table <file>", "the rows to take").default(dataFile(name), name);
}

program.name("npm run survey --");

measure("changes", "print the errors and warnings, or how they differ from a saved run (the default)", changes)
  .addOption(table("projects.tsv"))
  .option("--save <file>", "store the findings")
  .option("--against <file>", "print only what came and went since that run")
  .option("--select <rules>", "only these rules, separated by commas");

measure("verdicts", "hold the findings against their labels", verdicts).addOption(table("labels.tsv"));

measure("refind", "look for bugs that were later fixed", refind).addOption(table("fixes.tsv"));

measure("plant", "plant one typo at a time", plant)
  .addOption(table("planted.tsv"))
  .option("--seed <text>", "picks the typos", "1")
  .option("--each <count>", "the typos of each kind in a project", wholeNumber, 3)
  .addOption(new Option("--kind <kind>", "only typos of this kind").choices(TYPO_KINDS));

measure("agree", "hold the model against what CMake found", agree);

measure("costs", "time the server, explain and graph against a plain run", costs).addOption(table("projects.tsv"));

measure("sheet", "write a table of findings to label", sheet)
  .addOption(table("projects.tsv"))
  .requiredOption("--save <file>", "the new table");

measure("shares", "compute the share of true findings for each rule and kind of harm", shares)
  .option("--table <file>", "the labels to take, in place of all stored ones; may be repeated", (file, files = []) => [
    ...files,
    file,
  ])
  .option("--ignore <rules>", "leave these rules out, separated by commas")
  .option("--reports <folder>", "take the findings from saved JSON reports, each named like its tree");

await program.parseAsync().catch(({ message }) => program.error(message));
