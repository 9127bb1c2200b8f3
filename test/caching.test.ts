import { setTimeout } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test, vi } from "vitest";
import { Context } from "../src/core/context.js";
import { hole } from "../src/core/holes.js";
import { SOURCE_ROOT } from "../src/core/paths.js";
import { analyse } from "../src/lint.js";
import { answeredFromText, answeredOnce } from "../src/model/answers.js";
import { RULES } from "../src/pipeline/known-rules.js";
import { toolName } from "../src/shell/programs.js";
import { Disk } from "../src/workspace/disk/disk.js";
import { Mount } from "../src/workspace/disk/mount.js";
import { folderWith, redirecting } from "./support/folder.js";
import { ruleFor } from "./support/graph.js";
import { analysisOf, modelsOf, workspaceOf } from "./support/project.js";

const TWO_CONFIGURATIONS = `option(EXTRA "More" OFF)\nif(EXTRA)\n${redirecting("extra")}endif()\n`;

test("a question is answered once for each model, even if the answer is nothing", () => {
  const models = modelsOf(TWO_CONFIGURATIONS);
  const [ofModel, ofText] = [vi.fn(), vi.fn()];
  const questions = [answeredOnce(ofModel), answeredFromText(ofText)];
  for (const model of [...models, ...models]) for (const ask of questions) ask(model);
  expect(models).toHaveLength(2);
  expect(ofModel).toHaveBeenCalledTimes(2);
  expect(ofText).toHaveBeenCalledTimes(1);
});

test("what is remembered of a hole does not outlast its analysis", () => {
  const names = ["bison", "flex"].map((name) => {
    new Context().enter();
    return toolName(hole("tool", { kind: "program", label: "${TOOL}", programs: [name] }));
  });
  expect(names).toEqual(["bison", "flex"]);
});

test("the result of an analysis keeps no configuration alive", async () => {
  const seen: WeakRef<object>[] = [];
  const outcome = analysisOf(TWO_CONFIGURATIONS, {
    onModel: ({ configuration }) => seen.push(...[configuration, ...configuration.calls].map((it) => new WeakRef(it))),
  });
  await setTimeout();
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
  expect(seen.length).toBeGreaterThan(2);
  expect(seen.filter((reference) => reference.deref())).toHaveLength(0);
  expect(outcome.findings.map(({ rule }) => rule)).toEqual(["shell-redirection"]);
});

test("the rules on generated files read no source where the build makes no header", () => {
  const wereRead = (generated: string) => {
    const top = `${ruleFor(generated)}add_executable(app main.c \${CMAKE_BINARY_DIR}/${generated})`;
    const workspace = workspaceOf({ "CMakeLists.txt": top, "main.c": "", "input.in": "" });
    const read = vi.spyOn(workspace.files, "read");
    analyse(workspace, { rules: RULES.filter(({ id }) => id !== "header-not-on-include-path") });
    return read.mock.calls.some(([path]) => path.endsWith("/main.c"));
  };
  expect([wereRead("table.c"), wereRead("table.h")]).toEqual([false, true]);
});

test("files beyond the cache keep their identity and their text", () => {
  const names = ["a", "b", "c", "d"];
  const textOf = (name: string) => name.repeat(3 * 2 ** 20);
  const disk = new Disk(new Mount(folderWith(Object.fromEntries(names.map((name) => [name, textOf(name)])))));
  const contents = names.map((name) => disk.read(`${SOURCE_ROOT}/${name}`));
  for (const [at, name] of names.entries()) {
    const content = disk.read(`${SOURCE_ROOT}/${name}`);
    expect(content === contents[at]).toBe(true);
    expect(content.status === "read" && content.text === textOf(name)).toBe(true);
  }
});
