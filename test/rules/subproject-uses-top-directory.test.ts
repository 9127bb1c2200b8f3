import { expect, test } from "vitest";
import { fixedTop, testClaims } from "../support/claims.js";

const use = "add_library(a ${CMAKE_SOURCE_DIR}/a.c)\n";
const asks = "if(PROJECT_IS_TOP_LEVEL)\nmessage(STATUS alone)\nendif()\n";
const byFolder = "if(CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)\n";
const sub = (code: string) => ({ "sub/CMakeLists.txt": code, "sub/inc/b.h": "" });
const include = "include_directories(${CMAKE_SOURCE_DIR}/inc)";
const search = (other: string) => `project(sub C)\nfind_path(B b.h \${CMAKE_SOURCE_DIR}/inc ${other})`;

testClaims(
  "subproject-uses-top-directory",
  { "a.c": "" },
  {
    finds: {
      "a project that asks": asks + use,
      "a project that compares folders": `${byFolder}set(alone ON)\nendif()\n${use}`,
      "a search whose other path is wrong too": ["add_subdirectory(sub)", sub(search("${CMAKE_SOURCE_DIR}/other/inc"))],
      "several uses as one": `${asks}${use}include_directories(\${CMAKE_SOURCE_DIR})`,
      "a project that is added": ["add_subdirectory(sub)", sub(`project(sub C)\n${include}`)],
      "code behind an option": `${asks}option(DEMO "" OFF)\nif(DEMO)\n${use}endif()`,
    },
    accepts: {
      "an option of a project that only has an alias": `project(kit C)\nadd_library(kit INTERFACE)\nadd_library(kit::kit ALIAS kit)
option(DEMO "" OFF)\nif(DEMO)\n${use}endif()`,
      "a project that stands alone": use,
      "a search that has the right path too": ["add_subdirectory(sub)", sub(search("${CMAKE_SOURCE_DIR}/sub/inc"))],
      "a search from both folders": `${asks}find_file(A a.c \${CMAKE_SOURCE_DIR}/. \${PROJECT_SOURCE_DIR})`,
      "a guard": `${byFolder}${use}endif()`,
      "a guard by way of an option": `option(DEMO "" \${PROJECT_IS_TOP_LEVEL})\nif(DEMO)\n${use}endif()`,
      "an early return": `if(NOT PROJECT_IS_TOP_LEVEL)\nreturn()\nendif()\n${use}`,
      "a project that refuses to be added": `if(NOT PROJECT_IS_TOP_LEVEL)\nmessage(FATAL_ERROR no)\nendif()\n${use}`,
      "a message": `${asks}message(STATUS \${CMAKE_SOURCE_DIR}/a.c)`,
      "a file of the outer project": `${asks}include(\${CMAKE_SOURCE_DIR}/theirs.cmake OPTIONAL)`,
      "a path that is there too": ["add_subdirectory(sub)", { ...sub(`project(sub C)\n${include}`), "inc/a.h": "" }],
      "a folder that is no project": ["add_subdirectory(sub)", sub(include)],
    },
  },
);

test("uses the project's folder", () => {
  expect(fixedTop({ "a.c": "" }, asks + use)).toContain("add_library(a ${PROJECT_SOURCE_DIR}/a.c)");
});
