import { builtinCommandNames } from "../../knowledge/cmake-names.js";
import { forgetResults } from "../language/unseen.js";
import type { CoreCommand } from "../state/interpreter.js";
import { customCommands } from "./custom-commands.js";
import { flowCommands } from "./flow.js";
import { getPropertyCommands } from "./get-properties.js";
import { inclusionCommands } from "./inclusion.js";
import { outsideCommands } from "./outside.js";
import { parseArguments } from "./parse-arguments.js";
import { policyCommands } from "./policies.js";
import { projectCommands } from "./project.js";
import { setPropertyCommands } from "./set-properties.js";
import { targetCommands } from "./targets.js";
import { testCommands } from "./tests.js";
import { usageCommands } from "./usage.js";
import { valueCommands } from "./values.js";
import { variableCommands } from "./variables.js";

/** They change nothing that the model holds. Their calls are kept like any other, for the rules to read. */
export const WITHOUT_EFFECT = [
  "cmake_diagnostic",
  "cmake_file_api",
  "cmake_instrumentation",
  "discover_tests",
  "export",
  "export_library_dependencies",
  "include_regular_expression",
  "install",
  "install_files",
  "install_programs",
  "install_targets",
  "load_command",
  "output_required_files",
  "source_group",
  "subdir_depends",
  "use_mangled_mesa",
  "variable_requires",
  "variable_watch",
];

const COMPUTING = new Set(
  `set unset list string math if elseif while foreach block function macro message return break continue cmake_path
  cmake_policy cmake_parse_arguments separate_arguments get_filename_component set_property get_property
  get_target_property get_source_file_property get_directory_property get_cmake_property mark_as_advanced
  include_guard`.split(/\s+/),
);

let commands: Map<string, CoreCommand> | undefined;

function allCommands(): Map<string, CoreCommand> {
  const families = [
    { cmake_parse_arguments: parseArguments },
    variableCommands,
    flowCommands,
    inclusionCommands,
    policyCommands,
    projectCommands,
    targetCommands,
    usageCommands,
    customCommands,
    testCommands,
    setPropertyCommands,
    getPropertyCommands,
    valueCommands,
    outsideCommands,
  ];
  const doNothing: CoreCommand = () => undefined;
  return new Map([
    ...WITHOUT_EFFECT.map((name): [string, CoreCommand] => [name, doNothing]),
    ...families.flatMap(Object.entries),
  ]);
}

/** The commands of CTest's scripts only report to variables. */
const ctestCommand: CoreCommand = (call, run) => forgetResults(run, call);

export function builtinCommand(name: string): CoreCommand | undefined {
  commands ??= allCommands();
  return (
    commands.get(name) ?? (name.startsWith("ctest_") && builtinCommandNames().has(name) ? ctestCommand : undefined)
  );
}

/** Whether a command only works out values, so that the model need not keep each of its calls. */
export function onlyComputes(name: string): boolean {
  return COMPUTING.has(name);
}
