import { describe, expect, test } from "vitest";
import { show } from "../../src/core/display.js";
import { asHole } from "../../src/core/holes.js";
import { expand } from "../support/commands.js";
import { variableOf } from "../support/inspect.js";
import { analysisOf, configurationOf } from "../support/project.js";

const files = {
  "src/a.c": "",
  "src/b.h": "",
  "src/deep/c.c": "",
  "v.txt": "one\r\nx;y\n",
  "t.in": "#cmakedefine ON\n#cmakedefine NO\n@ON@ ${ON}",
};
const run = (code: string) => configurationOf({ ...files, "CMakeLists.txt": expand(code) });
const unknown = "find_path(DIR a.h)\nexecute_process(COMMAND git describe OUTPUT_VARIABLE TEXT)\n";

test.each([
  ['string(REGEX REPLACE "^a" "" o aab)', "b"],
  ['cmake_policy(SET CMP0186 NEW)\nstring(REGEX REPLACE "^a" "" o aab)', "ab"],
  ['string(LENGTH "é" o)', "2"],
  ['string(GENEX_STRIP "a;$<1:b;$<c>>;d" o)', "a;d"],
  ['string(JSON o GET [[{"a": [1, 2.0,],}]] a 1)', "2.0"],
  ["set(o a10 a9 B)\nlist(SORT o COMPARE NATURAL CASE INSENSITIVE)", "a9;a10;B"],
  ["set(o a b c)\nlist(TRANSFORM o PREPEND x/ AT 0 -1)", "x/a;b;x/c"],
  ['math(EXPR o "-7 / 2 + (010 << 1)")', "17"],
  ['math(EXPR o "9223372036854775807 + 1")', "-9223372036854775808"],
  ["cmake_path(SET o NORMALIZE a//b/../c/.)", "a/c/"],
  ["file(RELATIVE_PATH o /a/b /a)", "../"],
  ["separate_arguments(o UNIX_COMMAND \"a 'b c'\")", "a;b c"],
  ["file(STRINGS v.txt o)", "one;x\\;y"],
  ["file(GLOB_RECURSE o RELATIVE @S *.c)", "src/a.c;src/deep/c.c"],
  ["file(COPY src/ DESTINATION to PATTERN deep EXCLUDE)\nfile(GLOB o @B/to/*)", "<build>/to/a.c;<build>/to/b.h"],
  ["set(ON 1)\nconfigure_file(t.in t @ONLY)\nset(ON 2)\nfile(READ @B/t o)", "#define ON\n/* #undef NO */\n1 ${ON}\n"],
  ["file(WRITE @B/a 1)\nfile(RENAME @B/a @B/b)\nfile(WRITE @B/a 2)\nfile(READ @B/b o)", "1"],
])("%s", (code, value) => {
  expect(variableOf(run(code), "o")).toBe(value);
});

describe("with holes", () => {
  test.each([
    ["get_filename_component(o ${DIR}/a.h NAME)", "a.h"],
    ["get_filename_component(o ${DIR}/x/a.h DIRECTORY)", "${DIR}/x"],
    ["string(REPLACE .in .h o ${DIR}/a.in)", "${DIR}/a.h"],
    ['string(REGEX REPLACE ".*/" "" o ${DIR}/a.h)', "a.h"],
    ["string(TOUPPER a_${TEXT} o)", "A_${TEXT}"],
    ['set(o ${DIR}/a.h ${DIR}/a.c)\nlist(FILTER o INCLUDE REGEX "[.]c$")', "${DIR}/a.c"],
    ["set(l a ${TEXT})\nlist(GET l 0 o)", "a"],
  ])("%s keeps what is known", (code, value) => {
    expect(variableOf(run(unknown + code), "o")).toBe(value);
  });

  test.each([
    "get_filename_component(o ${DIR} EXT)",
    'string(REGEX REPLACE "[^a-z]" _ o ${DIR}/a)',
    'string(REGEX MATCH "[0-9]+" o ${TEXT})',
    "set(l ${TEXT} a)\nlist(GET l 1 o)",
    "list(GET TEXT 7 o)",
    "list(LENGTH TEXT o)",
    'math(EXPR o "${TEXT} +")',
    "file(GLOB o /usr/include/*.h)",
    "file(ARCHIVE_EXTRACT INPUT v.txt DESTINATION x)\nfile(GLOB o @B/x/*)",
    "file(DOWNLOAD address @B/a)\nfile(READ @B/a o)",
  ])("%s is unknown and not refused", (code) => {
    const { directories, refusals } = run(unknown + code);
    expect(asHole(directories[0]?.variable("o") ?? "")).toBeDefined();
    expect(refusals).toEqual([]);
  });
});

test.each([
  ["set(l a)\nlist(GET l 1 o)", "no index '1'"],
  ["list(append l a)", "no sub-command 'append'"],
  ["string(TOUPPER ${nothing} o)", "at least 2 arguments but gets 1"],
  ['string(REGEX MATCH "c++" o x)', "'+' cannot follow '+'"],
  ['string(REGEX REPLACE a "\\\\1" o a)', "group 1"],
  ['math(EXPR o "1 / 0")', "divides by zero"],
  ["file(RELATIVE_PATH o a /b)", "needs full paths"],
])("%s is refused", (code, message) => {
  expect(run(code).refusals).toMatchObject([{ kind: "arguments", message: expect.stringContaining(message) }]);
});

test("files that are touched, missing or generated later are recorded", () => {
  const { fileAccesses, refusals, generatedFiles } = run(
    "configure_file(t.in t)\nfile(READ gone o)\nfile(GENERATE OUTPUT g CONTENT x)",
  );
  expect(fileAccesses.map(({ action, path }) => `${action} ${show(path)}`)).toEqual(
    expect.arrayContaining(["track t.in", "write-if-changed <build>/t", "read gone"]),
  );
  expect(refusals).toMatchObject([{ kind: "missing-file", at: { value: "gone" } }]);
  expect(generatedFiles.map(({ output }) => show(output.value))).toEqual(["<build>/g"]);
});

test.each([
  "string(REPEAT abc 2000000000 o)",
  'string(REPEAT a 100000 a)\nstring(REPLACE a "${a}" o "${a}")',
  'string(REPEAT a 100000 a)\nstring(REGEX REPLACE a "${a}" o "${a}")',
  'string(REPEAT "a;" 100000 a)\nlist(JOIN a "${a}" o)',
  'string(REPEAT "a;" 100000 a)\nlist(TRANSFORM a APPEND "${a}")',
])("%s meets the limit before it allocates", (code) => {
  expect(analysisOf(code).failures).toMatchObject([{ message: expect.stringContaining("4 MB") }]);
});
