import { splitList } from "../../../core/lists.js";
import { hasExpression } from "../../../parser/expressions.js";
import type { CommandNode } from "../../../parser/syntax.js";
import { exportSetsOf, exportsOf, openExporterOf, unseenInstallersOf } from "../../../queries/install/index.js";
import {
  type Argument,
  doubtIf,
  type Export,
  hasHole,
  type InstallRule,
  type Model,
  partsOf,
  propertyValue,
  quote,
  type Target,
  unknownIf,
} from "../../shared/index.js";
import { orTypo, type Problem, refused, withPlace } from "./problem.js";

/** Whether other choices than the usual ones have switched off every rule that would fill the set. */
function isSwitchedOff({ configuration, listFiles }: Model, { node }: Argument): boolean {
  const fills = ({ name, args }: CommandNode): boolean =>
    name === "install" && args[0]?.text === "TARGETS" && args.some(({ text }) => text === node.text);
  return configuration.flips.size > 0 && listFiles.some(({ commands }) => commands.some(fills));
}

/** `install(EXPORT)` looks for its set when generating, and `export(EXPORT)` at once. */
function* unknownSet(model: Model, { set, call, isInstalled }: Export): Generator<Problem> {
  const sets = exportSetsOf(model);
  if (!set || hasHole(set.value)) return;
  const [first] = sets.get(set.value) ?? [];
  const makesSet = ({ isInstalled: makes, set: other, call: { order } }: Export): boolean =>
    makes && other?.value === set.value && order < call.order;
  if (first && (isInstalled || first.call.order < call.order || exportsOf(model).some(makesSet))) return;
  const fault = first ? "is filled only later" : "gets no target from any install(TARGETS)";
  const help = first
    ? "Move this call below install(TARGETS)."
    : "Give the same name after EXPORT in install(TARGETS).";
  const plain = refused(set, `The export set ${quote(set.value)} ${fault}.`, help);
  const problem = first ? withPlace(plain, first.call, "it is filled here") : orTypo(plain, set.value, sets.keys());
  const gap = first || problem.harm?.isTypo ? undefined : unseenInstallersOf(model)[0];
  const open = openExporterOf(model);
  yield {
    ...problem,
    group: { key: set.value, label: "it is needed here too" },
    premises: [
      ...unknownIf(gap, "code", { name: set.value, at: gap?.call }),
      ...unknownIf(open, "list", { at: open }),
      ...doubtIf(
        !first && isSwitchedOff(model, set),
        "other-configuration",
        "Choices that leave nothing to export may not be meant.",
      ),
    ],
  };
}

function* repeatedMembers({ members, set }: Export): Generator<Problem> {
  const seen = new Set<Target>();
  for (const { target, argument } of set ? members : []) {
    // A library and the link to it may be installed by two rules.
    if (argument.call.values.includes("NAMELINK_ONLY")) continue;
    if (seen.has(target)) {
      const message = `${quote(target.name)} is put into the export set ${quote(set?.value ?? "")} twice.`;
      const first = members.find((member) => member.target === target)?.argument ?? argument;
      yield withPlace(
        refused(argument, message, "Give EXPORT in only one of its install rules."),
        first,
        "it is first put there here",
      );
    }
    seen.add(target);
  }
}

function* propertyProblems({ properties }: Target): Generator<Problem> {
  for (const at of properties.get("EXPORT_PROPERTIES") ?? []) {
    for (const name of splitList(at.value)) {
      const isReserved = /^(?:IMPORTED|INTERFACE)_/.test(name);
      if (!isReserved && !hasExpression(propertyValue(properties, name) ?? "")) continue;
      const fault = isReserved ? "CMake keeps such names for itself" : "its value has a generator expression";
      yield refused(at, `EXPORT_PROPERTIES cannot have ${quote(name)}: ${fault}.`, "Remove it from the list.");
    }
  }
}

function* optionProblems(model: Model, { call, set, isInstalled }: Export): Generator<Problem> {
  const gate = "CMAKE_EXPERIMENTAL_EXPORT_PACKAGE_DEPENDENCIES";
  for (const { keyword, values } of partsOf(call).groups) {
    const { value } = keyword;
    if (value === "EXPORT_PACKAGE_DEPENDENCIES" && !model.configuration.variables.wasAssigned(gate))
      yield refused(
        keyword,
        `${value} is experimental, and refused without ${gate}.`,
        "Set that variable, or remove it.",
      );
    if (!isInstalled && set && value === "FILE" && values.length === 0 && call.policies.isNew("CMP0208"))
      yield refused(keyword, "export(EXPORT) gets no value for FILE.", "Give FILE a value.");
  }
}

function* repeatedFile(model: Model, each: Export): Generator<Problem> {
  const { call, path, isInstalled } = each;
  if (isInstalled || hasHole(path) || partsOf(call).has("APPEND") || !call.policies.isNew("CMP0103")) return;
  const first = exportsOf(model).find((other) => !other.isInstalled && other.path === path);
  if (!first || first === each) return;
  const problem = refused(call, `export() has written ${quote(path)} already.`, "Add APPEND, or name another FILE.");
  yield withPlace(problem, first.call, "it is first written here");
}

/** Whether a file is written that exports the targets of this rule. */
export function isExported(model: Model, { call }: InstallRule): boolean {
  return exportsOf(model).some(({ members }) => members.some(({ argument }) => argument.call === call));
}

export function* exportProblems(model: Model): Generator<Problem> {
  for (const each of exportsOf(model)) {
    yield* optionProblems(model, each);
    yield* unknownSet(model, each);
    yield* repeatedFile(model, each);
    yield* repeatedMembers(each);
    for (const { target } of each.members) yield* propertyProblems(target);
  }
}
