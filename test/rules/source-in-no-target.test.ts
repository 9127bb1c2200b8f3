import { expect, test } from "vitest";
import { messagesOf } from "../support/graph.js";

const messages = messagesOf("source-in-no-target");
const FILES = { "src/one.c": "", "src/two.c": "", "src/three.c": "", "src/io_four.c": "" };
const TOP = "add_library(numbers src/one.c src/two.c src/three.c)\n";

test("finds the file that a list leaves out", () => {
  expect(messages(TOP, FILES)).toEqual([expect.stringContaining("'src/io_four.c' is never compiled")]);
});

test.each([
  "if(HAIKU)\ntarget_sources(numbers PRIVATE src/io_four.c)\nendif()",
  "function(unused)\nadd_check(io_four)\nendfunction()",
  "if(HAIKU)\ntarget_sources(numbers PRIVATE src/io_${KIND}.c)\nendif()",
  "if(HAIKU)\nfile(GLOB more src/*.c)\nendif()",
  "if(HAIKU)\naux_source_directory(src more)\nendif()",
])("counts the code %j", (code) => {
  expect(messages(TOP + code, FILES)).toEqual([]);
});

test.each([
  { "src/one.c": '#include "io_four.c"' },
  { Makefile: "OBJECTS = src/io_four.o" },
  { "src/Makefile": "SOURCES = $(wildcard *.c)" },
  { "meson.build": "files('src/io_four.c')" },
  { "src/five.c": "" },
  { "src/io_four.c": "int main(void) { return 0; }" },
])("is silent beside %j", (files) => {
  expect(messages(TOP, { ...FILES, ...files })).toEqual([]);
});
