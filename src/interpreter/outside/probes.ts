import { BUILD_ROOT, isWithin, normalize, resolve } from "../../core/paths.js";
import type { Call } from "../../model/call.js";
import { Keywords } from "../../model/keywords.js";
import type { Run } from "../state/run.js";
import { resultKey, unknownText, unknownWord } from "../values/results.js";
import { writeFile } from "./process-effects.js";

const TRY = {
  flags: "NO_CACHE",
  single: `OUTPUT_VARIABLE COMPILE_OUTPUT_VARIABLE RUN_OUTPUT_VARIABLE RUN_OUTPUT_STDOUT_VARIABLE
    RUN_OUTPUT_STDERR_VARIABLE COPY_FILE COPY_FILE_ERROR`,
};

export function tryCompile(call: Call, run: Run): void {
  tryBuilding(call, run, ["TRUE"]);
}

export function tryRun(call: Call, run: Run): void {
  tryBuilding(call, run, ["0", "TRUE"]);
}

/** The first arguments name the results, whose values in the first configuration are `assumed`. */
function tryBuilding(call: Call, run: Run, assumed: readonly string[]): void {
  if (call.values.length < assumed.length + 2) {
    run.refuse(call, `'${call.name}' needs a result variable and something to build.`);
    return;
  }
  const keywords = new Keywords(call.args, TRY);
  const folder = call.values[call.values.indexOf("BINARY_DIR") + 1 || assumed.length] ?? "";
  if (isWithin(folder, BUILD_ROOT)) run.files.makeDirectory(normalize(folder));
  assumed.forEach((value, index) => {
    const name = call.values[index] ?? "";
    const observed = keywords.has("NO_CACHE") ? undefined : run.configuration.observed?.cache.get(name);
    const result = observed ?? unknownWord(resultKey(call, name), name, value);
    if (keywords.has("NO_CACHE")) run.set(name, result);
    else run.setCache(name, result, "INTERNAL");
  });
  for (const { keyword, values } of keywords.groups) {
    const [argument] = values;
    if (!argument) continue;
    const { value } = argument;
    if (keyword.value === "COPY_FILE") writeFile(resolve(run.directory.binary, value), argument, run);
    else run.set(value, keyword.value === "COPY_FILE_ERROR" ? "" : unknownText(resultKey(call, value), value));
  }
}

const HOST_INFORMATION = { single: "RESULT ERROR_VARIABLE", multiple: "QUERY" };
const NUMERIC_QUERY = /^(?:NUMBER_OF_|TOTAL_|AVAILABLE_|IS_|HAS_)/;

export function hostSystemInformation(call: Call, run: Run): void {
  const keywords = new Keywords(call.args, HOST_INFORMATION);
  const name = keywords.value("RESULT");
  if (name === undefined || !keywords.has("QUERY")) {
    run.refuse(call, "'cmake_host_system_information' needs RESULT with a variable, and then QUERY.");
    return;
  }
  const queries = keywords.values("QUERY");
  const answer = (query: string): string => unknownWord(`host:${query}`, name);
  const areNumbers = queries.every((query) => NUMERIC_QUERY.test(query));
  run.set(name, areNumbers ? queries.map(answer).join(";") : unknownText(resultKey(call, name), name));
  for (const variable of keywords.values("ERROR_VARIABLE")) run.set(variable, "");
  if (queries.includes("DISTRIB_INFO")) run.supplyVariables(`${name}_`, (variable) => unknownText(variable, variable));
}

/** For a command whose first argument names a variable that receives something about the machine. */
export function setFirstUnknown(call: Call, run: Run): void {
  const [name] = call.values;
  if (name !== undefined) run.set(name, unknownText(resultKey(call, name), name));
}

export function loadCache(call: Call, run: Run): void {
  const [folder, mode, prefix, ...names] = call.values;
  if (mode !== "READ_WITH_PREFIX") {
    run.configuration.gaps.push({ call, description: "the cache of another build", variables: true });
    return;
  }
  for (const name of names) run.set(`${prefix}${name}`, unknownText(`cache:${folder}:${name}`, name));
}
