import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Analyser } from "../../src/lsp/analyser.js";
import { folderWith } from "../support/folder.js";

const CODE = `option(EXTRA "" OFF)
add_library(core gone.c)
if(EXTRA)
  add_library(extra absent.c)
endif()
`;

async function settled() {
  const folder = folderWith({ "CMakeLists.txt": CODE, "main.c": "" });
  const file = join(folder, "CMakeLists.txt");
  const analyser = new Analyser();
  const run = (from, to, previewOf, isCancelled = () => false) => {
    const buffers = new Map([[file, readFileSync(file, "utf8").replace(from, to)]]);
    return analyser.run({ generation: 0, path: folder, options: { cwd: folder }, buffers, previewOf }, isCancelled);
  };
  await run("", "");
  const preview = async (from, to) => (await run(from, to, file)).result;
  return {
    run,
    preview,
    linesAfter: async (from, to) => (await preview(from, to)).findings.map(({ location }) => location.startLine).sort(),
  };
}

test("a preview runs one configuration, and moves the findings of the others along", async () => {
  const { preview, linesAfter } = await settled();
  expect((await preview("option", "\noption")).summary.configurations).toBe(1);
  expect(await linesAfter("option", "\noption")).toEqual([5, 7]);
});

test("a preview drops what the edit has repaired, also further down", async () => {
  const { linesAfter } = await settled();
  expect(await linesAfter("option", 'file(CONFIGURE OUTPUT gone.c CONTENT "")\noption')).toEqual([7]);
});

test("a preview takes the configuration that reaches the edit", async () => {
  const { preview } = await settled();
  expect((await preview("absent.c", "lost.c")).findings.map(({ message }) => message).join()).toContain("lost.c");
});

test("a cancelled job gives nothing", async () => {
  const { run } = await settled();
  expect(await run("", "", undefined, () => true)).toEqual({ kind: "nothing" });
});

test("a preview keeps what only a second configure shows", async () => {
  const late = 'if(LATE)\n  add_library(late main.c)\nendif()\nset(LATE ON CACHE BOOL "")\noption';
  const { run, preview } = await settled();
  await run("option", late);
  const { findings } = await preview("option", `\n${late}`);
  expect(findings.find(({ rule }) => rule === "second-configure-differs")?.location.startLine).toBe(4);
});

test("a preview analyses the fixes of the edited file", async () => {
  const { preview } = await settled();
  const rule =
    "add_custom_command(OUTPUT ${CMAKE_BINARY_DIR}/o COMMAND ${CMAKE_COMMAND} -E copy ${CMAKE_SOURCE_DIR}/main.c ${CMAKE_BINARY_DIR}/o VERBATIM)";
  const { findings } = await preview(
    "option",
    () => `${rule}\nadd_custom_target(t ALL DEPENDS \${CMAKE_BINARY_DIR}/o)\noption`,
  );
  expect(findings.find(({ location }) => location.startLine === 3).fix.isSafe).toBe(true);
});
