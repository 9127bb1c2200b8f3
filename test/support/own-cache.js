import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Keeps the commands that tests start away from the user's cache. */
export default function setup() {
  const folder = mkdtempSync(join(tmpdir(), "cmake-lint-cache-"));
  process.env.XDG_CACHE_HOME = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}
