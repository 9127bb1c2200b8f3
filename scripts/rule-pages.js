import { existsSync, readdirSync, readFileSync } from "node:fs";

const FOLDER = new URL("../docs/rules/", import.meta.url);

/** The `define` option, for esbuild and for vitest, that puts the rules' pages into src/reporters/pages/rule-pages.ts. */
export function defineRulePages() {
  const names = existsSync(FOLDER)
    ? readdirSync(FOLDER).filter((name) => name.endsWith(".md") && name !== "README.md")
    : [];
  const read = (name) => readFileSync(new URL(name, FOLDER), "utf8").replaceAll("\r\n", "\n");
  const pages = names.sort().map((name) => [name.slice(0, -".md".length), read(name)]);
  // One string, which costs nothing until it is parsed.
  return { RULE_PAGES: JSON.stringify(JSON.stringify(pages)) };
}
