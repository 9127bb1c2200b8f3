import { hasHole } from "../../core/holes.js";
import { splitList } from "../../core/lists.js";
import { answeredOnce } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import { propertyValue, type Target } from "../../model/targets.js";
import { findTarget, isFullyKnown, type Scope, unknownResult } from "./definition.js";

const TRANSITIVE =
  /^(?:INTERFACE_)?((?:SYSTEM_)?INCLUDE_DIRECTORIES|COMPILE_(?:DEFINITIONS|OPTIONS|FEATURES)|SOURCES|PRECOMPILE_HEADERS|AUTOUIC_OPTIONS|AUTOMOC_MACRO_NAMES|LINK_(?:OPTIONS|DIRECTORIES|DEPENDS))$/;
const COMPUTED = /^(?:LOCATION|LINKER_LANGUAGE|ALIAS|POSITION_INDEPENDENT_CODE$)/;

const DECLARES_SHARED = /^(?:COMPATIBLE_INTERFACE_|TRANSITIVE_)/;

/** The project's own properties that CMake combines across linked targets, which the model does not follow. */
const sharedProperties = answeredOnce(({ configuration }: Model) => {
  const names = new Set<string>();
  for (const { properties } of configuration.targets) {
    const declarations = [...properties.keys()].filter((key) => DECLARES_SHARED.test(key));
    for (const name of declarations.flatMap((key) => splitList(propertyValue(properties, key) ?? ""))) names.add(name);
  }
  return names;
});

function intrinsicProperty(target: Target, name: string): string | undefined {
  if (name === "NAME") return target.name;
  if (name === "TYPE") return target.type;
  if (name === "IMPORTED") return target.isImported ? "TRUE" : "FALSE";
  if (name === "SOURCE_DIR") return target.directory.source;
  return name === "BINARY_DIR" ? target.directory.binary : undefined;
}

function linksOf(scope: Scope, target: Target, property: string): string[] {
  return splitList(scope.evaluate(propertyValue(target.properties, property) ?? "", scope.context.target ?? target));
}

/** The target's own value, and then what each library that it reaches hands on. */
function collect(scope: Scope, head: Target, name: string, handedOn: string, visited: Set<string>): string[] {
  const values: string[] = [];
  const unknown = (): string => unknownResult("TARGET_PROPERTY", [head.name, name], "text");
  const pending: [Target, string][] = [[head, name]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [target, property] = next;
    const key = `${property} ${target.name}`;
    if (visited.has(key)) continue;
    visited.add(key);
    const own = propertyValue(target.properties, property) ?? "";
    values.push(isFullyKnown(scope, target) ? scope.evaluate(own, scope.context.target ?? head) : unknown());
    const links = linksOf(scope, target, property === handedOn ? "INTERFACE_LINK_LIBRARIES" : "LINK_LIBRARIES");
    for (const link of links.reverse()) {
      const library = findTarget(scope, link);
      if (library) pending.push([library, handedOn]);
      else if (hasHole(link) || link.includes("::")) values.push(unknown());
    }
  }
  return [...new Set(values)].filter((value) => value !== "");
}

/** What `$<TARGET_PROPERTY:target,name>` gives; nothing if that is unknown. */
export function targetProperty(scope: Scope, target: Target, name: string): string | undefined {
  if (sharedProperties(scope.model).has(name.replace(/^INTERFACE_/, ""))) return undefined;
  const transitive = TRANSITIVE.exec(name)?.[1];
  if (transitive === undefined) {
    const value = intrinsicProperty(target, name) ?? propertyValue(target.properties, name);
    if (value === undefined) return isFullyKnown(scope, target) && !COMPUTED.test(name) ? "" : undefined;
    return name.endsWith("LINK_LIBRARIES") ? scope.evaluate(value, target) : value;
  }
  const visited = scope.visited ?? new Set<string>();
  const inner = scope.within({ usage: transitive.startsWith("LINK_") ? "link" : "compile" }, visited);
  return collect(inner, target, name, `INTERFACE_${transitive}`, visited).join(";");
}
