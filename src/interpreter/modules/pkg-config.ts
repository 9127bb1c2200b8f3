import { lowerCase } from "../../core/bytes.js";
import { quote } from "../../core/display.js";
import type { Call } from "../../model/call.js";
import { Keywords } from "../../model/keywords.js";
import { searchFails } from "../outside/find.js";
import { setFirstUnknown } from "../outside/probes.js";
import { hasPackage, supplyPackageVariables } from "../outside/unseen-packages.js";
import type { CommandTable, Run } from "../state/run.js";
import { unknownText, unknownWord } from "../values/results.js";
import { importLibrary, putProperty } from "./emulation.js";

const CHECK = { flags: "REQUIRED QUIET NO_CMAKE_PATH NO_CMAKE_ENVIRONMENT_PATH IMPORTED_TARGET GLOBAL" };
const RESULT =
  /_(?:LIBRARIES|(?:INCLUDE|LIBRARY)_DIRS|(?:C|LD)FLAGS(?:_OTHER)?|VERSION|PREFIX|(?:INCLUDE|LIB)DIR|MODULE_NAME)$/;

function checkModules(call: Call, run: Run): void {
  const [prefix] = call.values;
  if (prefix === undefined) return;
  const keywords = new Keywords(call.args.slice(1), CHECK);
  if (searchFails({ what: "pkg-config", name: prefix }, keywords.has("REQUIRED"), run)) {
    run.setCache(`${prefix}_FOUND`, "", "INTERNAL");
    return;
  }
  const results = [...(run.configuration.observed?.cache ?? [])].filter(([name]) => name.startsWith(`${prefix}_`));
  const answer = results.find(([name]) => name === `${prefix}_FOUND`)?.[1];
  const isFound = answer === undefined ? hasPackage(prefix, keywords.has("REQUIRED"), run) : answer === "1";
  for (const [name, value] of results)
    if (RESULT.test(name) && run.cacheEntry(name) === undefined) run.setCache(name, value, "INTERNAL");
  // The results are cache entries, so they outlive the scope.
  run.setCache(`${prefix}_FOUND`, isFound ? "1" : "", "INTERNAL");
  if (answer !== undefined && !isFound) return;
  supplyPackageVariables(`${prefix}_`, prefix, run);
  const description = `the pkg-config module ${quote(prefix)}`;
  const unseen = { kind: "package", name: prefix } as const;
  run.configuration.gaps.push({ call, description, unseen, variables: [`${lowerCase(prefix)}_`] });
  if (!keywords.has("IMPORTED_TARGET")) return;
  const name = `PkgConfig::${prefix}`;
  run.configuration.gaps.push({ call, description, unseen, targets: [lowerCase(name)] });
  if (!isFound) return;
  importLibrary(call, run, name, keywords.has("GLOBAL"));
  const folders = unknownText(`${name}:includes`, `${prefix}_INCLUDE_DIRS`);
  putProperty(run.findTarget(name), "INTERFACE_INCLUDE_DIRECTORIES", folders);
}

/** The built-in command, which needs no pkg-config program. */
export function cmakePkgConfig(call: Call, run: Run): void {
  const prefixes = ["cmake_pkg_config_", "pkgconfig"];
  run.configuration.gaps.push({ call, description: "a pkg-config file", variables: prefixes, targets: prefixes });
  run.supplyVariables("CMAKE_PKG_CONFIG_", (name) => unknownText(name, name));
  const found = `PKGCONFIG_${call.values[1]}_FOUND`;
  run.set(found, call.values.includes("REQUIRED") ? "TRUE" : unknownWord(found, found, "TRUE"));
}

export const pkgConfigCommands: CommandTable = {
  pkg_check_modules: checkModules,
  pkg_get_variable: setFirstUnknown,
  pkg_search_module: checkModules,
};
