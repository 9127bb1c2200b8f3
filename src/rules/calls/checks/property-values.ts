import { isOff } from "../../../core/truth.js";
import { callsNamed } from "../../../queries/code/index.js";
import { evaluateList } from "../../../queries/expressions/index.js";
import { isCompiled, librariesThatGive, linkedTargets, sourcesOf } from "../../../queries/targets/index.js";
import {
  type Argument,
  hasHole,
  isAbsolute,
  type Model,
  type Properties,
  type PropertyWrite,
  quote,
  type Target,
} from "../../shared/index.js";
import { kindOf, type Problem, refused, targetBefore, unseenBefore } from "./problem.js";

const READ_ONLY = /^(?:NAME|TYPE|MANUALLY_ADDED_DEPENDENCIES|(?:INTERFACE_)?(?:HEADER|CXX_MODULE)_SETS)$/;
const READ_ONLY_BY_POLICY = /^(?:ALIAS_GLOBAL|BINARY_DIR|SOURCE_DIR|IMPORTED|LOCATION)$/;

/** Why the target cannot be given the property, to follow "NAME cannot be set". */
function objectionTo({ name: { value: name }, values }: PropertyWrite, target: Target): string | undefined {
  const value = values.map((each) => each.value).join(";");
  if (READ_ONLY.test(name) || (READ_ONLY_BY_POLICY.test(name) && target.call.policies.isNew("CMP0160")))
    return "at all: it can only be read";
  if (target.isImported ? /^(?:SOURCES|EXPORT_NAME)$/.test(name) : name === "IMPORTED_GLOBAL")
    return `on ${kindOf(target)}`;
  if (name === "IMPORTED_GLOBAL" && !hasHole(value) && isOff(value)) return "to false";
  if (!name.startsWith("IMPORTED_LIBNAME")) return undefined;
  if (!target.isImported || target.type !== "INTERFACE_LIBRARY") return "on any but an imported interface library";
  return /^-|[:/\\;]/.test(value) ? "to anything but the plain name of one library" : undefined;
}

function* writeProblems(model: Model): Generator<Problem> {
  for (const write of model.configuration.propertyWrites) {
    const { scope, subject, name } = write;
    const target = scope === "target" ? targetBefore(model, name.call, subject?.value) : undefined;
    // An alias of a target that cannot be seen is not the imported library that stands in for it.
    const objection = target && target.call.values[1] !== "ALIAS" && objectionTo(write, target);
    if (objection) yield refused(name, `${name.value} cannot be set ${objection}.`, "Remove the property here.");
  }
}

function relativeItemIn(model: Model, entries: readonly Argument[] | undefined, target: Target): Argument | undefined {
  if (!entries?.some(({ value }) => !isAbsolute(value) || value.includes(";"))) return undefined;
  return evaluateList(model, entries, { target, directory: target.directory, usage: "compile" }).find(
    ({ value, isConditional }) =>
      !isConditional && !isAbsolute(value) && !hasHole(value) && /^[\w.]/.test(value) && !/:|NOTFOUND|[<>]/.test(value),
  );
}

const suppliersOfRelativeFolders = librariesThatGive(
  (model, library) =>
    relativeItemIn(model, library.properties.get("INTERFACE_INCLUDE_DIRECTORIES"), library) !== undefined,
);

/** The commands make a plain path absolute, but not one in a generator expression, and a property is taken as it is. */
function* relativeFolderProblems(model: Model, target: Target): Generator<Problem> {
  const lists: [Properties | undefined, string][] = [[target.properties, "INCLUDE_DIRECTORIES"]];
  if (target.call.policies.isNew("CMP0081") && /^(?:EXECUTABLE|SHARED|MODULE)/.test(target.type))
    lists.push([target.properties, "LINK_DIRECTORIES"]);
  for (const { properties } of suppliersOfRelativeFolders(model, target))
    lists.push([properties, "INTERFACE_INCLUDE_DIRECTORIES"]);
  const { sourceProperties } = target.directory;
  for (const { path } of sourceProperties.size > 0 ? sourcesOf(model, target) : [])
    if (/\.c(?:c|pp|xx)?$/.test(path)) lists.push([sourceProperties.get(path), "INCLUDE_DIRECTORIES"]);
  for (const [properties, name] of lists) {
    const item = relativeItemIn(model, properties?.get(name), target);
    if (!item) continue;
    const message = `${name} holds the relative path ${quote(item.value)}.`;
    yield refused(item, message, "Start the path with ${CMAKE_CURRENT_SOURCE_DIR}/.");
  }
}

function isLocation(name: string): boolean {
  return hasHole(name) || /^IMPORTED_(?:LOCATION|IMPLIB)/.test(name);
}

function hasNoFile({ isImported, type, call, properties }: Target): boolean {
  if (!isImported || !/^(?:STATIC|SHARED|UNKNOWN)/.test(type) || call.values[1] === "ALIAS" || call.isEmulated)
    return false;
  return call.policies.isNew("CMP0111") && !call.values.some(hasHole) && ![...properties.keys()].some(isLocation);
}

function* unlocatedProblems(model: Model): Generator<Problem> {
  const { targets, propertyWrites } = model.configuration;
  const unlocated = new Set(targets.filter(hasNoFile));
  if (unlocated.size === 0) return;
  // A call that names an unknown target may have set it.
  if (propertyWrites.some(({ scope, subject }) => scope === "target" && hasHole(subject?.value ?? ""))) return;
  // Where the project gives a location that comes out empty, the mistake lies in that value.
  const setters = [...callsNamed(model, "set_target_properties"), ...propertyWrites.map(({ name }) => name.call)];
  const located = new Set(setters.flatMap(({ values }) => (values.some(isLocation) ? values : [])));
  for (const target of unlocated) if (located.has(target.name)) unlocated.delete(target);
  for (const user of targets.filter(
    (target) => isCompiled(target) && /^(?:EXECUTABLE|SHARED|MODULE)/.test(target.type),
  )) {
    for (const library of linkedTargets(model, user).filter((each) => unlocated.delete(each))) {
      const message = `The imported target ${quote(library.name)} has no IMPORTED_LOCATION.`;
      yield {
        ...refused(
          library.nameArgument,
          message,
          "Set IMPORTED_LOCATION to its file, or make it an INTERFACE library.",
        ),
        related: [{ at: user.call, label: `${quote(user.name)} links it` }],
        premises: unseenBefore(model, undefined, "set it"),
      };
    }
  }
}

/** What CMake refuses in the properties that a whole run has set. */
export function* propertyValueProblems(model: Model): Generator<Problem> {
  const { kind, targets } = model.configuration;
  if (kind === "sweep") return;
  yield* writeProblems(model);
  for (const target of targets) if (isCompiled(target)) yield* relativeFolderProblems(model, target);
  if (kind === "project") yield* unlocatedProblems(model);
}
