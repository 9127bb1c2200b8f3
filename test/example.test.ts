import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

/** The built command, as the README runs it. */
function run(...args) {
  return spawnSync(process.execPath, ["dist/cli.js", ...args, "examples/pitfalls"], { encoding: "utf8" });
}

test("the example shows the six pitfalls and nothing else", () => {
  const { status, stdout } = run("--format", "json");
  expect(status).toBe(1);
  expect(JSON.parse(stdout).findings.map(({ rule }) => rule)).toEqual([
    "output-in-other-directory",
    "genex-unsupported-property",
    "shell-redirection",
    "glob-generated-sources",
    "output-path-mismatch",
    "missing-generated",
  ]);
});

test.each([
  ["README.md", "text", ["--color", "never"]],
  ["docs/getting-started.md", "text", ["--color", "never"]],
  ["docs/findings.md", "text", ["--color", "never"]],
  ["docs/questions.md", "mermaid", ["graph", "--file", "squares.c"]],
  ["docs/questions.md", "console", ["explain", "--target", "app"]],
])("%s shows what the command prints", (page, language, args) => {
  const [, shown] =
    new RegExp(`^\`\`\`${language}\n(?:[$] .*\n)?([^]+?)^\`\`\``, "m").exec(readFileSync(page, "utf8")) ?? [];
  expect(run(...args).stdout).toContain(shown);
});

test("the README's picture is what the command draws", async () => {
  await expect(run("graph", "--format", "svg").stdout).toMatchFileSnapshot("../docs/example-graph.svg");
});
