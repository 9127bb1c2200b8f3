import { expect, test } from "vitest";
import { fixedTop, testClaims } from "../support/claims.js";
import { rule } from "../support/commands.js";

const header = "class W {\n  Q_OBJECT\n};\n";
const common = { "src/w.cpp": '#include "w.h"\n', "include/w.h": header, "main.cpp": "" };
const app = (sources = "", more = "") =>
  `set(CMAKE_AUTOMOC ON)\nadd_executable(app src/w.cpp ${sources})\ntarget_include_directories(app PRIVATE include)\n${more}`;
const old = "cmake_minimum_required(VERSION 3.16)\nproject(p CXX)\n";

testClaims("automoc-skips-header", common, {
  finds: {
    "a header in another folder": app(),
    "a header that has no source": [app("include/w.h main.cpp"), { "main.cpp": '#include "only.h"', "only.h": header }],
    "a .hh under the old policy": [old + app("include/w.h x.hh"), { "x.hh": header }],
  },
  doubts: { "a header that unseen code is given": app("", "include(/opt/kit.cmake)\nkit_wrap(include/w.h)") },
  accepts: {
    "a class that this configuration leaves out": [
      app("include/w.h main.cpp"),
      { "main.cpp": '#include "x.h"', "x.h": header, "x.cpp": "" },
    ],
    "a listed header": app("include/w.h"),
    "a header beside its source": [app(), { "src/w.h": header }],
    "a private header": [app(), { "src/w.cpp": '#include "w_p.h"', "src/w_p.h": header }],
    "an included moc file": [app(), { "src/w.cpp": '#include "w.h"\n#include "moc_w.cpp"' }],
    "a header that is wrapped": `${rule("@B/m.cpp", "COMMAND moc @S/include/w.h -o @B/m.cpp DEPENDS include/w.h")}${app("@B/m.cpp")}`,
    "a header that is left out": app("", "set_source_files_properties(include/w.h PROPERTIES SKIP_AUTOMOC ON)"),
    "a header of another target": app("", "add_library(other include/w.h main.cpp)"),
    "a comment": [app(), { "include/w.h": "/*\n Q_OBJECT\n*/" }],
    "a target without AUTOMOC": app().replace("ON", "OFF"),
    "a .hh under the new policy": [app("include/w.h x.hh"), { "x.hh": header }],
  },
});

test("lists the header", () => {
  expect(fixedTop(common, app())).toContain("target_sources(app PRIVATE ${CMAKE_CURRENT_SOURCE_DIR}/include/w.h)");
});
