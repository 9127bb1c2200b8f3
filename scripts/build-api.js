// Builds what `import "cmake-lint"` loads: one module, and its type declarations.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { build } from "esbuild";
import { bundleOptions, makeFolder } from "./bundle.js";

rmSync("dist/api", { recursive: true, force: true });
makeFolder("dist/api", "module");

await build({
  ...bundleOptions(),
  entryPoints: ["src/index.ts"],
  outfile: "dist/api/index.js",
  format: "esm",
  // The CommonJS dependencies in the bundle load Node's own modules with `require`.
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
});
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.api.json"], { stdio: "inherit" });
