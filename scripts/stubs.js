import { readdirSync, readFileSync } from "node:fs";

const FOLDER = new URL("../src/knowledge/stubs/", import.meta.url);

/** The `define` option, for esbuild and for vitest, that puts the stubs into src/knowledge/stubs.ts. */
export function defineStubs() {
  const names = readdirSync(FOLDER).filter((name) => name.endsWith(".cmake"));
  const read = (name) => readFileSync(new URL(name, FOLDER), "latin1");
  const stubs = names.sort().map((name) => [name.slice(0, -".cmake".length), read(name)]);
  // One string, which costs nothing until it is parsed.
  return { STUBS: JSON.stringify(JSON.stringify(stubs)) };
}
