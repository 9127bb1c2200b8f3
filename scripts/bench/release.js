import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const TOP = fileURLToPath(new URL("../..", import.meta.url));

/** Version 0.2.0, against which speed is measured. */
export const RELEASE = "485871f";

/** Builds that commit, once, and gives its command. */
export function builtRelease() {
  const folder = join(TOP, ".survey", `release-${RELEASE}`);
  const program = join(folder, "dist/cli.js");
  if (existsSync(program)) return program;
  mkdirSync(folder, { recursive: true });
  const archive = execFileSync("git", ["archive", RELEASE], { cwd: TOP, maxBuffer: 2 ** 28 });
  execFileSync("tar", ["-x"], { cwd: folder, input: archive });
  execFileSync("npm", ["ci", "--silent"], { cwd: folder, stdio: ["ignore", "ignore", "inherit"] });
  return program;
}
