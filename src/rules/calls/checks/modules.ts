import { lowerCase } from "../../../core/bytes.js";
import { gapCouldMake } from "../../../interpreter/state/gaps.js";
import { callsNamed } from "../../../queries/code/index.js";
import {
  type Argument,
  BUILD_ROOT,
  type Call,
  hasHole,
  isWithin,
  type Model,
  quote,
  unknownIf,
} from "../../shared/index.js";
import {
  type CallChecks,
  isCountKnown,
  kindOf,
  orTypo,
  type Problem,
  placeAt,
  refused,
  targetBefore,
  unseenBefore,
  withPlace,
  withTarget,
} from "./problem.js";

const DOWNLOAD = /^(?:URL|DOWNLOAD_COMMAND|(?:GIT|SVN|HG|CVS)_REPOSITORY)$/;

function earlierCalls(model: Model, call: Call, ...names: string[]): Call[] {
  return callsNamed(model, ...names).filter(({ order }) => order < call.order);
}

function* undeclaredContent(name: Argument, model: Model): Generator<Problem> {
  const { call, value } = name;
  if (model.configuration.kind !== "project" || hasHole(value)) return;
  const declared = earlierCalls(model, call, "fetchcontent_declare", "fetchcontent_setpopulated").map(
    ({ values: [first = ""] }) => first,
  );
  if (declared.some((other) => hasHole(other) || lowerCase(other) === lowerCase(value))) return;
  const message = `No FetchContent_Declare() has named ${quote(value)} by then.`;
  const problem = orTypo(refused(name, message, "Declare the content first, under the same name."), value, declared);
  yield { ...problem, premises: problem.harm?.isTypo ? [] : unseenBefore(model, call, "declare it") };
}

function* populateProblems(call: Call, model: Model): Generator<Problem> {
  const [name] = call.args;
  if (!name || call.values.length > 1 || !isCountKnown(call)) return;
  if (call.policies.isNew("CMP0169")) {
    const message = "Under policy CMP0169, FetchContent_Populate() no longer takes the name of declared content.";
    const problem = refused(call, message, "Call FetchContent_MakeAvailable().");
    yield { ...problem, group: { key: "CMP0169", label: "also called here" } };
  }
  yield* undeclaredContent(name, model);
  if (model.configuration.kind === "sweep" || hasHole(name.value)) return;
  const first = earlierCalls(model, call, "fetchcontent_populate").find(
    ({ values }) => values.length === 1 && lowerCase(values[0] ?? "") === lowerCase(name.value),
  );
  if (!first) return;
  const help = "Ask FetchContent_GetProperties() first, or call FetchContent_MakeAvailable().";
  const problem = refused(name, `${quote(name.value)} is already populated.`, help);
  yield withPlace(problem, first, "it is populated here");
}

/** An empty folder of the source tree may be a submodule, so only one of the build tree counts. */
function* downloadProblems(call: Call, { configuration }: Model): Generator<Problem> {
  const target = configuration.targetsByName.get(call.values[0] ?? "");
  const folder = target?.externalProject?.sourceDirectory;
  if (!target || !folder || configuration.kind !== "project" || hasHole(folder) || !isWithin(folder, BUILD_ROOT))
    return;
  if (!isCountKnown(call) || call.values.some((value) => DOWNLOAD.test(value))) return;
  if (configuration.files.kind(`${folder}/CMakeLists.txt`) === "unknown" || configuration.files.list(folder).length > 0)
    return;
  const message = `${quote(target.name)} has nothing to download and its source folder is empty.`;
  const help = 'Give it a URL or a repository, or DOWNLOAD_COMMAND "" if it needs no source.';
  const premises = unknownIf(gapCouldMake(configuration, folder, call), "code", { name: folder });
  yield { ...refused(placeAt(call, 0), message, help), premises };
}

function* stepProblems(call: Call, model: Model): Generator<Problem> {
  const target = targetBefore(model, call, call.values[0]);
  if (target && target.type !== "UTILITY") {
    const message = `${quote(target.name)} is ${kindOf(target)}, which has no steps of an external project.`;
    yield withTarget(refused(placeAt(call, 0), message, "Name a target that ExternalProject_Add() made."), target);
  }
  if (call.values[1] === "NO_DEPENDS" && target?.call.policies.isNew("CMP0114")) {
    const message = "Under policy CMP0114, ExternalProject_Add_StepTargets() refuses NO_DEPENDS.";
    yield refused(placeAt(call, 1), message, "Remove it, and mark the step as INDEPENDENT where it is added.");
  }
}

/** The commands of CMake's standard modules. */
export const moduleChecks: CallChecks = {
  fetchcontent_populate: populateProblems,
  fetchcontent_makeavailable: (call, model) => call.args.flatMap((name) => [...undeclaredContent(name, model)]),
  externalproject_add: downloadProblems,
  externalproject_add_step: stepProblems,
  externalproject_add_stepdependencies: stepProblems,
  externalproject_add_steptargets: stepProblems,
};
