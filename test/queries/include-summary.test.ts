import { expect, test } from "vitest";
import { lint } from "../../src/index.js";
import { folderWith } from "../support/folder.js";

const NAMES = Array.from({ length: 10 }, (_, at) => `lib${at}`);

/** Ten libraries on one include path, which reach a generated header through two that include each other. */
async function findingsOf({ unordered = [], folder = "${CMAKE_BINARY_DIR}/gen", guard = "1" }) {
  const ordered = NAMES.filter((name) => !unordered.includes(name));
  const cwd = folderWith({
    "CMakeLists.txt": `add_custom_command(OUTPUT gen/g.h COMMAND \${CMAKE_COMMAND} -E touch gen/g.h VERBATIM)
      add_custom_target(headers DEPENDS gen/g.h)
      include_directories(${folder})
      ${NAMES.map((name) => `add_library(${name} lib.c)`).join("\n")}
      ${ordered.map((name) => `add_dependencies(${name} headers)`).join("\n")}`,
    "lib.c": '#include "a.h"\n',
    "a.h": '#include "b.h"\n',
    "b.h": `#include "a.h"\n#if ${guard}\n#include "g.h"\n#endif\n`,
  });
  const { findings } = await lint({ cwd });
  return findings
    .filter(({ rule }) => rule.startsWith("generated-header"))
    .map(({ rule, message }) => `${rule} ${message}`);
}

test("passes over targets that all wait for the header", async () => {
  expect(await findingsOf({})).toEqual([]);
});

test("finds the one target among many that does not wait", async () => {
  expect(await findingsOf({ unordered: ["lib7"] })).toEqual([
    expect.stringContaining("generated-header-not-ordered A clean build works only by luck: 'lib7'"),
  ]);
});

test("still heeds an #if that leaves the header out", async () => {
  expect(await findingsOf({ unordered: ["lib7"], guard: "0" })).toEqual([]);
});

test("finds a folder that the shared path lacks", async () => {
  expect(await findingsOf({ folder: "." })).toContainEqual(
    expect.stringContaining("not-on-include-path Compiling 'lib0'"),
  );
});
