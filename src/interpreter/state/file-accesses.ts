import type { Argument } from "../../model/call.js";
import type { FileAccess } from "../../model/configuration.js";
import type { Run } from "./run.js";

export function recordAccess(run: Run, action: FileAccess["action"], path: string, argument: Argument): void {
  run.configuration.fileAccesses.push({ action, path, argument });
}
