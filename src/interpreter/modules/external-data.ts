import { splitList } from "../../core/lists.js";
import { type Argument, type Call, withValue } from "../../model/call.js";
import type { CommandTable, Run } from "../state/run.js";
import { unknownPath } from "../values/results.js";
import { setList } from "./emulation.js";

/** A `DATA{...}` names a file that is either checked in or downloaded, so its place is not known. */
function expand(args: readonly Argument[]): Argument[] {
  const replace = (text: string): string => text.replace(/DATA\{[^}]*\}/g, () => unknownPath("external-data", "DATA"));
  return args.map((argument) => withValue(argument, replace(argument.value)));
}

function expandArguments(call: Call, run: Run): void {
  const [, result, ...args] = call.args;
  if (result) setList(run, result.value, expand(args));
}

function addTest(call: Call, run: Run): void {
  const words = expand(call.args.slice(1));
  const split = words.flatMap((word) => splitList(word.value).map((value) => withValue(word, value)));
  run.emulate(call, "add_test", split);
}

function addTarget(call: Call, run: Run): void {
  const [name] = call.args;
  if (name) run.emulate(call, "add_custom_target", [name, "ALL"]);
}

export const externalDataCommands: CommandTable = {
  externaldata_add_target: addTarget,
  externaldata_add_test: addTest,
  externaldata_expand_arguments: expandArguments,
};
