import { addTo } from "../../core/graphs.js";
import { hasHole } from "../../core/holes.js";
import { resolve } from "../../core/paths.js";
import { answeredOnce } from "../../model/answers.js";
import type { Argument, Call } from "../../model/call.js";
import type { Export, ExportedTarget, InstallRule } from "../../model/installation.js";
import { partsOf } from "../../model/keywords.js";
import type { Model } from "../../model/model.js";
import { installedPath, installRulesOf } from "./install-rules.js";

/** The `install(TARGETS)` rules that fill each export set. One without a target makes no set. */
export const exportSetsOf = answeredOnce((model: Model): ReadonlyMap<string, readonly InstallRule[]> => {
  const sets = new Map<string, InstallRule[]>();
  for (const rule of installRulesOf(model)) {
    const name = rule.kind === "TARGETS" && rule.items.length > 0 ? rule.parts.all("EXPORT").at(-1) : undefined;
    if (name) addTo(sets, name.value, rule);
  }
  return sets;
});

/** The project's own targets among these names. */
export function targetsAmong({ configuration }: Model, names: readonly Argument[]): ExportedTarget[] {
  return names.flatMap((argument) => {
    const target = configuration.targetsByName.get(argument.value);
    return target && !target.isImported ? [{ target, argument }] : [];
  });
}

function membership(model: Model, names: readonly Argument[]): Pick<Export, "members" | "isOpen"> {
  const members = targetsAmong(model, names);
  return { members, isOpen: members.length < names.length };
}

function membersOfSet(model: Model, { value }: Argument): Pick<Export, "members" | "isOpen"> {
  const names = (exportSetsOf(model).get(value) ?? []).flatMap(({ items }) => items);
  return membership(model, names);
}

function installedExport(model: Model, rule: InstallRule): Export[] {
  const [set, destination] = [rule.items[0], rule.destinations.at(-1)];
  if (rule.kind !== "EXPORT" || !set || !destination) return [];
  const file = rule.parts.value("FILE") ?? `${set.value}.cmake`;
  const namespace = rule.parts.value("NAMESPACE") ?? "";
  const path = installedPath(model, destination, file);
  return [{ call: rule.call, isInstalled: true, set, path, namespace, ...membersOfSet(model, set) }];
}

function buildTreeExport(model: Model, call: Call): Export[] {
  if (call.values[0] !== "TARGETS" && call.values[0] !== "EXPORT") return [];
  const keywords = partsOf(call);
  const set = call.values[0] === "EXPORT" ? keywords.leading[0] : undefined;
  const file = keywords.value("FILE") ?? (set && `${set.value}.cmake`);
  if (file === undefined) return [];
  const [path, namespace] = [resolve(call.directory.binary, file), keywords.value("NAMESPACE") ?? ""];
  const members = set ? membersOfSet(model, set) : membership(model, keywords.leading);
  return [{ call, isInstalled: false, set, path, namespace, ...members }];
}

export const exportsOf = answeredOnce((model: Model): readonly Export[] => {
  const { calls, kind } = model.configuration;
  if (kind === "sweep") return [];
  return [
    ...installRulesOf(model).flatMap((rule) => installedExport(model, rule)),
    ...calls.filter(({ name }) => name === "export").flatMap((call) => buildTreeExport(model, call)),
  ];
});

/** A call whose unknown words could put any target into any export set. */
export const openExporterOf = answeredOnce(
  (model: Model): Call | undefined =>
    installRulesOf(model).find(
      (rule) =>
        rule.kind === "TARGETS" &&
        (rule.isOpen || [...rule.items, ...rule.parts.all("EXPORT")].some(({ value }) => hasHole(value))),
    )?.call,
);
