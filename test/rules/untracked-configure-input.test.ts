import { expect, test } from "vitest";
import { messagesOf, rule } from "../support/commands.js";

const messages = messagesOf("untracked-configure-input", { "data/a.txt": "1", "data/b.ini": "", ".git/HEAD": "" });
const track = (files: string) => `\nset_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})`;

test.each([
  ["one mistake in a copy of two files", "file(COPY data/a.txt data/b.ini DESTINATION @B)"],
  ["a copied folder", "file(COPY data DESTINATION @B)"],
  ["a folder of which only a part is tracked", `file(COPY data DESTINATION @B)${track("data/a.txt")}`],
  ["a copy by execute_process", "execute_process(COMMAND @C -E copy @S/data/a.txt @B/a.txt)"],
  [
    "an entry that a later setting drops",
    `file(READ data/a.txt a)${track("data/a.txt")}\nset_property(DIRECTORY PROPERTY CMAKE_CONFIGURE_DEPENDS data/b.ini)`,
  ],
])("finds %s", (_, code) => {
  expect(messages(code)).toHaveLength(1);
});

test.each([
  [
    "all that is copied is tracked",
    `file(COPY data DESTINATION @B FILES_MATCHING PATTERN *.txt)${track("data/a.txt")}`,
  ],
  [
    "an unknown entry could be the file",
    `file(READ data/a.txt a)\nexecute_process(COMMAND lister OUTPUT_VARIABLE all)${track("${all}")}`,
  ],
  ["the file is git's", "file(READ .git/HEAD head)"],
  ["the name is empty", 'file(STRINGS "${LIST_FILE}" names)'],
  ["the file is a list file", "file(READ CMakeLists.txt own)"],
  ["the copy is only a first version", "if(NOT EXISTS @B/b.ini)\nfile(COPY data/b.ini DESTINATION @B)\nendif()"],
  [
    "the build copies it again",
    `file(COPY data/a.txt DESTINATION @B)\n${rule("@B/a.txt", "COMMAND @C -E copy @S/data/a.txt @B/a.txt DEPENDS data/a.txt")}`,
  ],
])("is silent when %s", (_, code) => {
  expect(messages(code)).toEqual([]);
});
