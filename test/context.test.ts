import { expect, test } from "vitest";
import { Cancelled } from "../src/core/context.js";
import { lint } from "../src/index.js";
import { analyse, analyseInSteps } from "../src/lint.js";
import { folderWith } from "./support/folder.js";
import { briefly, workspaceOf } from "./support/project.js";

/** Its message names a hole, and only the second configuration shows it. */
const usingTool = (tool) =>
  workspaceOf(`find_program(${tool} ${tool})
option(MORE "" OFF)
if(MORE)
  execute_process(COMMAND \${${tool}} --list > \${${tool}}.txt)
  add_custom_target(more COMMAND \${${tool}} "$<NO_SUCH_\${${tool}}:1" VERBATIM)
  add_library(more \${${tool}}/a.c gone_${tool}.c)
endif()
add_custom_command(OUTPUT \${${tool}}.c COMMAND a)
`);

test("two analyses that take turns give what each gives alone", () => {
  const tools = ["BISON_BIN", "PROTOC_BIN"];
  const alone = tools.map((tool) => analyse(usingTool(tool)).findings.map(briefly));
  expect(alone[0].map(({ message }) => message).join()).toContain("${BISON_BIN}");
  const running = tools.map((tool) => analyseInSteps(usingTool(tool)));
  const together = [];
  while (running.some((_, at) => !together[at])) {
    for (const [at, steps] of running.entries()) {
      const step = together[at] ? undefined : steps.next();
      if (step?.done) together[at] = step.value.findings.map(briefly);
    }
  }
  expect(together).toEqual(alone);
});

test("a cancelled analysis ends in the middle of a configuration", () => {
  let questions = 0;
  const isCancelled = () => ++questions > 3;
  const endless = workspaceOf("while(TRUE)\nendwhile()\n");
  expect(() => analyse(endless, { isCancelled })).toThrow(Cancelled);
  expect(questions).toBe(4);
});

test("calls of lint() may overlap, and a signal ends only its own", async () => {
  const folder = () => folderWith({ "CMakeLists.txt": 'option(A "" OFF)\nif(A)\n  add_library(a gone.c)\nendif()\n' });
  const [stopped, whole] = [lint({ cwd: folder(), signal: AbortSignal.abort("enough") }), lint({ cwd: folder() })];
  await expect(stopped).rejects.toBe("enough");
  expect((await whole).summary.errors).toBe(1);
});
