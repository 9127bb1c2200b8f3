import { describe, expect, it } from "vitest";
import { messagesOf } from "../support/commands.js";
import type { Files } from "../support/project.js";

describe("unset-variable", () => {
  const found = messagesOf("unset-variable", { "main.c": "", "gen.py": "" });

  it.each<[string, string, Files]>([
    ["a program that is set nowhere", `add_custom_target(t ALL COMMAND \${RUNNER} @S/gen.py)`, {}],
    [
      "a link item that is set nowhere",
      `add_executable(app main.c)
target_link_libraries(app \${NET_LIBS})`,
      {},
    ],
    [
      "sources that a function keeps to itself",
      `function(collect)
set(PARTS main.c)
endfunction()
collect()
add_executable(app main.c \${PARTS})`,
      {},
    ],
    [
      "a result in the wrong case",
      `find_package(OpenSSL REQUIRED)
add_executable(app main.c)
target_link_libraries(app \${OpenSSL_LIBRARIES})`,
      {},
    ],
    [
      "the old name after find_package(Python)",
      `find_package(Python REQUIRED)
add_custom_target(t COMMAND \${PYTHON_EXECUTABLE} @S/gen.py)`,
      {},
    ],
    [
      "a string in a guarded header",
      `configure_file(c.h.in c.h)`,
      { "c.h.in": '#ifndef C_H\n#define C_H\n#define HOME_PAGE "@SITE@"\n#endif\n' },
    ],
    [
      "a switch that a package file negates",
      `configure_file(c.h.in c.cmake @ONLY)`,
      { "c.h.in": "if(NOT @BUILD_SHARED_LIBS@)\nendif()\n" },
    ],
    [
      "a value under an #if that holds",
      `set(FAST ON)
configure_file(c.h.in c.h)`,
      { "c.h.in": "#cmakedefine01 FAST\n#if FAST\nint lanes = @LANES@;\n#endif\n" },
    ],
  ])("finds %s", (_, code, files) => {
    expect(found(code, files)).toHaveLength(1);
  });

  it.each<[string, string, Files]>([
    [
      "a launcher",
      `add_executable(app main.c)
add_custom_target(t COMMAND \${RUNNER} app)`,
      {},
    ],
    [
      "a hook for users",
      `add_executable(app main.c)
target_link_libraries(app \${EXTRA_LIBS})`,
      {},
    ],
    [
      "a tested name",
      `add_executable(app main.c)
if(NET_LIBS)
endif()
target_link_libraries(app \${NET_LIBS})`,
      {},
    ],
    [
      "a list that a condition fills",
      `add_executable(app main.c)
if(WIN32)
set(NET_LIBS ws2_32)
endif()
target_link_libraries(app \${NET_LIBS})`,
      {},
    ],
    [
      "a package that is not always sought",
      `add_executable(app main.c)
if(APPLE)
find_package(Iconv)
endif()
target_link_libraries(app \${Iconv_LIBRARIES})`,
      {},
    ],
    [
      "both Python modules",
      `find_package(Python3)
find_package(PythonInterp)
add_custom_target(t COMMAND \${PYTHON_EXECUTABLE} @S/gen.py)`,
      {},
    ],
    ["a comment", `configure_file(c.h.in c.h)`, { "c.h.in": "/*\nint lanes = @LANES@;\n*/\n" }],
    ["a suffix", `configure_file(c.h.in c.h)`, { "c.h.in": '#define NAME "app@TAG@"\n' }],
    [
      "a macro that only says that a feature exists",
      `configure_file(c.h.in c.h)`,
      { "c.h.in": '#define HAVE_TABS "@HAVE_TABS@"\n' },
    ],
    [
      "a template of another build system",
      `configure_file(c.h.in c.h)`,
      { "c.h.in": '#define A "@ONE@"\n#define B "@TWO@"\n#define C "@THREE@"\n#define D "@FOUR@"\n' },
    ],
  ])("is silent on %s", (_, code, files) => {
    expect(found(code, files)).toEqual([]);
  });
});
