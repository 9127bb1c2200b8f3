import { describe, expect, it } from "vitest";
import { messagesOf } from "../support/commands.js";
import type { Files } from "../support/project.js";

describe("configure-always-fails", () => {
  const found = messagesOf("configure-always-fails", { VERSION: "2.0" });

  it.each<[string, string, Files]>([
    ["a stop in a subdirectory", `add_subdirectory(sub)`, { "sub/CMakeLists.txt": 'message(FATAL_ERROR "here")' }],
    [
      "a stop in a function",
      `function(f)
message(FATAL_ERROR "here")
endfunction()
f()`,
      {},
    ],
    [
      "two versions that differ",
      `set(wanted 1.0)
file(READ @S/VERSION actual)
if(NOT actual VERSION_EQUAL wanted)
message(FATAL_ERROR "no")
endif()`,
      {},
    ],
  ])("finds %s", (_, code, files) => {
    expect(found(code, files)).toHaveLength(1);
  });

  it.each<[string, string, Files]>([
    [
      "a variable from outside",
      `if("\${BOARD}" STREQUAL "")
message(FATAL_ERROR "no")
endif()`,
      {},
    ],
    [
      "a copy of one",
      `set(board "\${BOARD}")
if(NOT board)
message(FATAL_ERROR "no")
endif()`,
      {},
    ],
    [
      "the environment",
      `set(kit "$ENV{KIT}")
if(NOT kit)
message(FATAL_ERROR "no")
endif()`,
      {},
    ],
    [
      "a target of a parent project",
      `if(NOT TARGET core)
message(FATAL_ERROR "no")
endif()`,
      {},
    ],
    [
      "a file that the user supplies",
      `if(NOT EXISTS @S/key.pem)
message(FATAL_ERROR "no")
endif()`,
      {},
    ],
    [
      "a parent project that sets a mark",
      `set(nested OFF)
if(NOT CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
set(nested ON)
endif()
if(NOT nested)
message(FATAL_ERROR "no")
endif()`,
      {},
    ],
    [
      "an early return",
      `if(NOT CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
return()
endif()
message(FATAL_ERROR "no")`,
      {},
    ],
    [
      "a cache entry",
      `set(KEY "" CACHE STRING "")
if(NOT KEY)
message(FATAL_ERROR "no")
endif()`,
      {},
    ],
    [
      "a function that is never called",
      `function(f)
message(FATAL_ERROR "here")
endfunction()`,
      {},
    ],
  ])("is silent on %s", (_, code, files) => {
    expect(found(code, files)).toEqual([]);
  });
});
