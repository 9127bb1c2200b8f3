import { splitList } from "../../../core/lists.js";
import { didYouMean } from "../../../core/suggest.js";
import { hasExpression } from "../../../parser/expressions.js";
import type { CommandNode } from "../../../parser/syntax.js";
import { exportSetsOf, exportsOf, openExporterOf, unseenInstallersOf } from "../../../queries/install/index.js";
import {
  type Argument,
  doubtIf,
  type Export,
  hasHole,
  type Model,
  partsOf,
  propertyValue,
  quote,
  type Target,
} from "../../shared/index.js";
import { type Problem, refused } from "./problem.js";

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
  const meant = first ? undefined : didYouMean(set.value, sets.keys());
  const fault = first ? "is filled only later" : "gets no target from any install(TARGETS)";
  const problem = refused(
    set,
    `The export set ${quote(set.value)} ${fault}, so ${call.name}(EXPORT) fails.${meant ? ` Did you mean ${quote(meant)}?` : ""}`,
    first ? "Move this call below install(TARGETS)." : "Give the same name after EXPORT in install(TARGETS).",
  );
  const [gap, open] = [meant || first ? undefined : unseenInstallersOf(model)[0], openExporterOf(model)];
  yield {
    ...problem,
    group: { key: set.value, label: "it is needed here too" },
    ...(!first && isSwitchedOff(model, set) && { littleHarm: "It takes choices that leave nothing to export." }),
    ...(first && { related: [{ at: first.call, label: "it is filled here" }] }),
    premises: [
      ...doubtIf(gap, "unseen-code", `It may be that ${gap?.description} fills it.`, gap?.call),
      ...doubtIf(open, "unknown-value", "A word of this call is not known, and may name it.", open),
    ],
  };
}

function* repeatedMembers({ members, set }: Export): Generator<Problem> {
  const seen = new Set<Target>();
  for (const { target, argument } of set ? members : []) {
    // A library and the link to it may be installed by two rules.
    if (argument.call.values.includes("NAMELINK_ONLY")) continue;
    if (seen.has(target)) {
      const message = `${quote(target.name)} is put into the export set ${quote(set?.value ?? "")} twice, so generating fails.`;
      const first = members.find((member) => member.target === target)?.argument ?? argument;
      const related = [{ at: first, label: "it is first put there here" }];
      yield { ...refused(argument, message, "Give EXPORT in only one of its install rules."), related };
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
  if (isInstalled || hasHole(path) || call.values.includes("APPEND") || !call.policies.isNew("CMP0103")) return;
  const first = exportsOf(model).find((other) => !other.isInstalled && other.path === path);
  if (!first || first === each) return;
  const problem = refused(call, `export() has written ${quote(path)} already.`, "Add APPEND, or name another FILE.");
  yield { ...problem, related: [{ at: first.call, label: "it is first written here" }] };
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
