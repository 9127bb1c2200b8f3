import type { Model } from "../../model/model.js";
import type { Step } from "../../model/targets.js";
import type { Invocation } from "../../shell/invocations.js";
import { unwrap } from "../../shell/programs.js";
import { hasTrait } from "../../shell/tool-calls.js";
import { commandsOf } from "./command-lines.js";
import { scriptCallOf, scriptRunOf } from "./scripts.js";

function varies(model: Model, invocation: Invocation): boolean {
  const call = scriptCallOf(invocation);
  if (!call) return hasTrait(invocation, "version-control", "asks-clock", "asks-machine", "downloads");
  const run = scriptRunOf(model, invocation, call);
  if (!run || run.processes.length > 0 || run.globs.length > 0) return true;
  return run.calls.some(
    ({ values: [mode], node }) =>
      mode === "TIMESTAMP" || mode === "RANDOM" || node.args.some(({ text }) => text.includes("$ENV{")),
  );
}

/** Whether what the step writes may differ from one build to the next with the same inputs. */
export function givesVaryingResults(model: Model, step: Step): boolean {
  return commandsOf(model, step)
    .flatMap((each) => unwrap(each))
    .some((each) => varies(model, each));
}
