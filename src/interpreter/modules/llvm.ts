import type { Call } from "../../model/call.js";
import type { Run } from "../state/run.js";
import { resultKey, unknownText } from "../values/results.js";
import { type PackageLoader, withoutEffect } from "./emulation.js";

function mapComponents(call: Call, run: Run): void {
  const [result] = call.values;
  if (result) run.set(result, unknownText(resultKey(call, result), "LLVM_LIBRARIES"));
}

/** These only name the package's own libraries, so they hide no rule, file or order of the project's. */
export const loadLlvm: PackageLoader = ({ isFound }, _call, run) => {
  if (isFound && !run.hasCommand("llvm_config"))
    run.defineCommands({ llvm_config: withoutEffect, llvm_map_components_to_libnames: mapComponents });
};
