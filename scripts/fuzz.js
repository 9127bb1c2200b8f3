// A long run of the fuzzer. Usage: npm run fuzz -- [PROJECTS] [FIRST_SEED]. Each parser gets ten times as many inputs.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { bundleOptions } from "./bundle.js";

const [projects = 20_000, firstSeed = 1] = process.argv.slice(2).map(Number);

const folder = mkdtempSync(join(tmpdir(), "cmake-lint-"));
const outfile = join(folder, "fuzz.mjs");
const banner = { js: 'const require = (await import("node:module")).createRequire(import.meta.url);' };
await build({ ...bundleOptions(), entryPoints: ["test/support/fuzz.ts"], outfile, format: "esm", banner });
const { Fuzzer } = await import(pathToFileURL(outfile));
rmSync(folder, { recursive: true });

const fuzzer = new Fuzzer("test/corpus");
for (const target of Fuzzer.TARGETS) {
  const count = target === "projects" ? projects : 10 * projects;
  const causes = new Set();
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const crash = fuzzer.try(target, seed);
    const cause = crash && String(crash.error).slice(0, 60) + String(crash.error.actual).slice(0, 200);
    if (!crash || causes.has(cause)) continue;
    causes.add(cause);
    process.exitCode = 1;
    if (causes.size <= 10) console.error(crash);
  }
  console.log(`${target}: ${count} inputs, ${causes.size} kinds of crash`);
}
