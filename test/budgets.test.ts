import { expect, test } from "vitest";
import { cli, folderWith } from "./support/folder.js";

const BUSY = "foreach(i RANGE 50000)\nset(a 1)\nendforeach()\n";
const ENDLESS = "function(walk x)\nwalk(${x})\nendfunction()\nwalk($ENV{START})";
const CYCLE = `add_custom_target(t ALL COMMAND \${CMAKE_COMMAND} -E echo $<GENEX_EVAL:$<TARGET_PROPERTY:t,P>> VERBATIM)
set_property(TARGET t PROPERTY P "$<GENEX_EVAL:$<TARGET_PROPERTY:t,P>>$<GENEX_EVAL:$<TARGET_PROPERTY:t,P>>")`;

test.each([
  ["the install code", `install(CODE [[${BUSY}]])`],
  ["the install code", "install(SCRIPT busy.cmake)"],
  [
    "the script 'busy.cmake'",
    "add_custom_target(t ALL COMMAND ${CMAKE_COMMAND} -P ${CMAKE_SOURCE_DIR}/busy.cmake VERBATIM)",
  ],
  ["the rest of the unreached code in this file", `function(unused)\n${BUSY}endfunction()`],
  ["a recursion on unknown values", ENDLESS],
  ["evaluating some generator expressions", CYCLE],
  [
    "a run as a subproject",
    `${BUSY}${BUSY}include(\${CMAKE_SOURCE_DIR}/part.cmake)\nif(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)\nadd_library(a a.c)\nendif()`,
  ],
])("a run that gives up on %s says so, and claims no full reach", async (what, code) => {
  const files = {
    "CMakeLists.txt": code,
    "a.c": "",
    "part.cmake": "",
    ...(code.includes("busy") && { "busy.cmake": BUSY }),
  };
  const { stdout, stderr } = await cli(folderWith(files), "--stats");
  expect(stdout).toMatch(/^Not checked.* commands \(not reached\).* \d+ places? that took too much work/m);
  expect(stderr).toMatch(
    new RegExp(`^Code that could not be seen: .*CMakeLists.txt:\\d+:\\d+: ${what}, which takes too much work`, "ms"),
  );
});
