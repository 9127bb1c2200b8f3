// Holds the build graph against the build.ninja that CMake wrote. The build folders need only be configured.
// usage: node scripts/compare-graph.js BUILD...
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { bundleOptions } from "./bundle.js";
import { withScratchFolder } from "./survey/edits.js";

const MOST_SHOWN = Number(process.env.SHOWN ?? 10);

// The graph is no part of the API, so the comparison is bundled with the sources.
const { compareGraph } = await withScratchFolder((scratch) => {
  const entry = fileURLToPath(new URL("compare-graph/compare.js", import.meta.url));
  const outfile = join(scratch, "compare.cjs");
  buildSync({ ...bundleOptions(), entryPoints: [entry], outfile, format: "cjs" });
  return createRequire(import.meta.url)(outfile);
});

for (const folder of process.argv.slice(2)) {
  for (const [question, { yes, no, excused, differences }] of Object.entries(await compareGraph(folder))) {
    console.log(`${folder}: ${question}: both say yes to ${yes} and no to ${no}; ${differences.length} differ`);
    for (const [reason, count] of Object.entries(excused)) console.log(`  ${count} not judged: ${reason}`);
    for (const difference of differences.slice(0, MOST_SHOWN)) console.log(`  ${difference}`);
    if (differences.length > 0) process.exitCode = 1;
  }
}
