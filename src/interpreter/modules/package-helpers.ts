import { upperCase } from "../../core/bytes.js";
import { hasHole } from "../../core/holes.js";
import { splitList } from "../../core/lists.js";
import { isAbsolute, relative, resolve } from "../../core/paths.js";
import { isOn } from "../../core/truth.js";
import { compareVersions } from "../../core/versions.js";
import type { Call } from "../../model/call.js";
import { Keywords } from "../../model/keywords.js";
import { writeFile } from "../outside/process-effects.js";
import type { CommandTable, Run } from "../state/run.js";
import { unknownText } from "../values/results.js";
import { inBinary, setList, withoutEffect } from "./emulation.js";

const STANDARD_ARGS = {
  flags: "CONFIG_MODE HANDLE_COMPONENTS HANDLE_VERSION_RANGE NAME_MISMATCHED",
  single: "FAIL_MESSAGE REASON_FAILURE_MESSAGE VERSION_VAR FOUND_VAR",
  multiple: "REQUIRED_VARS",
};
const CONFIG_FILE = {
  flags: "NO_SET_AND_CHECK_MACRO NO_CHECK_REQUIRED_COMPONENTS_MACRO",
  single: "INSTALL_DESTINATION INSTALL_PREFIX",
  multiple: "PATH_VARS",
};

const SET_AND_CHECK = `macro(set_and_check variable path)
  set(\${variable} "\${path}")
  if(NOT EXISTS "\${path}")
    message(FATAL_ERROR "\${path} does not exist")
  endif()
endmacro()`;
const CHECK_COMPONENTS = `macro(check_required_components package)
  foreach(component \${\${package}_FIND_COMPONENTS})
    if(\${package}_FIND_REQUIRED_\${component} AND NOT \${package}_\${component}_FOUND)
      set(\${package}_FOUND FALSE)
    endif()
  endforeach()
endmacro()`;

/** Whether a version is one that `find_package` asked for. One that is not known is taken to be. */
function isSoughtVersion(run: Run, name: string, version: string, handlesRange: boolean): boolean {
  const asked = (suffix: string): string | undefined => run.peek(`${name}_FIND_VERSION${suffix}`);
  const [lowest, highest] = [asked(""), handlesRange ? asked("_MAX") : undefined];
  if (lowest === undefined || hasHole(`${version}${lowest}${highest}`)) return true;
  if (isOn(asked("_EXACT")))
    return compareVersions(version.split(".", lowest.split(".").length).join("."), lowest) === 0;
  const above = highest === undefined ? -1 : compareVersions(version, highest);
  return compareVersions(version, lowest) >= 0 && (above < 0 || (above === 0 && asked("_RANGE_MAX") === "INCLUDE"));
}

function handleStandardArgs(call: Call, run: Run): void {
  const [name = ""] = call.values;
  const keywords = new Keywords(call.args.slice(1), STANDARD_ARGS);
  const variables = keywords.groups.length === 0 ? call.values.slice(2) : keywords.values("REQUIRED_VARS");
  if (keywords.has("CONFIG_MODE")) variables.push(`${name}_FOUND`);
  if (keywords.has("HANDLE_COMPONENTS")) {
    const components = splitList(run.get(`${name}_FIND_COMPONENTS`) ?? "");
    const required = components.filter((component) => isOn(run.get(`${name}_FIND_REQUIRED_${component}`)));
    variables.push(...required.map((component) => `${name}_${component}_FOUND`));
  }
  const values = variables.map((variable) => run.get(variable) ?? "");
  const version = run.get(keywords.value("VERSION_VAR") ?? "");
  const fits = version === undefined || isSoughtVersion(run, name, version, keywords.has("HANDLE_VERSION_RANGE"));
  // A configuration that lacks a required package is not one of the project's.
  const isFound = isOn(run.get(`${name}_FIND_REQUIRED`)) || (fits && values.every((value) => run.isTrue(value)));
  for (const prefix of [name, upperCase(name)]) run.set(`${prefix}_FOUND`, isFound ? "TRUE" : "FALSE");
}

function checkVersion({ values: [version = "", result, ...options] }: Call, run: Run): void {
  const name = run.get("CMAKE_FIND_PACKAGE_NAME") ?? "";
  const fits = isSoughtVersion(run, name, version, options.includes("HANDLE_VERSION_RANGE"));
  if (result !== undefined) run.set(result, fits ? "TRUE" : "FALSE");
}

function selectLibraryConfigurations({ values: [name = ""] }: Call, run: Run): void {
  const candidates = ["RELEASE", "DEBUG"].map((type) => run.get(`${name}_LIBRARY_${type}`) ?? "");
  const library = candidates.find((candidate) => run.isTrue(candidate));
  for (const suffix of ["LIBRARY", "LIBRARIES"])
    setList(run, `${name}_${suffix}`, [library ?? `${name}_LIBRARY-NOTFOUND`]);
  if (library !== undefined) run.set(`${name}_FOUND`, "TRUE");
}

function configurePackageConfigFile(call: Call, run: Run): void {
  const [input, output] = call.args;
  const keywords = new Keywords(call.args.slice(2), CONFIG_FILE);
  if (!input || !output) {
    run.refuse(call, "'configure_package_config_file' needs an input file and an output file.");
    return;
  }
  const prefix = keywords.value("INSTALL_PREFIX") ?? run.get("CMAKE_INSTALL_PREFIX") ?? "";
  const destination = resolve(prefix, keywords.value("INSTALL_DESTINATION") ?? "");
  const up = hasHole(destination) ? unknownText("PACKAGE_INIT", "PACKAGE_INIT") : relative(destination, prefix);
  const init = [
    `get_filename_component(PACKAGE_PREFIX_DIR "\${CMAKE_CURRENT_LIST_DIR}/${up}" ABSOLUTE)`,
    keywords.has("NO_SET_AND_CHECK_MACRO") ? "" : SET_AND_CHECK,
    keywords.has("NO_CHECK_REQUIRED_COMPONENTS_MACRO") ? "" : CHECK_COMPONENTS,
  ];
  const values = new Map([["PACKAGE_INIT", init.join("\n")]]);
  for (const name of keywords.values("PATH_VARS")) {
    const path = run.get(name) ?? "";
    const isUnmovable = hasHole(path) || (isAbsolute(path) && !path.startsWith(prefix));
    const below = isAbsolute(path) ? path.slice(prefix.length) : `/${path}`;
    values.set(`PACKAGE_${name}`, isUnmovable ? path : `\${PACKAGE_PREFIX_DIR}${below}`);
  }
  for (const [name, value] of values) run.set(name, value);
  run.emulate(call, "configure_file", [input, output, "@ONLY"]);
  for (const name of values.keys()) run.unset(name);
}

function writeFirstFile({ args: [file] }: Call, run: Run): void {
  if (file) writeFile(inBinary(file, run).value, file, run);
}

export const packageHelperCommands: CommandTable = {
  configure_package_config_file: configurePackageConfigFile,
  find_dependency: (call, run) => run.emulate(call, "find_package", [...call.args, "REQUIRED"]),
  find_package_check_version: checkVersion,
  find_package_handle_standard_args: handleStandardArgs,
  find_package_message: withoutEffect,
  generate_apple_architecture_selection_file: writeFirstFile,
  generate_apple_platform_selection_file: writeFirstFile,
  select_library_configurations: selectLibraryConfigurations,
  write_basic_config_version_file: writeFirstFile,
  write_basic_package_version_file: writeFirstFile,
};
