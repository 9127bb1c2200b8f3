import { quote } from "../../core/display.js";
import { hasHole } from "../../core/holes.js";
import { isInSourceOrBuildTree, isStubFile } from "../../core/paths.js";
import { LOADS_CODE } from "../../knowledge/packages.js";
import type { Call } from "../../model/call.js";
import type { Interpreter } from "../state/interpreter.js";

/**
 * Deals with a fatal error in a package's code, and tells whether it has. Where a command stops CMake over what the
 * project gave it, the mistake is the project's call. While a package is loaded, it is taken to work: what stops it then
 * is what the model does not know of the machine.
 */
export function settlesPackageStop(stop: Call, run: Interpreter): boolean {
  let use: Call | undefined = stop;
  while (use && !isInSourceOrBuildTree(use.node.file.path)) use = use.caller;
  if (!use || use === stop) return false;
  if (use.name === "find_package" || run.configuration.observed) return true;
  const isStub = isStubFile(stop.node.file.path);
  if (LOADS_CODE.test(use.name) || (run.hasUnseenVariables && !isStub)) return false;
  for (let test = stop.guard; test && test !== use.guard; test = test.parent) if (test.reads?.topics) return false;
  const text = stop.values.slice(1).join("").replace(/\s+/g, " ").trim();
  const words = new Set(text.split(/[\s'"`,;:()]+|\.(?= |$)/));
  const named = use.args.findLast(({ value }) => value !== "" && words.has(value));
  if (hasHole(text) || (!named && !isStub)) return false;
  run.refuse(named ?? use, `${quote(use.node.name)} stops CMake with the message ${quote(text)}.`);
  return true;
}
