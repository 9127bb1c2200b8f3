// One bundle: importing the dependencies unbundled costs several times the whole run on a small project.
import { build } from "esbuild";
import { defineRulePages } from "./rule-pages.js";

await build({
  entryPoints: { cli: "src/cli/main.ts" },
  outdir: "dist",
  bundle: true,
  define: defineRulePages(),
  platform: "node",
  format: "esm",
  target: "node20",
  banner: { js: 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);' },
});
