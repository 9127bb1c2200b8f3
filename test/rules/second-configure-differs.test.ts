import { describe, expect, test } from "vitest";
import { testClaims } from "../support/claims.js";
import { completeFindingsOf, findingsOf } from "../support/project.js";

const app = "add_executable(app main.c)\n";
const asks = `${app}if(FAST)\ntarget_compile_definitions(app PRIVATE FAST)\nendif()\n`;

testClaims(
  "second-configure-differs",
  { "main.c": "", "c.h.in": "#cmakedefine FAST\n" },
  {
    finds: {
      "the condition of a dependent option": `include(CMakeDependentOption)\ncmake_dependent_option(FAST "" ON BASE OFF)\noption(BASE "" ON)\n${asks}`,
      "an entry that a macro declares": `macro(flag name)\nset(\${name} ON CACHE BOOL "")\nendmacro()\nflag(FIRST)\n${asks}flag(FAST)`,
      "a target that is made only along with a search": `if(NOT TOOL)\nfind_program(TOOL tool)\n${app}endif()`,
      "a test before CTest": `if(BUILD_TESTING)\n${app}endif()\ninclude(CTest)`,
      "a folder before GNUInstallDirs": `${app}target_compile_definitions(app PRIVATE L=\${CMAKE_INSTALL_LIBDIR})\ninclude(GNUInstallDirs)`,
      "a late option": `${asks}option(FAST "" ON)`,
      "a late string": `${app}target_compile_definitions(app PRIVATE N=\${N})\nset(N 4 CACHE STRING "")`,
      "a late program": "add_custom_target(t ALL COMMAND run ${TOOL})\nfind_program(TOOL tool)",
      "an option that is forced later": `option(FAST "" OFF)\n${asks}set(FAST ON CACHE BOOL "" FORCE)`,
      "a late standard": `${app}set(CMAKE_C_STANDARD 11 CACHE STRING "")`,
      "a late kind of library": 'add_library(a main.c)\noption(BUILD_SHARED_LIBS "" ON)',
      "a template that is filled too early": 'configure_file(c.h.in c.h)\noption(FAST "" ON)',
      "code that runs only once": `if(NOT DONE)\nset(DONE 1 CACHE INTERNAL "")\n${app}endif()`,
      "flags that grow": `set(CMAKE_C_FLAGS "\${CMAKE_C_FLAGS} -Wall" CACHE STRING "" FORCE)\n${app}`,
      "only the entry that matters": `if(LOUD)\nset(unused 1)\nendif()\n${asks}option(FAST "" ON)\noption(LOUD "" ON)`,
    },
    doubts: {
      "a project too large to run again": `foreach(i RANGE 95000)\nset(x 1)\nendforeach()\n${asks}option(FAST "" ON)`,
      "a search that is skipped": `if(NOT DEFINED HAS)\nfind_package(Kit)\nset(libs kit)\nset(HAS 1 CACHE INTERNAL "")\nendif()\n${app}target_link_libraries(app \${libs})`,
    },
    accepts: {
      "the source of a check":
        'if(NOT DEFINED HAS)\nconfigure_file(c.h.in probe.c)\nset(HAS 1 CACHE INTERNAL "")\nendif()\nset(FAST 1)',
      "an early option": `option(FAST "" ON)\n${asks}`,
      "an option that is off": `${asks}option(FAST "" OFF)`,
      "a default": `if(NOT FAST)\nset(FAST ON CACHE BOOL "" FORCE)\nendif()\n${asks}`,
      "a message": 'message(STATUS ${N})\nset(N 4 CACHE STRING "")',
      "a normal variable of that value": `set(FAST ON)\n${asks}option(FAST "" ON)`,
      "a value that nothing uses": `if(FAST)\nset(unused 1)\nendif()\n${app}option(FAST "" ON)`,
      "flags that are added once": `if(NOT DONE)\nset(CMAKE_C_FLAGS "\${CMAKE_C_FLAGS} -Wall" CACHE STRING "" FORCE)\nset(DONE 1 CACHE INTERNAL "")\nendif()\n${app}`,
      "flags that are not forced": `set(CMAKE_C_FLAGS "\${CMAKE_C_FLAGS} -Wall" CACHE STRING "")\n${app}`,
      "a list that is emptied first": `set(L "" CACHE INTERNAL "")\nset(L \${L} a CACHE STRING "" FORCE)\n${app}target_compile_definitions(app PRIVATE \${L})`,
      "a search under a test":
        "if(NOT TOOL)\nfind_program(TOOL tool)\nendif()\nadd_custom_target(t ALL COMMAND ${TOOL})",
      "a file that the first configure leaves": `if(FAST)\nset(unused 1)\nendif()\nif(NOT EXISTS @B/seen)\nfile(WRITE @B/seen "")\n${app}endif()\noption(FAST "" ON)`,
    },
  },
);

describe("what counts as a change", () => {
  const files = { "main.c": "", "a.in": "" };
  const found = (id, top) => completeFindingsOf({ ...files, "CMakeLists.txt": top }).filter(({ rule }) => rule === id);
  const id = "second-configure-differs";
  testClaims(id, files, {
    finds: {
      "the result of a later check": `${asks}include(CheckIncludeFile)\ncheck_include_file(stdio.h FAST)`,
      "a value that is put back": `${asks}set(FAST ON)\nset(old \${FAST})\nset(FAST \${old} CACHE BOOL "" FORCE)`,
    },
    accepts: {
      "a property that is off instead of unset": `${app}if(DEFINED LTO)\nset_target_properties(app PROPERTIES INTERPROCEDURAL_OPTIMIZATION OFF)\nendif()\nset(LTO 1 CACHE BOOL "")`,
    },
  });

  test.each([
    [`${asks}option(FAST "" ON)`, "changes COMPILE_DEFINITIONS of the target 'app'"],
    [`if(FAST)\n${app}endif()\noption(FAST "" ON)`, "adds the target 'app'"],
  ])("says what changes", (top, change) => {
    expect(found(id, top)[0]?.message).toContain(change);
  });
});

test("each root has its own budget for a second configure", () => {
  const code = `cmake_minimum_required(VERSION 3.20)
project(part NONE)
foreach(turn RANGE 10000)
  set(last \${turn})
endforeach()
if(MORE)
  add_custom_target(more)
endif()
option(MORE "" ON)
`;
  const files = Object.fromEntries(
    [1, 2, 3, 4, 5, 6].map((at) => [`part${at}/CMakeLists.txt`, code.replaceAll("MORE", `MORE_${at}`)]),
  );
  expect(findingsOf(files).filter(({ rule }) => rule === "second-configure-differs")).toHaveLength(6);
});
