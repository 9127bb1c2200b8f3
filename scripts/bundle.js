import { mkdirSync, writeFileSync } from "node:fs";
import { defineBuildId } from "./build-id.js";
import { defineRulePages } from "./rule-pages.js";
import { defineStubs } from "./stubs.js";

/** What the bundles of the command and of the API have in common. */
export function bundleOptions() {
  return {
    bundle: true,
    platform: "node",
    target: "node20",
    // The module builds of the dependencies let esbuild drop what is not used.
    mainFields: ["module", "main"],
    define: { ...defineRulePages(), ...defineStubs(), ...defineBuildId() },
  };
}

/** Makes a folder whose `.js` files Node reads as `type`, whatever the package says. */
export function makeFolder(path, type) {
  mkdirSync(path, { recursive: true });
  writeFileSync(`${path}/package.json`, `${JSON.stringify({ type })}\n`);
}
