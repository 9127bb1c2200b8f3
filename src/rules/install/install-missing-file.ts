import { absentFile, similarFile } from "../../queries/graph/index.js";
import { type AwaitedPath, awaitedPathsOf, buildTreeTwinOf, lookalikeOf } from "../../queries/install/index.js";
import { isEvidentSlip } from "../../queries/suppliers/index.js";
import {
  defineLintRule,
  doubtIf,
  type Model,
  nameOf,
  type PathUse,
  parentOf,
  premisesOfAbsentFile,
  quote,
  quoteName,
  type Report,
} from "../shared/index.js";
import { nameInBuildTree } from "./fixes.js";
import { notLeftByCompiler, notMadeWhileInstalling, notWrittenByUnknownStep } from "./premises.js";

function madeInBuildTree({ path, argument }: AwaitedPath, twin: PathUse): Report {
  return {
    at: argument,
    message: `install() looks for ${quoteName(path)} in the source tree, but it is made in the build tree, so installing fails.`,
    related: [{ at: twin.argument, label: `this makes ${quote(twin.path)}` }],
    help: "Start its path with CMAKE_CURRENT_BINARY_DIR.",
    about: [path, twin.path],
    fix: nameInBuildTree(argument),
  };
}

function helpFor(model: Model, { path, rule }: AwaitedPath): string {
  if (/[*?]/.test(path))
    return "install() expands no wildcards: use install(DIRECTORY ... FILES_MATCHING PATTERN ...).";
  const meant = similarFile(model, path) ?? lookalikeOf(model, path);
  if (meant)
    return `Correct the name, perhaps to ${quote(parentOf(meant) === parentOf(path) ? nameOf(meant) : meant)}.`;
  return `Correct the path, or add OPTIONAL if the ${rule.kind === "DIRECTORY" ? "folder" : "file"} may be absent.`;
}

function madeNowhere(model: Model, awaited: AwaitedPath): Report | undefined {
  const { path, argument, rule } = awaited;
  const absences = absentFile(model, [path], rule.call, true);
  const premises = premisesOfAbsentFile(model, argument, absences);
  if (!premises) return undefined;
  const unseen = absences.some(isEvidentSlip)
    ? []
    : [...notWrittenByUnknownStep(model, path), ...notMadeWhileInstalling(model, rule.call)];
  return {
    at: argument,
    message: `${quote(path)} does not exist and the default build does not make it, so installing fails.`,
    help: helpFor(model, awaited),
    about: [path],
    premises: [
      ...premises,
      ...unseen,
      ...notLeftByCompiler(model, path),
      ...doubtIf(path.includes("-NOTFOUND"), "unknown-value", "The path is one that a search or the user is to give."),
      ...doubtIf(rule.isOpen && !rule.destinations[0], "unknown-value", "An unknown word may make it no file name."),
    ],
  };
}

export const installMissingFile = defineLintRule({
  id: "install-missing-file",
  severity: "error",
  precision: "high",
  evidence: "project",
  summary: "An install rule names a file or folder that is not checked in and that nothing makes.",

  *check(model) {
    for (const awaited of awaitedPathsOf(model)) {
      if (awaited.target || awaited.steps.length > 0) continue;
      const twin = buildTreeTwinOf(model, awaited);
      const report = twin ? madeInBuildTree(awaited, twin) : madeNowhere(model, awaited);
      if (report) yield report;
    }
  },
});
