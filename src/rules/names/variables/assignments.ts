import { isOtherSpelling } from "../../../core/typing-errors.js";
import { isInitializedFromVariable, propertyNames } from "../../../knowledge/cmake-names.js";
import {
  commandsBefore,
  fitsComputedName,
  isSurelyCMakeVariable,
  mentionsOf,
  similarCMakeVariable,
  similarUnsetVariable,
  similarVariables,
} from "../../../queries/code/index.js";
import { isSupplied } from "../../../queries/suppliers/index.js";
import { type Absence, type Call, type Model, nameOf, quote, type Report } from "../../shared/index.js";
import { alsoReads, isInScope, pairOf, setters, spelledOnPurpose, whereSet } from "./scope.js";

/** Whether the call spells the name out, and keeps the value to its own scope or to a function's caller. */
export function assignsLocally({ name: command, values, node, caller, directory }: Call, name: string): boolean {
  const appends = (command === "list" || command === "string") && /^(?:APPEND|PREPEND)$/.test(values[0] ?? "");
  if (node.args[appends ? 1 : 0]?.text !== name || /^Find|[Cc]onfig\.cmake$/.test(nameOf(node.file.path))) return false;
  const leavesDirectory = values.includes("PARENT_SCOPE") && (caller === directory.call || caller?.name === "include");
  return appends || (command === "set" && !values.includes("CACHE") && !leavesDirectory);
}

/** A word that several names share, as in `zlib_VERSION` and `zlib_SOVERSION`, is no typo of the finger. */
function hasSibling(model: Model, name: string, other: string): boolean {
  const word = name.split("_").find((each) => !other.split("_").includes(each));
  if (word === undefined || isOtherSpelling(name, other)) return false;
  const whole = `_${word}_`;
  for (const each of setters(model).keys())
    if (each.includes(word) && each !== name && `_${each}_`.includes(whole)) return true;
  return false;
}

/** As `partA` and `partB` beside `part`. */
function isOneOfSeries(model: Model, name: string, other: string): boolean {
  if (name.slice(0, -1) !== other) return false;
  return [...setters(model).keys()].some((each) => each !== name && each.slice(0, -1) === other);
}

/** Nobody means to overwrite what the line before has set. */
function followsSetOf(model: Model, call: Call, other: string): boolean {
  const [previous] = commandsBefore(model, call.node);
  return call.name === "set" && previous?.name === "set" && previous.args[0]?.text === other;
}

function isAliasOf(call: Call, other: string): boolean {
  return call.name === "set" && call.node.args.length === 2 && call.node.args[1]?.text === `\${${other}}`;
}

function looksDeliberate(model: Model, name: string, other: string, call: Call): boolean {
  if (isOneOfSeries(model, name, other) || isAliasOf(call, other)) return true;
  if (isSurelyCMakeVariable(other) && !setters(model).has(other)) return false;
  // Projects set a second spelling for their users, or for a template.
  if (call.name === "set" && isOtherSpelling(name, other)) return true;
  return !alsoReads(call, other) && (hasSibling(model, name, other) || followsSetOf(model, call, other));
}

/** The variable that gives new targets the property of this name. A single word may well mean something else. */
function variableForProperty({ configuration }: Model, name: string): string | undefined {
  const variable = `CMAKE_${name}`;
  const isProperty = name.includes("_") && isInitializedFromVariable(name) && propertyNames("target").includes(name);
  return isProperty && !configuration.variables.wasAssigned(variable) ? variable : undefined;
}

function meantBySetter(model: Model, name: string, call: Call): string | undefined {
  const { variables } = model.configuration;
  const near = similarVariables(model, name).filter(
    (other) => variables.wasRead(other) && isInScope(model, other, call),
  );
  return (
    near.find((other) => !looksDeliberate(model, name, other, call)) ??
    similarCMakeVariable(name) ??
    similarUnsetVariable(model, name) ??
    near[0] ??
    variableForProperty(model, name)
  );
}

/** Swept code has run in no scope, so only the text tells what is meant. */
function* neverRead(model: Model): Generator<readonly [string, Call, string | undefined]> {
  const { configuration } = model;
  if (configuration.kind === "sweep") {
    for (const call of configuration.calls) {
      const [name] = call.values;
      if (call.name === "set" && name && assignsLocally(call, name))
        yield [name, call, similarUnsetVariable(model, name)];
    }
    return;
  }
  for (const [name, call] of setters(model)) {
    if (!call || configuration.variables.wasRead(name) || !assignsLocally(call, name)) continue;
    if (!isSurelyCMakeVariable(name)) yield [name, call, meantBySetter(model, name, call)];
  }
}

export function* typosInAssignments(model: Model): Generator<Report> {
  for (const [name, call, meant] of neverRead(model)) {
    if (meant === undefined) continue;
    const { references, others } = mentionsOf(model, name);
    // Unseen code that could set a name could read it too, at any time.
    const absence: Absence = { kind: "absent", what: "variable", name, meant };
    if (references + others > 0 || isSupplied(model, absence)) continue;
    const hasSigns = fitsComputedName(model, "read", name) || looksDeliberate(model, name, meant, call);
    yield {
      at: call.args.find(({ value }) => value === name) ?? call,
      message: `The value is lost, because ${quote(name)} is never read. Did you mean ${quote(meant)}?`,
      related: whereSet(model, meant),
      help: `Write ${quote(meant)}.`,
      group: pairOf(name, meant),
      premises: [absence, ...spelledOnPurpose(hasSigns, name, meant)],
    };
  }
}
