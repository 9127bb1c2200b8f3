import { isOff } from "../../core/truth.js";
import { isInitializedFromVariable } from "../../knowledge/cmake-names.js";
import type { Model } from "../../model/model.js";
import { propertyValue, type Target } from "../../model/targets.js";
import { isCompiled, languagesFor, runsLinker, sourcesOf } from "../targets/index.js";

const LANGUAGE_PREFIX = /^(C|CXX|CUDA|HIP|OBJC|OBJCXX|Fortran|ISPC|Swift|ASM)_/;
/** These act on imported targets, or on the folder's later projects. */
const NOT_FOR_OWN_TARGETS = /^(?:MAP_IMPORTED_CONFIG_|SYSTEM$|EXPORT_FIND_PACKAGE_NAME$)/;

/** The property that a new target takes from this variable, if any. */
export function propertyInitializedBy(variable: string): string | undefined {
  if (!variable.startsWith("CMAKE_")) return undefined;
  const property = variable.slice("CMAKE_".length);
  return isInitializedFromVariable(property) && !NOT_FOR_OWN_TARGETS.test(property) ? property : undefined;
}

function actsOn(model: Model, target: Target, property: string): boolean {
  const { type, directory } = target;
  const isShared = type === "SHARED_LIBRARY" || type === "MODULE_LIBRARY";
  const isWindows = model.configuration.platform === "windows";
  if (property.startsWith("RUNTIME_OUTPUT_")) return type === "EXECUTABLE" || (isWindows && isShared);
  if (property.startsWith("LIBRARY_OUTPUT_") || property === "WINDOWS_EXPORT_ALL_SYMBOLS") return isShared;
  if (property.startsWith("ARCHIVE_OUTPUT_")) return type === "STATIC_LIBRARY" || (isWindows && isShared);
  if (property.endsWith("_POSTFIX")) return isShared || type === "STATIC_LIBRARY";
  if (property === "POSITION_INDEPENDENT_CODE") return !isShared;
  if (/^(?:MACOSX_RPATH|INSTALL_NAME_DIR|BUILD_WITH_INSTALL_NAME_DIR)$/.test(property)) return isShared;
  if (property.includes("RPATH")) return runsLinker(target);
  const language = LANGUAGE_PREFIX.exec(property)?.[1];
  return (
    !language || sourcesOf(model, target).some(({ path }) => languagesFor(model, directory, path).includes(language))
  );
}

/** Whether the target would be built differently, had it taken `value` for the property when it was created. */
export function wouldChange(model: Model, target: Target, property: string, value: string): boolean {
  if (!isCompiled(target)) return false;
  const isGivenByHand = target.properties.get(property)?.some(({ call }) => call !== target.call);
  const own = propertyValue(target.properties, property);
  const isSame = own === value || (own !== undefined && isOff(own) && isOff(value));
  return !isGivenByHand && !isSame && actsOn(model, target, property);
}
