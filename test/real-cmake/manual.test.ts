import { expect, test } from "vitest";
import { folderWith } from "../support/folder.js";
import { writeFiles } from "../support/git.js";
import { asInTheManual, needsCMake, RUNNABLE_BLOCKS, runScript } from "../support/manual.js";

const MAIN = "int main(void) { return 0; }\n";
const PROJECT = {
  "CMakeLists.txt": `enable_testing()
foreach(name edited untouched)
  add_executable(\${name} \${name}.c)
  add_test(NAME runs_\${name} COMMAND \${name})
endforeach()
`,
  "edited.c": MAIN,
  "untouched.c": MAIN,
};

test.each(RUNNABLE_BLOCKS.filter(needsCMake))("$page: $script", ({ script }) => {
  const folder = asInTheManual(folderWith(PROJECT));
  writeFiles(folder, { "edited.c": `${MAIN}int more;\n` });
  const { status, stdout, stderr } = runScript(`cmake -S . -B build\n${script}`, folder);
  expect(status, stderr).toBe(0);
  expect(stdout.includes("runs_edited")).toBe(script.includes("ctest"));
  expect(stdout).not.toContain("untouched");
});
