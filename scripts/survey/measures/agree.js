// Does the model hold what real CMake found in the same projects?
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { dataFile, keep } from "../tables.js";
import { treeOf } from "../trees.js";

const LEAST_SHARE = 0.98;
const EXAMPLES = 5;

const sourcesOf = (targets) => targets.flatMap(({ name, sources }) => sources.map((file) => `${name}: ${file}`));
const KINDS = {
  targets: ({ targets }) => targets.map(({ name }) => name),
  sources: ({ targets }) => sourcesOf(targets),
  outputs: ({ outputs }) => outputs,
};

/** Whether the targets that both have hold far more sources here, which would make finding CMake's too easy. */
function isPadded(expected, actual) {
  const names = new Set(expected.flatMap(KINDS.targets));
  const countSources = ([first]) => sourcesOf(first.targets.filter(({ name }) => names.has(name))).length;
  return countSources(actual) > countSources(expected) * 1.1 + 5;
}

/** Takes two lists of configurations. An item is missing if none has it, and extra if only our first one does. */
export function compareModels(expected, actual) {
  const kinds = Object.entries(KINDS).map(([kind, itemsOf]) => {
    const [wanted, found] = [new Set(expected.flatMap(itemsOf)), new Set(actual.flatMap(itemsOf))];
    const missing = [...wanted].filter((item) => !found.has(item));
    return { kind, wanted: wanted.size, missing, extra: itemsOf(actual[0]).filter((item) => !wanted.has(item)).length };
  });
  const padded = isPadded(expected, actual);
  const isComplete = kinds.every(({ wanted, missing }) => wanted - missing.length >= wanted * LEAST_SHARE);
  return { kinds, padded, agrees: isComplete && !padded };
}

export async function agree(linter, words) {
  const read = (name) => JSON.parse(readFileSync(dataFile(`models/${name}`), "utf8"));
  const records = keep(readdirSync(dataFile("models")).map(read), words);
  const compare = async (record) => {
    const model = await linter.json(join(treeOf(record), record.root), ["model", ...(record.options ?? [])]);
    return compareModels(record.configurations, model.configurations);
  };
  let agreeing = 0;
  for await (const [{ repository }, { kinds, padded, agrees }] of linter.each(records, compare)) {
    const figures = kinds.map(
      ({ kind, wanted, missing, extra }) => `${kind} ${wanted - missing.length} of ${wanted} (${extra} extra)`,
    );
    console.log(`${repository}: ${figures.join(", ")}${padded ? "; too many sources" : ""}`);
    for (const { kind, missing } of kinds) {
      for (const item of missing.slice(0, EXAMPLES)) console.log(`  lacks in ${kind}: ${item}`);
    }
    if (agrees) agreeing++;
  }
  console.log(`agrees with CMake on ${agreeing} of ${records.length} projects`);
  if (agreeing < records.length) process.exitCode = 1;
}
