import type { Fix } from "../../core/findings.js";
import { fixOf, isAsWritten, rewrite } from "../../edits/edits.js";
import { nameHasTrait } from "../../knowledge/tools/index.js";
import { callsNamed } from "../../queries/code/index.js";
import { commandsOf, effectsOf, scriptsRunIn } from "../../queries/commands/index.js";
import { presetKeysOf } from "../../queries/machines/index.js";
import { holdersOf, targetNamed, targetOfFile } from "../../queries/targets/index.js";
import { toolName, unwrap } from "../../shell/programs.js";
import { argumentsRunBy } from "../../shell/script-arguments.js";
import {
  type Argument,
  type Call,
  defineLintRule,
  doubtIf,
  guardsOf,
  type Model,
  originsOf,
  type Premise,
  propertyValue,
  quote,
  type Report,
  type Step,
  type Target,
  Topic,
  withValue,
} from "../shared/index.js";

const RUNNING_CHECKS = [
  "check_c_source_runs",
  "check_cxx_source_runs",
  "check_fortran_source_runs",
  "check_source_runs",
];
const MOST_ORIGINS = 500;

export const crossBuildRunsTarget = defineLintRule({
  id: "cross-build-runs-target",
  harm: "stops",
  precision: "high",
  summary: "A cross build runs a program that is built for the other machine.",
  evidence: "project",

  *check(model): Iterable<Report> {
    const { cross } = model.configuration;
    if (!cross) return;
    const premises = doubtIf(
      !cross.isForOtherMachine || cross.standing === "guessed",
      "other-configuration",
      `The project does not plainly offer a build for ${quote(cross.system)} whose programs cannot run here.`,
    );
    for (const step of model.configuration.steps) yield* runsOfStep(model, step, premises);
    for (const call of callsNamed(model, "try_run", ...RUNNING_CHECKS)) yield* unansweredProbe(model, call, premises);
  },
});

/** Whether the author has thought of cross builds here: a test of them decides on the call, or on the word. */
function followsCrossTest(call: Call, word?: Argument): boolean {
  const setters = [...originsOf(word?.origin, ~Topic.glob, MOST_ORIGINS)].filter((origin) => origin.kind === "guard");
  return [...guardsOf(call.guard), ...setters].some(
    ({ values, holds }) => values.includes("CMAKE_CROSSCOMPILING") && holds !== values.includes("NOT"),
  );
}

/** The programs that a step's scripts are handed, and start. */
function handedPrograms(model: Model, step: Step): Argument[] {
  const effects = effectsOf(model, step);
  return [
    ...scriptsRunIn(model, effects).flatMap(({ path, code, args }) =>
      argumentsRunBy(path, code).flatMap((position) => args[position - 1] ?? []),
    ),
    ...effects.reads.flatMap(({ isRun, inScript, argument, path }) =>
      isRun && inScript ? withValue(argument, path) : [],
    ),
  ];
}

function* runsOfStep(model: Model, step: Step, premises: readonly Premise[]): Generator<Report> {
  for (const outer of commandsOf(model, step)) {
    if ([outer.program, ...outer.words].some(({ value }) => nameHasTrait(toolName(value), "emulator"))) continue;
    const handed = handedPrograms(model, step).filter(({ node }) => outer.words.some((word) => word.node === node));
    for (const program of [...unwrap(outer).map((inner) => inner.program), ...handed]) {
      const named = program === outer.program ? targetNamed(model, program.value) : undefined;
      const tool = named ?? targetOfFile(model, program.value);
      if (tool?.type !== "EXECUTABLE" || tool.isImported || holdersOf(model, step).length === 0) continue;
      const hasEmulator = !!propertyValue(tool.properties, "CROSSCOMPILING_EMULATOR");
      if ((hasEmulator && (named || handed.includes(program))) || followsCrossTest(step.call, program)) continue;
      const outcome = named
        ? "CMake, with no emulator, looks its name up on the PATH"
        : hasEmulator
          ? "CMake adds the emulator only to a command that starts with the target's name"
          : "the build machine cannot run it";
      yield {
        at: program,
        message: `A cross build fails, because ${quote(tool.name)} is built for the other machine and ${outcome}.`,
        related: [{ at: tool.call, label: "it is built with the cross compiler" }],
        help: hasEmulator
          ? `Start the command with ${quote(tool.name)}.`
          : "Under if(CMAKE_CROSSCOMPILING), import the program from a native build.",
        about: [tool.name],
        harm: { in: [step] },
        premises,
        group: { key: hasEmulator ? `${step.call.order}` : tool.name, label: "it is run here too" },
        fix: hasEmulator && program === outer.program ? startWithName(tool, program) : undefined,
      };
    }
  }
}

function startWithName(tool: Target, { node, call }: Argument): Fix | undefined {
  const name = /^\$<TARGET_FILE:([^<>]+)>$/.exec(node.text)?.[1];
  return name && isAsWritten(call) ? fixOf(`Run ${quote(tool.name)} by its name`, rewrite(node, name)) : undefined;
}

function* unansweredProbe(model: Model, call: Call, premises: readonly Premise[]): Generator<Report> {
  const result = call.args[call.name === "try_run" ? 0 : call.name === "check_source_runs" ? 2 : 1];
  if (!result || call.directory.variable("CMAKE_CROSSCOMPILING_EMULATOR") || followsCrossTest(call)) return;
  const names = [result.value, `${result.value}_EXITCODE`];
  const answers = callsNamed(model, "set").filter(({ values: [name = ""] }) => names.includes(name));
  if (answers.some(({ order }) => order < call.order) || names.some((name) => presetKeysOf(model).has(name))) return;
  yield {
    at: call,
    message: `CMake stops in a cross build, because ${call.name}() cannot run its program and nothing gives ${quote(result.value)} a value.`,
    help: "Put the result into the cache in the toolchain file, or guard the call with if(NOT CMAKE_CROSSCOMPILING).",
    premises,
    group: { key: "try_run", label: "this has no answer either" },
  };
}
