import { compareBytes, lowerCase, upperCase } from "../../core/bytes.js";
import { hasHole, hasUnknownLength } from "../../core/holes.js";
import { checkValueSize } from "../../core/limits.js";
import { splitList } from "../../core/lists.js";
import { type Definitions, text, withRest, word } from "./definition.js";
import { type Counts, exact, type Operation, withOperations } from "./operations.js";
import { joined } from "./strings.js";

type ListOperation = (elements: string[], values: string[]) => string | readonly string[] | undefined;

/** For an operation that must know where each element starts. */
function onElements(operation: ListOperation): Operation {
  return ([list = "", ...values]) => {
    if (hasUnknownLength(list)) return undefined;
    const result = operation(splitList(list, true), values);
    return typeof result === "object" ? result.join(";") : result;
  };
}

function positions(elements: readonly string[], values: readonly string[]): number[] {
  return splitList(values.join(";")).map((index) => Number(index) + (index.startsWith("-") ? elements.length : 0));
}

function concatenate(lists: readonly string[]): string {
  return lists.filter((list) => list !== "").join(";");
}

function transform(elements: string[], [action, ...values]: string[]): string[] | undefined {
  const [affix = ""] = values;
  checkValueSize(elements.length * affix.length);
  if (values.length === 1 && action === "APPEND") return elements.map((element) => element + affix);
  if (values.length === 1 && action === "PREPEND") return elements.map((element) => affix + element);
  if (values.length > 0 || elements.some(hasHole)) return elements.length === 0 ? [] : undefined;
  return action === "TOLOWER" ? elements.map(lowerCase) : action === "TOUPPER" ? elements.map(upperCase) : undefined;
}

function sort(elements: string[], options: string[]): string[] | undefined {
  if (options.some((option) => option.startsWith("COMPARE:") && option !== "COMPARE:STRING")) return undefined;
  const key = options.includes("CASE:INSENSITIVE") ? lowerCase : String;
  const direction = options.includes("ORDER:DESCENDING") ? -1 : 1;
  return elements.sort((left, right) => direction * compareBytes(key(left), key(right)));
}

function without(elements: readonly string[], values: readonly string[]): string[] {
  const unwanted = new Set(splitList(values.join(";"), true));
  return elements.filter((element) => !unwanted.has(element));
}

const removeDuplicates: Operation = ([list = ""]) => [...new Set(splitList(list, true))].join(";");
const filter: Operation = ([list]) => (list === "" ? "" : undefined);

function listOperations(): Record<string, Operation> {
  return {
    LENGTH: onElements((elements) => String(elements.length)),
    GET: exact(onElements((elements, values) => positions(elements, values).map((index) => elements[index] ?? ""))),
    SUBLIST: exact(
      onElements((elements, [begin, length]) =>
        elements.slice(Number(begin), length === "-1" ? undefined : Number(begin) + Number(length)),
      ),
    ),
    FIND: exact(onElements((elements, [value = ""]) => String(elements.indexOf(value)))),
    JOIN: ([list = "", glue = ""]) => joined(splitList(list, true), glue),
    APPEND: concatenate,
    PREPEND: ([list = "", ...items]) => concatenate([...items, list]),
    INSERT: exact(onElements((elements, [index, ...items]) => elements.toSpliced(Number(index), 0, items.join(";")))),
    POP_BACK: onElements((elements) => elements.slice(0, -1)),
    POP_FRONT: onElements((elements) => elements.slice(1)),
    REMOVE_ITEM: exact(onElements(without)),
    REMOVE_AT: exact(
      onElements((elements, values) => {
        const unwanted = new Set(positions(elements, values));
        return elements.filter((_, index) => !unwanted.has(index));
      }),
    ),
    REMOVE_DUPLICATES: removeDuplicates,
    FILTER: filter,
    TRANSFORM: onElements(transform),
    REVERSE: onElements((elements) => elements.reverse()),
    SORT: exact(onElements(sort)),
  };
}

function isInList([value = "", list = ""]: string[]): string | undefined {
  if (splitList(list, true).includes(value) || value + list === "") return "1";
  return hasHole(value + list) ? undefined : "0";
}

const COUNTS: Counts = [
  [/^(?:LENGTH|POP_\w+|REMOVE_DUPLICATES|REVERSE)$/, 1, 1],
  [/^(?:FIND|JOIN)$/, 2, 2],
  [/^SUBLIST$/, 3, 3],
  [/^(?:INSERT|FILTER)$/, 3, Infinity],
  [/^SORT$/, 1, Infinity],
  [/./, 2, Infinity],
];

export function listExpressions(): Definitions {
  return {
    LIST: withOperations(listOperations(), COUNTS),
    IN_LIST: word(2, 2, isInList),
    JOIN: withRest(text(2, 2, ([list = "", glue = ""]) => joined(splitList(list), glue))),
    REMOVE_DUPLICATES: text(1, 1, removeDuplicates),
    FILTER: text(3, 3, ([list = "", mode = ""], scope) =>
      hasHole(mode) || /^(?:IN|EX)CLUDE$/.test(mode)
        ? filter([list])
        : scope.refuse("takes INCLUDE or EXCLUDE after the list"),
    ),
  };
}
