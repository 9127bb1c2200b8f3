import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";

const TOP = fileURLToPath(new URL("..", import.meta.url));

/** Names a build by all that it is made from, so that the cache gives it no report of another. */
export function defineBuildId() {
  const files = ["src", "docs/rules", "scripts"]
    .flatMap((folder) => readdirSync(join(TOP, folder), { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map((entry) => relative(TOP, join(entry.parentPath ?? entry.path, entry.name)));
  const hash = createHash("sha256");
  for (const file of [...files.sort(), "package.json", "package-lock.json"]) {
    const bytes = readFileSync(join(TOP, file));
    hash.update(`${file}\0${bytes.length}\0`).update(bytes);
  }
  return { BUILD_ID: JSON.stringify(hash.digest("hex")) };
}
