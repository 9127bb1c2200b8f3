import { hasHole } from "../../core/holes.js";
import type { Call } from "../../model/call.js";
import { Topic } from "../../model/origins.js";
import type { CoreCommandTable, Interpreter } from "../state/interpreter.js";
import { directoryAt } from "./property-holders.js";
import { propertyOf, unknownProperty } from "./property-lookup.js";

function getProperty(call: Call, run: Interpreter): void {
  const { values } = call;
  const result = values[0];
  const scope = values[1] ?? "";
  const keyword = values.indexOf("PROPERTY", 2);
  const name = values[keyword + 1];
  const question = values[keyword + 2];
  if (result === undefined || keyword < 0 || name === undefined) return;
  if (question === "DEFINED" || question === "BRIEF_DOCS" || question === "FULL_DOCS") {
    const definition = run.definedProperties.get(`${scope.toLowerCase()} ${name}`);
    if (question === "DEFINED") run.set(result, definition ? "1" : "0");
    else run.set(result, definition?.keywords.values(question).join("") || "NOTFOUND");
    return;
  }
  const value = propertyOf(run, scope, keyword > 2 ? call.args.slice(2, keyword) : [], name);
  if (question === "SET")
    run.set(result, value === undefined ? "0" : value.length === 1 && hasHole(value) ? value : "1");
  else run.set(result, value);
}

function setOrNotFound(
  call: Call,
  run: Interpreter,
  result: string,
  property: string,
  value: string | undefined,
  notFound: string,
): void {
  if (value === undefined)
    run.dependOn({ kind: "not-found", topics: Topic.notFound, versionFloor: 0, call, property, value: notFound });
  run.set(result, value ?? notFound);
}

function getTargetProperty(call: Call, run: Interpreter): void {
  const [result = "", , name = ""] = call.values;
  setOrNotFound(call, run, result, name, propertyOf(run, "TARGET", call.args.slice(1, 2), name), `${result}-NOTFOUND`);
}

function getSourceProperty(call: Call, run: Interpreter): void {
  const [result = "", name = ""] = [call.values[0], call.values.at(-1)];
  setOrNotFound(call, run, result, name, propertyOf(run, "SOURCE", call.args.slice(1, -1), name), "NOTFOUND");
}

function getTestProperty(call: Call, run: Interpreter): void {
  const [result = "", name = ""] = [call.values.at(-1), call.values[1]];
  setOrNotFound(call, run, result, name, propertyOf(run, "TEST", call.args.slice(0, 1), name), "NOTFOUND");
}

function getCMakeProperty(call: Call, run: Interpreter): void {
  const [result = "", name = ""] = call.values;
  const scope = ["VARIABLES", "CACHE_VARIABLES", "COMMANDS", "MACROS"].includes(name) ? "DIRECTORY" : "GLOBAL";
  setOrNotFound(call, run, result, name, propertyOf(run, scope, [], name), "NOTFOUND");
}

function getDirectoryProperty({ args, values }: Call, run: Interpreter): void {
  const subjects = values[1] === "DIRECTORY" ? args.slice(2, 3) : [];
  const [name = "", variable = ""] = values.slice(subjects.length > 0 ? 3 : 1);
  const directory = run.isSweep ? undefined : directoryAt(run, subjects[0]?.value);
  const definition = (): string | undefined =>
    directory === run.directory
      ? run.get(variable)
      : directory
        ? directory.variable(variable)
        : unknownProperty(name, variable);
  run.set(values[0] ?? "", (name === "DEFINITION" ? definition() : propertyOf(run, "DIRECTORY", subjects, name)) ?? "");
}

export const getPropertyCommands: CoreCommandTable = {
  get_property: getProperty,
  get_target_property: getTargetProperty,
  get_source_file_property: getSourceProperty,
  get_test_property: getTestProperty,
  get_cmake_property: getCMakeProperty,
  get_directory_property: getDirectoryProperty,
};
