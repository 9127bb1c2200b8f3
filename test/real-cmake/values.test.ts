import fc from "fast-check";
import { test } from "vitest";
import { code, integer, literal, oneOf, some, word } from "../support/programs.js";
import { expectSameAsCMake } from "./compare.js";

const text = literal(some(oneOf(word("a b B ab 1 . / ; é _ $<1:x> $< >"), " ", "\n"), 6));
const list = literal(some(oneOf(word("a b B a10 a9 a09 a0 x/a c.h a\\;b [ ]"), "", " b "), 5, ";"));
const element = literal(oneOf(word("a b a;b x/a"), ""));
const index = integer(-4, 4);
/** Two slashes at the start name a server, which the model does not know. */
const isLocal = (name: string) => !name.startsWith("//");
const path = literal(some(word("/ / / a b . .. x.c .h y.tar.gz"), 6).filter(isLocal));
const absolutePath = literal(code`/${some(word("a b c . .. x.c"), 4, "/")}${oneOf("", "/")}`.filter(isLocal));

test("strings", () => {
  const command = oneOf(
    code`string(${word("TOUPPER TOLOWER LENGTH STRIP GENEX_STRIP HEX MAKE_C_IDENTIFIER")} ${text} o)`,
    code`string(${word("APPEND PREPEND CONCAT MD5 SHA256 SHA3_224")} o ${some(text, 2, " ")})`,
    code`string(JOIN ${text} o ${some(text, 3, " ")})`,
    code`string(FIND ${text} ${element} o ${oneOf("", "REVERSE")})`,
    code`string(REPLACE ${element} ${text} o ${some(text, 2, " ")})`,
    code`string(SUBSTRING ${text} ${integer(-1, 4)} ${integer(-2, 9)} o)`,
    code`string(REPEAT ${text} ${integer(-1, 3)} o)`,
    code`string(COMPARE ${word("LESS GREATER EQUAL NOTEQUAL LESS_EQUAL GREATER_EQUAL")} ${text} ${text} o)`,
    code`string(ASCII ${some(integer(0, 260), 3, " ")} o)`,
    code`string(REGEX QUOTE o ${text})`,
    code`string(UUID o NAMESPACE 6ba7b810-9dad-11d1-80b4-00c04fd430c8 NAME ${word("a b.c")} TYPE ${word("MD5 SHA1")} ${oneOf("", "UPPER")})`,
  );
  expectSameAsCMake(code`${oneOf("", "set(o x)")}\n${command}\nsay(o)`);
});

test("templates", () => {
  const piece = oneOf(
    word("${a} @a@ ${${n}} @no@ ${q} @ $ } \\n x"),
    " ",
    "\n",
    "#cmakedefine a 1\n",
    "# cmakedefine z\n",
    "#cmakedefine01 a\n",
    "#cmakedefine01 z\n",
  );
  const values = oneOf('set(a A)\nset(n a)\nset(z OFF)\nset(q "\\"")');
  expectSameAsCMake(
    code`${values}\nstring(CONFIGURE ${literal(some(piece, 5))} o ${oneOf("", "@ONLY", "ESCAPE_QUOTES")})\nsay(o)`,
  );
});

test("lists", () => {
  const action = oneOf(word("TOUPPER STRIP GENEX_STRIP"), "APPEND z", "PREPEND z", 'REPLACE "^(.)" "\\\\1\\\\1"');
  const selector = oneOf(
    "",
    code`AT ${some(index, 2, " ", 1)}`,
    code`FOR ${index} ${index} ${oneOf("", "2")}`,
    "REGEX a",
  );
  const command = oneOf(
    code`list(${word("APPEND PREPEND REMOVE_ITEM")} l ${some(element, 2, " ")})`,
    code`list(${word("REVERSE REMOVE_DUPLICATES SORT")} l)`,
    code`list(${word("POP_BACK POP_FRONT")} l ${oneOf("", "o", "o p")})`,
    code`list(${word("FIND JOIN")} l ${element} o)`,
    "list(LENGTH l o)",
    code`list(GET l ${some(index, 2, " ", 1)} o)`,
    code`list(REMOVE_AT l ${some(index, 2, " ", 1)})`,
    code`list(INSERT l ${index} ${element})`,
    code`list(SUBLIST l ${index} ${index} o)`,
    code`list(FILTER l ${word("INCLUDE EXCLUDE")} REGEX ${word("a ^$ [0-9]")})`,
    code`list(SORT l COMPARE ${word("NATURAL FILE_BASENAME STRING")} CASE ${word("SENSITIVE INSENSITIVE")} ORDER ${word("ASCENDING DESCENDING")})`,
    code`list(TRANSFORM l ${action} ${selector} ${oneOf("", "OUTPUT_VARIABLE o")})`,
  );
  const start = fc.oneof({ arbitrary: code`set(l ${list})`, weight: 8 }, { arbitrary: oneOf(""), weight: 1 });
  expectSameAsCMake(code`set(p old)\n${start}\n${command}\nsay(l o p)`);
});

test("lists with the project's own functions", () => {
  const start =
    'function(twice in out)\nset(${out} ${in}${in} PARENT_SCOPE)\nendfunction()\nfunction(odd in out)\nmath(EXPR r "${in} % 2")\nset(${out} ${r} PARENT_SCOPE)\nendfunction()\nfunction(less a b out)\nif(a LESS b)\nset(${out} ON PARENT_SCOPE)\nelse()\nset(${out} OFF PARENT_SCOPE)\nendif()\nendfunction()\nset(l 10 9 3 4)\n';
  const commands = [
    "TRANSFORM l APPLY twice",
    "TRANSFORM l APPEND x PREDICATE odd",
    "FILTER l EXCLUDE PREDICATE odd",
    "SORT l COMPARATOR less",
  ];
  expectSameAsCMake(commands.map((command) => `${start}list(${command})\nsay(l)`));
});

test("regular expressions", () => {
  const piece = word("a a b b . * + ? ^ $ | ( ) (a) (a|b) (b*) (ab|a)+ [ab] [^a] [a-c-e] []a] \\. \\d {2} -");
  const pattern = literal(some(piece, 5));
  const input = literal(some(oneOf(word("a a b ab d . ] -"), "\n"), 6));
  const command = oneOf(
    code`string(REGEX ${word("MATCH MATCHALL")} ${pattern} o ${input})`,
    code`string(REGEX REPLACE ${pattern} ${literal(some(word("x \\0 \\1 \\2 \\\\ \\n &"), 2))} o ${input})`,
    code`if(${input} MATCHES ${pattern})\nset(o yes)\nendif()`,
  );
  const earlier = oneOf("", 'string(REGEX MATCH "(x)(y)" _ xy)');
  expectSameAsCMake(code`${earlier}\n${command}\nsay(o CMAKE_MATCH_COUNT CMAKE_MATCH_0 CMAKE_MATCH_1 CMAKE_MATCH_2)`);
});

test("arithmetic", () => {
  const number = oneOf(integer(0, 9), word("010 0x1F 4611686018427387904 -3 ~2 +1"));
  const { sum } = fc.letrec<{ sum: string }>((tie) => ({
    sum: fc.oneof(
      { maxDepth: 3 },
      number,
      code`(${tie("sum")})`,
      code`${tie("sum")} ${word("+ - * / % | & ^ << >>")} ${tie("sum")}`,
    ),
  }));
  const expression = oneOf(sum, sum, sum, some(word("1 2 + * ( ) ."), 4, " "));
  expectSameAsCMake(code`math(EXPR o "${expression}" ${oneOf("", "OUTPUT_FORMAT HEXADECIMAL")})\nsay(o)`);
});

test("JSON", () => {
  const { value } = fc.letrec<{ value: string }>((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      word('1 -2.5 1e3 0.1 true null "x" "é\\n"'),
      code`[${some(tie("value"), 3, ",")}]`,
      code`{${some(code`"${word("a b")}":${tie("value")}`, 3, ", ")}}`,
    ),
  }));
  const document = literal(value);
  const steps = some(word("a b 0 1"), 2, " ");
  const query = oneOf(
    code`${word("GET GET_RAW TYPE LENGTH")} ${document} ${steps}`,
    code`${word("MEMBER REMOVE")} ${document} ${steps} ${word("a 0 1")}`,
    code`SET ${document} ${word("a 0 5")} ${document}`,
    code`${word("EQUAL PARTIAL_EQUAL")} ${document} ${document}`,
  );
  expectSameAsCMake(code`string(JSON o ERROR_VARIABLE e ${query})\nif(e)\nset(e failed)\nendif()\nsay(o e)`);
});

test("cmake_path", () => {
  const part = word("ROOT_NAME ROOT_DIRECTORY ROOT_PATH FILENAME EXTENSION STEM RELATIVE_PART PARENT_PATH");
  const command = oneOf(
    code`GET p ${part} o`,
    code`GET p ${word("EXTENSION STEM")} LAST_ONLY o`,
    code`HAS_${part} p o`,
    code`${word("IS_ABSOLUTE IS_RELATIVE NATIVE_PATH")} p o`,
    code`IS_PREFIX p ${path} ${oneOf("", "NORMALIZE")} o`,
    code`COMPARE ${path} ${word("EQUAL NOT_EQUAL")} ${path} o`,
    code`SET p ${oneOf("", "NORMALIZE")} ${path}`,
    code`${word("APPEND APPEND_STRING REPLACE_FILENAME")} p ${path} ${oneOf("", "OUTPUT_VARIABLE o")}`,
    code`${word("REMOVE_FILENAME REMOVE_EXTENSION NORMAL_PATH")} p`,
    code`REPLACE_EXTENSION p ${oneOf("", "LAST_ONLY")} ${word("o .o")}`,
    code`RELATIVE_PATH p BASE_DIRECTORY ${absolutePath}`,
    code`ABSOLUTE_PATH p BASE_DIRECTORY ${absolutePath} ${oneOf("", "NORMALIZE")}`,
    code`CONVERT "a/./b:/c;d" ${word("TO_CMAKE_PATH_LIST TO_NATIVE_PATH_LIST")} o ${oneOf("", "NORMALIZE")}`,
  );
  expectSameAsCMake(code`set(p ${oneOf(path, absolutePath)})\ncmake_path(${command})\nsay(p o)`);
});

test("the older path commands", () => {
  const command = oneOf(
    code`get_filename_component(o ${path} ${word("DIRECTORY PATH NAME EXT NAME_WE LAST_EXT NAME_WLE")})`,
    code`get_filename_component(o ${path} ABSOLUTE BASE_DIR ${absolutePath})`,
    code`file(RELATIVE_PATH o ${absolutePath} ${absolutePath})`,
    code`file(${word("TO_CMAKE_PATH TO_NATIVE_PATH")} ${path} o)`,
  );
  expectSameAsCMake(code`${command}\nsay(o)`);
});

test("separate_arguments", () => {
  const line = literal(some(oneOf(word("a b \" ' \\ ;"), " ", " "), 7));
  expectSameAsCMake(code`separate_arguments(o ${word("UNIX_COMMAND WINDOWS_COMMAND NATIVE_COMMAND")} ${line})\nsay(o)`);
});

test("globs", () => {
  const names = "t/a.c t/b.h t/.c t/B.c t/s/a.c t/s/c.cc t/s/d/e.c t/x.c/y.h".split(" ");
  const pattern = code`"${word("t t/s t/s/.. ./t")}/${some(word("* *.c ?.? s [a-b].* [!a]* a.c d"), 2, "/", 1)}"`;
  const options = oneOf(
    "",
    "LIST_DIRECTORIES true",
    "LIST_DIRECTORIES false",
    'RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/t/s"',
  );
  expectSameAsCMake(
    code`file(${word("GLOB GLOB_RECURSE")} o ${options} ${some(pattern, 2, " ", 1)})\nsay(o)`,
    Object.fromEntries(names.map((name) => [name, ""])),
  );
});

test("reading and writing files", () => {
  const content = code`"${some(oneOf(word("a bb ; é \\n \\n \\r\\n \\t @a@"), " "), 7)}"`;
  const file = oneOf('"${OUT}.in"');
  const read = oneOf(
    code`file(READ ${file} o ${oneOf("", "HEX", "OFFSET 1", "LIMIT 3 HEX")})`,
    code`file(STRINGS ${file} o ${oneOf("", "REGEX a", "LIMIT_COUNT 2", "LENGTH_MINIMUM 2", "ENCODING UTF-8", "NEWLINE_CONSUME")})`,
    code`file(${word("SIZE MD5")} ${file} o)`,
    code`set(a A)\nconfigure_file(${file} "\${OUT}.out" ${oneOf("", "COPYONLY")})\nfile(READ "\${OUT}.out" o)`,
    code`file(COPY ${file} DESTINATION "\${OUT}.d")\nfile(GLOB copy "\${OUT}.d/*")\nfile(READ \${copy} o)`,
    code`file(${word("RENAME COPY_FILE")} ${file} "\${OUT}.to")\nfile(GLOB all "\${OUT}.*")\nlist(LENGTH all o)`,
  );
  expectSameAsCMake(code`file(WRITE ${file} ${content})\nfile(APPEND ${file} ${content})\n${read}\nsay(o)`);
});
