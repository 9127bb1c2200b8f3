import { isOn } from "../../../core/truth.js";
import { globsBehind, similarVariables } from "../../../queries/code/index.js";
import { isOwnCode } from "../../../queries/install/index.js";
import { isCompiled, sourcesOf } from "../../../queries/targets/index.js";
import {
  type Argument,
  answeredOnce,
  asHole,
  BUILD_ROOT,
  type Call,
  type Model,
  parentOf,
  propertyValue,
  quote,
  replaceHoles,
  unknownIf,
} from "../../shared/index.js";
import { customTargetProblems } from "./custom-commands.js";
import {
  type CallChecks,
  isCountKnown,
  isOpenEnded,
  kindOf,
  type Problem,
  placeAt,
  refused,
  targetBefore,
  withTarget,
} from "./problem.js";

const RESERVED = /^(?:all|ALL_BUILD|help|install|INSTALL|preinstall|clean|edit_cache|rebuild_cache|ZERO_CHECK)$/;
const LIBRARY_TYPE = /^(?:STATIC|SHARED|MODULE|OBJECT|INTERFACE|UNKNOWN)$/;
const LIBRARY_OPTION =
  /^(?:STATIC|SHARED|MODULE|OBJECT|INTERFACE|UNKNOWN|ALIAS|IMPORTED|GLOBAL|EXCLUDE_FROM_ALL|SYMBOLIC)$/;
const EXECUTABLE_OPTION = /^(?:WIN32|MACOSX_BUNDLE|ALIAS|IMPORTED|GLOBAL|EXCLUDE_FROM_ALL)$/;

/** The targets that CTest and CPack add, where the top directory switches them on. */
const toolTargets = answeredOnce(({ configuration: { kind, directories, calls, files } }: Model) => {
  const names = new Map<string, string>();
  const [top] = directories;
  if (kind !== "project") return names;
  const ownCalls = calls.filter(({ directory }) => directory === top);
  if (isOn(top?.variable("CMAKE_TESTING_ENABLED")) || ownCalls.some(({ name }) => name === "enable_testing")) {
    names.set("test", "CTest").set("RUN_TESTS", "CTest");
  }
  const includesCPack = ownCalls.some(({ name, values }) => name === "include" && values[0] === "CPack");
  const hasSettings = (name: string): boolean => includesCPack || files.kind(`${BUILD_ROOT}/${name}.cmake`) === "file";
  if (hasSettings("CPackConfig")) names.set("package", "CPack").set("PACKAGE", "CPack");
  if (hasSettings("CPackSourceConfig")) names.set("package_source", "CPack");
  return names;
});

function mayHaveMoreOptions({ values }: Call, options: readonly string[]): boolean {
  return asHole(values[options.length + 1] ?? "") !== undefined;
}

function* nameProblems(call: Call, model: Model, options: readonly string[]): Generator<Problem> {
  const [name] = call.args;
  if (!name || isOpenEnded(name)) return;
  const hasSlash = call.name === "add_custom_target" && /[/\\]/.test(name.value);
  if (!hasSlash && !call.policies.isNew("CMP0037")) return;
  const isBuilt = !options.includes("ALIAS") && !options.includes("IMPORTED");
  const mayHaveColons = !isBuilt || (call.name !== "add_custom_target" && mayHaveMoreOptions(call, options));
  const [forbidden] = replaceHoles(name.value, () => "x").match(mayHaveColons ? /[^\w.+:-]/ : /[^\w.+-]/) ?? [];
  const owner = RESERVED.test(name.value) ? "the generators" : isBuilt && toolTargets(model).get(name.value);
  if (name.value === "")
    yield refused(name, `${call.name}() gets an empty name for its target.`, "Give the target a name.");
  else if (owner) {
    const message = `The target name ${quote(name.value)} is reserved for ${owner}.`;
    yield refused(name, message, "Give the target another name; OUTPUT_NAME can keep the name of its file.");
  } else if (forbidden === ":") {
    const message = `The target name ${quote(name.value)} has a colon, which only an alias or an imported target may have.`;
    yield refused(name, message, "Give the target a plain name, and add this one as an ALIAS.");
  } else if (forbidden) {
    const message = `${quote(name.value)} cannot name a target: a name has only letters, digits and '_.+-'.`;
    yield refused(name, message, "Give the target a plain name.");
  }
}

/** The words between the name and the sources. */
function optionsOf({ values }: Call, pattern: RegExp): string[] {
  const end = values.findIndex((value, index) => index > 0 && !pattern.test(value));
  return values.slice(1, end < 0 ? undefined : end);
}

function* optionProblems(call: Call, options: readonly string[]): Generator<Problem> {
  const conflict = (first: string, second: string): Problem =>
    refused(
      placeAt(call, options.lastIndexOf(second) + 1),
      `${call.name}() cannot take both ${first} and ${second}.`,
      `Remove ${second}.`,
    );
  const other = (own: string, pattern: RegExp): string | undefined =>
    options.includes(own) ? options.find((option) => option !== own && pattern.test(option)) : undefined;
  for (const [own, pattern] of [
    ["ALIAS", /./],
    ["INTERFACE", LIBRARY_TYPE],
    ["IMPORTED", /^(?:WIN32|MACOSX_BUNDLE|EXCLUDE_FROM_ALL)$/],
  ] as const) {
    const second = other(own, pattern);
    if (second) yield conflict(own, second);
  }
  if (mayHaveMoreOptions(call, options)) return;
  const isImported = options.includes("IMPORTED");
  if (isImported && call.name === "add_library" && !options.some((option) => LIBRARY_TYPE.test(option))) {
    yield refused(
      call,
      "An imported library needs a type.",
      "Add STATIC, SHARED, INTERFACE or UNKNOWN before IMPORTED.",
    );
  }
  if (options.includes("SYMBOLIC") && !options.includes("INTERFACE")) {
    const at = placeAt(call, options.indexOf("SYMBOLIC") + 1);
    yield refused(at, "Only an interface library can be SYMBOLIC.", "Remove SYMBOLIC.");
  }
  const importedOnly = options.find(
    (option) => option === "UNKNOWN" || (option === "GLOBAL" && options[0] === "INTERFACE"),
  );
  if (importedOnly && !isImported) {
    const at = placeAt(call, options.indexOf(importedOnly) + 1);
    yield refused(at, `Only an imported library can be ${importedOnly}.`, `Add IMPORTED, or remove ${importedOnly}.`);
  }
}

function* aliasProblems(call: Call, model: Model): Generator<Problem> {
  if (call.values[1] !== "ALIAS" || !isCountKnown(call)) return;
  const original = call.args[2];
  if (!original || call.values.length > 3) {
    yield refused(placeAt(call, 3), "An ALIAS needs exactly one target.", "Name one target after ALIAS.");
    return;
  }
  const target = targetBefore(model, call, original.value);
  if (!target) return;
  const wanted = call.name === "add_library" ? "LIBRARY" : "EXECUTABLE";
  if (target.name !== original.value) {
    const message = `${quote(original.value)} is itself an alias, so it cannot get one.`;
    yield refused(original, message, `Name the target itself, ${quote(target.name)}.`);
  } else if (!target.type.endsWith(wanted)) {
    const message = `${call.name}() cannot make an alias of ${quote(target.name)}, which is ${kindOf({ ...target, isImported: false })}.`;
    yield withTarget(refused(original, message, "Make the alias with the command that made the target."), target);
  }
}

/** Then the list is empty by another mistake. */
function hasMisspelledList(model: Model, call: Call): boolean {
  const { unsetReads } = model.configuration.variables;
  return unsetReads.some((read) => read.call === call && similarVariables(model, read.name).length > 0);
}

/** A folder that its globs look into, and that only a full checkout may have. */
function absentFolderOf(model: Model, { expansions }: Call): string | undefined {
  return expansions
    .flatMap(({ origin }) => (origin ? globsBehind(model, origin) : []))
    .flatMap(({ patterns }) => patterns.map(({ value }) => parentOf(value.replace(/[*?[].*/, "_"))))
    .find((folder) => model.configuration.files.kind(folder) !== "directory");
}

/** An object library brings its objects, and any library may hand on sources. Objects that are merely linked are none. */
function mayGetSources({ configuration }: Model, links: readonly Argument[] = []): boolean {
  const names = new Set(links.map(({ value }) => value));
  for (const name of names) {
    const library = configuration.targetsByName.get(name);
    if (!library && !/^(?:[\w.+/-]+|\$<TARGET_OBJECTS:[^<>]*>)$/.test(name)) return true;
    if (!library) continue;
    const { type, isImported, properties, fileSets } = library;
    if (isImported || type === "OBJECT_LIBRARY" || properties.has("INTERFACE_SOURCES")) return true;
    if (fileSets.some((set) => set.type !== "HEADERS")) return true;
    for (const { value } of properties.get("INTERFACE_LINK_LIBRARIES") ?? []) names.add(value);
  }
  return false;
}

function* sourceProblems(call: Call, model: Model, options: readonly string[]): Generator<Problem> {
  const { kind, flips, gaps, targetsByName } = model.configuration;
  if (call.values.length > options.length + 1 || kind !== "project" || flips.size > 0) return;
  const target = targetsByName.get(call.values[0] ?? "");
  if (target?.call !== call || !isCompiled(target) || target.fileSets.length > 0) return;
  if (propertyValue(target.properties, "SOURCES") || sourcesOf(model, target).length > 0) return;
  if (mayGetSources(model, target.properties.get("LINK_LIBRARIES"))) return;
  const unseen = gaps.filter(({ commands, targets }) => commands || targets === true);
  if (unseen.some((gap) => gap.call?.values.includes(target.name)) || hasMisspelledList(model, call)) return;
  const gap = unseen.find((each) => !each.call || (isOwnCode(each) && each.call.name !== "find_package"));
  const folder = absentFolderOf(model, call);
  const premises = unknownIf(gap ?? folder, "code", { name: folder ?? target.name, at: gap?.call });
  const message = `${quote(target.name)} has no source when configuring ends.`;
  const help = "List its sources, or make it an INTERFACE library if it has nothing to compile.";
  yield { ...refused(target.nameArgument, message, help), about: [target.name], premises };
}

function* compiledTargetProblems(call: Call, model: Model): Generator<Problem> {
  const options = optionsOf(call, call.name === "add_library" ? LIBRARY_OPTION : EXECUTABLE_OPTION);
  yield* nameProblems(call, model, options);
  yield* optionProblems(call, options);
  yield* aliasProblems(call, model);
  yield* sourceProblems(call, model, options);
}

export const newTargetChecks: CallChecks = {
  add_library: compiledTargetProblems,
  add_executable: compiledTargetProblems,
  *add_custom_target(call, model) {
    yield* nameProblems(call, model, []);
    yield* customTargetProblems(call);
  },
};
