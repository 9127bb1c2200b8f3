import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { knownRules } from "../src/pipeline/known-rules.js";
import { parseSettings } from "../src/workspace/settings/settings-file.js";
import { cli, folderWith } from "./support/folder.js";
import { copyOfExample, needsCMake, PAGES, RUNNABLE_BLOCKS, runScript, SHELL_BLOCKS } from "./support/manual.js";

const textOf = (page: string): string => readFileSync(page, "utf8");
const proseOf = (page: string): string => textOf(page).replace(/^```[\s\S]*?^```/gm, "");

/** As GitHub makes them from the headings. */
function anchorsOf(page: string): string[] {
  return [...proseOf(page).matchAll(/^#+ (.+)/gm)].map(([, heading = ""]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

function resolves(page: string, link: string): boolean {
  const [path, anchor] = link.split("#");
  const file = path ? join(dirname(page), path) : page;
  return existsSync(file) && (anchor === undefined || anchorsOf(file).includes(anchor));
}

function matchesInPages(pattern: RegExp, read: (page: string) => string): { page: string; text: string }[] {
  const matches = PAGES.flatMap((page) => [...read(page).matchAll(pattern)].map(([, text = ""]) => ({ page, text })));
  expect(matches).not.toEqual([]);
  return matches;
}

test("every relative link and anchor resolves", () => {
  const links = matchesInPages(/\]\((?!https?:)([^)\s]+)\)/g, proseOf);
  expect(links.filter(({ page, text }) => !resolves(page, text))).toEqual([]);
});

test("every npm script that a page names exists", () => {
  const { scripts } = JSON.parse(textOf("package.json"));
  expect(matchesInPages(/npm run ([\w:-]+)/g, textOf).filter(({ text }) => !(text in scripts))).toEqual([]);
});

test("every check that is said to cover a command exists", () => {
  expect(SHELL_BLOCKS.flatMap(({ testedBy }) => testedBy).filter((path) => !existsSync(path))).toEqual([]);
});

test.each(RUNNABLE_BLOCKS.filter((block) => !needsCMake(block)))("$page: $script", ({ script }) => {
  const { status, stderr } = runScript(script, copyOfExample());
  expect(status, stderr).toBe(0);
});

test("a rule's page has no relative link where it is shown outside the manual", async () => {
  const folder = folderWith({ "CMakeLists.txt": "add_executable(app absent.c)" });
  for (const args of [
    ["explain", "missing-source"],
    ["--format", "sarif"],
  ]) {
    const { stdout } = await cli(folder, ...args);
    expect(stdout).toContain("doubtful");
    expect(stdout).not.toMatch(/\]\([\w./-]+\.md/);
  }
});

test.each(["docs/adopting.md", "docs/full-check.md", "docs/settings.md", "docs/what-is-analysed.md"])(
  "the settings that %s shows are valid",
  (page) => {
    const examples = [...textOf(page).matchAll(/^```toml\n([\s\S]*?)^```/gm)].map(([, text = ""]) => text);
    expect(examples).not.toEqual([]);
    const ids = knownRules().map(({ id }) => id);
    for (const example of examples) expect(() => parseSettings(example, page, ids)).not.toThrow();
  },
);
