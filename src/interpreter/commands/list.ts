import { quote } from "../../core/display.js";
import { PER_COMMAND, spend } from "../../core/effort.js";
import { asHole, derivedHole, hasHole, hasUnknownLength, hole, namedAfter } from "../../core/holes.js";
import { splitList } from "../../core/lists.js";
import { isOutsidePath } from "../../core/outside-values.js";
import { isInSourceOrBuildTree } from "../../core/paths.js";
import type { Call } from "../../model/call.js";
import type { Command, Run } from "../state/run.js";
import { changeList, parseIndex, positionAt, positionsAt, readList } from "./list-elements.js";
import { sortList } from "./list-sort.js";
import { filterList, transformList } from "./list-transform.js";
import { failedResult, joinValues, MANY, refuseValue, valueAt, withSubcommands } from "./subcommands.js";

function withoutDuplicates(elements: string[]): string[] {
  spend((2 * elements.length) / PER_COMMAND.elements);
  return [...new Set(elements)];
}

/** The old value is neither split nor scanned, so a loop of appends stays linear. */
function extend({ values }: Call, run: Run): void {
  if (values.length === 2) return;
  const name = values[1] ?? "";
  const [old, added] = [run.getToExtend(name), joinValues(values, ";", 2)];
  run.set(name, !old ? added : values[0] === "APPEND" ? `${old};${added}` : `${added};${old}`);
}

function length(call: Call, run: Run): void {
  const elements = readList(call, run) ?? [];
  const isUnknown = elements.some(hasUnknownLength);
  run.set(valueAt(call, 2), isUnknown ? derivedHole("list LENGTH", elements, "word") : String(elements.length));
}

function isOpenEnded(element: string): boolean {
  return asHole(element)?.kind === "text";
}

function get(call: Call, run: Run): void {
  const elements = readList(call, run);
  if (!elements) {
    run.set(valueAt(call, -1), "NOTFOUND");
    return;
  }
  const picked = positionsAt(call, run, 2, call.values.length - 1, elements)?.map((position, at) => {
    const index = valueAt(call, 2 + at);
    const passed = index.startsWith("-") ? elements.slice(position) : elements.slice(0, position + 1);
    return passed.some(isOpenEnded) ? derivedHole(`list GET ${index}`, elements) : (elements[position] ?? "");
  });
  run.set(valueAt(call, -1), picked ? joinValues(picked, ";") : failedResult(call, elements));
}

function find(call: Call, run: Run): void {
  const elements = readList(call, run) ?? [];
  const sought = valueAt(call, 2);
  const at = elements.indexOf(sought);
  const isUnknown = at < 0 && elements.length > 0 && (hasHole(sought) || elements.some(hasHole));
  run.set(valueAt(call, 3), isUnknown ? unknownIndex(elements, sought) : String(at));
}

/** An unknown value is hardly ever one of a known list, such as the keywords of a parser. An unknown path never is. */
function unknownIndex(elements: readonly string[], sought: string): string {
  // What was found on the machine is no file of the project.
  const isOwnFile = !hasHole(sought) && isInSourceOrBuildTree(sought);
  if (isOwnFile && elements.filter(hasHole).every(isOutsidePath)) return "-1";
  if (elements.some(hasHole)) return derivedHole("list FIND", [...elements, sought], "word");
  const isPath = sought.includes("/") || /^(?:path|program)$/.test(asHole(sought)?.kind ?? "");
  if (isPath && !elements.some((element) => element.includes("/"))) return "-1";
  return hole(`list FIND(${[...elements, sought].join("\0")})`, {
    kind: "word",
    ...namedAfter([sought, ...elements]),
    assumed: "-1",
  });
}

function sublist(call: Call, run: Run): void {
  const elements = readList(call, run) ?? [];
  const [, name = "", first = "", count = "", output = ""] = call.values;
  const [begin = -1, size = -2] = [parseIndex(call, first), parseIndex(call, count)];
  if (elements.length === 0) run.set(output, "");
  else if (begin < 0 || begin >= elements.length || size < -1) {
    const message = `The list ${quote(name)} has no part of length ${quote(count)} at ${quote(first)}.`;
    if (!elements.some(hasHole)) refuseValue(call, run, 2, message, "Test the length of the list first.");
    run.set(output, failedResult(call, elements));
  } else if (elements.slice(0, begin).some(isOpenEnded)) run.set(output, failedResult(call, elements));
  else run.set(output, elements.slice(begin, size < 0 ? undefined : begin + size).join(";"));
}

function insert(call: Call, run: Run): void {
  const elements = readList(call, run) ?? [];
  // Where the place is unknown, the members are still known.
  const position = positionAt(call, run, 2, elements, elements.length) ?? elements.length;
  const inserted = [...elements.slice(0, position), ...call.values.slice(3), ...elements.slice(position)];
  run.set(valueAt(call, 1), joinValues(inserted, ";"));
}

function pop(call: Call, run: Run): void {
  const elements = readList(call, run) ?? [];
  const outputs = call.values.slice(2);
  const hadElements = elements.length > 0;
  const isFront = valueAt(call, 0) === "POP_FRONT";
  for (const output of outputs.length > 0 ? outputs : [undefined]) {
    let element = isFront ? elements.shift() : elements.pop();
    if (element !== undefined && isOpenEnded(element)) {
      const rest = derivedHole(`${valueAt(call, 0)} rest`, [element]);
      elements.splice(isFront ? 0 : elements.length, 0, rest);
      element = derivedHole(valueAt(call, 0), [element]);
    }
    if (output === undefined) continue;
    if (element === undefined) run.unset(output);
    else run.set(output, element);
  }
  if (hadElements) run.set(valueAt(call, 1), elements.join(";"));
}

function removeItems(call: Call, run: Run): void {
  if (call.values.length === 2) return;
  const removed = new Set(splitList(call.values.slice(2).join(";"), true));
  if (removed.size === 0) removed.add("");
  changeList(call, run, (elements) => elements.filter((element) => !removed.has(element)));
}

function removeAt(call: Call, run: Run): void {
  const elements = readList(call, run) ?? [];
  const positions = positionsAt(call, run, 2, call.values.length, elements);
  const removed = new Set(positions);
  const isKnown = positions && !positions.some((position) => isOpenEnded(elements[position] ?? ""));
  const kept = elements.filter((_, at) => !removed.has(at));
  run.set(valueAt(call, 1), isKnown ? kept.join(";") : failedResult(call, elements));
}

export const listCommand: Command = withSubcommands(() => ({
  APPEND: [1, MANY, extend],
  PREPEND: [1, MANY, extend],
  LENGTH: [2, 2, length],
  GET: [3, MANY, get],
  FIND: [3, 3, find],
  JOIN: [3, 3, (call, run) => run.set(valueAt(call, 3), joinValues(readList(call, run) ?? [], valueAt(call, 2)))],
  SUBLIST: [4, 4, sublist],
  INSERT: [3, MANY, insert],
  POP_BACK: [1, MANY, pop],
  POP_FRONT: [1, MANY, pop],
  REMOVE_ITEM: [1, MANY, removeItems],
  REMOVE_AT: [2, MANY, removeAt],
  REMOVE_DUPLICATES: [1, 1, (call, run) => changeList(call, run, withoutDuplicates)],
  REVERSE: [1, 1, (call, run) => changeList(call, run, (elements) => elements.reverse())],
  SORT: [1, 7, sortList],
  FILTER: [4, 4, filterList],
  TRANSFORM: [2, MANY, transformList],
}));
