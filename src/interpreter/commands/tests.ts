import type { Call } from "../../model/call.js";
import type { Test } from "../../model/configuration.js";
import { Keywords } from "../../model/keywords.js";
import type { CoreCommandTable, Interpreter } from "../state/interpreter.js";

const KEYWORDS = { multiple: "NAME COMMAND CONFIGURATIONS WORKING_DIRECTORY COMMAND_EXPAND_LISTS BUILD_DEPENDS" };

function addTest(call: Call, run: Interpreter): void {
  const isNamed = call.values[0] === "NAME";
  const name = call.values[isNamed ? 1 : 0];
  if (name === undefined) return;
  const keywords = isNamed ? new Keywords(call.args.slice(2), KEYWORDS) : undefined;
  const test: Test = {
    name,
    call,
    isNamed,
    words: keywords?.all("COMMAND") ?? call.args.slice(1),
    workingDirectory: keywords?.one("WORKING_DIRECTORY"),
    properties: new Map(),
  };
  run.configuration.tests.push(test);
  run.testsByName.set(name, test);
}

export const testCommands: CoreCommandTable = {
  add_test: addTest,
  enable_testing: (_call, run) => run.provide("CMAKE_TESTING_ENABLED", "1"),
};
