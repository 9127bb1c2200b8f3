import { expect, test } from "vitest";
import { messagesOf } from "../support/commands.js";

const messages = messagesOf("glob-without-configure-depends", { "src/a.c": "" });
const use = "\nadd_executable(app ${found})";

test.each([
  [
    "one target for each file",
    "file(GLOB found src/*.c)\nforeach(f ${found})\nget_filename_component(n ${f} NAME_WE)\nadd_executable(${n} ${f})\nendforeach()",
  ],
  ["aux_source_directory", `aux_source_directory(src found)${use}`],
])("finds %s", (_, code) => {
  expect(messages(code)).toEqual([expect.stringContaining("'src/*")]);
});

test.each([
  ["the pattern has no wildcard", `file(GLOB found src/a.c)${use}`],
  [
    "the folder is watched",
    `set_property(DIRECTORY PROPERTY CMAKE_CONFIGURE_DEPENDS src)\nfile(GLOB found src/*.c)${use}`,
  ],
  ["configuring writes the files", `configure_file(src/a.c a.c)\nfile(GLOB found @B/*.c)${use}`],
  ["the files are only installed", "file(GLOB found src/*.c)\ninstall(FILES ${found} DESTINATION src)"],
])("is silent when %s", (_, code) => {
  expect(messages(code)).toEqual([]);
});
