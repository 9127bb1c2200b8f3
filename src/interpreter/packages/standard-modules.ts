import { isStandardModule } from "../../knowledge/cmake-names.js";
import type { Call } from "../../model/call.js";
import { loadModule } from "../modules/index.js";
import type { Run } from "../state/run.js";
import { assumePackage } from "./assumed.js";

/** Does what including one of CMake's own modules does. False if CMake has none of that name. */
export function includeStandardModule(name: string, call: Call, run: Run): boolean {
  if (!isStandardModule(name)) return false;
  const sought = /^Find(?!Package)(.+)/.exec(name)?.[1];
  if (sought === undefined) loadModule(name, call, run);
  else {
    const plain = { version: undefined, isRequired: false, isQuiet: false, isExact: false };
    assumePackage({ ...plain, name: sought, components: [], optionalComponents: [] }, true, call, run);
  }
  return true;
}
