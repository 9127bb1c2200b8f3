import { quote } from "../../core/display.js";
import { replaceHoles, startsWithHole } from "../../core/holes.js";
import { splitList } from "../../core/lists.js";
import { resolve } from "../../core/paths.js";
import { isOn } from "../../core/truth.js";
import { type Argument, type Call, withValue } from "../../model/call.js";
import { Keywords } from "../../model/keywords.js";
import type { FileSet, Target } from "../../model/targets.js";
import type { CoreCommand, CoreCommandTable, Interpreter } from "../state/interpreter.js";
import { addToProperty } from "../values/properties.js";
import { targetToChange } from "./targets.js";

const SCOPES = { multiple: "PRIVATE PUBLIC INTERFACE" };
const LINK_SCOPES = { multiple: `${SCOPES.multiple} LINK_PRIVATE LINK_PUBLIC LINK_INTERFACE_LIBRARIES` };
const FILE_SET_KEYWORDS = { multiple: "FILE_SET TYPE BASE_DIRS FILES" };

const ONE_DEFINITION = /^[-/]D[A-Za-z_]\w*(?:=.*)?$/s;

type Prepare = (values: readonly Argument[], run: Interpreter) => readonly Argument[];

function occurrences(text: string, part: string): number {
  return text.split(part).length - 1;
}

/** Makes paths absolute, except those that start with a generator expression or lie inside one. */
function anchored(values: readonly Argument[], { directory }: Interpreter): Argument[] {
  let open = 0;
  const anchor = (path: string): string => {
    const isPlain = open === 0 && !path.startsWith("$<");
    if (open > 0 || path.includes("$<")) open = Math.max(0, open + occurrences(path, "$<") - occurrences(path, ">"));
    return isPlain
      ? path.includes("$<") && !path.startsWith("/")
        ? `${directory.source}/${path}`
        : resolve(directory.source, path)
      : path;
  };
  return values.map((argument) => withValue(argument, splitList(argument.value).map(anchor).join(";")));
}

const unchanged: Prepare = (values) => values;
const definitions: Prepare = (values) =>
  values.map((argument) => withValue(argument, argument.value.replace(/^-D/, "")));

function addScoped(
  { properties }: Target,
  scope: string,
  property: string,
  values: readonly Argument[],
  atFront = false,
): void {
  if (!scope.includes("INTERFACE")) addToProperty(properties, property, values, atFront);
  if (!scope.includes("PRIVATE")) addToProperty(properties, `INTERFACE_${property}`, values, atFront);
}

function targetUsage(property: string, prepare: Prepare): CoreCommand {
  return ({ args: [name, ...rest] }, run) => {
    const target = targetToChange(run, name);
    if (!target) return;
    const { withRest: all, rest: leading } = new Keywords(rest, SCOPES);
    const atFront = leading.some(({ value }) => value === "BEFORE");
    // A hole in the place of the scope may stand for any of them.
    const isScopeUnknown = leading.some(({ value }) => startsWithHole(value));
    for (const { keyword, values } of all) {
      if (keyword || isScopeUnknown)
        addScoped(target, keyword?.value ?? "PUBLIC", property, prepare(values, run), atFront);
    }
  };
}

function addFileSets(
  run: Interpreter,
  target: Target,
  visibility: FileSet["visibility"],
  values: readonly Argument[],
): void {
  let fileSet: FileSet | undefined;
  const { groups: all } = new Keywords(values, FILE_SET_KEYWORDS);
  all.forEach(({ keyword, values: given }, at) => {
    if (keyword?.value === "FILES") fileSet?.files.push(...anchored(given, run));
    else if (keyword?.value === "BASE_DIRS") fileSet?.baseDirectories.push(...anchored(given, run));
    else if (keyword?.value === "FILE_SET") {
      const name = given[0]?.value ?? "";
      fileSet = target.fileSets.find((known) => known.name === name);
      if (fileSet) return;
      const next = all.findIndex((section, index) => index > at && section.keyword?.value === "FILE_SET");
      const own = all.slice(at, next < 0 ? undefined : next);
      const type = own.find((section) => section.keyword?.value === "TYPE")?.values[0]?.value ?? name;
      const hasBase = own.some((section) => section.keyword?.value === "BASE_DIRS");
      fileSet = {
        name,
        type,
        visibility,
        files: [],
        baseDirectories: hasBase ? [] : [withValue(keyword, run.directory.source)],
      };
      target.fileSets.push(fileSet);
    }
  });
}

function targetSources({ args: [name, ...rest], policies }: Call, run: Interpreter): void {
  const target = targetToChange(run, name);
  if (!target) return;
  const anchors = policies.isNew("CMP0076");
  for (const { keyword, values } of new Keywords(rest, SCOPES).withRest) {
    const scope = (keyword?.value ?? "PRIVATE") as FileSet["visibility"];
    if (values[0]?.value === "FILE_SET") {
      addFileSets(run, target, scope, values);
      continue;
    }
    const own = anchors && target.directory !== run.directory ? anchored(values, run) : values;
    if (scope !== "INTERFACE") addToProperty(target.properties, "SOURCES", own);
    if (scope !== "PRIVATE")
      addToProperty(target.properties, "INTERFACE_SOURCES", anchors ? anchored(values, run) : values);
  }
}

/** `debug x` and `optimized x` link x for some build types only. */
function linkItems(values: readonly Argument[]): Argument[] {
  return values.flatMap((item, at) => {
    if (item.value === "debug" || item.value === "optimized" || item.value === "general") return [];
    const mode = values[at - 1]?.value;
    const condition =
      mode === "debug" ? "$<CONFIG:DEBUG>" : mode === "optimized" ? "$<NOT:$<CONFIG:DEBUG>>" : undefined;
    return [condition ? withValue(item, `$<${condition}:${item.value}>`) : item];
  });
}

function checkLinkCall(run: Interpreter, name: Argument, target: Target, scope: Argument | undefined): void {
  const { policies } = name.call;
  const changesTarget = !scope?.value.includes("INTERFACE");
  if (changesTarget && !target.isImported && target.directory !== run.directory && !policies.isNew("CMP0079")) {
    run.refuse(
      name,
      `${quote(name.value)} belongs to another directory, and without policy CMP0079 CMake refuses to link it here.`,
      "Move the call to the target's directory, or require CMake 3.13.",
    );
  }
  if (
    name.call.isEmulated ||
    !policies.isNew("CMP0023") ||
    name.call.values.some((value) => startsWithHole(value) && value === name.call.values[1])
  )
    return;
  const signature = scope && scope.value !== "LINK_INTERFACE_LIBRARIES" ? "keyword" : "plain";
  const earlier = run.linkSignatures.get(target) ?? signature;
  run.linkSignatures.set(target, earlier);
  if (earlier !== signature) {
    run.refuse(
      scope ?? name,
      `${quote(name.value)} is linked both with and without PRIVATE, PUBLIC or INTERFACE, which CMake refuses.`,
      "Give every target_link_libraries of this target one of those keywords.",
    );
  }
}

function targetLinkLibraries({ args: [name, ...rest] }: Call, run: Interpreter): void {
  const target = targetToChange(run, name);
  if (!target || !name) return;
  const { withRest: all, rest: leading } = new Keywords(rest, LINK_SCOPES);
  if (all.some(({ values }) => values.some(({ value }) => value !== "")))
    checkLinkCall(run, name, target, leading.length > 0 ? undefined : rest[0]);
  for (const { keyword, values } of all)
    addScoped(target, keyword?.value ?? "PUBLIC", "LINK_LIBRARIES", linkItems(values));
}

function directoryUsage(property: string, prepare: Prepare): CoreCommand {
  return ({ args }, run) => {
    const values = args.filter(({ value }, at) => at > 1 || !["BEFORE", "AFTER", "SYSTEM"].includes(value));
    addToProperty(run.directory.properties, property, prepare(values, run), args[0]?.value === "BEFORE");
  };
}

/** Unlike the other commands of a directory, it also reaches the targets that are there already. */
function includeDirectories({ args, values }: Call, run: Interpreter): void {
  const folders = anchored(
    args
      .filter(({ value }) => !["BEFORE", "AFTER", "SYSTEM"].includes(value))
      // Only this command drops the blanks around a folder.
      .map((folder) =>
        /^ | $/.test(folder.value) ? withValue(folder, folder.value.replace(/^ +|(?<! ) +$/g, "")) : folder,
      ),
    run,
  );
  const atFront =
    values[0] === "BEFORE" || (values[0] !== "AFTER" && isOn(run.peek("CMAKE_INCLUDE_DIRECTORIES_BEFORE")));
  addToProperty(run.directory.properties, "INCLUDE_DIRECTORIES", folders, atFront);
  for (const { properties, type, isImported } of run.targetNames.createdIn(run.directory)) {
    if (!isImported && type !== "INTERFACE_LIBRARY" && type !== "UTILITY")
      addToProperty(properties, "INCLUDE_DIRECTORIES", folders, atFront);
  }
}

/** An argument that is one definition becomes one of the directory. Any other stays text for the command line. */
function addDefinitions({ args }: Call, { directory: { properties } }: Interpreter): void {
  const defined = args.filter(
    ({ value }) => ONE_DEFINITION.test(replaceHoles(value, () => "x")) || startsWithHole(value),
  );
  addToProperty(
    properties,
    "COMPILE_DEFINITIONS",
    defined.map((flag) => withValue(flag, flag.value.replace(/^[-/]D/, ""))),
  );
  addToProperty(properties, "DEFINITIONS", args);
}

function removeDefinitions({ values }: Call, { directory: { properties } }: Interpreter): void {
  const removed = new Set(values.map((value) => value.replace(/^[-/]D/, "-D")));
  const keep = (name: string, flagOf: (value: string) => string): void => {
    const kept = properties.get(name)?.filter(({ value }) => !removed.has(flagOf(value)));
    if (kept) properties.set(name, kept);
  };
  keep("COMPILE_DEFINITIONS", (value) => `-D${value}`);
  keep("DEFINITIONS", (value) => value.replace(/^[-/]D/, "-D"));
}

export const usageCommands: CoreCommandTable = {
  target_sources: targetSources,
  target_link_libraries: targetLinkLibraries,
  target_include_directories: targetUsage("INCLUDE_DIRECTORIES", anchored),
  target_link_directories: targetUsage("LINK_DIRECTORIES", anchored),
  target_compile_definitions: targetUsage("COMPILE_DEFINITIONS", definitions),
  target_compile_options: targetUsage("COMPILE_OPTIONS", unchanged),
  target_compile_features: targetUsage("COMPILE_FEATURES", unchanged),
  target_link_options: targetUsage("LINK_OPTIONS", unchanged),
  target_precompile_headers: targetUsage("PRECOMPILE_HEADERS", unchanged),
  include_directories: includeDirectories,
  link_directories: directoryUsage("LINK_DIRECTORIES", anchored),
  link_libraries: directoryUsage("LINK_LIBRARIES", linkItems),
  add_compile_definitions: directoryUsage("COMPILE_DEFINITIONS", definitions),
  add_compile_options: directoryUsage("COMPILE_OPTIONS", unchanged),
  add_link_options: directoryUsage("LINK_OPTIONS", unchanged),
  add_definitions: addDefinitions,
  remove_definitions: removeDefinitions,
};
