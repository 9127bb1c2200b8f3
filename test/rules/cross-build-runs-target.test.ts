import { describe, expect, test } from "vitest";
import { fixedTop, testClaims } from "../support/claims.js";
import { rule } from "../support/commands.js";

const cross = (code: string) =>
  `cmake_minimum_required(VERSION 3.20)\nset(CMAKE_TOOLCHAIN_FILE @S/board.cmake)\nproject(p C)\nadd_executable(gen main.c)\n${code}`;
const board = "set(CMAKE_SYSTEM_NAME Generic)\nset(CMAKE_SYSTEM_PROCESSOR arm)\n";
const common = { "main.c": "", "board.cmake": board };
const emulated = { "board.cmake": `${board}set(CMAKE_CROSSCOMPILING_EMULATOR qemu-arm)` };
const run = (program: string) => rule("@B/t", `COMMAND ${program} @B/t DEPENDS gen`);
const probe = "try_run(RAN BUILT @B/probe @S/main.c)";

testClaims("cross-build-runs-target", common, {
  finds: {
    "a bare name": cross(run("gen")),
    "a wrapped file": cross(run("@C -E env A=1 $<TARGET_FILE:gen>")),
    "a build event": cross("add_custom_command(TARGET gen POST_BUILD COMMAND gen)"),
    "a file that gets no emulator": [cross(run("$<TARGET_FILE:gen>")), emulated],
    try_run: cross(probe),
    "a shell script that is handed it": [
      cross(run("sh @S/go.sh $<TARGET_FILE:gen>")),
      { "go.sh": 'tool="$1"\n$tool > out' },
    ],
    "a Python script that is handed it": [
      cross(run("python3 @S/go.py $<TARGET_FILE:gen>")),
      { "go.py": "subprocess.run([sys.argv[1]])" },
    ],
    "a check that runs": cross('include(CheckCSourceRuns)\ncheck_c_source_runs("int main(){}" WORKS)'),
  },
  notes: { "a target that is run by hand": cross("add_custom_target(try COMMAND gen)") },
  doubts: { "a toolchain for this machine": [cross(run("gen")), { "board.cmake": "set(CMAKE_SYSTEM_NAME Linux)" }] },
  accepts: {
    "a native build": [`add_executable(gen main.c)\n${run("gen")}`, { "board.cmake": "" }],
    "a script that only reads it": [cross(run("sh @S/go.sh $<TARGET_FILE:gen>")), { "go.sh": 'strip \\\n "$1"' }],
    "an emulator": [cross(`${run("gen")}${probe}`), emulated],
    "an emulator that is spelled out": [cross(run("${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:gen>")), emulated],
    "an imported program": cross(
      `add_executable(host IMPORTED)\nset_target_properties(host PROPERTIES IMPORTED_LOCATION /bin/gen)\n${run("host")}`,
    ),
    "a guard": cross(`if(NOT CMAKE_CROSSCOMPILING)\n${run("gen")}${probe}\nendif()`),
    "a file that is only converted": cross(run("objcopy $<TARGET_FILE:gen>")),
    "a test": cross("enable_testing()\nadd_test(NAME t COMMAND gen)"),
    "an answer": cross(`set(RAN 0 CACHE STRING "")\n${probe}`),
  },
});

test("starts the command with the name, where there is an emulator", () => {
  expect(fixedTop(common, [cross(run("$<TARGET_FILE:gen>")), emulated])).toContain("COMMAND gen ");
});

describe("an emulator", () => {
  const cross = (words) =>
    `cmake_minimum_required(VERSION 3.20)\nset(CMAKE_SYSTEM_NAME Windows)\nset(CMAKE_CROSSCOMPILING_EMULATOR wine)
project(p C)\nadd_executable(gen a.c)\n${rule("@B/t", `COMMAND ${words} @B/t DEPENDS gen`)}`;
  testClaims(
    "cross-build-runs-target",
    { "a.c": "int a;\n", "a.h": "" },
    {
      finds: { "a program by its file": cross("$<TARGET_FILE:gen>") },
      accepts: { "an emulator that is written out": cross("${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:gen>") },
    },
  );
});
