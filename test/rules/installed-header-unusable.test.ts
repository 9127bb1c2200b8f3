import { expect, test } from "vitest";
import { fixedTop, testClaims } from "../support/claims.js";

const common = {
  "a.c": "",
  "include/p/a.h": '#ifndef A_H\n#define A_H\n#include "p/b.h"\n#endif\n',
  "include/p/b.h": "",
};
const library = (installs: string, folders = "$<INSTALL_INTERFACE:include>", more = "") =>
  `add_library(lib a.c)\ntarget_include_directories(lib PUBLIC $<BUILD_INTERFACE:@S/include> ${folders})\n${installs}
install(TARGETS lib EXPORT pConfig ${more})\ninstall(EXPORT pConfig DESTINATION lib/cmake/p)`;
const ALL = "install(DIRECTORY include/ DESTINATION include)";
const ONE = "install(FILES include/p/a.h DESTINATION include/p)";
const including = (text: string) => ({ "include/p/a.h": text });
const fileSet = (files: string) =>
  library(`target_sources(lib PUBLIC FILE_SET HEADERS BASE_DIRS include FILES ${files})`, "", "FILE_SET HEADERS");

testClaims("installed-header-unusable", common, {
  finds: {
    "a header that is left out": library(ONE),
    "a header that a pattern excludes": library("install(DIRECTORY include/p DESTINATION include PATTERN b.h EXCLUDE)"),
    "a header that the file set lacks": fileSet("include/p/a.h"),
    "headers that lose their folder": library(
      'set_target_properties(lib PROPERTIES PUBLIC_HEADER "include/p/a.h;include/p/b.h")',
    ),
    "a configured header": [
      library(`configure_file(a.c config.h)\ntarget_include_directories(lib PRIVATE @B)\n${ALL}`),
      including("#include <config.h>\n"),
    ],
    "a library that takes the directory's include path": `include_directories(include)\nadd_library(lib a.c)\n${ONE}
install(TARGETS lib EXPORT pConfig INCLUDES DESTINATION include)\ninstall(EXPORT pConfig DESTINATION lib/cmake/p)`,
    "no include directory": library(ALL, ""),
    "an include directory that leads elsewhere": library(ALL, "$<INSTALL_INTERFACE:headers>"),
  },
  doubts: {
    "a header that install code may copy": library(
      `${ONE}\ninstall(CODE "file(INSTALL @S/include/p/b.h DESTINATION x)")`,
    ),
    "a header of a bundled project": [
      library(`target_include_directories(lib PRIVATE vendor)\n${ALL}`),
      { ...including("#include <kit.h>\n"), "vendor/kit.h": "" },
    ],
  },
  accepts: {
    "a whole folder": library(ALL),
    "a whole file set": fileSet("include/p/a.h include/p/b.h"),
    "a header of another package": [library(ONE), including("#include <zlib.h>\n")],
    "an include under a macro": [library(ONE), including('#ifdef INSIDE\n#include "p/b.h"\n#endif\n')],
    "the headers of a library that is not exported": [
      library("add_subdirectory(include/p)"),
      { "include/p/CMakeLists.txt": "add_library(demo ../../a.c)\ninstall(FILES a.h DESTINATION include/p)" },
    ],
    "a project without an export": `add_library(lib a.c)\ntarget_include_directories(lib PUBLIC include)\n${ONE}`,
  },
});

test("adds the installed folder", () => {
  expect(fixedTop(common, library(ALL, ""))).toContain("/include> $<INSTALL_INTERFACE:include>");
});
