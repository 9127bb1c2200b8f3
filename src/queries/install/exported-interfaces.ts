import { splitList } from "../../core/lists.js";
import { isOn } from "../../core/truth.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import { type Argument, withValue } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import { propertyValue, type Target } from "../../model/targets.js";
import { depthAfter, hasExpression, type Parts, parseExpressions, sourceOf } from "../../parser/expressions.js";
import { evaluateList, placed, rejoinExpressions, targetNamesIn } from "../expressions/index.js";
import { interfaceLinksOf, ownLinksOf, targetsIn } from "../targets/index.js";

/** Drops what is for the other tree, unwraps what is for this one, and leaves all other expressions as they are. */
function strip(parts: Parts, isInstalled: boolean): string {
  const kept = isInstalled ? "INSTALL_INTERFACE" : "BUILD_INTERFACE";
  const pieces = parts.map((part) => {
    if (typeof part === "string") return part;
    const name = strip(part.name, isInstalled);
    const content = part.parameters.map((parameter) => strip(parameter, isInstalled)).join(",");
    if (/^(?:BUILD|BUILD_LOCAL|INSTALL)_INTERFACE$/.test(name)) return name === kept ? content : "";
    return part.parameters.length > 0 ? `$<${name}:${content}>` : `$<${name}>`;
  });
  return pieces.join("");
}

function elementsOf(list: string): string[] {
  const elements: string[] = [];
  let depth = 0;
  for (const piece of splitList(list)) {
    elements.push(depth > 0 ? `${elements.pop()};${piece}` : piece);
    depth = depthAfter(piece, depth);
  }
  return elements;
}

/** The elements of a property as an export file carries them. */
export function exportedItems(args: readonly Argument[] | undefined, isInstalled: boolean): Argument[] {
  return rejoinExpressions(args ?? []).flatMap((argument) => {
    const list = placed(argument, (value) => strip(parseExpressions(value).parts, isInstalled));
    return elementsOf(list).map((element) => withValue(argument, element));
  });
}

/** When each target's INTERFACE_LINK_LIBRARIES was last replaced, which also drops the private links handed on so far. */
const linkResets = answeredOnce(({ configuration }: Model): ReadonlyMap<string, number> => {
  const writes = configuration.propertyWrites.filter(
    ({ scope, name, appends }) => scope === "target" && name.value === "INTERFACE_LINK_LIBRARIES" && !appends,
  );
  return new Map(writes.map(({ subject, name }) => [subject?.value ?? "", name.call.order]));
});

const linkInterfaceOf = answeredPer((model, { name, type, properties }: Target): readonly Argument[] => {
  if (type === "EXECUTABLE" && !isOn(propertyValue(properties, "ENABLE_EXPORTS"))) return [];
  const isArchive = type === "STATIC_LIBRARY" || type === "OBJECT_LIBRARY";
  const reset = linkResets(model).get(name) ?? 0;
  const declared = properties.get("INTERFACE_LINK_LIBRARIES") ?? [];
  const handedOn = (properties.get("LINK_LIBRARIES") ?? []).filter(
    ({ call }) =>
      call.order > reset && (call.name === "link_libraries" || (isArchive && call.name === "target_link_libraries")),
  );
  return [...declared, ...handedOn];
});

export interface ExportedLink {
  /** Its value is the name. */
  readonly argument: Argument;
  /** `nested` is inside a condition, where CMake neither checks the name nor gives it its namespace. */
  readonly way: "interface" | "nested" | "private-shared" | "property";
}

const NAMED_IN_EXPRESSION = /^\$<(?:LINK_ONLY|COMPILE_ONLY|TARGET_NAME):([^$<>;]*)>$/;

function linksAmong(model: Model, target: Target, item: Argument): ExportedLink[] {
  const name = hasExpression(item.value) ? NAMED_IN_EXPRESSION.exec(item.value)?.[1] : item.value;
  if (name !== undefined) return [{ argument: withValue(item, name), way: "interface" }];
  const context = { directory: target.directory, target, usage: "link" } as const;
  return evaluateList(model, [item], context).map((argument) => ({ argument, way: "nested" }));
}

/** The shared libraries that a shared one loads without handing them on. No expression hides them from an export. */
function privateSharedLinksOf(model: Model, target: Target): ExportedLink[] {
  if (target.type !== "SHARED_LIBRARY") return [];
  const handedOn = new Set(targetsIn(interfaceLinksOf(model, target)));
  return ownLinksOf(model, target)
    .targets.filter((link) => link.target.type === "SHARED_LIBRARY" && !handedOn.has(link.target))
    .map(({ argument, isConditional }) => ({ argument, way: isConditional ? "nested" : "private-shared" }));
}

const USAGE = ["INCLUDE_DIRECTORIES", "COMPILE_DEFINITIONS", "COMPILE_OPTIONS", "SOURCES", "LINK_OPTIONS"];

function targetsAskedBy({ properties }: Target, isInstalled: boolean): ExportedLink[] {
  return USAGE.map((name) => properties.get(`INTERFACE_${name}`))
    .filter((args) => args?.some(({ value }) => value.includes("$<TARGET_PROPERTY:")))
    .flatMap((args) => exportedItems(args, isInstalled))
    .flatMap((item) =>
      targetNamesIn(item.value)
        .filter(({ expression }) => expression === "TARGET_PROPERTY")
        .map(({ name }): ExportedLink => ({ argument: withValue(item, sourceOf(name)), way: "property" })),
    );
}

/** The names that an export of the target hands to its users, which may be targets. */
export function exportedLinksOf(model: Model, target: Target, isInstalled: boolean): readonly ExportedLink[] {
  return isInstalled ? installedLinksOf(model, target) : linksOf(model, target, false);
}

const installedLinksOf = answeredPer((model, target: Target) => linksOf(model, target, true));

function linksOf(model: Model, target: Target, isInstalled: boolean): ExportedLink[] {
  const items = exportedItems(linkInterfaceOf(model, target), isInstalled);
  return [
    ...items.flatMap((item) => linksAmong(model, target, item)),
    ...privateSharedLinksOf(model, target),
    ...targetsAskedBy(target, isInstalled),
  ];
}
