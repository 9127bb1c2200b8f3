import { BUILD_ROOT, resolve } from "../../core/paths.js";
import type { Call } from "../../model/call.js";
import { writeFile } from "../outside/process-effects.js";
import type { CommandTable, Run } from "../state/run.js";
import { unknownText } from "../values/results.js";
import { setDefault, withoutEffect } from "./emulation.js";
import { setAbsolute } from "./install-directories.js";

/** The module stops if one of these names no file. */
const CPACK_RESOURCES = [
  "PACKAGE_DESCRIPTION_FILE",
  "RESOURCE_FILE_LICENSE",
  "RESOURCE_FILE_README",
  "RESOURCE_FILE_WELCOME",
];

/** A relative name is sought where CMake was started, which is the top of either tree. */
function requireResources({ args: [module] }: Call, run: Run): void {
  for (const name of CPACK_RESOURCES.map((resource) => run.get(`CPACK_${resource}`) ?? "")) {
    const path = resolve(run.configuration.root, name);
    const isMissing = [path, resolve(BUILD_ROOT, name)].every((place) => run.files.kind(place) === "missing");
    if (module && isMissing) run.configuration.refusals.push({ kind: "missing-file", at: module, path });
  }
}

export function includeCPack(call: Call, run: Run): void {
  requireResources(call, run);
  const version = ["MAJOR", "MINOR", "PATCH"].map((part, index) => {
    const fallback = run.get(`CMAKE_PROJECT_VERSION_${part}`) || (index === 0 ? "0" : "1");
    setDefault(run, `CPACK_PACKAGE_VERSION_${part}`, fallback);
    return run.get(`CPACK_PACKAGE_VERSION_${part}`);
  });
  setDefault(run, "CPACK_PACKAGE_NAME", run.get("CMAKE_PROJECT_NAME") ?? "");
  setDefault(run, "CPACK_PACKAGE_VERSION", version.join("."));
  run.supplyVariables("CPACK_", (name) =>
    /_(?:FILE_NAME|GENERATOR|SYSTEM_NAME|DIRECTORY|CONFIG_FILE|VENDOR)$/.test(name)
      ? unknownText(name, name)
      : undefined,
  );
  const [module] = call.args;
  const top = run.get("CMAKE_BINARY_DIR");
  if (module) for (const name of ["CPackConfig", "CPackSourceConfig"]) writeFile(`${top}/${name}.cmake`, module, run);
}

export function includeSystemLibraries(_call: Call, run: Run): void {
  const name = "CMAKE_INSTALL_SYSTEM_RUNTIME_LIBS";
  if (run.configuration.platform === "windows") run.set(name, unknownText(name, name));
}

export const installationCommands: CommandTable = {
  cpack_add_component: withoutEffect,
  cpack_add_component_group: withoutEffect,
  cpack_add_install_type: withoutEffect,
  cpack_configure_downloads: withoutEffect,
  cpack_ifw_add_package_resources: withoutEffect,
  cpack_ifw_add_repository: withoutEffect,
  cpack_ifw_configure_component: withoutEffect,
  cpack_ifw_configure_component_group: withoutEffect,
  cpack_ifw_update_repository: withoutEffect,
  gnuinstalldirs_get_absolute_install_dir: ({ values: [result = "", variable = "", name = ""] }, run) =>
    setAbsolute(result, variable, name, run),
};
