// Packs the VS Code extension, with the built command inside it, as cmake-lint.vsix.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build } from "esbuild";

const SOURCE = "editors/vscode";
const SERVER = ["cli.js", "main.js", "rerun.js", "lsp-server.js", "lsp-worker.js", "package.json"];
/** It is large, so it is fetched only for this job. Its next release needs Node 22. */
const PACKER = "@vscode/vsce@3";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const { version, description, license } = readJson("package.json");
const folder = mkdtempSync(join(tmpdir(), "vsix-"));
try {
  await build({
    entryPoints: [`${SOURCE}/extension.js`],
    outdir: folder,
    bundle: true,
    minify: true,
    platform: "node",
    external: ["vscode"],
  });
  for (const name of SERVER) cpSync(`dist/${name}`, join(folder, "server", name));
  cpSync("LICENSE", join(folder, "LICENSE"));
  const manifest = {
    ...readJson(`${SOURCE}/package.json`),
    version,
    description,
    license,
    files: ["extension.js", "server", "LICENSE"],
  };
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
  const pack = [
    "vsce",
    "package",
    "--no-dependencies",
    "--allow-missing-repository",
    "--out",
    resolve("cmake-lint.vsix"),
  ];
  execFileSync(process.execPath, [process.env.npm_execpath, "exec", "--yes", `--package=${PACKER}`, "--", ...pack], {
    cwd: folder,
    stdio: "inherit",
  });
} finally {
  rmSync(folder, { recursive: true });
}
