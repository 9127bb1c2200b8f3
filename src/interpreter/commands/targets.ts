import { quote } from "../../core/display.js";
import { hasHole, splitAtHoles } from "../../core/holes.js";
import { isOff } from "../../core/truth.js";
import { isInitializedFromVariable } from "../../knowledge/cmake-names.js";
import { type Argument, type Call, withValue } from "../../model/call.js";
import { propertyValue, type Target, type TargetType } from "../../model/targets.js";
import type { CoreCommandTable, Interpreter } from "../state/interpreter.js";
import { addToProperty } from "../values/properties.js";

const LIBRARY_TYPES = new Set(["STATIC", "SHARED", "MODULE", "OBJECT", "INTERFACE", "UNKNOWN"]);
const LIBRARY_OPTIONS = new Set([...LIBRARY_TYPES, "EXCLUDE_FROM_ALL", "IMPORTED", "GLOBAL", "SYMBOLIC"]);
const EXECUTABLE_OPTIONS = new Set(["WIN32", "MACOSX_BUNDLE", "EXCLUDE_FROM_ALL", "IMPORTED", "GLOBAL"]);
const FROM_DIRECTORY = ["INCLUDE_DIRECTORIES", "COMPILE_OPTIONS", "LINK_OPTIONS", "LINK_DIRECTORIES", "LINK_LIBRARIES"];

function initializeProperties(run: Interpreter, { properties, nameArgument, type }: Target): void {
  for (const slot of run.variables.cmakeSlots) {
    const value = slot.top?.value ?? slot.cache?.value;
    if (value === undefined) continue;
    slot.initializes ??= isInitializedFromVariable(slot.name.slice("CMAKE_".length));
    if (!slot.initializes || (type === "EXECUTABLE" && slot.name.endsWith("_POSTFIX"))) continue;
    slot.wasRead = true;
    properties.set(slot.name.slice("CMAKE_".length), [
      { ...nameArgument, value, origin: slot.top?.origin ?? slot.cache?.origin },
    ]);
  }
  for (const { name, variable } of run.definedProperties.values()) {
    const value = variable === undefined ? undefined : run.get(variable);
    if (value !== undefined) properties.set(name, [withValue(nameArgument, value)]);
  }
  for (const name of FROM_DIRECTORY) addToProperty(properties, name, run.directory.properties.get(name) ?? []);
}

function isTaken(run: Interpreter, name: Argument): boolean {
  const first = run.findTarget(name.value);
  if (!first || run.isSweep) return false;
  // Before CMP0002, and with this property, custom targets of different directories may share a name.
  const isAllowed =
    !name.call.policies.isNew("CMP0002") ||
    (first.type === "UTILITY" && run.globalProperties.has("ALLOW_DUPLICATE_CUSTOM_TARGETS"));
  if (!isAllowed) run.record({ kind: "duplicate-target", at: name, first });
  return !isAllowed;
}

/** A second target of one name is made too, but under no name, so that its own commands do not go astray. */
export function createTarget(
  run: Interpreter,
  nameArgument: Argument,
  type: TargetType,
  options: ReadonlySet<string>,
): Target {
  const isImported = options.has("IMPORTED");
  const { value: name, call } = nameArgument;
  const { directory } = run;
  const target: Target = {
    name,
    nameArgument,
    type,
    call,
    directory,
    isImported,
    properties: new Map(),
    fileSets: [],
    step: undefined,
    events: [],
    externalProject: undefined,
  };
  if (!isImported && type !== "INTERFACE_LIBRARY" && type !== "UTILITY") initializeProperties(run, target);
  const switchOn = (property: string): unknown => target.properties.set(property, [withValue(nameArgument, "TRUE")]);
  if (options.has("EXCLUDE_FROM_ALL")) switchOn("EXCLUDE_FROM_ALL");
  if (options.has("WIN32")) switchOn("WIN32_EXECUTABLE");
  if (options.has("MACOSX_BUNDLE")) switchOn("MACOSX_BUNDLE");
  if (isTaken(run, nameArgument)) return target;
  run.configuration.targets.push(target);
  run.targetNames.add(name, target, isImported && !options.has("GLOBAL") ? directory : undefined);
  if (hasHole(name) && !run.isSweep) {
    run.configuration.gaps.push({
      call,
      description: `the name of the target ${quote(name)}`,
      targets: [(splitAtHoles(name)[0] ?? "").toLowerCase()],
    });
  }
  return target;
}

function addAlias(run: Interpreter, alias: Argument, real: Argument | undefined): void {
  const target = real && run.findTarget(real.value);
  if (!target) {
    if (real) run.record({ kind: "unknown-target", at: real });
    // The alias stands for a target that cannot be seen.
    createTarget(run, alias, "UNKNOWN_LIBRARY", new Set(["IMPORTED", "GLOBAL"]));
  } else if (!alias.call.policies.isNew("CMP0107") || !isTaken(run, alias)) {
    // Before that policy, an alias may take the name of a target.
    run.targetNames.add(alias.value, target, run.targetNames.isGlobal(target) ? undefined : run.directory);
  }
}

function addTarget(
  call: Call,
  run: Interpreter,
  optionNames: ReadonlySet<string>,
  typeOf: (options: ReadonlySet<string>) => TargetType,
): void {
  const [name, ...rest] = call.args;
  if (!name) return;
  if (rest[0]?.value === "ALIAS") {
    addAlias(run, name, rest[1]);
    return;
  }
  const firstSource = rest.findIndex(({ value }) => !optionNames.has(value));
  const sources = firstSource < 0 ? [] : rest.splice(firstSource);
  const options = new Set(rest.map(({ value }) => value));
  const type = typeOf(options);
  const support = propertyValue(run.globalProperties, "TARGET_SUPPORTS_SHARED_LIBS");
  const isDynamic = /^(?:SHARED|MODULE)/.test(type) && !options.has("IMPORTED");
  if (isDynamic && support !== undefined && isOff(support) && call.policies.isNew("CMP0164"))
    run.refuse(name, "The platform has no shared libraries, and policy CMP0164 is NEW.", "Make it STATIC.");
  addToProperty(createTarget(run, name, type, options).properties, "SOURCES", sources);
}

function libraryType(run: Interpreter, options: ReadonlySet<string>): TargetType {
  const given = [...options].findLast((option) => LIBRARY_TYPES.has(option));
  return `${given ?? (run.isTrue(run.get("BUILD_SHARED_LIBS") ?? "") ? "SHARED" : "STATIC")}_LIBRARY` as TargetType;
}

/** The target that a command changes. Records why there is none. */
export function targetToChange(run: Interpreter, name: Argument | undefined): Target | undefined {
  if (!name) return undefined;
  const target = run.findTarget(name.value);
  if (!target) run.record({ kind: "unknown-target", at: name });
  else if (target.name !== name.value) {
    const message = `${quote(name.value)} is an alias, which ${name.call.name} cannot change.`;
    run.refuse(name, message, `Name the real target, ${quote(target.name)}.`);
  }
  return target;
}

function addDependencies({ args: [name, ...dependencies] }: Call, run: Interpreter): void {
  const target = targetToChange(run, name);
  if (target) addToProperty(target.properties, "MANUALLY_ADDED_DEPENDENCIES", dependencies);
}

export const targetCommands: CoreCommandTable = {
  add_executable: (call, run) => addTarget(call, run, EXECUTABLE_OPTIONS, () => "EXECUTABLE"),
  add_library: (call, run) => addTarget(call, run, LIBRARY_OPTIONS, (options) => libraryType(run, options)),
  add_dependencies: addDependencies,
  include_external_msproject: (call, run) => run.emulate(call, "add_custom_target", [...call.args.slice(0, 1), "ALL"]),
};
