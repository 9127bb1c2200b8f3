import { quote } from "../../core/display.js";
import { isWithin, parentOf, resolve } from "../../core/paths.js";
import type { Process } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import { concerns, guardsOf, Topic } from "../../model/origins.js";
import type { Target } from "../../model/targets.js";
import { targetGuessedBy } from "../../queries/commands/guessed-paths.js";
import { invocationsOfProcess } from "../../queries/commands/program-effects.js";
import { isCompiled, targetNamed } from "../../queries/graph/links.js";
import { producersOf } from "../../queries/graph/products.js";
import type { Invocation } from "../../shell/invocations.js";
import { toolName, unwrap } from "../../shell/programs.js";
import { knownTool } from "../../shell/tools.js";
import { defineRule } from "../rule.js";

/** A project that builds one of these may well ask the installed one something. */
const SYSTEM_PROGRAM =
  /^(?:git|svn|hg|cmake|ctest|cpack|ninja|make|python|perl|ruby|lua|node|sh|bash|curl|wget|tar|gzip|xz|zip|unzip|uname|hostname|date|echo|cat|cp|mv|rm|ln|ls|mkdir|touch|test|find|which|id|whoami|env|patch|ld|ldd|ar|pkg-config|openssl|doxygen|llvm-config|sysctl|nproc)$/;
const BUILDS = /^(?:make|gmake|ninja|nmake|msbuild|cc|c\+\+|gcc|g\+\+|clang|clang\+\+)$/;

export const executeProcessRunsTarget = defineRule({
  id: "execute-process-runs-target",
  severity: "error",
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
          message: `execute_process runs ${quote(built.name)} while CMake configures, but that program is built only afterwards.`,
          related: [{ at: built.call, label: "the build makes it here" }],
          help: "Run it at build time, with add_custom_command.",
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
  const wantsHostProgram = [...guardsOf(process.call.guard)].some(
    ({ values, holds }) => holds && values[0] === "CMAKE_CROSSCOMPILING",
  );
  return wantsHostProgram || SYSTEM_PROGRAM.test(name) || knownTool(name) ? undefined : targetNamed(model, name);
}

function mayExistBy({ configuration }: Model, { call }: Process, path: string): boolean {
  const makesIt = ({ program, words, workingDirectory }: Invocation): boolean => {
    const isBuild = BUILDS.test(toolName(program.value)) || words.some(({ value }) => value === "--build");
    const places = [workingDirectory, ...words.map(({ value }) => resolve(workingDirectory, value))];
    return isBuild && places.some((place) => isWithin(path, place) || parentOf(place) === parentOf(path));
  };
  return (
    configuration.files.kind(path) === "file" ||
    configuration.calls.some((other) => other.name === "try_compile" && other.values.includes(path)) ||
    configuration.processes.some((other) => other.call.order < call.order && invocationsOfProcess(other).some(makesIt))
  );
}
