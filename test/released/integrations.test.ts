import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { InputError, lint } from "../../src/index.js";
import { cmlint, copyOf, linesOf, ROOT, reportOf } from "./program.js";

const read = (name: string) => readFileSync(join(ROOT, name), "utf8");

test("lint() returns what --format json prints", async () => {
  const cwd = copyOf("sample");
  expect(await lint({ cwd })).toEqual(reportOf(cwd));
});

test.each([
  [{ paths: ["gen"] }, ["gen"]],
  [{ config: "quiet.toml" }, ["--config", "quiet.toml"]],
  [{ select: ["shell-redirection"] }, ["--select", "shell-redirection"]],
  [{ ignore: ["shell-redirection"] }, ["--ignore", "shell-redirection"]],
  [{ exclude: ["gen/"] }, ["--exclude", "gen/"]],
  [{ variables: { WITH_NOTES: "OFF" } }, ["-D", "WITH_NOTES=OFF"]],
  [{ preset: "plain" }, ["--preset", "plain"]],
  [{ baseline: "known.json" }, ["--baseline", "known.json"]],
])("lint(%j) is like %j", async (options, args) => {
  const cwd = copyOf("sample");
  writeFileSync(join(cwd, "quiet.toml"), 'ignore = ["shell-redirection"]\n');
  if ("baseline" in options) cmlint(cwd, "--write-baseline", ...args);
  const lines = linesOf(await lint({ cwd, ...options }));
  expect(lines).toEqual(linesOf(reportOf(cwd, ...args)));
  expect(lines).not.toEqual(linesOf(await lint({ cwd })));
});

test("lint() rejects with an InputError if it cannot start", async () => {
  await expect(lint({ cwd: copyOf("sample"), paths: ["no-such-folder"] })).rejects.toBeInstanceOf(InputError);
});

test("the package's commands and entry point", () => {
  expect(JSON.parse(read("package.json"))).toMatchObject({
    name: "cmake-lint",
    bin: { "cmake-lint": "dist/cli.js", cmlint: "dist/cli.js" },
    exports: { ".": { types: expect.any(String), default: expect.any(String) }, "./package.json": "./package.json" },
  });
});

test.each([
  ["path", "."],
  ["args", '""'],
  ["upload-sarif", '"false"'],
  ["category", "cmake-lint"],
])("the action's input %s has the default %s", (name, value) => {
  const [, fields] = new RegExp(`^  ${name}:\\n((?:    .*\\n)+)`, "m").exec(read("action.yml")) ?? [];
  expect(fields).toContain(`default: ${value}\n`);
});

test.each(["exit-code", "sarif-file"])("the action has the output %s", (name) => {
  expect(read("action.yml").split(/^outputs:$/m)[1]).toContain(`\n  ${name}:\n`);
});

test("the pre-commit hook", () => {
  const hooks = read(".pre-commit-hooks.yaml").split(/^- /m);
  const lines = hooks.find((hook) => hook.startsWith("id: cmlint\n"))?.split(/\n */);
  expect(lines).toEqual(
    expect.arrayContaining(["entry: cmlint", "language: node", "pass_filenames: false", "always_run: true"]),
  );
});
