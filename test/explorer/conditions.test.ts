import { describe, expect, test } from "vitest";
import { testClaims } from "../support/claims.js";
import { completeFindingsOf } from "../support/project.js";

describe("the choices behind a finding", () => {
  const files = { "main.c": "", "a.in": "" };
  const app = "add_executable(app main.c)\n";
  const options = (...names) => names.map((name) => `option(${name} "" OFF)\n`).join("");
  const found = (id, top) => completeFindingsOf({ ...files, "CMakeLists.txt": top }).filter(({ rule }) => rule === id);
  const linksProgram = (test) => `${app}add_library(lib main.c)\nif(${test})\ntarget_link_libraries(lib app)\nendif()`;
  const stop = 'if(A AND B)\nmessage(ERROR "not together")\nendif()\n';
  const late = (test) => `${app}if(${test})\nset(CMAKE_C_COMPILER clang)\nendif()`;
  testClaims("invalid-arguments", files, {
    finds: { "two options": options("A", "B") + linksProgram("A AND B") },
    notes: { "three options": options("A", "B", "C") + linksProgram("A AND B AND C") },
    accepts: {},
  });
  testClaims("setting-after-use", files, {
    finds: { "one of two options that are refused together": options("A", "B") + stop + late("A") },
    doubts: { "options that the project means to refuse": options("A", "B") + stop + late("A AND B") },
    accepts: { "a compiler that is switched off": "set(CMAKE_C_COMPILER OFF)" },
  });

  const picky = `${options("COVER")}if(COVER AND NOT CMAKE_BUILD_TYPE STREQUAL Debug)\nmessage(FATAL_ERROR no)\nendif()\nif(COVER)\nadd_compile_options(--coverage)\nendif()\n`;
  test.each(["", picky])("an error names an option that acts from afar, after %j", (start) => {
    const top = `${start}${options("STATIC_KIT", "PACK")}set(kind SHARED)
if(STATIC_KIT)\nset(kind STATIC)\nendif()
add_library(kit \${kind} main.c)
if(PACK)\ninstall(FILES a.in DESTINATION lib RENAME $<TARGET_SONAME_FILE_NAME:kit>)\nendif()`;
    const [finding] = found("genex-malformed", top);
    expect(finding?.conditions.toSorted()).toEqual(["with -DPACK=ON", "with -DSTATIC_KIT=ON"]);
  });
});

test("an option that a condition reads, and that the finding does not need, is not named", () => {
  const parts = ["A", "B", "C"].map(
    (name) => `option(${name} "" OFF)\nif(${name})\nadd_custom_target(${name})\nendif()\n`,
  );
  const conditionsBehind = (condition) =>
    completeFindingsOf(`${parts.join("")}if(${condition})\nadd_library(x gone.c)\nendif()`).map(({ conditions }) =>
      conditions.toSorted(),
    );
  expect(conditionsBehind("A AND B AND C")).toEqual([["with -DA=ON", "with -DB=ON", "with -DC=ON"]]);
  expect(conditionsBehind("A AND (B OR NOT B) AND C")).toEqual([["with -DA=ON", "with -DC=ON"]]);
});
