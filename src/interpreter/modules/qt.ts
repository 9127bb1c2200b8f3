import { hasUnknownLength } from "../../core/holes.js";
import { isWithin, nameOf, parentOf, relative, resolve } from "../../core/paths.js";
import { type Call, withValue } from "../../model/call.js";
import { propertyValue } from "../../model/targets.js";
import { Keywords } from "../keywords.js";
import { resultKey, unknownText } from "../outside/results.js";
import { CMAKE_ROOT } from "../platforms.js";
import type { Command, CommandTable, Run } from "../run.js";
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
import { opaqueCommand } from "./opaque.js";
import { resourceFilesOf } from "./qt-resources.js";

const WRAP = { single: "TARGET", multiple: "OPTIONS DEPENDS" };
const TYPES = ["STATIC", "SHARED", "MODULE", "INTERFACE", "OBJECT", "WIN32", "MACOSX_BUNDLE"];
const ADD_TARGET = {
  flags: `${TYPES.join(" ")} MANUAL_FINALIZATION EXCLUDE_FROM_ALL`,
  single: "CLASS_NAME PLUGIN_TYPE OUTPUT_TARGETS",
};

type Naming = (input: string, run: Run) => string[];

/** A command that makes a rule for each input, and adds the outputs to a list or a target. */
function wrapping(naming: Naming): Command {
  return (call, run) => {
    const [list] = call.args;
    if (!list) return;
    const keywords = new Keywords(splitArguments(call, 1), WRAP);
    const outputs = keywords.rest.flatMap((given) => {
      if (hasUnknownLength(given.value)) return [withValue(given, unknownText(resultKey(call, "outputs"), list.value))];
      const input = inSource(given, run);
      const files = naming(input.value, run).map((path) => withValue(given, resolve(run.directory.binary, path)));
      const resources = input.value.endsWith(".qrc") ? resourceFilesOf(run.files, input.value) : [];
      const depends = [input, ...resources.map((path) => withValue(given, path)), ...keywords.all("DEPENDS")];
      addRule(call, run, { outputs: files, depends });
      return files;
    });
    const isTarget = call.name.endsWith("wrap_cpp") && run.findTarget(list.value);
    if (isTarget) run.emulate(call, "target_sources", [list, "PRIVATE", ...outputs]);
    else appendTo(run, list.value, outputs);
  };
}

function mocFile(input: string, run: Run): string[] {
  const { source, binary } = run.directory;
  const folder = relative(isWithin(input, binary) ? binary : source, parentOf(input)).replaceAll("..", "__");
  const name = /\.(?:cpp|cxx|cc)$/.test(input) ? `${stemOf(input)}.moc` : `moc_${stemOf(input)}.cpp`;
  return [`./${folder}/${name}`];
}

function translationFile(input: string, run: Run): string[] {
  const folder = propertyValue(run.directory.sourceProperties.get(input), "OUTPUT_LOCATION") ?? ".";
  return [`${folder}/${stemOf(input)}.qm`];
}

function createTranslation(call: Call, run: Run): void {
  const translations = new Keywords(splitArguments(call, 1), WRAP).rest.filter(({ value }) => value.endsWith(".ts"));
  for (const file of translations) {
    const input = inSource(file, run);
    const outputs = translationFile(input.value, run).map((path) => inBinary(withValue(file, path), run));
    // The .ts file need not exist: a rule of the module's own writes it.
    addRule(call, run, { outputs, depends: run.files.kind(input.value) === "file" ? [input] : [] });
    appendTo(run, call.values[0] ?? "", outputs);
  }
}

function generateMoc(call: Call, run: Run): void {
  const [input, output] = call.args;
  if (input && output) addRule(call, run, { outputs: [inBinary(output, run)], depends: [inSource(input, run)] });
}

/** It has a second form, which adds generated sources of its own to a target. */
function addResources(call: Call, run: Run): void {
  const [target] = call.args;
  if (target && run.findTarget(target.value) && !call.values[1]?.endsWith(".qrc")) extendTarget(call, run);
  else wrapping((input) => [`qrc_${shortStemOf(input)}.cpp`])(call, run);
}

function addDbusClass(basenameAt: number, suffix: string): Command {
  return (call, run) => {
    const [list, description] = call.args;
    if (!list || !description) return;
    const fallback = `${stemOf(description.value).split(".").at(-1)?.toLowerCase()}${suffix}`;
    const stem = call.values[basenameAt] || fallback;
    const outputs = [".cpp", ".h"].map((ending) => inBinary(withValue(description, stem + ending), run));
    const input = inSource(description, run);
    addRule(call, run, { outputs, depends: [input] });
    appendTo(run, list.value, outputs);
  };
}

function addTarget(command: string, defaultType: readonly string[] = []): Command {
  return (call, run) => {
    const [name] = call.args;
    if (!name) return;
    const keywords = new Keywords(splitArguments(call, 1), ADD_TARGET);
    const types = flagsAmong(keywords, ...TYPES);
    const flags = [...(types.length > 0 ? types : defaultType), ...flagsAmong(keywords, "EXCLUDE_FROM_ALL")];
    run.emulate(call, command, [name, ...flags, ...keywords.rest]);
  };
}

/** Gives a target sources that Qt generates, and more targets that are named after it. */
function extendTarget(call: Call, run: Run): void {
  const [name] = call.args;
  if (!name) return;
  if (call.name.endsWith("add_qml_module") && !run.findTarget(name.value)) run.emulate(call, "add_library", [name]);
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
  run.emulate(call, "include", ["GNUInstallDirs"]);
}

function commands(): CommandTable {
  return {
    add_big_resources: wrapping((input) => [`qrc_${shortStemOf(input)}.o`]),
    add_binary_resources: opaqueCommand,
    add_dbus_adaptor: addDbusClass(4, "adaptor"),
    add_dbus_interface: addDbusClass(2, "interface"),
    add_dbus_interfaces: wrapping((input) => {
      const stem = `${stemOf(input).split(".").at(-1)?.toLowerCase()}interface`;
      return [`${stem}.cpp`, `${stem}.h`];
    }),
    add_resources: addResources,
    add_translation: wrapping(translationFile),
    create_translation: createTranslation,
    generate_moc: generateMoc,
    use_modules: withoutEffect,
    wrap_cpp: wrapping(mocFile),
    wrap_ui: wrapping((input) => [`ui_${stemOf(input)}.h`]),
  };
}

function commandsOfQt6(): CommandTable {
  return {
    add_executable: addTarget("add_executable"),
    add_library: addTarget("add_library"),
    add_plugin: addTarget("add_library", ["MODULE"]),
    add_qml_module: extendTarget,
    add_shaders: extendTarget,
    add_translations: extendTarget,
    finalize_executable: withoutEffect,
    finalize_target: withoutEffect,
    policy: withoutEffect,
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
