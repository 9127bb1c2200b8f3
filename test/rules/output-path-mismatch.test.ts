import { describe, expect, it } from "vitest";
import { messagesOf, rule } from "../support/commands.js";
import { rulesOf } from "../support/whole.js";

const messages = messagesOf("output-path-mismatch", {
  "a.in": "",
  "gen.py": "",
  "sub/b.py": "",
  "a.proto": "",
  "write.cmake": `file(WRITE \${OUT} "")`,
  "maybe.cmake": 'if(EXISTS later)\nfile(WRITE a.txt "")\nendif()\nfile(WRITE log.txt "")',
});

describe("output-path-mismatch", () => {
  it.each([
    [
      "a copy that drops the input's folder",
      rule("@B/sub/b.py", "COMMAND @C -E copy @S/sub/b.py @B/"),
      "writes '<build>/b.py'",
    ],
    [
      "a redirection in another working directory",
      rule("a.txt", "COMMAND python3 gen.py > a.txt WORKING_DIRECTORY @S"),
      "writes 'a.txt'",
    ],
    [
      "a redirection inside sh -c",
      rule("@B/a.txt", 'COMMAND sh -c "cat @S/a.in > @B/b.txt"'),
      "writes '<build>/b.txt'",
    ],
    [
      "the -o of an unknown tool in another folder",
      rule("@B/a.c", "COMMAND tool -o @B/gen/a.c"),
      "writes '<build>/gen/a.c'",
    ],
    [
      "the -o of an unknown tool with another name",
      rule("@B/table.c", "COMMAND tool --output=@B/tables.c"),
      "writes '<build>/tables.c'",
    ],
    [
      "a relative name given to an unknown tool elsewhere",
      rule("a.c", "COMMAND tool a.c WORKING_DIRECTORY @B/gen"),
      "'<build>/gen/a.c'",
    ],
    [
      "a tool that fills the folder where it runs",
      `file(MAKE_DIRECTORY @B/gen)
      ${rule("a.c", "COMMAND tool -o @B/gen WORKING_DIRECTORY @B/gen")}`,
      "runs in '<build>/gen'",
    ],
    [
      "an unknown tool that is given another path",
      rule("@B/a.c", "COMMAND tool @S/a.in @B/gen/a.c"),
      "'<build>/gen/a.c'",
    ],
    [
      "a tool of the project that runs in the source tree",
      `add_executable(gen a.in)
      ${rule("@B/a.c", "COMMAND gen DEPENDS gen WORKING_DIRECTORY @S")}`,
      "is not told",
    ],
    [
      "protoc filling another folder",
      rule("@B/a.pb.cc", "COMMAND protoc --cpp_out=@B/gen -I @S a.proto"),
      "'<build>/gen/a.pb.cc'",
    ],
    [
      "a script that writes elsewhere",
      rule("@B/a.txt", "COMMAND @C -DOUT=@B/x/a.txt -P @S/write.cmake"),
      "writes '<build>/x/a.txt'",
    ],
    [
      "the script among the outputs",
      `add_custom_command(OUTPUT @B/a.c @S/gen.py COMMAND python3 @S/gen.py VERBATIM)`,
      "'clean' deletes it",
    ],
    [
      "the mistake in a function that nothing calls",
      `function(stage name)
      add_custom_command(OUTPUT a.txt COMMAND @C -E touch a.txt WORKING_DIRECTORY @S VERBATIM)
      endfunction()`,
      "never made",
    ],
  ])("finds %s", (_, code, text) => {
    expect(messages(code)).toEqual([expect.stringContaining(text)]);
  });

  it.each([
    ["a folder as the output", rule("@B/tree", "COMMAND @C -E copy_directory @S/sub @B/tree")],
    ["a copy into the output's folder", rule("@B/out/a.in", "COMMAND @C -E copy @S/a.in @B/out")],
    ["a move by the shell", rule("@B/a.c", "COMMAND tool -o @B/tmp/a.c && mv @B/tmp/a.c @B")],
    ["an unknown program that may move the file", rule("@B/a.c", "COMMAND tool -o @B/tmp/a.c COMMAND tidy")],
    [
      "a tool of the project that is named like a common one",
      `add_executable(size a.in)
      ${rule("@B/a.txt", "COMMAND size @S/a.in")}`,
    ],
    ["a log beside an unknown result", rule("@B/a.txt", "COMMAND tool > @B/log.txt")],
    ["a prefix given to -o", rule("@B/parser.tab.c", "COMMAND tool -o @B/parser")],
    [
      "a header that bison adds",
      `add_custom_command(OUTPUT @B/p.c @B/p.h COMMAND bison -d -o @B/p.c @S/a.in VERBATIM)`,
    ],
    [
      "a second output that forces the rule to run",
      `add_custom_command(OUTPUT @B/a.txt @B/_always COMMAND @C -E touch @B/a.txt VERBATIM)`,
    ],
    ["an input of the output's name", rule("@B/b.py", "COMMAND tool @S/sub/b.py")],
    [
      "a tool with the folder compiled in",
      `add_executable(gen a.in)
      target_compile_definitions(gen PRIVATE OUT=@B)
      ${rule("@B/a.c", "COMMAND gen WORKING_DIRECTORY @S")}`,
    ],
    ["a way through the parent of the build tree", rule("@B/../build/a.txt", "COMMAND @C -E touch a.txt")],
    [
      "a quoted list of files",
      `add_custom_command(OUTPUT @B/a.in @B/gen.py COMMAND @C -E copy "@S/a.in;@S/gen.py" @B VERBATIM)`,
    ],
    ["a program that gains a suffix", rule("@B/gen.exe", "COMMAND gcc @S/a.in -o gen")],
    ["a task in the source tree", rule("run_lint", "COMMAND pylint gen.py WORKING_DIRECTORY @S")],
    [
      "the build folder in the environment",
      rule("@B/a.c", "COMMAND @C -E env OUT=@B python3 gen.py WORKING_DIRECTORY @S"),
    ],
    ["a script whose other arm writes it", rule("@B/a.txt", "COMMAND @C -P @S/maybe.cmake")],
    [
      "an output that is copied back into the sources",
      rule("@B/a.h", "COMMAND lexgen @S/a.in COMMAND @C -E copy a.h @S/sub/a.h"),
    ],
    [
      "a program, which takes no postfix from the variable",
      `set(CMAKE_BUILD_TYPE Debug)
      set(CMAKE_DEBUG_POSTFIX d)
      add_executable(tool a.in)
      ${rule("@B/x/tool", "COMMAND @C -E copy $<TARGET_FILE:tool> @B/x/ DEPENDS tool")}`,
    ],
    ["a cd before the write", rule("@B/x/a.txt", "COMMAND cd x && touch a.txt")],
    [
      "unknown names in a function that nothing calls",
      `function(stage from to)
      add_custom_command(OUTPUT \${to} COMMAND @C -E copy \${from} @B/x VERBATIM)
      endfunction()`,
    ],
  ])("is silent on %s", (_, code) => {
    expect(messages(code)).toEqual([]);
  });
});

it("follows an APPEND that names the output of one build type", () => {
  const code = `add_custom_command(OUTPUT @B/t-$<CONFIG>.txt COMMAND @C -E touch @B/draft VERBATIM)
    add_custom_command(OUTPUT @B/t-Debug.txt APPEND COMMAND @C -E rename @B/draft @B/t-Debug.txt)
    add_custom_target(use ALL DEPENDS @B/t-$<CONFIG>.txt)`;
  expect(rulesOf(code)).toEqual([]);
});

it("finds the script among the outputs by its relative name", () => {
  const code = `add_custom_command(OUTPUT @B/t.txt gen.sh COMMAND sh @S/gen.sh @B/t.txt VERBATIM)
    add_custom_target(use ALL DEPENDS @B/t.txt)`;
  expect(rulesOf(code)).toEqual(["output-path-mismatch"]);
});

it("finds code that is expected outside the folder of -o", () => {
  const code = `file(MAKE_DIRECTORY @B/out)
    add_custom_command(OUTPUT @B/t.c COMMAND sh @S/gen.sh -o @B/out DEPENDS gen.sh VERBATIM)
    add_executable(app @B/t.c)`;
  expect(rulesOf(code)).toEqual(["output-path-mismatch"]);
});

it("finds another name for one of two outputs", () => {
  const code = `add_custom_command(OUTPUT @B/t.c @B/t.h COMMAND sh @S/gen.sh -o @B/u.c DEPENDS gen.sh VERBATIM)
    add_executable(app @B/t.c)`;
  expect(rulesOf(code)).toEqual(["output-path-mismatch"]);
});

it("accepts a rule that is unused, and lacks a value, while its feature is off", () => {
  const copy = `if(FALSE)
set(REPORT @B/report)
endif()
add_custom_command(OUTPUT @B/site/index.html
  COMMAND @C -E copy_directory \${REPORT} @B/site
  COMMAND @C -E copy @S/a.in @B/site/style.css VERBATIM)
`;
  expect(messages(copy)).toEqual([]);
  expect(messages(`${copy}add_custom_target(site DEPENDS @B/site/index.html)`)).toHaveLength(1);
});

it("sees that an unknown program is given a sibling of the output, and not the output", () => {
  const top = (given: string, more = ""): string => `add_custom_command(OUTPUT table.h table.c
  COMMAND tabulate \${CMAKE_BINARY_DIR}/table.h \${CMAKE_BINARY_DIR}/${given} VERBATIM)\n${more}`;
  expect(messages(top("tables_out.c"))).toHaveLength(1);
  expect(messages(top("table.c"))).toEqual([]);
  expect(messages(top("seed.c", 'file(WRITE ${CMAKE_BINARY_DIR}/seed.c "")'))).toEqual([]);
});
