import { quote } from "../../core/display.js";
import { PER_COMMAND, spend } from "../../core/effort.js";
import { derivedHole, hasHole } from "../../core/holes.js";
import { checkValueSize } from "../../core/limits.js";
import { resolve } from "../../core/paths.js";
import { isOn } from "../../core/truth.js";
import { builtinCommandNames } from "../../knowledge/cmake-names.js";
import type { Argument } from "../../model/call.js";
import type { Directory } from "../../model/configuration.js";
import { Topic, topicOrigin } from "../../model/origins.js";
import type { Properties } from "../../model/targets.js";
import type { Interpreter } from "../state/interpreter.js";
import {
  cacheProperty,
  computedTargetProperty,
  fileSetProperty,
  interfaceWithPrivateLinks,
} from "./computed-properties.js";
import { directoryAt, fileSetsAmong, sourcePath, sourceScopes, subjectKeywords } from "./property-holders.js";

/** The origin of a property is that of its latest entries, so that reading a long one stays cheap. */
const ENTRIES_WITH_ORIGIN = 4;
const LOCATION = /^(?:LOCATION(?:_.*)?|(?!IMPORTED|MACOSX_PACKAGE|XCODE|VS_).+_LOCATION)$/;

export function unknownProperty(subject: string, name: string): string {
  return derivedHole(`property ${name}`, [subject], "text", `<${name}>`);
}

function stored(run: Interpreter, properties: Properties | undefined, name: string): string | undefined {
  return readEntries(run, properties?.get(name));
}

function readEntries(run: Interpreter, entries: readonly Argument[] | undefined): string | undefined {
  if (!entries) return undefined;
  for (let at = Math.max(0, entries.length - ENTRIES_WITH_ORIGIN); at < entries.length; at++) {
    const guard = entries[at]?.call.guard;
    run.dependOn(entries[at]?.origin);
    if (guard?.topics) run.dependOn(guard);
  }
  const value = entries.map((entry) => entry.value).join(";");
  checkValueSize(value?.length ?? 0);
  spend(entries.length / PER_COMMAND.elements + (value?.length ?? 0) / PER_COMMAND.bytes);
  return value;
}

function inherited(run: Interpreter, scope: string, from: Directory | undefined, name: string): string | undefined {
  if (!run.definedProperties.get(`${scope} ${name}`)?.isInherited) return undefined;
  for (let directory = from; directory; directory = directory.parent) {
    if (directory.properties.has(name)) return stored(run, directory.properties, name);
  }
  return stored(run, run.globalProperties, name);
}

function variableNames(run: Interpreter, isCache: boolean): string {
  spend(run.variables.slots.size);
  const slots = [...run.variables.slots.values()].filter(
    ({ top, cache }) => cache || (!isCache && top?.value !== undefined),
  );
  return slots
    .map(({ name }) => name)
    .filter((name) => !name.startsWith("__included "))
    .sort()
    .join(";");
}

function globalProperty(run: Interpreter, name: string): string | undefined {
  const own = stored(run, run.globalProperties, name);
  if (own !== undefined) return own;
  if (name === "GENERATOR_IS_MULTI_CONFIG") {
    run.dependOn(topicOrigin(Topic.multiConfig));
    run.decisions.decide(run.decisions.choices.generator);
    return /^Visual|Xcode|Multi/.test(run.configuration.generator) ? "1" : "0";
  }
  if (name === "ENABLED_LANGUAGES")
    return [...new Set(run.configuration.languages.map(({ language }) => language))].sort().join(";");
  if (name === "CMAKE_ROLE") return run.configuration.kind === "script" ? "SCRIPT" : "PROJECT";
  if (name === "IN_TRY_COMPILE") return "0";
  if (name === "TARGET_SUPPORTS_SHARED_LIBS" || name === "FIND_LIBRARY_USE_LIB64_PATHS") return "TRUE";
  if (/^(?:CMAKE_\w+_KNOWN_FEATURES|PACKAGES_(?:NOT_)?FOUND|COMPONENTS)$/.test(name)) return unknownProperty("", name);
  return undefined;
}

function directoryProperty(run: Interpreter, directory: Directory | undefined, name: string): string | undefined {
  if (!directory) return unknownProperty("directory", name);
  const namesOf = (isImported: boolean): string =>
    run.targetNames
      .createdIn(directory)
      .flatMap((target) => (target.isImported === isImported ? [target.name] : []))
      .join(";");
  switch (name) {
    case "SOURCE_DIR":
      return directory.source;
    case "BINARY_DIR":
      return directory.binary;
    case "PARENT_DIRECTORY":
      return directory.parent?.source ?? "";
    case "SUBDIRECTORIES":
      return run.configuration.directories
        .flatMap(({ parent, source }) => (parent === directory ? [source] : []))
        .join(";");
    case "BUILDSYSTEM_TARGETS":
    case "IMPORTED_TARGETS":
      return namesOf(name === "IMPORTED_TARGETS");
    case "TESTS":
      return run.configuration.tests
        .flatMap((test) => (test.call.directory === directory ? [test.name] : []))
        .join(";");
    case "DEFINITIONS": {
      const entries = directory.properties.get(name);
      if (run.policies.isNew("CMP0059"))
        return readEntries(
          run,
          entries?.filter(({ call }) => call.name !== "add_definitions"),
        );
      return entries?.map(({ value }) => ` ${value}`).join("");
    }
    case "INCLUDE_DIRECTORIES":
    case "COMPILE_DEFINITIONS":
    case "COMPILE_OPTIONS":
    case "LINK_OPTIONS":
    case "LINK_DIRECTORIES":
      return stored(run, directory.properties, name) ?? "";
    case "VARIABLES":
    case "CACHE_VARIABLES":
      return variableNames(run, name === "CACHE_VARIABLES");
    case "COMMANDS":
    case "MACROS":
      return [...(name === "COMMANDS" ? builtinCommandNames() : []), ...run.configuration.definedCommands].join(";");
    default:
      return stored(run, directory.properties, name) ?? inherited(run, "directory", directory.parent, name);
  }
}

function targetProperty(run: Interpreter, subject: Argument, name: string): string | undefined {
  const target = run.findTarget(subject.value);
  if (!target) {
    if (subject.call.policies.isNew("CMP0045") || subject.call.name === "get_property")
      run.record({ kind: "unknown-target", at: subject });
    return unknownProperty(subject.value, name);
  }
  const links = name === "INTERFACE_LINK_LIBRARIES" ? interfaceWithPrivateLinks(run, target) : undefined;
  const value =
    computedTargetProperty(run, subject, target, name) ?? readEntries(run, links ?? target.properties.get(name));
  if (value !== undefined) return value;
  if (LOCATION.test(name) && target.type !== "UTILITY" && target.type !== "INTERFACE_LIBRARY") {
    if (!target.isImported && subject.call.policies.isNew("CMP0026")) {
      const help = `Use $<TARGET_FILE:${quote(target.name).slice(1, -1)}> where the path is needed.`;
      run.refuse(
        subject,
        `CMake refuses to tell the ${name} of ${quote(target.name)}, which this project builds.`,
        help,
      );
    }
    return (
      stored(run, target.properties, "IMPORTED_LOCATION") ?? derivedHole("location", [target.name], "path", `<${name}>`)
    );
  }
  // A package's target has properties that nobody here can see.
  const isUnseen =
    (target.isImported && (target.call.isEmulated || target.call.values[1] === "ALIAS")) ||
    run.isSweep ||
    hasHole(name);
  return isUnseen && name !== "ALIASED_TARGET"
    ? unknownProperty(target.name, name)
    : inherited(run, "target", target.directory, name);
}

function sourceProperty(run: Interpreter, subjects: readonly Argument[], name: string): string | undefined {
  const keywords = subjectKeywords(subjects);
  const [directory = run.directory] = sourceScopes(run, keywords);
  const file = keywords.rest[0]?.value ?? "";
  const path = sourcePath(run, file);
  if (name === "LOCATION") return path;
  const value = stored(run, directory.sourceProperties.get(path), name);
  if (name === "GENERATED" && value !== undefined) return hasHole(value) ? value : isOn(value) ? "1" : "0";
  if (name === "LANGUAGE" && value === undefined) {
    const language = /\.c$/.test(path) ? "C" : /\.c(?:c|pp|xx)$/.test(path) ? "CXX" : undefined;
    if (run.configuration.languages.some((each) => each.language === language)) return language;
  }
  if (name !== "GENERATED")
    return (
      value ??
      (name === "LANGUAGE" || hasHole(path) ? unknownProperty(path, name) : inherited(run, "source", directory, name))
    );
  spend(run.configuration.steps.length / PER_COMMAND.elements);
  const isMade = run.configuration.steps.some(
    (step) =>
      step.directory === directory &&
      [...step.outputs, ...step.byproducts].some((output) => resolve(directory.binary, output.value) === path),
  );
  return isMade ? "1" : "0";
}

export function propertyOf(
  run: Interpreter,
  scope: string,
  subjects: readonly Argument[],
  name: string,
): string | undefined {
  const subject = subjects[0];
  if (run.isSweep) return unknownProperty(`${scope} ${subject?.value}`, name);
  if (scope === "GLOBAL")
    return globalProperty(run, name) ?? (hasHole(name) ? unknownProperty(scope, name) : undefined);
  if (scope === "VARIABLE") return run.get(name);
  // A recursive walk over the directories must end, also where it has come to unknown ones.
  if ((name === "SUBDIRECTORIES" || name === "PARENT_DIRECTORY") && hasHole(subject?.value ?? "")) return "";
  if (scope === "DIRECTORY") return directoryProperty(run, directoryAt(run, subject?.value), name);
  if (!subject) return undefined;
  if (scope === "TARGET") return targetProperty(run, subject, name);
  if (scope === "SOURCE") return sourceProperty(run, subjects, name);
  const fileSet = scope === "FILE_SET" ? fileSetsAmong(run, subjects)[0] : undefined;
  if (fileSet) return fileSetProperty(fileSet, name);
  if (scope === "CACHE") return cacheProperty(run, subject.value, name);
  return scope === "TEST"
    ? stored(run, run.testsByName.get(subject.value)?.properties, name)
    : unknownProperty(subject.value, name);
}
