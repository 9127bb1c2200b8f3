import fc from "fast-check";
import { test } from "vitest";
import { code, integer, literal, oneOf, some, type Text, word } from "../support/programs.js";
import { expectSameAsCMake } from "./compare.js";

const variables = oneOf('set(a x)\nset(l "p;;q")\nset(e "")\nset(n a)\nset(s "1 2")\nset(b "[;y")\nset(k [[u\\;v]])');

test("argument expansion", () => {
  const piece = word("x ; \\; ${a} ${l} ${e} ${no} ${${n}} ${s} ${b} ${k} \\t \\$ \\( $ @a@ [ ] $(A) $<1:x> \\d ${a");
  const argument = oneOf(
    some(piece, 3, "", 1),
    code`"${some(oneOf(piece, " ", "\\\n", "#", "("), 3)}"`,
    literal(some(piece, 2)),
    code`-D${piece}="${piece} z"`,
    code`(${piece})`,
  );
  expectSameAsCMake(code`${variables}\necho(${some(argument, 3, " ")})`);
});

test("conditions", () => {
  const operand = word('0 1 ON off a e no x "a" "" "x" ${n} ${e} 1.2 1.10 0.0 2a 0x1 x-NOTFOUND l p z [[a]]');
  const comparison = word(
    "STREQUAL STRLESS STRGREATER_EQUAL EQUAL LESS GREATER_EQUAL VERSION_LESS VERSION_EQUAL IN_LIST MATCHES PATH_EQUAL",
  );
  const { condition } = fc.letrec<{ condition: string }>((tie) => ({
    condition: fc.oneof(
      { maxDepth: 3 },
      oneOf(
        operand,
        code`${operand} ${comparison} ${operand}`,
        code`${word("DEFINED COMMAND IS_ABSOLUTE")} ${operand}`,
      ),
      code`NOT ${tie("condition")}`,
      code`(${tie("condition")})`,
      code`${tie("condition")} ${word("AND OR")} ${tie("condition")}`,
    ),
  }));
  expectSameAsCMake(code`${variables}\nset(z 0.0)\nif(${condition})\necho(yes)\nelse()\necho(no)\nendif()`);
});

test("scopes and control flow", () => {
  const name = word("u v");
  const simple = oneOf(
    code`set(${name} ${word('1 2 "" ${u}x ${v} a;b')} ${oneOf("", "", "PARENT_SCOPE")})`,
    code`unset(${name} ${oneOf("", "PARENT_SCOPE")})`,
    code`list(APPEND ${name} z)`,
    "say(u v)",
  );
  const nested = (depth: number): Text => {
    if (depth === 0) return some(simple, 3, "\n");
    const body = nested(depth - 1);
    const leave = oneOf("", "", "return()", code`return(PROPAGATE ${name})`);
    const items = oneOf("p q", "RANGE 1", "RANGE 2 0 -2", "IN LISTS u v", "IN ITEMS ${u}", "IN ZIP_LISTS u v");
    const statement = oneOf(
      simple,
      code`function(f${oneOf(`${depth}`)} ${oneOf("", name)})\n${body}\n${leave}\n${simple}\nendfunction()\nf${oneOf(`${depth}`)}(arg)`,
      code`block(${oneOf("", "PROPAGATE u", "SCOPE_FOR POLICIES")})\n${body}\nendblock()`,
      code`foreach(${name} ${items})\n${body}\n${oneOf("", "break()", "continue()")}\n${simple}\nendforeach()`,
      code`if(${name})\n${body}\nelse()\n${simple}\nendif()`,
      code`cmake_language(EVAL CODE [[${simple}]])`,
    );
    return some(statement, 3, "\n");
  };
  expectSameAsCMake(code`${nested(2)}\nsay(u v)`);
});

test("macros and functions", () => {
  const use = word('${p} "${p}" ${ARGN} "${ARGN}" "${ARGV}" ${ARGC} "${ARGV0}" "${ARGV1}" "${${p}}" [[${p}]] p');
  const statement = oneOf(
    code`echo(${some(use, 3, " ")})`,
    "set(p changed)",
    "if(p)\necho(p)\nendif()",
    "foreach(i IN LISTS ARGN)\necho(${i})\nendforeach()",
    code`function(inner)\necho(${use})\nendfunction()\ninner(i j)`,
  );
  const argument = word('a "" x;y "x;y" ${l} "${k}" [[${a}]] "\\\\t"');
  const program = word("macro function").chain(
    (kind) =>
      code`${variables}\n${oneOf(kind)}(m p)\n${some(statement, 3, "\n", 1)}\nend${oneOf(kind)}()\nm(${some(argument, 3, " ")})\nsay(p)`,
  );
  expectSameAsCMake(code`${oneOf("", "cmake_policy(VERSION 3.20)")}\n${program}`);
});

test("cmake_parse_arguments", () => {
  const parse = oneOf(
    'cmake_parse_arguments(A "ON" "ONE" "MANY" ${ARGN})',
    code`cmake_parse_arguments(PARSE_ARGV ${integer(0, 1)} A "ON" "ONE" "MANY")`,
  );
  const show = oneOf("say(A_ON A_ONE A_MANY A_UNPARSED_ARGUMENTS A_KEYWORDS_MISSING_VALUES)");
  expectSameAsCMake(
    code`function(f)\n${parse}\n${show}\nendfunction()\nf(${some(word('ON ONE MANY x y "" "a;b"'), 6, " ")})`,
  );
});
