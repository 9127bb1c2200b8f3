import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { lint } from "../../src/index.js";
import { diagnosticsOf } from "../../src/lsp/diagnostics.js";
import { editorOn } from "../support/editor.js";
import { folderWith } from "../support/folder.js";
import { HEADER } from "../support/project.js";

const LINES = {
  "CMakeLists.txt": ['option(MORE "" OFF)', "find_program(TOOL tool)", "include(parts.cmake)", "add_subdirectory(app)"],
  "parts.cmake": ["function(add_part name)", "  add_library(${name} ${CMAKE_SOURCE_DIR}/main.c)", "endfunction()"],
  "app/CMakeLists.txt": ["add_part(app)", "target_link_libraries(app PRIVATE m)"],
};
const NAMES = Object.keys(LINES);
const INSERTED = [
  "add_part(app)",
  "add_library(lost gone.c)",
  "add_executable(user ${CMAKE_BINARY_DIR}/t.c)",
  "add_custom_command(OUTPUT ${CMAKE_BINARY_DIR}/t.c COMMAND ${TOOL} > t.c)",
  "if(MORE)\n  add_dependencies(app nothing)\nendif()",
  "if(WIN32)",
  "endif()",
  'set(half "é',
  "# cmake-lint-ignore[missing-source]",
  "return()",
];

const edits = fc.array(
  fc.record({
    name: fc.constantFrom(...NAMES),
    line: fc.nat(5),
    removed: fc.nat(1),
    inserted: fc.subarray(INSERTED, { maxLength: 2 }),
    // Edits come during a preview, during a whole analysis, and after both.
    pause: fc.constantFrom(0, 5, 230),
  }),
  { minLength: 1, maxLength: 6 },
);

const textOf = (name, lines) => `${name === "CMakeLists.txt" ? HEADER : ""}${lines.join("\n")}\n`;

test("after any edits the server's findings are those of a fresh run", async () => {
  const onDisk = { "main.c": "", ...Object.fromEntries(NAMES.map((name) => [name, textOf(name, LINES[name])])) };
  const [editor, saved] = [await editorOn(folderWith(onDisk)), folderWith(onDisk)];
  for (const name of NAMES) await editor.open(name);
  const rules = new Set();
  const property = fc.asyncProperty(edits, async (sequence) => {
    const lines = structuredClone(LINES);
    for (const name of NAMES) await editor.type(name, textOf(name, lines[name]));
    for (const { name, line, removed, inserted, pause } of sequence) {
      lines[name].splice(line, removed, ...inserted);
      await editor.type(name, textOf(name, lines[name]));
      await setTimeout(pause);
    }
    for (const name of NAMES) writeFileSync(join(saved, name), editor.textOf(name));
    const result = await lint({ cwd: saved });
    for (const { rule } of result.findings) rules.add(rule);
    const expected = diagnosticsOf(result, editor.uriOf);
    // The pause keeps a preview from passing for the settled findings.
    await setTimeout(300);
    await editor.until(() =>
      expect(NAMES.map(editor.diagnosticsOf)).toEqual(NAMES.map((name) => expected.get(editor.uriOf(name)) ?? [])),
    );
  });
  await fc.assert(property, { seed: 20, numRuns: 20, endOnFailure: true });
  expect(rules.size).toBeGreaterThan(3);
});
