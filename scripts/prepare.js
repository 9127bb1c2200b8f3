// Builds the package after `npm ci`, before `npm pack`, and in the clone that npm makes of a git URL.
// It must print nothing: pre-commit takes all that `npm pack` prints for the tarball's name.
import { execFileSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";

/** A global install hands its mode down to the clone, which then gets no development dependencies. */
function installBuildTools() {
  const flags = ["--global=false", "--location=project", "--prefix=.", "--include=dev", "--ignore-scripts"];
  execFileSync(process.execPath, [process.env.npm_execpath, "ci", ...flags], {
    stdio: ["ignore", "ignore", "inherit"],
  });
}

/**
 * A global install from git first links the package's folder to npm's temporary clone. It would then unpack the package
 * through that link and delete the clone, leaving no command. An empty folder in the link's place prevents that.
 */
function unlinkTemporaryClone() {
  const { npm_config_global_prefix: prefix, npm_package_name: name, _PACOTE_NO_PREPARE_: isFirstRun } = process.env;
  if (!prefix || isFirstRun || !basename(process.cwd()).startsWith("git-clone")) return;
  const folder = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", name);
  if (!existsSync(folder) || !lstatSync(folder).isSymbolicLink() || realpathSync(folder) !== realpathSync(".")) return;
  unlinkSync(folder);
  mkdirSync(folder);
}

if (!existsSync("node_modules/esbuild")) installBuildTools();
await import("./build.js");
await import("./build-api.js");
unlinkTemporaryClone();
