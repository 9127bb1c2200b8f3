import { expect, test } from "vitest";
import { fixedTop, testClaims } from "../support/claims.js";

const library = (folder = "@B/z/include", kind = "IMPORTED") =>
  `add_library(z INTERFACE ${kind})\ntarget_include_directories(z INTERFACE ${folder})\n`;
const user = "add_executable(app main.c)\ntarget_link_libraries(app z)";
const common = { "main.c": "", "inc/z.h": "" };

testClaims("imported-include-directory-missing", common, {
  finds: {
    "a folder of the build": library() + user,
    "a user further down": `${library()}add_library(mid INTERFACE)\ntarget_link_libraries(mid INTERFACE z)\n${user.replace("app z", "app mid")}`,
  },
  accepts: {
    "a folder that configuring makes": `${library()}${user}\nfile(MAKE_DIRECTORY @B/z/include)`,
    "a configured file in it": `configure_file(inc/z.h z/include/z.h)\n${library()}${user}`,
    "the source folder of an external project": `include(ExternalProject)\nExternalProject_Add(e URL https://example.org/e.tgz SOURCE_DIR @B/z/include)\n${library()}${user}`,
    "a target that nothing uses": library(),
    "a target of the project": library("@B/z/include", "") + user,
    "a checked-in folder": library("@S/inc") + user,
    "a folder of the system": library("/opt/z/include") + user,
  },
});

test("makes the folder", () => {
  expect(fixedTop(common, library() + user)).toContain(
    "file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/z/include)\ntarget_include",
  );
});
