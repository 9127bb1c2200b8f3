import { builtinCommand, onlyComputes } from "./commands/index.js";
import { refuseUnclosedPush } from "./commands/policies.js";
import { evaluateCondition } from "./conditions/conditions.js";
import { runBlock } from "./language/blocks.js";
import { runIf } from "./language/branches.js";
import { runDamaged } from "./language/damaged.js";
import { includeFile } from "./language/list-files.js";
import { callUnknown } from "./language/unseen.js";
import { runProjectStub } from "./packages/stubs.js";
import { Interpreter, type Language, type RunSettings } from "./state/interpreter.js";

export const CMAKE: Language = {
  runIf,
  runBlock,
  evaluateCondition,
  includeFile,
  runProjectStub,
  refuseUnclosedPush,
  builtinCommand,
  onlyComputes,
  runDamaged,
  callUnknown,
};

/** A run that knows all of CMake's statements and commands. */
export function newRun(settings: RunSettings): Interpreter {
  return new Interpreter(settings, CMAKE);
}
