import { lowerCase, upperCase } from "../../core/bytes.js";
import { checkValueSize } from "../../core/limits.js";
import { type Computation, type Definitions, text, withRest, word } from "./definition.js";
import { exact, type Operation, opaque, withOperations } from "./operations.js";

const toLower = exact(([value = ""]) => lowerCase(value));
const toUpper = exact(([value = ""]) => upperCase(value));
const toIdentifier = exact(([value = ""]) => value.replace(/\W/g, "_").replace(/^\d/, "_$&"));

export function joined(elements: readonly string[], glue: string): string {
  checkValueSize(elements.length * glue.length);
  return elements.join(glue);
}

function find([value = "", ...rest]: string[]): string {
  const wanted = rest.at(-1) ?? "";
  return String(rest.length > 1 && rest[0] === "FROM:END" ? value.lastIndexOf(wanted) : value.indexOf(wanted));
}

function replace(values: string[]): string | undefined {
  const [value = "", wanted = "", replacement = ""] = values.slice(-3);
  if (values.length > 3 && values[0] === "REGEX") return undefined;
  return wanted === "" ? value : joined(value.split(wanted), replacement);
}

function stringOperations(): Record<string, Operation> {
  return {
    LENGTH: exact(([value = ""]) => String(value.length)),
    SUBSTRING: exact(([value = "", begin, length]) =>
      value.slice(Number(begin), length === "-1" ? undefined : Number(begin) + Number(length)),
    ),
    FIND: exact(find),
    JOIN: ([glue = "", ...inputs]) => joined(inputs, glue),
    ASCII: exact((codes) => codes.map((code) => String.fromCharCode(Number(code) & 0xff)).join("")),
    REPLACE: exact(replace),
    APPEND: (values) => values.join(""),
    PREPEND: ([value = "", ...inputs]) => inputs.join("") + value,
    TOLOWER: toLower,
    TOUPPER: toUpper,
    STRIP: ([, value = ""]) => value.replace(/^[ \t-\r]+|(?<![ \t-\r])[ \t-\r]+$/g, ""),
    QUOTE: exact(([, value = ""]) => value.replace(/[$^.*+?()[\]\\|]/g, "\\$&")),
    HEX: exact(([value = ""]) => Buffer.from(value, "latin1").toString("hex")),
    MAKE_C_IDENTIFIER: toIdentifier,
    MATCH: opaque,
    TIMESTAMP: opaque,
    RANDOM: opaque,
    UUID: opaque,
    HASH: opaque,
  };
}

/** CMake does not count the parameters of these. */
function character(value: string): Computation {
  return word(0, Infinity, () => value);
}

export function stringExpressions(): Definitions {
  const conversion = (convert: Operation): Computation => withRest(word(1, 1, convert));
  return {
    STRING: withOperations(stringOperations()),
    LOWER_CASE: conversion(toLower),
    UPPER_CASE: conversion(toUpper),
    MAKE_C_IDENTIFIER: conversion(toIdentifier),
    "ANGLE-R": character(">"),
    COMMA: character(","),
    SEMICOLON: character(";"),
    QUOTE: character('"'),
    GENEX_EVAL: withRest(text(1, 1, ([value = ""], scope) => scope.evaluate(value))),
  };
}
