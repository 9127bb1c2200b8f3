import { hasUnknownLength } from "../../core/holes.js";
import { isWithin, nameOf, parentOf, relative } from "../../core/paths.js";
import { isOff } from "../../core/truth.js";
import { compareVersions } from "../../core/versions.js";
import { type Argument, type Call, withValue } from "../../model/call.js";
import { Keywords } from "../../model/keywords.js";
import { propertyValue } from "../../model/targets.js";
import type { Command, CommandTable, Run } from "../state/run.js";
import { resultKey, unknownText } from "../values/results.js";
import { CMAKE_ROOT } from "../world/platforms.js";
import {
  addRule,
  appendTo,
  flagsAmong,
  inBinary,
  inSource,
  type PackageLoader,
  setDefault,
  shortStemOf,
  splitArguments,
  stemOf,
  withoutEffect,
} from "./emulation.js";
import { addDbusClass, dbusClass, describeInterface } from "./qt-dbus.js";
import { resourceFilesOf } from "./qt-resources.js";

const WRAP = { single: "TARGET", multiple: "OPTIONS DEPENDS" };
const TYPES = ["STATIC", "SHARED", "MODULE", "INTERFACE", "OBJECT", "WIN32", "MACOSX_BUNDLE"];
const ADD_TARGET = {
  flags: `${TYPES.join(" ")} MANUAL_FINALIZATION EXCLUDE_FROM_ALL`,
  single: "CLASS_NAME PLUGIN_TYPE OUTPUT_TARGETS",
};
const RESOURCES = {
  flags: "BIG_RESOURCES DISCARD_FILE_CONTENTS",
  single: "PREFIX LANG BASE OUTPUT_TARGETS",
  multiple: "FILES OPTIONS",
};
/** Where Qt keeps its policy that BUILD_SHARED_LIBS decides the type of a library. */
const TYPE_POLICY = "__QT_INTERNAL_POLICY_QTP0003";

type Naming = (input: string, run: Run) => string;

/** The input, and the files that it lists if it is a resource collection. */
function withResources(input: Argument, run: Run): Argument[] {
  const resources = input.value.endsWith(".qrc") ? resourceFilesOf(run.files, input.value) : [];
  return [input, ...resources.map((path) => withValue(input, path))];
}

/** Makes the rules for one input, and returns the files that go into the caller's list. */
type Wrapper = (input: Argument, depends: readonly Argument[], call: Call, run: Run) => Argument[];

function byOneRule(naming: Naming): Wrapper {
  return (input, depends, call, run) => {
    const outputs = [inBinary(withValue(input, naming(input.value, run)), run)];
    const mainDependency = /\.(?:qrc|ui)$/.test(input.value) ? input : undefined;
    addRule(call, run, { outputs, mainDependency, depends: [...withResources(input, run), ...depends] });
    return outputs;
  };
}

/** A command that wraps each input, and adds the outputs to a list or a target. */
function wrapping(wrap: Wrapper): Command {
  return (call, run) => {
    const [list] = call.args;
    if (!list) return;
    const keywords = new Keywords(splitArguments(call, 1), WRAP);
    const outputs = keywords.rest.flatMap((given) => {
      if (hasUnknownLength(given.value)) return [withValue(given, unknownText(resultKey(call, "outputs"), list.value))];
      return wrap(inSource(given, run), keywords.all("DEPENDS"), call, run);
    });
    const isTarget = call.name.endsWith("wrap_cpp") && isQt6(call, run) && run.findTarget(list.value);
    if (isTarget) run.emulate(call, "target_sources", [list, "PRIVATE", ...outputs]);
    else appendTo(run, list.value, outputs);
  };
}

function isQt6({ name }: Call, run: Run): boolean {
  return name.startsWith("qt6") || (name.startsWith("qt_") && run.hasCommand("qt6_wrap_cpp"));
}

/** Only later releases of Qt 6 name the result of a source so, and the source shows which one it is written for. */
function includesOwnMoc(path: string, run: Run): boolean {
  if (!/\.(?:cpp|cxx|cc)$/.test(path)) return false;
  const content = run.files.read(path);
  return content.status !== "read" || content.text.includes(`${stemOf(path)}.moc`);
}

const wrapForMoc: Wrapper = (input, depends, call, run) => {
  const { source, binary } = run.directory;
  const [path, stem] = [input.value, stemOf(input.value)];
  const folder = relative(isWithin(path, binary) ? binary : source, parentOf(path)).replaceAll("..", "__");
  const name = isQt6(call, run) && includesOwnMoc(path, run) ? `${stem}.moc` : `moc_${stem}.cpp`;
  return byOneRule(() => `./${folder}/${name}`)(input, depends, call, run);
};

const compileTranslation = byOneRule((input, run) => {
  const folder = propertyValue(run.directory.sourceProperties.get(input), "OUTPUT_LOCATION") ?? ".";
  return `${folder}/${stemOf(input)}.qm`;
});

function createTranslation(call: Call, run: Run): void {
  const given = new Keywords(splitArguments(call, 1), WRAP).rest.map((file) => inSource(file, run));
  const depends = given.filter(({ value }) => !value.endsWith(".ts") && run.files.kind(value) !== "directory");
  for (const file of given.filter(({ value }) => value.endsWith(".ts"))) {
    addRule(call, run, { outputs: [file], depends });
    appendTo(run, call.values[0] ?? "", compileTranslation(file, [], call, run));
  }
}

/** rcc runs twice: the object that is compiled from its first result has room for the data. */
const embedInObject: Wrapper = (input, _depends, call, run) => {
  const stem = shortStemOf(input.value);
  const source = inBinary(withValue(input, `qrc_${stem}tmp.cpp`), run);
  const object = inBinary(withValue(input, `qrc_${stem}.o`), run);
  addRule(call, run, { outputs: [source], depends: withResources(input, run) });
  run.emulate(call, "add_custom_target", [`big_resources_${stem}`, "ALL", "DEPENDS", source]);
  run.emulate(call, "add_library", [`rcc_object_${stem}`, "OBJECT", source]);
  run.emulate(call, "add_dependencies", [`rcc_object_${stem}`, `big_resources_${stem}`]);
  addRule(call, run, { outputs: [object], depends: [`rcc_object_${stem}`] });
  return [object];
};

function addBinaryResources(call: Call, run: Run): void {
  const [name] = call.args;
  if (!name) return;
  const keywords = new Keywords(splitArguments(call, 1), { single: "DESTINATION", multiple: "OPTIONS" });
  const bundle = inBinary(keywords.one("DESTINATION") ?? withValue(name, `${name.value}.rcc`), run);
  const depends = keywords.rest.flatMap((file) => withResources(inSource(file, run), run));
  addRule(call, run, { outputs: [bundle], depends });
  run.emulate(call, "add_custom_target", [name, "ALL", "DEPENDS", bundle]);
}

function generateMoc(call: Call, run: Run): void {
  const [input, output] = call.args;
  if (input && output) addRule(call, run, { outputs: [inBinary(output, run)], depends: [inSource(input, run)] });
}

/** It has a second form, which adds generated sources of its own to a target. */
function addResources(call: Call, run: Run): void {
  const [target] = call.args;
  if (target && run.findTarget(target.value) && !call.values[1]?.endsWith(".qrc")) {
    const files = new Keywords(splitArguments(call, 2), RESOURCES)
      .all("FILES")
      .map((file) => (file.value.startsWith("$<") ? file : inSource(file, run)));
    if (files.length > 0) run.emulate(call, "target_sources", [target, "PRIVATE", ...files]);
    extendTarget(call, run);
  } else wrapping(byOneRule((input) => `qrc_${shortStemOf(input)}.cpp`))(call, run);
}

/** Without a type, a library is like Qt's own, which is taken to be shared. */
function isStaticByDefault(run: Run): boolean {
  const choice = run.get(TYPE_POLICY) === "NEW" ? run.get("BUILD_SHARED_LIBS") : undefined;
  return choice !== undefined && isOff(choice);
}

/** `typesOf` is given the types that the call names. */
function addTarget(command: string, typesOf: (given: readonly string[], run: Run) => readonly string[]): Command {
  return (call, run) => {
    const [name] = call.args;
    if (!name) return;
    const keywords = new Keywords(splitArguments(call, 1), ADD_TARGET);
    const flags = [...typesOf(flagsAmong(keywords, ...TYPES), run), ...flagsAmong(keywords, "EXCLUDE_FROM_ALL")];
    run.emulate(call, command, [name, ...flags, ...keywords.rest]);
    for (const variable of keywords.values("OUTPUT_TARGETS"))
      run.set(variable, unknownText(resultKey(call, variable), variable));
  };
}

const addLibrary = addTarget("add_library", (given, run) =>
  given.length > 0 ? given : [isStaticByDefault(run) ? "STATIC" : "SHARED"],
);

const addPluginLibrary = addTarget("add_library", (given, run) => [
  given.includes("STATIC") || (given.length === 0 && isStaticByDefault(run)) ? "STATIC" : "MODULE",
]);

/** A static plug-in comes with an object library that registers it. */
function addPlugin(call: Call, run: Run): void {
  addPluginLibrary(call, run);
  const [name = ""] = call.values;
  if (run.findTarget(name)?.type !== "STATIC_LIBRARY") return;
  const source = `${run.directory.binary}/${name}_init.cpp`;
  run.files.write(source, undefined);
  run.emulate(call, "add_library", [`${name}_init`, "OBJECT", source]);
}

function setPolicy({ values: [mode, id, value = ""] }: Call, run: Run): void {
  if (mode === "SET" && id === "QTP0003") run.set(TYPE_POLICY, value);
}

/** Gives a target sources that Qt generates, and more targets that are named after it. */
function extendTarget(call: Call, run: Run): void {
  const [name] = call.args;
  if (!name) return;
  const { binary } = run.directory;
  const targets = [nameOf(name.value).toLowerCase(), "all_", "update_translations", "release_translations"];
  run.configuration.gaps.push({ call, description: `Qt's '${call.name}'`, targets, paths: [binary] });
  const keywords = new Keywords(splitArguments(call), { single: "OUTPUT_TARGETS QM_FILES_OUTPUT_VARIABLE" });
  for (const variable of keywords.values("OUTPUT_TARGETS", "QM_FILES_OUTPUT_VARIABLE")) {
    run.set(variable, unknownText(resultKey(call, variable), variable));
  }
  const sources = unknownText(resultKey(call, "sources"), call.name);
  if (run.findTarget(name.value)) run.emulate(call, "target_sources", [name, "PRIVATE", sources]);
}

function standardProjectSetup(call: Call, run: Run): void {
  for (const name of ["CMAKE_AUTOMOC", "CMAKE_AUTOUIC"]) setDefault(run, name, "ON");
  const release = new Keywords(call.args, { single: "REQUIRES SUPPORTS_UP_TO" }).values("REQUIRES", "SUPPORTS_UP_TO");
  if (release.some((each) => compareVersions(each, "6.7") >= 0)) setDefault(run, TYPE_POLICY, "NEW");
  run.emulate(call, "include", ["GNUInstallDirs"]);
}

function commands(): CommandTable {
  return {
    add_big_resources: wrapping(embedInObject),
    add_binary_resources: addBinaryResources,
    add_dbus_adaptor: addDbusClass(4, "adaptor"),
    add_dbus_interface: addDbusClass(2, "interface"),
    add_dbus_interfaces: wrapping((input, _depends, call, run) => dbusClass(input, undefined, "interface", call, run)),
    add_resources: addResources,
    add_translation: wrapping(compileTranslation),
    create_translation: createTranslation,
    generate_dbus_interface: describeInterface,
    generate_moc: generateMoc,
    use_modules: withoutEffect,
    wrap_cpp: wrapping(wrapForMoc),
    wrap_ui: wrapping(byOneRule((input) => `ui_${shortStemOf(input)}.h`)),
  };
}

function commandsOfQt6(): CommandTable {
  return {
    add_executable: addTarget("add_executable", (given) => given),
    add_library: addLibrary,
    add_plugin: addPlugin,
    add_shaders: extendTarget,
    add_translations: extendTarget,
    finalize_executable: withoutEffect,
    finalize_target: withoutEffect,
    policy: setPolicy,
    standard_project_setup: standardProjectSetup,
  };
}

export const loadQt: PackageLoader = ({ name, isFound }, _call, run) => {
  const major = name.charAt("Qt".length);
  if (major === "4") run.set("QT_USE_FILE", `${CMAKE_ROOT}/Modules/UseQt4.cmake`);
  if (!isFound) return;
  const table = Object.entries({ ...commands(), ...(major === "6" ? commandsOfQt6() : {}) });
  for (const prefix of major === "4" ? ["qt4"] : [`qt${major}`, "qt"]) {
    run.defineCommands(Object.fromEntries(table.map(([command, model]) => [`${prefix}_${command}`, model])));
  }
};
