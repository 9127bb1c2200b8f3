import { lowerCase } from "../../core/bytes.js";
import type { Call } from "../../model/call.js";
import { Keywords } from "../../model/keywords.js";
import { packageChoice } from "../../model/origins.js";
import type { Run } from "../state/run.js";
import { programHole } from "../values/results.js";
import { flagsAmong, importProgram, type PackageLoader, putProperty, splitArguments } from "./emulation.js";

const ADD_LIBRARY = { flags: "STATIC SHARED MODULE EXCLUDE_FROM_ALL WITH_SOABI", single: "USE_SABI" };

function setInterpreter(variable: string, packageName: string, run: Run): string {
  const interpreter = programHole(["python3"], variable, packageChoice(packageName));
  if (run.cacheEntry(variable) === undefined) run.setCache(variable, interpreter, "FILEPATH");
  return run.get(variable) ?? interpreter;
}

function addExtension(call: Call, run: Run): void {
  const [name] = call.args;
  if (!name) return;
  const keywords = new Keywords(splitArguments(call, 1), ADD_LIBRARY);
  const [type = "MODULE"] = flagsAmong(keywords, "STATIC", "SHARED");
  run.emulate(call, "add_library", [name, type, ...flagsAmong(keywords, "EXCLUDE_FROM_ALL"), ...keywords.rest]);
  if (type === "MODULE") putProperty(run.findTarget(name.value), "PREFIX", "");
}

export const loadPython: PackageLoader = ({ name, isFound }, call, run) => {
  const interpreter = setInterpreter(`${name}_EXECUTABLE`, name, run);
  if (isFound) importProgram(call, run, `${name}::Interpreter`, interpreter);
  run.defineCommands({ [`${lowerCase(name)}_add_library`]: addExtension });
};

export const loadPythonInterpreter: PackageLoader = ({ name }, _call, run) => {
  setInterpreter("PYTHON_EXECUTABLE", name, run);
};

export const loadPythonLibraries: PackageLoader = (_request, _call, run) => {
  run.defineCommands({ python_add_module: addExtension });
};
