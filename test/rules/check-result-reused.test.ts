import { describe, expect, it } from "vitest";
import { messagesOf } from "../support/commands.js";
import type { Files } from "../support/project.js";

describe("check-result-reused", () => {
  const found = messagesOf("check-result-reused", { "main.c": "", "gen.py": "" });

  it.each<[string, string, Files]>([
    [
      "two headers",
      `include(CheckIncludeFile)
include(CheckTypeSize)
check_include_file(a.h HAVE_IT)
check_include_file(b.h HAVE_IT)`,
      {},
    ],
    [
      "two types",
      `include(CheckIncludeFile)
include(CheckTypeSize)
check_type_size(int SIZE)
check_type_size(long SIZE)`,
      {},
    ],
    [
      "other settings",
      `include(CheckIncludeFile)
include(CheckTypeSize)
check_include_file(a.h HAVE_A)
set(CMAKE_REQUIRED_INCLUDES /opt/a)
check_include_file(a.h HAVE_A)`,
      {},
    ],
    [
      "a search in a function",
      `add_executable(app main.c)
function(need name)
find_library(LIB \${name})
target_link_libraries(app \${LIB})
endfunction()
need(png)
need(jpeg)`,
      {},
    ],
    [
      "a folder and a library",
      `find_path(PNG png.h)
find_library(PNG png)`,
      {},
    ],
  ])("finds %s", (_, code, files) => {
    expect(found(code, files)).toHaveLength(1);
  });

  it.each<[string, string, Files]>([
    [
      "the same question",
      `include(CheckIncludeFile)
include(CheckTypeSize)
check_include_file(a.h HAVE_A)
set(CMAKE_REQUIRED_QUIET ON)
check_include_file(a.h HAVE_A)`,
      {},
    ],
    [
      "a dropped answer",
      `include(CheckIncludeFile)
include(CheckTypeSize)
check_include_file(a.h HAVE_IT)
unset(HAVE_IT CACHE)
check_include_file(b.h HAVE_IT)`,
      {},
    ],
    [
      "an answer that the project gives",
      `include(CheckIncludeFile)
include(CheckTypeSize)
set(HAVE_A 1)
check_include_file(a.h HAVE_A)`,
      {},
    ],
    [
      "fallbacks in a loop",
      `foreach(name gmake make)
find_program(TOOL \${name})
endforeach()`,
      {},
    ],
    [
      "another version of one program",
      `find_program(PY python3)
add_custom_target(t COMMAND \${PY})
find_program(PY python)`,
      {},
    ],
    [
      "one header, asked about in two files",
      `include(CheckIncludeFile)
include(CheckTypeSize)
check_include_file(a.h HAVE_A)
add_subdirectory(sub)`,
      { "sub/CMakeLists.txt": "set(CMAKE_REQUIRED_FLAGS -w)\ncheck_include_file(a.h HAVE_A)" },
    ],
  ])("is silent on %s", (_, code, files) => {
    expect(found(code, files)).toEqual([]);
  });
});
