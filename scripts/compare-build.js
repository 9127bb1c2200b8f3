// Holds the model that --build-dir gives against CMake's file API. The build folder must have been configured after
// .cmake/api/v1/query/codemodel-v2 was created in it.
// usage: node scripts/compare-build.js BUILD...
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const COMMAND = fileURLToPath(new URL("../dist/cli.js", import.meta.url));
/** What CMake adds for its own bookkeeping, which no project declares. */
const BOOKKEEPING = /(?:^|\/)CMakeFiles\/|\.rule$|_autogen\//;
/** The rules of custom targets, external projects and Qt's generators. */
const OWN_RULE = /CMakeFiles\/[^/]*$|-stamp\/|_autogen\//;
const DASHBOARD = /^(?:Nightly|Continuous|Experimental)|_autogen(?:_timestamp_deps)?$/;

/** The targets, each with its sources and the name of the first output of each rule that it holds. */
export function fileApiOf(folder) {
  const reply = join(folder, ".cmake/api/v1/reply");
  const read = (name) => JSON.parse(readFileSync(join(reply, name), "utf8"));
  const { paths, configurations } = read(readdirSync(reply).find((name) => name.startsWith("codemodel-v2")));
  const asInModel = ({ path }) => {
    const full = resolve(paths.source, path);
    if (full.startsWith(`${paths.build}/`)) return `<build>/${relative(paths.build, full)}`;
    return full.startsWith(`${paths.source}/`) ? relative(paths.source, full) : full;
  };
  const targets = configurations[0].targets
    .filter(({ name }) => !DASHBOARD.test(name))
    .map(({ name, jsonFile }) => {
      const { type, sources = [] } = read(jsonFile);
      const paths = sources.map(asInModel);
      const rules = paths.filter((path) => path.endsWith(".rule") && !OWN_RULE.test(path));
      const outputs = rules.map((path) => basename(path, ".rule"));
      return { name, type, sources: paths.filter((path) => !BOOKKEEPING.test(path)), outputs };
    });
  return { source: paths.source, targets };
}

/** The targets, and the sources as "target: path", that only one side has. */
export function compareBuild(folder) {
  const { source, targets } = fileApiOf(folder);
  const printed = execFileSync(process.execPath, [COMMAND, "model", "--build-dir", folder, source], {
    maxBuffer: 2 ** 30,
  });
  const modelled = JSON.parse(printed).configurations[0].targets;
  const compare = (itemsOf) => {
    const [real, ours] = [targets, modelled].map((side) => new Set(side.flatMap(itemsOf)));
    const lacking = (from, other) => [...from].filter((item) => !other.has(item));
    return { total: real.size, missing: lacking(real, ours), extra: lacking(ours, real) };
  };
  return {
    targets: compare(({ name }) => name),
    sources: compare(({ name, sources }) => sources.map((path) => `${name}: ${path}`)),
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const folder of process.argv.slice(2)) {
    for (const [kind, { total, missing, extra }] of Object.entries(compareBuild(folder))) {
      console.log(`${folder}: ${total - missing.length} of ${total} ${kind}, ${extra.length} extra`);
      for (const item of missing.slice(0, 10)) console.log(`  missing ${item}`);
      for (const item of extra.slice(0, 10)) console.log(`  extra ${item}`);
    }
  }
}
