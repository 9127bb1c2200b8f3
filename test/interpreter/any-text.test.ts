import fc from "fast-check";
import { expect, test } from "vitest";
import { builtinCommandNames } from "../../src/knowledge/cmake-names.js";
import { code, oneOf, some, type Text, word } from "../support/programs.js";
import { analysisOf } from "../support/project.js";

const OPERATIONS = {
  string: "APPEND JOIN FIND REPLACE REGEX COMPARE SUBSTRING REPEAT ASCII CONFIGURE UUID JSON MD5 HEX",
  list: "GET SUBLIST INSERT POP_BACK REMOVE_AT SORT FILTER TRANSFORM",
  file: "READ STRINGS WRITE TOUCH GENERATE CONFIGURE GLOB GLOB_RECURSE REMOVE_RECURSE RENAME COPY CREATE_LINK DOWNLOAD LOCK",
  cmake_path: "GET SET APPEND RELATIVE_PATH IS_PREFIX CONVERT",
  cmake_language: "CALL EVAL DEFER",
  math: "EXPR",
};

const value = word('a a l ${l} ${h} ${no} "" 0 1 -1 . .. / * main.c CMakeLists.txt $<1:a> $< [[(]] "[" __proto__ (a)');
const keyword = word(
  "OUTPUT COMMAND DEPENDS TARGET SOURCE DIRECTORY PROPERTY PROPERTIES APPEND CACHE PRIVATE ALIAS IMPORTED NAME DESTINATION CONTENT REGEX REPLACE MATCH GET SET AT FOR INCLUDE CODE CALL PARSE_ARGV VERSION FILE_SET FILES",
);
const args = some(oneOf(value, value, keyword), 6, " ");

function expectNoFault(texts: Text, numRuns: number) {
  const check = (text: string) => {
    const { failures } = analysisOf({ "CMakeLists.txt": text, "main.c": "" });
    expect(failures.filter(({ message }) => !/limit|^cannot read/.test(message))).toEqual([]);
  };
  fc.assert(fc.property(texts, check), { seed: Number(process.env.SEED ?? 1), numRuns });
}

test("no text makes the parser throw", () => {
  const fragment = word(
    'a( ) ( " \\ # [[ ]] [=[ ${ } $< ; if( endif() else() foreach( function(f) endfunction() \0 \ufeff',
  );
  expectNoFault(some(oneOf(fragment, fragment, " ", "\n", "\r", fc.string({ unit: "binary", maxLength: 2 })), 20), 300);
});

test("no call makes the interpreter or a rule throw", () => {
  const blocks = /^(?:end|else)|^(?:if|while|foreach|function|macro|block|return)$/;
  const command = fc.constantFrom(...[...builtinCommandNames()].filter((name) => !blocks.test(name)));
  const call = oneOf(
    code`${command}(${args})`,
    oneOf(...Object.entries(OPERATIONS).map(([name, forms]) => code`${oneOf(name)}(${word(forms)} ${args})`)),
  );
  const statement = oneOf(
    call,
    call,
    call,
    code`if(${args})\n${call}\nendif()`,
    code`foreach(${args})\n${call}\nendforeach()`,
  );
  expectNoFault(code`set(l a b)\nset(h $ENV{H})\nadd_library(a main.c)\n${some(statement, 10, "\n", 5)}`, 400);
});
