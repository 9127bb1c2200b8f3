import { lowerCase } from "../../core/bytes.js";
import { hasHole } from "../../core/holes.js";
import { BUILD_ROOT } from "../../core/paths.js";
import type { Call } from "../../model/call.js";
import { finishReturn } from "../language/returns.js";
import { recordUnseenCode } from "../language/unseen.js";
import { settlesPackageStop } from "../packages/stops.js";
import type { CoreCommand, CoreCommandTable, Interpreter } from "../state/interpreter.js";
import { defer } from "./defer.js";
import { refuseValue } from "./subcommands.js";

function leaveLoop(signal: "break" | "continue"): CoreCommand {
  return (call, run) => {
    if (run.loopDepth > 0) run.signal = signal;
    else run.refuse(call, `'${signal}' stands outside any loop.`, "Use return() to leave a function or a file.");
  };
}

function leaveScope({ values, policies }: Call, run: Interpreter): void {
  run.signal = "return";
  run.propagated = values[0] === "PROPAGATE" && policies.isNew("CMP0140") ? values.slice(1) : [];
}

const MEANT_TO_STOP = /^(?:ERROR|FATAL\w*)$/;

function message(call: Call, run: Interpreter): void {
  const [mode] = call.values;
  if (mode === "FATAL_ERROR" || mode === "SEND_ERROR") {
    if (!settlesPackageStop(call, run)) run.noteFatalError(call);
  }
  // CMake goes on after a misspelled mode, but the author has given up on this configuration.
  else if (MEANT_TO_STOP.test(mode ?? "") && run.configuration.flips.size > 0 && !run.isSweep)
    recordUnseenCode(run, call, "a message that is meant to stop CMake", true);
}

const OPENS_OR_ENDS_BLOCK = /^(?:else(?:if)?|(?:end)?(?:if|while|foreach|function|macro|block))$/i;

function callByName(call: Call, run: Interpreter): void {
  const [, name, ...args] = call.args;
  if (name && OPENS_OR_ENDS_BLOCK.test(name.value))
    run.refuse(name, `cmake_language(CALL) cannot call ${name.value}().`, "Use cmake_language(EVAL CODE).");
  else if (name) run.dispatch(run.forward(call, lowerCase(name.value), args));
}

function evaluateCode(call: Call, run: Interpreter): void {
  // Findings in code that has no file move to the call that led there, as for any file of the build tree.
  const file = run.settings.environment.listFiles.parse(
    `${BUILD_ROOT}/CMakeFiles/evaluated.cmake`,
    call.values.slice(2).join(" "),
  );
  if (file.problem) {
    refuseValue(call, run, 2, "The code of cmake_language(EVAL) cannot be parsed.", file.problem.message);
    recordUnseenCode(run, call, "evaluated code that could not be parsed", [run.directory.binary]);
    return;
  }
  run.inside(call, undefined, () => {
    run.execute(file.body);
    if (run.signal === "return") finishReturn(run, false);
  });
}

function language(call: Call, run: Interpreter): void {
  const [operation = "", operand] = call.values;
  if (operation === "CALL") callByName(call, run);
  else if (operation === "EVAL" && !run.isSweep) evaluateCode(call, run);
  else if (operation === "DEFER") defer(call, run);
  else if (operation === "EXIT") run.signal = "return";
  else if (operation === "GET_MESSAGE_LOG_LEVEL" && operand) run.set(operand, "STATUS");
  else if (hasHole(operation)) recordUnseenCode(run, call, "a call of unknown code", [run.directory.binary]);
}

export const flowCommands: CoreCommandTable = {
  break: leaveLoop("break"),
  continue: leaveLoop("continue"),
  return: leaveScope,
  message,
  cmake_language: language,
};
