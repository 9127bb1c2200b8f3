import { describe, expect, test } from "vitest";
import { fixedTop, testClaims } from "../support/claims.js";

const ask = (use: string, command = "uname -m") => `execute_process(COMMAND ${command} OUTPUT_VARIABLE v)\n${use}`;
const define = "add_compile_definitions(V=${v})";

testClaims(
  "unstripped-process-output",
  { "q.in": 'a = "@v@";\n', "bare.in": 'a = "b" @v@\n' },
  {
    finds: {
      "a #cmakedefine": [ask("configure_file(d.in d.h)"), { "d.in": '#cmakedefine v "@v@"\n' }],
      "a compiler's answer": ask(define, "gcc -dumpmachine"),
      "a file that is printed": ask(define, "cat @S/bare.in"),
      "a definition": ask(define),
      "a path": ask("include_directories(/opt/${v}/include)"),
      "a path by way of a variable": ask("set(p /opt/${v})\ninstall(FILES q.in DESTINATION ${p})"),
      flags: ask('set(CMAKE_C_FLAGS "-march=${v}")'),
      "a command": ask("add_custom_target(t ALL COMMAND pack ${v})"),
      "a template": ask("configure_file(q.in q)"),
      "written text": ask('file(WRITE @B/v.h "#define V \\"${v}\\"")'),
      "the raw value beside a stripped one": ask(`string(STRIP "\${v}" clean)\n${define}`),
      "a log entry": ask(define, "git log -1 --format=%h"),
      "a printing script": ask(define, 'python3 -c "print(1)"'),
    },
    accepts: {
      "the flag": ask(define).replace("v)", "v OUTPUT_STRIP_TRAILING_WHITESPACE)"),
      "a stripped value": ask(`string(STRIP "\${v}" v)\n${define}`),
      "a replaced newline": ask(`string(REPLACE "\\n" "" v "\${v}")\n${define}`),
      "a replaced pattern": ask(`string(REGEX REPLACE "\\n$" "" v "\${v}")\n${define}`),
      "a match": ask(`string(REGEX MATCH "[a-z]+" v "\${v}")\n${define}`),
      "a substring": ask(`string(SUBSTRING "\${v}" 0 3 v)\n${define}`),
      "split words": ask(`separate_arguments(v UNIX_COMMAND "\${v}")\n${define}`),
      "a stripped list": ask(`list(TRANSFORM v STRIP)\n${define}`),
      "a message": ask("message(STATUS ${v})"),
      "a comment": ask("add_custom_target(t COMMAND pack COMMENT ${v})"),
      "the end of a line": ask("configure_file(bare.in b)"),
      "a file of its own": ask("file(WRITE @B/v.txt ${v})"),
      "an unknown program": ask(define, "asker"),
      "a format without a newline": ask(define, "git log -1 --pretty=format:%h"),
      "a pipe that ends otherwise": ask(define, "uname COMMAND tr -d \\n"),
    },
  },
);

test("adds the flag", () => {
  expect(fixedTop({}, ask(define))).toContain("OUTPUT_VARIABLE v OUTPUT_STRIP_TRAILING_WHITESPACE)");
});

describe("scripts and versioned programs", () => {
  const script = (flag) => [
    "add_custom_target(v ALL COMMAND @C -DOUT=@B/v.h -DIN=@S/v.in -P @S/v.cmake VERBATIM)",
    {
      "v.cmake": `execute_process(COMMAND git describe OUTPUT_VARIABLE V ${flag})\nconfigure_file(\${IN} \${OUT})\n`,
      "v.in": '#define V "@V@"\n',
    },
  ];
  testClaims(
    "unstripped-process-output",
    { "a.c": "int a;\n", "a.h": "" },
    {
      finds: {
        "a script of the build": script(""),
        "a program with a version":
          "execute_process(COMMAND llvm-config-15 --libdir OUTPUT_VARIABLE D)\nlink_directories(${D})",
      },
      accepts: { "a script that strips": script("OUTPUT_STRIP_TRAILING_WHITESPACE") },
    },
  );
});
