import { lowerCase } from "../../core/bytes.js";
import { splitList } from "../../core/lists.js";
import { type Argument, type Call, withValue } from "../../model/call.js";
import type { CommandTable, Run } from "../state/run.js";
import { unknownText, unknownWord } from "../values/results.js";
import { type StandardModule, type Word, withoutEffect } from "./emulation.js";

/** A module that only sets variables, to what it finds out about the machine. */
export function supplying(prefix: string): StandardModule {
  return (call, run) => {
    run.supplyVariables(prefix, (name) => unknownText(name, name, ""));
    run.configuration.gaps.push({ call, description: `the variables ${prefix}*`, variables: [lowerCase(prefix)] });
  };
}

function dependentOption(call: Call, run: Run): void {
  const [name, help, initial, conditions, fallback] = call.args;
  if (!name || !help || !initial || !conditions || !fallback) {
    run.refuse(call, "'cmake_dependent_option' needs a name, a help text, a default, conditions and a fallback.");
    return;
  }
  const isOffered = splitList(conditions.value).every((condition) => run.holds(call, wordsOf(conditions, condition)));
  if (isOffered) run.emulate(call, "option", [name, help, initial]);
  else run.set(name.value, fallback.value);
}

/** A word in quotes keeps the place of the quoted argument, which protects it as its own quotes would. */
function wordsOf(conditions: Argument, condition: string): Word[] {
  const words = condition.match(/"[^"]*"|[()]|[^\s()]+/g) ?? [];
  return words.map((word) => (word.startsWith('"') ? withValue(conditions, word.slice(1, -1)) : word));
}

function processorCount({ values: [name] }: Call, run: Run): void {
  if (name !== undefined) run.set(name, unknownWord("processors", name, "4"));
}

function addFileDependencies(call: Call, run: Run): void {
  const [source, ...files] = call.args;
  if (source) run.emulate(call, "set_property", ["SOURCE", source, "APPEND", "PROPERTY", "OBJECT_DEPENDS", ...files]);
}

function featureSummary({ values }: Call, run: Run): void {
  const name = values.includes("VAR") ? values[values.indexOf("VAR") + 1] : undefined;
  if (name !== undefined) run.set(name, unknownText("feature-summary", name));
}

/** The feature goes into one of two global lists, which projects read for summaries of their own. */
function addFeatureInfo(call: Call, run: Run): void {
  const [name, conditions] = call.args;
  if (!name || !conditions) return;
  const isEnabled = splitList(conditions.value).every((condition) => run.holds(call, wordsOf(conditions, condition)));
  const list = isEnabled ? "ENABLED_FEATURES" : "DISABLED_FEATURES";
  run.emulate(call, "set_property", ["GLOBAL", "APPEND", "PROPERTY", list, name]);
  run.emulate(call, "set_property", [
    "GLOBAL",
    "PROPERTY",
    `_CMAKE_${name.value}_DESCRIPTION`,
    ...call.args.slice(2, 3),
  ]);
}

function printVariables({ values }: Call, run: Run): void {
  for (const name of values) run.get(name);
}

export const utilityCommands: CommandTable = {
  add_feature_info: addFeatureInfo,
  add_file_dependencies: addFileDependencies,
  cmake_dependent_option: dependentOption,
  cmake_print_properties: withoutEffect,
  cmake_print_variables: printVariables,
  feature_summary: featureSummary,
  macro_add_file_dependencies: addFileDependencies,
  print_disabled_features: withoutEffect,
  print_enabled_features: withoutEffect,
  processorcount: processorCount,
  set_feature_info: withoutEffect,
  set_package_info: withoutEffect,
  set_package_properties: withoutEffect,
};
