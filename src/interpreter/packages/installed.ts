import { hasHole } from "../../core/holes.js";
import { parentOf } from "../../core/paths.js";
import { isOff } from "../../core/truth.js";
import type { Call } from "../../model/call.js";
import type { Keywords } from "../../model/keywords.js";
import type { PackageRequest } from "../outside/unseen-packages.js";
import type { Interpreter } from "../state/interpreter.js";
import { soughtVersionVariables, versionVariables, withRequest } from "./request.js";
import { configFilesOf } from "./search.js";

interface InstalledPackage {
  readonly config: string;
  readonly version: string | undefined;
}

/** Asks the version file beside a configuration file. Nothing if the package will not do. */
function offerOf(config: string, request: PackageRequest, call: Call, run: Interpreter): InstalledPackage | undefined {
  const stem = config.replace(/\.cmake$/, "");
  const file = [`${stem}-version.cmake`, `${stem}Version.cmake`].find((path) => run.files.kind(path) === "file");
  if (file === undefined) return request.version === undefined ? { config, version: undefined } : undefined;
  run.variables.openScope();
  for (const result of ["", "_COMPATIBLE", "_EXACT", "_UNSUITABLE"]) run.provide(`PACKAGE_VERSION${result}`, undefined);
  run.provide("PACKAGE_FIND_NAME", request.name);
  for (const [name, value] of soughtVersionVariables("PACKAGE_FIND_VERSION", request.version ?? ""))
    run.provide(name, value);
  const wasRun = run.include(call, file);
  const says = (result: string): boolean => !isOff(run.peek(`PACKAGE_VERSION_${result}`) ?? "");
  const version = run.peek("PACKAGE_VERSION");
  const fits = request.version === undefined || says("EXACT") || (!request.isExact && says("COMPATIBLE"));
  const isSuitable = !wasRun || (fits && !says("UNSUITABLE"));
  run.variables.closeScope();
  return isSuitable ? { config, version } : undefined;
}

/** The first configuration file that can be seen and has a fitting version. */
export function findInstalled(
  request: PackageRequest,
  keywords: Keywords,
  call: Call,
  run: Interpreter,
): InstalledPackage | undefined {
  if (hasHole(request.name)) return undefined;
  for (const config of configFilesOf(request.name, keywords, run)) {
    const offer = offerOf(config, request, call, run);
    if (offer) return offer;
  }
  return undefined;
}

/** Runs the package's own files. False if their text is not known. */
export function loadInstalled(
  { config, version }: InstalledPackage,
  request: PackageRequest,
  call: Call,
  run: Interpreter,
): boolean {
  const { name } = request;
  run.setCache(`${name}_DIR`, parentOf(config), "PATH");
  run.set(`${name}_FOUND`, "1");
  run.provide(`${name}_CONFIG`, config);
  for (const [variable, value] of version ? versionVariables(`${name}_VERSION`, version) : [])
    run.provide(variable, value);
  return withRequest(request, run, () => run.include(call, config));
}
