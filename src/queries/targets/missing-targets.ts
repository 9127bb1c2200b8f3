import { hasHole } from "../../core/holes.js";
import { resolve } from "../../core/paths.js";
import { answeredOnce } from "../../model/answers.js";
import type { Argument, Call } from "../../model/call.js";
import { partsOf } from "../../model/keywords.js";
import type { Model } from "../../model/model.js";
import type { Target } from "../../model/targets.js";
import { hasExpression, parseExpressions, sourceOf } from "../../parser/expressions.js";
import { isBelow } from "../code/index.js";
import { placed, rejoinExpressions, targetNamesIn } from "../expressions/index.js";
import { holdersOf } from "./holders.js";
import { isCompiled } from "./links.js";
import { installedTargetsOf } from "./listed-targets.js";
import { producersOf } from "./products.js";

const TARGET_FILE = /^\$<TARGET_FILE:[^<>]+>$/;
const FILE_EXTENSION = /\.(?:[chm](?:c|h|m|pp|xx)?|in[cl]?|txt|cmake|py|proto|json|xml|stamp)$/;

function isNeverATarget({ configuration }: Model, name: string): boolean {
  return name !== "" && !hasHole(name) && !configuration.targetsByName.has(name);
}

/** The names that had no target when a command needed it. Something unseen may have made some of them. */
export function missingAtCalls({ configuration: { refusals, calls, targetsByName } }: Model): Argument[] {
  const isAbsent = ({ value, call }: Argument): boolean =>
    (targetsByName.get(value)?.call.order ?? Infinity) > call.order;
  return [
    ...refusals.flatMap((refusal) => (refusal.kind === "unknown-target" ? [refusal.at] : [])),
    ...calls
      .filter(({ name }) => name === "install" || name === "export")
      .flatMap((call) => installedTargetsOf(call).filter(isAbsent)),
  ];
}

interface MissingDependency {
  readonly argument: Argument;
  /** Set where it names a file. */
  readonly path: string | undefined;
}

function fileNamedBy(model: Model, { value, call: { directory } }: Argument): string | undefined {
  const [built, source] = [resolve(directory.binary, value), resolve(directory.source, value)];
  if (producersOf(model, built).length > 0) return built;
  if (producersOf(model, source).length > 0 || model.configuration.files.kind(source) === "file") return source;
  return value.includes("/") || TARGET_FILE.test(value) || FILE_EXTENSION.test(value) ? built : undefined;
}

/** CMake does not check the dependencies of a target that has no build rules of its own. */
function isOutsideBuild(target: Target | undefined): boolean {
  if (!target) return false;
  return target.isImported || (target.type === "INTERFACE_LIBRARY" && !target.properties.get("SOURCES")?.length);
}

/** What `add_dependencies` is given that is no target. */
export const missingDependencies = answeredOnce((model: Model): readonly MissingDependency[] => {
  const { calls, targetsByName } = model.configuration;
  const isMissing = (name: string): boolean =>
    TARGET_FILE.test(name) ||
    (!hasExpression(name) && (name.includes("/") ? !targetsByName.has(name) : isNeverATarget(model, name)));
  return calls
    .filter((call) => call.name === "add_dependencies" && call.values.slice(1).some(isMissing))
    .filter((call) => !call.isEmulated && !isOutsideBuild(targetsByName.get(call.values[0] ?? "")))
    .flatMap((call) => call.args.slice(1).filter(({ value }) => isMissing(value)))
    .map((argument) => ({ argument, path: fileNamedBy(model, argument) }));
});

/** Whether CMake stops at a name in this `add_dependencies` that is no target. Otherwise it drops the name. */
export function isDependencyChecked({ configuration }: Model, call: Call): boolean {
  const subject = configuration.targetsByName.get(call.values[0] ?? "");
  if (!subject) return false;
  return !subject.isImported && subject.type !== "INTERFACE_LIBRARY" && subject.call.policies.isNew("CMP0046");
}

function targetsNamedBy(call: Call): readonly Argument[] {
  const { name, args, values } = call;
  if (name === "install") return installedTargetsOf(call);
  if (name === "add_dependencies") return args;
  if (name === "set_target_properties") return partsOf(call).has("PROPERTIES") ? partsOf(call).rest : [];
  if (name === "get_target_property" || (name === "add_custom_command" && values[0] === "TARGET"))
    return args.slice(1, 2);
  if (name === "target_link_libraries") return args.filter(({ value }, at) => at === 0 || value.includes("::"));
  return name.startsWith("target_") ? args.slice(0, 1) : [];
}

/** The names that swept code spells out where a target must stand, and that it has not created itself. */
export function missingInSweep(model: Model): Argument[] {
  return model.configuration.calls
    .flatMap(targetsNamedBy)
    .filter(({ value, node }) => node.text === value && isNeverATarget(model, value));
}

/** Whether the name is only that of a target imported into a directory which this one does not descend from. */
function isImportedElsewhere({ configuration }: Model, name: string, { directory }: Target | Call): boolean {
  const imported = configuration.targetsByName.get(name);
  if (!imported?.isImported || imported.name !== name || imported.call.isEmulated) return false;
  if (isBelow(directory, imported.directory)) return false;
  const isGlobal =
    imported.call.values.includes("GLOBAL") ||
    imported.properties.has("IMPORTED_GLOBAL") ||
    imported.directory.variable("CMAKE_FIND_PACKAGE_TARGETS_GLOBAL");
  const isPackage = imported.call.caller?.name === "find_package";
  return !isGlobal && !isPackage && configuration.targets.every((other) => other === imported || other.name !== name);
}

/** The link items with `::` in their name, which must be targets, that are none. */
export function missingLinkItems(model: Model): Argument[] {
  return model.configuration.targets
    .filter((target) => isCompiled(target) && target.call.policies.isNew("CMP0028"))
    .flatMap((target) =>
      rejoinExpressions(target.properties.get("LINK_LIBRARIES") ?? []).filter(
        ({ value, call }) =>
          /^[\w.+-]+(?:::[\w.+-]+)+$/.test(value) &&
          !call.isEmulated &&
          (isNeverATarget(model, value) ||
            (call.directory === target.directory && isImportedElsewhere(model, value, target))),
      ),
    );
}

/** The properties that CMake evaluates for every target that it compiles. */
const ALWAYS_EVALUATED = ["SOURCES", "INCLUDE_DIRECTORIES", "COMPILE_DEFINITIONS", "COMPILE_OPTIONS", "LINK_LIBRARIES"];

/** The targets that evaluated expressions ask about under no condition, and that do not exist. */
export function* missingInExpressions(model: Model): Generator<{ argument: Argument; name: string }> {
  const { steps, tests, targets, generatedFiles } = model.configuration;
  const words = [
    // CMake never looks into a rule that no target holds.
    ...steps
      .filter((step) => step.kind !== "rule" || holdersOf(model, step).length > 0)
      .flatMap(({ commands, depends }) => [...commands.flatMap((line) => line.words), ...depends]),
    ...tests.flatMap((test) => (test.isNamed ? test.words : [])),
    ...generatedFiles.flatMap(({ content, condition }) => (content && !condition ? [content] : [])),
    ...targets
      .filter(isCompiled)
      .flatMap(({ properties }) => ALWAYS_EVALUATED.map((name) => properties.get(name) ?? []))
      .filter((values) => values.some(({ value }) => value.includes("$<TARGET_")))
      .flatMap((values) => rejoinExpressions(values)),
  ];
  for (const argument of words) {
    if (!hasExpression(argument.value) || argument.call.isEmulated) continue;
    for (const part of placed(argument, parseExpressions).parts) {
      if (typeof part === "string" || !/^TARGET_(?!EXISTS|NAME)/.test(sourceOf(part.name))) continue;
      const name = sourceOf(targetNamesIn(part.text)[0]?.name ?? []);
      const isOutOfSight =
        argument.call.name.startsWith("add_custom_") && isImportedElsewhere(model, name, argument.call);
      if (!hasExpression(name) && (isOutOfSight || isNeverATarget(model, name))) yield { argument, name };
    }
  }
}
