import { didYouMean } from "../../core/suggest.js";
import { isNotFound } from "../../core/truth.js";
import { type Defect, graphOf, type Need } from "../../graph/index.js";
import { standardModuleNames } from "../../knowledge/cmake-names.js";
import { hasExpression } from "../../parser/expressions.js";
import {
  isEvidentTypo,
  platformFinds,
  platformFindsModule,
  premisesOfAbsentFile,
} from "../../queries/suppliers/index.js";
import {
  absentFile,
  exists,
  inOtherCase,
  isNamedOnce,
  movedFile,
  placesOf,
  similarFile,
  spelledOutSources,
} from "../../queries/targets/index.js";
import {
  type Absence,
  type Argument,
  defectsFor,
  defineLintRule,
  hasHole,
  type Model,
  moduleNameOf,
  nameOf,
  parentOf,
  quote,
  REFUSED,
  type Report,
  resolve,
  type Target,
} from "../shared/index.js";

function helpFor(model: Model, path: string): string {
  const inCase = inOtherCase(model, path);
  if (inCase !== undefined) return `Spell it ${quote(inCase)}: letter case counts on Linux.`;
  const meant = exists(model, `${path}.cmake`) ? `${path}.cmake` : (similarFile(model, path) ?? movedFile(model, path));
  if (meant === undefined) return "Correct the path, or add what it names.";
  return `Correct the name, perhaps to ${quote(parentOf(meant) === parentOf(path) ? nameOf(meant) : meant)}.`;
}

function missingModule(model: Model, at: Argument, path: string): Report | undefined {
  if (platformFindsModule(model, at)) return undefined;
  const known = [...standardModuleNames(), ...model.listFiles.map(({ source }) => moduleNameOf(source.path))];
  const meant = known.includes(at.value) ? undefined : didYouMean(at.value, known);
  const absence: Absence = {
    kind: "absent",
    what: "file",
    name: path,
    by: at.call,
    meant: meant && resolve(parentOf(path), meant),
  };
  const premises = premisesOfAbsentFile(model, at, [absence]);
  return (
    premises && {
      at,
      message: `CMake stops: the module ${quote(at.value)} is neither in CMAKE_MODULE_PATH nor one of CMake's own.`,
      help: `Correct the name${meant ? `, perhaps to ${quote(meant)}` : ""}, or add the module's folder to CMAKE_MODULE_PATH first.`,
      about: [path],
      premises,
    }
  );
}

/** What `include`, `add_subdirectory` and the like stop at. */
function missingWhileConfiguring(model: Model, at: Argument, path: string): Report | undefined {
  const { call, value } = at;
  // An expression in the path is another mistake.
  if (hasExpression(path) || platformFinds(model, path)) return undefined;
  if (call.name === "include" && !/[./]/.test(value) && path.endsWith(`/${value}`) && !isNotFound(value))
    return missingModule(model, at, path);
  const premises = premisesOfAbsentFile(model, at, absentFile(model, [path], call, false));
  return (
    premises && {
      at,
      message: `${call.name}(${value === "CPack" ? value : ""}) fails, because ${quote(path)} does not exist.`,
      help: helpFor(model, path),
      about: [path],
      premises,
      // CMake goes on after a program has failed, unless it is told not to.
      ...(call.name === "execute_process" && !call.values.includes("COMMAND_ERROR_IS_FATAL") && { shownBy: undefined }),
    }
  );
}

function missingFromTarget(
  model: Model,
  target: Target,
  { path, read: { argument }, meant, premises }: Defect<Need>,
): Report {
  const [twin] = meant === undefined ? [] : graphOf(model).writers(meant);
  return {
    premises,
    at: argument,
    message: `CMake stops: ${quote(path)}, a source of ${quote(target.name)}, does not exist and nothing generates it.`,
    related: twin ? [{ at: twin.at, label: "this makes it in the build tree instead" }] : [],
    help: twin ? `Name it by its absolute path, ${quote(twin.path)}.` : helpFor(model, path),
    about: twin ? [path, twin.path] : [path],
    group: { key: path, label: `${quote(target.name)} lists it too` },
  };
}

/** With no target to show what is generated, only a typo of a file's name tells. */
function* misspelledWithoutTarget(model: Model): Generator<Report> {
  const { kind, calls, targetsByName } = model.configuration;
  const unseen = calls.filter(
    ({ name, values }) => kind === "sweep" || (name === "target_sources" && !targetsByName.has(values[0] ?? "")),
  );
  for (const at of spelledOutSources(model, unseen)) {
    const [path] = placesOf(at.call.directory, at.value);
    if (path === undefined || hasHole(path) || exists(model, path) || inOtherCase(model, path)) continue;
    const absences = absentFile(model, [path], at.call, true);
    if (!absences.some(isEvidentTypo) || !isNamedOnce(model, at.value)) continue;
    const premises = premisesOfAbsentFile(model, at, absences);
    if (!premises) continue;
    yield {
      at,
      message: `CMake stops: the source ${quote(path)} does not exist and nothing generates it.`,
      help: helpFor(model, path),
      about: [path],
      premises,
      group: { key: path, label: "it is listed here too" },
    };
  }
}

export const missingSource = defineLintRule({
  id: "missing-source",
  harm: "stops",
  precision: "high",
  evidence: "project",
  shownBy: REFUSED,
  alsoJudgesSweep: true,
  summary: "A source, subdirectory or included file does not exist.",

  *check(model) {
    yield* misspelledWithoutTarget(model);
    if (model.configuration.kind === "sweep") return;
    for (const refusal of model.configuration.refusals) {
      const report = refusal.kind === "missing-file" && missingWhileConfiguring(model, refusal.at, refusal.path);
      if (report) yield report;
    }
    for (const defect of defectsFor(model, this.id, "named"))
      if (defect.user) yield missingFromTarget(model, defect.user, defect);
  },
});
