import { quote } from "../../core/display.js";
import { isWithin, nameOf, parentOf } from "../../core/paths.js";
import { didYouMean } from "../../core/suggest.js";
import { isNotFound } from "../../core/truth.js";
import type { Argument } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import { guardsOf } from "../../model/origins.js";
import type { PathUse } from "../../model/path-use.js";
import type { Report } from "../../model/report.js";
import type { Target } from "../../model/targets.js";
import { awaitsUserValue, flippedOptionsAt } from "../../queries/configuring/flipped-choices.js";
import { comesWithSetup, lacksGivenPart } from "../../queries/configuring/outside-setup.js";
import { isLeftToUser } from "../../queries/configuring/supplied-files.js";
import { hasExpression } from "../../queries/expressions/index.js";
import { runsForOutsider } from "../../queries/gaps.js";
import { absentSources, inOtherCase, platformFinds, platformFindsModule } from "../../queries/graph/absent-sources.js";
import { producersOf } from "../../queries/graph/products.js";
import { exists } from "../../queries/graph/sources.js";
import { couldBeMadeUnseen } from "../../queries/graph/undeclared.js";
import { defineRule } from "../rule.js";

function helpFor(model: Model, path: string): string {
  const inCase = inOtherCase(model, path);
  if (inCase !== undefined) return `Spell it ${quote(inCase)}: letter case counts on Linux.`;
  const meant = exists(model, `${path}.cmake`)
    ? `${nameOf(path)}.cmake`
    : didYouMean(nameOf(path), model.configuration.files.list(parentOf(path)));
  return meant === undefined
    ? "Correct the path, or add what it names."
    : `Correct the name, perhaps to ${quote(meant)}.`;
}

/** What `include`, `add_subdirectory` and the like stop at. */
function missingWhileConfiguring(model: Model, at: Argument, path: string): Report {
  const { name } = at.call;
  const isModule = name === "include" && !/[./]/.test(at.value);
  return {
    at,
    message: isModule
      ? `The module ${quote(at.value)} is neither in CMAKE_MODULE_PATH nor one of CMake's own, so configuring fails.`
      : `${quote(path)} does not exist, so ${name}() fails.`,
    help: isModule ? "Correct the name, or add the module's folder to CMAKE_MODULE_PATH first." : helpFor(model, path),
    about: [path],
  };
}

/** The copy of another project often lacks the folders that only its own options would add. */
function isTrimmedFromCopy(model: Model, at: Argument, path: string): boolean {
  const { directory } = at.call;
  const isInCopy = directory.variable("PROJECT_SOURCE_DIR") !== directory.variable("CMAKE_SOURCE_DIR");
  const isTrimmed = isWithin(path, directory.source) && model.configuration.files.kind(parentOf(path)) === "missing";
  if (!isInCopy || !isTrimmed) return false;
  return flippedOptionsAt(model, at.call).length > 0;
}

/** As in "add the folder unless its target exists", where a folder that cannot be seen may have brought the target. */
function isFallbackForUnseenTarget({ configuration }: Model, { call }: Argument): boolean {
  const asksForTarget = [...guardsOf(call.guard)].some(({ values }) => values.includes("TARGET"));
  return (
    asksForTarget &&
    configuration.gaps.some((gap) => gap.call?.name === "add_subdirectory" && gap.call.order < call.order)
  );
}

/** A Find module may include a module that the package has installed beside CMake's own. */
function comesWithPackage({ value, node }: Argument): boolean {
  const name = /\/Find(\w+)\.cmake$/.exec(node.file.path)?.[1];
  return name !== undefined && value.startsWith(name) && !value.includes(".");
}

function missingFromTarget(model: Model, target: Target, { path, argument }: PathUse): Report {
  const { source, binary } = argument.call.directory;
  // `target_sources` puts a relative name in the source tree, even if a rule makes it in the build tree.
  const [twin] = isWithin(path, source) ? producersOf(model, binary + path.slice(source.length)) : [];
  return {
    at: argument,
    message: `${quote(path)}, a source of ${quote(target.name)}, does not exist and nothing generates it, so configuring fails.`,
    related: twin ? [{ at: twin.use.argument, label: "this makes it in the build tree instead" }] : [],
    help: twin ? `Name it by its absolute path, ${quote(twin.use.path)}.` : helpFor(model, path),
    about: twin ? [path, twin.use.path] : [path],
    group: { key: path, label: `${quote(target.name)} lists it too` },
  };
}

export const missingSource = defineRule({
  id: "missing-source",
  severity: "error",
  precision: "high",
  evidence: "project",
  summary: "A source, subdirectory or included file does not exist.",

  *check(model) {
    const { configuration } = model;
    for (const refusal of configuration.refusals) {
      // An expression in the path is another mistake.
      if (refusal.kind !== "missing-file" || hasExpression(refusal.path)) continue;
      const { at, path } = refusal;
      // Such a value stands for a path that the user is to give.
      if (isNotFound(at.value) || at.value.includes("-NOTFOUND")) continue;
      if (couldBeMadeUnseen(model, path, at.call) || runsForOutsider(configuration, at.call)) continue;
      if (isFallbackForUnseenTarget(model, at) || isLeftToUser(model, path, at.call)) continue;
      if (at.call.name === "include" && (platformFindsModule(model, at) || comesWithPackage(at))) continue;
      if (comesWithSetup(model, at, path)) continue;
      if (awaitsUserValue(model, at.call) || isTrimmedFromCopy(model, at, path)) continue;
      if (!platformFinds(model, path) && !model.isIgnoredByGit(path)) yield missingWhileConfiguring(model, at, path);
    }
    for (const { target, source, maker } of absentSources(model)) {
      if (maker || runsForOutsider(configuration, source.argument.call)) continue;
      if (isLeftToUser(model, source.path, source.argument.call) || lacksGivenPart(model, source.argument)) continue;
      if (!isTrimmedFromCopy(model, source.argument, source.path)) yield missingFromTarget(model, target, source);
    }
  },
});
