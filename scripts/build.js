// Builds the command. It is one CommonJS bundle, because Node starts that faster than modules.
import { spawnSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as esbuild from "esbuild";
import { bundleOptions, makeFolder } from "./bundle.js";
import { licensesOf } from "./licenses.js";
import { quickStart } from "./quick-start.js";

const metafiles = [];

async function build(options) {
  metafiles.push((await esbuild.build({ ...options, metafile: true })).metafile);
}

makeFolder("dist", "commonjs");
// V8 would take the bytecode of an earlier bundle of the same length for this one's.
for (const name of readdirSync("dist")) if (name.endsWith(".bytecode")) rmSync(`dist/${name}`);

const options = bundleOptions();
// What few runs need is loaded from bundles of its own.
const keepApart = {
  name: "keep-apart",
  setup({ onResolve }) {
    onResolve({ filter: /\/lsp\/server\.js$/ }, () => ({ path: "./lsp-server.js", external: true }));
    onResolve({ filter: /\/graph\/svg\.js$/ }, () => ({ path: "./svg.js", external: true }));
  },
};

await build({
  ...options,
  entryPoints: {
    "lsp-server": "src/lsp/server.ts",
    "lsp-worker": "src/lsp/worker.ts",
    svg: "src/reporters/graph/svg.ts",
  },
  outdir: "dist",
  format: "cjs",
  minify: true,
});
await build({
  ...options,
  entryPoints: ["src/cli/main.ts"],
  outfile: "dist/main.js",
  format: "cjs",
  minify: true,
  plugins: [quickStart, keepApart],
  // The launcher runs it as a script, which has no `import()` and must be handed `require`.
  supported: { "dynamic-import": false },
  banner: { js: '(function (require) { "use strict"; const module = {};' },
  footer: { js: "})" },
});
await build({
  ...options,
  entryPoints: ["src/cli/rerun.ts"],
  outfile: "dist/rerun.js",
  format: "cjs",
  minify: true,
  plugins: [quickStart],
});
writeFileSync("dist/LICENSES.txt", licensesOf(metafiles));
copyFileSync("scripts/launcher.cjs", "dist/cli.js");
chmodSync("dist/cli.js", 0o755);

// The command works without the bytecode, so how this run ends does not matter.
const cache = mkdtempSync(join(tmpdir(), "cmake-lint-build-"));
spawnSync(process.execPath, ["scripts/save-bytecode.cjs", "examples/pitfalls", "--cache-dir", cache], {
  timeout: 10_000,
});
rmSync(cache, { recursive: true, force: true });
