import { toolNamed } from "../../knowledge/tools/index.js";
import { invocationsOfProcess, targetGuessedBy } from "../../queries/commands/index.js";
import { isCompiled, producersOf, targetNamed } from "../../queries/targets/index.js";
import type { Invocation } from "../../shell/invocations.js";
import { unwrap } from "../../shell/programs.js";
import { hasTrait } from "../../shell/tool-calls.js";
import {
  concerns,
  defineLintRule,
  doubtIf,
  guardsOf,
  isWithin,
  type Model,
  type Process,
  parentOf,
  quote,
  resolve,
  type Target,
  Topic,
} from "../shared/index.js";

export const executeProcessRunsTarget = defineLintRule({
  id: "execute-process-runs-target",
  harm: "stops",
  precision: "high",
  summary: "execute_process runs a program that is built only later.",
  evidence: "project",

  *check(model) {
    for (const process of model.configuration.processes) {
      if (concerns(process.call.guard, Topic.fileState)) continue;
      for (const invocation of invocationsOfProcess(process).flatMap((each) => unwrap(each))) {
        const built = builtProgramOf(model, process, invocation);
        if (!built) continue;
        yield {
          at: invocation.program,
          message: `execute_process fails in a fresh build tree, because it runs ${quote(built.name)} while CMake configures, and that is built only afterwards.`,
          related: [{ at: built.call, label: "the build makes it here" }],
          help: "Run it at build time, with add_custom_command.",
          premises: doubtIf(
            mayMeanInstalled(process, invocation),
            "on-purpose",
            "A program of that name may be installed, and be the one that is meant.",
          ),
        };
      }
    }
  },
});

function builtProgramOf(
  model: Model,
  process: Process,
  invocation: Invocation,
): Pick<Target, "name" | "call"> | undefined {
  const target = targetRunBy(model, process, invocation);
  if (target) return target.type === "EXECUTABLE" && isCompiled(target) ? target : undefined;
  const { program, workingDirectory } = invocation;
  const path = resolve(workingDirectory, program.value);
  const [producer] = program.value.includes("/") ? producersOf(model, path) : [];
  const isAbsent = producer && !mayExistBy(model, process, path);
  return isAbsent ? { name: path, call: producer.step.call } : undefined;
}

function targetRunBy(model: Model, process: Process, { program, workingDirectory }: Invocation): Target | undefined {
  const name = program.value;
  if (name.includes("/")) {
    const path = resolve(workingDirectory, name);
    const target = targetGuessedBy(model, path);
    return target && !mayExistBy(model, process, path) ? target : undefined;
  }
  return targetNamed(model, name);
}

/** A project that builds a well-known program, or builds for another machine, may well ask the installed one. */
function mayMeanInstalled({ call }: Process, { program: { value: name } }: Invocation): boolean {
  const wantsHostProgram = [...guardsOf(call.guard)].some(
    ({ values, holds }) => holds && values[0] === "CMAKE_CROSSCOMPILING",
  );
  return !name.includes("/") && (wantsHostProgram || toolNamed(name)?.isFromSettings === false);
}

function mayExistBy({ configuration }: Model, { call }: Process, path: string): boolean {
  const makesIt = (invocation: Invocation): boolean => {
    const { words, workingDirectory } = invocation;
    const isBuild = hasTrait(invocation, "build-tool", "compiler") || words.some(({ value }) => value === "--build");
    const places = [workingDirectory, ...words.map(({ value }) => resolve(workingDirectory, value))];
    return isBuild && places.some((place) => isWithin(path, place) || parentOf(place) === parentOf(path));
  };
  return (
    configuration.files.kind(path) === "file" ||
    configuration.calls.some((other) => other.name === "try_compile" && other.values.includes(path)) ||
    configuration.processes.some((other) => other.call.order < call.order && invocationsOfProcess(other).some(makesIt))
  );
}
