import { expect, test } from "vitest";
import { fixedTop, testClaims } from "../support/claims.js";
import { rule } from "../support/commands.js";

const app = (code: string) => `add_executable(app main.c)\n${code}`;
const script = app("target_link_options(app PRIVATE -T@S/board.ld)");
const common = { "main.c": "", "board.ld": "", "a.def": "" };
const board = "add_library(board INTERFACE)\ntarget_link_options(board INTERFACE -T@S/board.ld)\n";

testClaims("link-input-not-tracked", common, {
  finds: {
    "flags for one build type": `set(CMAKE_EXE_LINKER_FLAGS_RELEASE -T@S/board.ld)\n${app("")}`,
    "options that pass through an archive": `${board}add_library(a STATIC main.c)\ntarget_link_libraries(a PRIVATE board)\n${app("target_link_libraries(app a)")}`,
    "a script with no option": app("target_link_options(app PRIVATE @S/board.ld)"),
    "a linker script": script,
    "two words": app("target_link_options(app PRIVATE -T @S/board.ld)"),
    "a SHELL: group": app('target_link_options(app PRIVATE "SHELL:-Xlinker --script -Xlinker @S/board.ld")'),
    LINK_FLAGS: app(
      'set_target_properties(app PROPERTIES LINK_FLAGS "-s -Wl,-exported_symbols_list,\\"@S/board.ld\\"")',
    ),
    "a link item that is an option": app("target_link_libraries(app -Wl,--dynamic-list=@S/board.ld)"),
    "a name along -L": app("target_link_options(app PRIVATE -L@S -Tboard.ld)"),
    "a variable": `string(APPEND CMAKE_EXE_LINKER_FLAGS " -T @S/board.ld")\n${app("add_executable(two main.c)")}`,
    "the options of a library": `${board}${app("target_link_libraries(app board)")}`,
    "the options of a directory": `add_link_options($<$<CONFIG:Release>:-T@S/board.ld>)\n${app("")}`,
    "a configured script": `configure_file(board.ld out.ld)\n${app("target_link_options(app PRIVATE -T@B/out.ld)")}`,
    "a script that is only listed": `${script}\ntarget_sources(app PRIVATE board.ld)`,
    "LINK_DEPENDS of the library": `${board}set_property(TARGET board PROPERTY LINK_DEPENDS @S/board.ld)\n${app("target_link_libraries(app board)")}`,
  },
  notes: {
    "a script that CMake code spells out": `file(WRITE @B/v.map "V1 {};")\n${app("target_link_options(app PRIVATE -T@B/v.map)")}`,
  },
  accepts: {
    "a dependency that passes through an archive": `${board}set_property(TARGET board PROPERTY INTERFACE_LINK_DEPENDS @S/board.ld)\nadd_library(a STATIC main.c)\ntarget_link_libraries(a PRIVATE board)\n${app("target_link_libraries(app a)")}`,
    LINK_DEPENDS: `${script}\nset_property(TARGET app PROPERTY LINK_DEPENDS @S/board.ld)`,
    INTERFACE_LINK_DEPENDS: `${board}set_property(TARGET board PROPERTY INTERFACE_LINK_DEPENDS @S/board.ld)\n${app("target_link_libraries(app board)")}`,
    OBJECT_DEPENDS: `${script}\nset_source_files_properties(main.c PROPERTIES OBJECT_DEPENDS @S/board.ld)`,
    "a stamp": `${rule("@B/stamp", "COMMAND @C -E touch @B/stamp DEPENDS board.ld")}${script}\nset_property(TARGET app PROPERTY LINK_DEPENDS @B/stamp)`,
    "a link item": app("target_link_libraries(app -T @S/board.ld)"),
    "a listed .def": app("target_sources(app PRIVATE a.def)\ntarget_link_options(app PRIVATE /DEF:@S/a.def)"),
    "a map": app("target_link_options(app PRIVATE -Wl,-Map=@S/board.ld)"),
    "an address": app("target_link_options(app PRIVATE -Ttext=0x8000)"),
    "a script of the toolchain": app("target_link_options(app PRIVATE -Tgeneric.ld)"),
    "an archive": "add_library(a STATIC main.c)\ntarget_link_options(a PRIVATE -T@S/board.ld)",
    "flags for another kind": `set(CMAKE_SHARED_LINKER_FLAGS -T@S/board.ld)\n${app("")}`,
    "a library that nothing links": board,
    "a private option of a library": `add_library(a STATIC main.c)\ntarget_link_options(a PRIVATE -T@S/board.ld)\n${app("target_link_libraries(app a)")}`,
  },
});

test("adds the property", () => {
  expect(fixedTop(common, script)).toContain(
    "set_property(TARGET app APPEND PROPERTY LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/board.ld)",
  );
});
