import { show } from "../../core/display.js";
import { derivedHole, hasHole } from "../../core/holes.js";
import type { Call } from "../../model/call.js";
import type { Run } from "../state/run.js";
import { formatJson, isArray, isObject, type Json, JsonProblem, memberNames, parseJson } from "./json.js";
import { failedResult, refuseValue, valueAt } from "./subcommands.js";

type Path = readonly string[];

function typeOf(value: Json): string {
  if (value === null) return "NULL";
  if (typeof value === "object") return isArray(value) ? "ARRAY" : "OBJECT";
  return typeof value === "bigint" ? "NUMBER" : (typeof value).toUpperCase();
}

function indexIn(path: Path, length = Number.POSITIVE_INFINITY): number {
  const step = path.at(-1) ?? "";
  if (!/^\d+$/.test(step)) throw new JsonProblem(`expected an array index, got: '${step}'`, path);
  if (Number(step) >= length) throw new JsonProblem(`expected an index less than ${length} got '${step}'`, path);
  return Number(step);
}

function wrongType(operation: string, wanted: string, value: Json, path?: Path): JsonProblem {
  return new JsonProblem(
    `${operation} needs to be called with an element of type ${wanted}, got ${typeOf(value)}`,
    path,
  );
}

/** The child that the last step of `path` names. */
function childOf(parent: Json, path: Path): Json {
  if (isArray(parent)) return parent[indexIn(path, parent.length)] ?? null;
  if (!isObject(parent)) {
    const message = `invalid path '${path.join(" ")}', need element of OBJECT or ARRAY type to lookup '${path.at(-1)}' got ${typeOf(parent)}`;
    throw new JsonProblem(message, path);
  }
  const child = parent.get(path.at(-1) ?? "");
  if (child === undefined) throw new JsonProblem(`member '${path.join(" ")}' not found`, path);
  return child;
}

function elementAt(text: string, path: Path): Json {
  return path.reduce<Json>((parent, _, at) => childOf(parent, path.slice(0, at + 1)), parseJson(text));
}

/** A copy in which the element at `path` is replaced, or else removed. */
function edited(parent: Json, path: Path, depth: number, replacement: Json | undefined): Json {
  const here = path.slice(0, depth + 1);
  const child = here.length < path.length ? edited(childOf(parent, here), path, depth + 1, replacement) : replacement;
  if (isArray(parent)) {
    if (child === undefined) return parent.toSpliced(indexIn(here, parent.length), 1);
    return parent.toSpliced(indexIn(here), 1, child);
  }
  if (!isObject(parent))
    throw child === undefined
      ? wrongType("REMOVE", "ARRAY or OBJECT", parent, path.slice(0, -1))
      : wrongType("SET", "ARRAY or OBJECT", parent);
  const members = new Map(parent);
  if (child === undefined) members.delete(here.at(-1) ?? "");
  else members.set(here.at(-1) ?? "", child);
  return members;
}

function isContained(pattern: Json, actual: Json | undefined): boolean {
  if (isObject(pattern)) {
    return isObject(actual) && [...pattern].every(([name, member]) => isContained(member, actual.get(name)));
  }
  if (!isArray(pattern) || !isArray(actual)) return pattern === actual;
  const unused = [...actual];
  return pattern.every((item) => {
    const at = unused.findIndex((candidate) => isContained(item, candidate));
    return at >= 0 && unused.splice(at, 1).length > 0;
  });
}

function plainText(value: Json): string {
  if (typeof value === "boolean") return value ? "ON" : "OFF";
  return value === null ? "" : typeof value === "string" ? value : formatJson(value);
}

function query(mode: string, text: string, path: Path): string {
  const [last = "", front] = [path.at(-1), path.slice(0, -1)];
  switch (mode) {
    case "GET":
      return plainText(elementAt(text, path));
    case "GET_RAW":
      return formatJson(elementAt(text, path));
    case "TYPE":
      return typeOf(elementAt(text, path));
    case "LENGTH": {
      const element = elementAt(text, path);
      if (!isArray(element) && !isObject(element)) throw wrongType(mode, "ARRAY or OBJECT", element, path);
      return String(isArray(element) ? element.length : element.size);
    }
    case "MEMBER": {
      const element = elementAt(text, front);
      if (!isObject(element)) throw wrongType(mode, "OBJECT", element, front);
      return memberNames(element)[indexIn(path, element.size)] ?? "";
    }
    case "REMOVE":
      return formatJson(edited(parseJson(text), path, 0, undefined));
    case "SET":
      return formatJson(edited(parseJson(text), front, 0, parseJson(last)));
    case "EQUAL":
      return plainText(formatJson(parseJson(text)) === formatJson(parseJson(last)));
    case "PARTIAL_EQUAL":
      return plainText(isContained(parseJson(text), parseJson(last)));
    case "STRING_ENCODE":
      return formatJson(text);
    default:
      throw new JsonProblem(`got an invalid mode '${mode}'`);
  }
}

export function stringJson(call: Call, run: Run): void {
  const output = valueAt(call, 1);
  const errorVariable = valueAt(call, 2) === "ERROR_VARIABLE" ? valueAt(call, 3) : undefined;
  const operands = call.values.slice(errorVariable === undefined ? 2 : 4);
  const [mode = "", text = "", ...path] = operands;
  let error = "NOTFOUND";
  try {
    const isUnknown = operands.some(hasHole);
    const kind = mode === "LENGTH" || mode === "TYPE" ? "word" : "text";
    run.set(output, isUnknown ? derivedHole("JSON", operands, kind) : query(mode, text, path));
  } catch (problem) {
    if (!(problem instanceof JsonProblem)) throw problem;
    error = problem.message;
    if (errorVariable === undefined) refuseValue(call, run, 2, `string(JSON) fails: ${show(error)}.`);
    run.set(
      output,
      errorVariable === undefined ? failedResult(call) : `${problem.path ? `${problem.path.join("-")}-` : ""}NOTFOUND`,
    );
  }
  if (errorVariable !== undefined) run.set(errorVariable, error);
}
