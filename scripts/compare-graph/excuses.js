// The only reasons for which the graph and a build.ninja may differ. None names a project or a case.
import { existsSync } from "node:fs";
import { hasHole } from "../../src/core/holes.js";
import { couldBeSame } from "../../src/core/partly-known-paths.js";
import { BUILD_ROOT, isWithin } from "../../src/core/paths.js";
import { headersReachedBy, isHeader, waitsFor } from "../../src/graph/index.js";
import { runnersOf } from "../../src/graph/order/actions.js";
import { templatesByResult } from "../../src/queries/code/index.js";
import { outputsOf, sourcesOf, targetFile } from "../../src/queries/targets/index.js";

const UNKNOWN_NAME = "a name has a part that the model leaves open, such as the build type";
const ONE_STEP = "the graph has an external project as one step, and Ninja as several";
const HELPER = "it is a file of Qt's or SWIG's code generators, which the graph has no step for";

/** The first reason that holds. Each entry is a reason and its test. */
const firstOf = (...entries) => entries.find(([, holds]) => holds())?.[0];

const isStepTarget = ({ target }) => target?.properties.has("_EP_STEP_OF");
const isExternal = (action) => action.target?.externalProject !== undefined || isStepTarget(action);
const isExternalRecord = (path) => /-stamp\/|-cfgcmd\.txt$/.test(path);
const isHelperFile = (path) => /_autogen\b|\/CMakeFiles\/[^/]+\.dir\//.test(path);

function isVague({ model, graph }, path) {
  const links = model.configuration.targets.filter(({ type }) => /EXECUTABLE|STATIC|SHARED|MODULE/.test(type));
  const written = [...graph.writtenFiles(), ...links.map((target) => targetFile(model, target))];
  const couldBeMeant = (other) => hasHole(other) && isWithin(other, BUILD_ROOT) && couldBeSame(other, path);
  return hasHole(path) || (graph.writers(path).length === 0 && written.some(couldBeMeant));
}

function hasVagueFiles({ model }, action) {
  const files = action.kind === "rule" ? outputsOf(model, action) : sourcesOf(model, action.target);
  return files.some(({ path }) => hasHole(path));
}

export function forWriter(sides, path, declarers) {
  return firstOf(
    [UNKNOWN_NAME, () => isVague(sides, path)],
    [HELPER, () => isHelperFile(path)],
    [ONE_STEP, () => isExternalRecord(path) || declarers.some((step) => step.kind === "event" && isExternal(step))],
  );
}

export function forGoal(sides, action) {
  return firstOf(
    [UNKNOWN_NAME, () => action.kind === "rule" && hasVagueFiles(sides, action)],
    [ONE_STEP, () => action.kind === "event" && isExternal(action)],
  );
}

export function forOrder({ model }, writer, reader) {
  const isMutual = (one, other) => waitsFor(model, one, other) === "yes" && waitsFor(model, other, one) === "yes";
  const runners = (action) => runnersOf(model, action);
  return firstOf(
    [ONE_STEP, () => isExternal(reader) || isStepTarget(writer)],
    [
      "their targets are in a ring of static libraries, which CMake cuts where it likes",
      () => runners(writer).some((one) => runners(reader).some((other) => isMutual(one, other))),
    ],
  );
}

export function forReconfigure(path) {
  return firstOf(["the model does not look into .git", () => path.includes("/.git/")]);
}

/** The headers that the graph finds, those that are listed, and in a unity build the sources. */
function mayInclude({ model, ninja }, compile) {
  const isUnity = ninja.statements.get(compile).some(({ id }) => id.includes(".dir/Unity/"));
  const listed = sourcesOf(model, compile.target).filter(({ path }) => isUnity || isHeader(path));
  return [...headersReachedBy(model, compile.target).keys(), ...listed.map(({ path }) => path)];
}

/** `behind` holds the reader's statements and those that make its `triggers`. */
export function forRerun(sides, { reader, path, real, triggers, behind }) {
  const { model, graph, ninja } = sides;
  const isBehind = (action) => ninja.statements.get(action)?.some((each) => behind.has(each));
  const compiles = () => ninja.actions.filter((action) => action.kind === "compile" && isBehind(action));
  const isTemplateOf = (file) => templatesByResult(model).get(ninja.toVirtual(file))?.includes(path);
  const leadsThere = (header) =>
    [...ninja.triggersOf([{ inputs: [ninja.toReal(header)] }])].some(
      (file) => file === ninja.toReal(path) || isTemplateOf(file),
    );
  const isMissing = (file) => !ninja.work.has(ninja.graph.makers.get(file)) && !existsSync(file);
  const always = firstOf(
    ["a custom target runs at every build", () => reader.target?.type === "UTILITY"],
    [UNKNOWN_NAME, () => isVague(sides, path) || (real && compiles().some((compile) => hasVagueFiles(sides, compile)))],
    [HELPER, () => isHelperFile(path)],
    [ONE_STEP, () => isExternalRecord(path)],
  );
  if (always || real) return always;
  return firstOf(
    [
      "only the dependency log knows which headers a compile includes",
      () => compiles().some((compile) => isHeader(path) || mayInclude(sides, compile).some(leadsThere)),
    ],
    [
      "only the dependency log knows what a DEPFILE lists",
      () => [...behind].some(({ rule, command }) => rule === "CUSTOM_COMMAND" && command.includes("depfile = ")),
    ],
    [
      "it follows a custom target, which runs at every build",
      () => ninja.actions.some((action) => action.target?.type === "UTILITY" && isBehind(action)),
    ],
    [
      "a step that it follows writes the file without telling Ninja",
      () => graph.makers(path).some(({ action, basis }) => basis !== "declared" && isBehind(action)),
    ],
    ["the file is a template, whose change reaches it by way of configuring", () => [...triggers].some(isTemplateOf)],
    [
      "it needs a file whose rule no target holds, so it never runs",
      () =>
        [...triggers].some(
          (file) =>
            isMissing(file) &&
            graph.makers(ninja.toVirtual(file)).some(({ action }) => graph.goalOf(action) === "none"),
        ),
    ],
  );
}
