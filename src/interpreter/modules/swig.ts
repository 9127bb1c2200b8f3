import { upperCase } from "../../core/bytes.js";
import { asHole } from "../../core/holes.js";
import { splitList } from "../../core/lists.js";
import { resolve } from "../../core/paths.js";
import { isOff } from "../../core/truth.js";
import { type Argument, type Call, withValue } from "../../model/call.js";
import { Keywords } from "../../model/keywords.js";
import { propertyValue, type Target } from "../../model/targets.js";
import type { CommandTable, Run } from "../state/run.js";
import { resultKey, unknownText } from "../values/results.js";
import { inSource, putProperty, splitArguments } from "./emulation.js";

const ADD_LIBRARY = {
  flags: "NO_PROXY",
  single: "TYPE LANGUAGE OUTPUT_DIR OUTFILE_DIR DEBUG_POSTFIX",
  multiple: "SOURCES",
};

interface Wrapper {
  readonly name: Argument;
  readonly language: string;
  readonly type: string;
  readonly hasProxy: boolean;
  readonly sources: readonly Argument[];
  readonly folders: readonly string[];
}

function noteInterfaces(
  { name, sources }: Pick<Wrapper, "name" | "sources">,
  target: Target | undefined,
  call: Call,
  run: Run,
): void {
  const { directory } = run;
  const pathsIn = (...lists: (string | undefined)[]): string[] =>
    lists.flatMap((list) => splitList(list ?? "")).map((path) => resolve(directory.source, path));
  // The package's prefix makes an unset variable a hole.
  const setting = (variable: string): string | undefined => {
    const value = run.get(variable);
    return asHole(value ?? "")?.variable === variable ? undefined : value;
  };
  const endings = splitList(setting("SWIG_SOURCE_FILE_EXTENSIONS") || ".i");
  for (const argument of sources.map((source) => inSource(source, run))) {
    const own = (property: string): string | undefined =>
      propertyValue(directory.sourceProperties.get(argument.value), property);
    const hasDepfile = !isOff(own("USE_SWIG_DEPENDENCIES") ?? setting("SWIG_USE_SWIG_DEPENDENCIES"));
    if (hasDepfile || !endings.some((ending) => argument.value.endsWith(ending))) continue;
    const flags = [setting("CMAKE_SWIG_FLAGS"), own("SWIG_FLAGS"), own("COMPILE_OPTIONS")].join(";");
    const folders = Array.from(flags.matchAll(/(?:^|;)-I([^;]+)/g), ([, folder]) => folder);
    const searchPath = pathsIn(...folders, own("INCLUDE_DIRECTORIES"));
    const depends = [setting(`SWIG_MODULE_${name.value}_EXTRA_DEPS`), own("DEPENDS")].flatMap((list) =>
      splitList(list ?? ""),
    );
    run.configuration.moduleInputs.push({ call, argument, language: "swig", searchPath, depends, target });
  }
}

/** Which files SWIG writes depends on the interface files, so they are unknown sources in unknown folders. */
function addWrapper({ name, language, type, hasProxy, sources, folders }: Wrapper, call: Call, run: Run): void {
  const keepsName = run.policies.isNew("CMP0078") || run.get("UseSWIG_TARGET_NAME_PREFERENCE") === "STANDARD";
  const hasPrefix = upperCase(language) === "PYTHON" && hasProxy && !keepsName;
  const target = withValue(name, hasPrefix ? `_${name.value}` : name.value);
  const generated = unknownText(resultKey(call, "sources"), "SWIG sources");
  run.emulate(call, "add_library", [
    target,
    ...(type === "USE_BUILD_SHARED_LIBS" ? [] : [type]),
    ...sources,
    generated,
  ]);
  for (const property of ["SWIG_SUPPORT_FILES", "SWIG_SUPPORT_FILES_DIRECTORY", "PREFIX"]) {
    putProperty(run.findTarget(target.value), property, unknownText(resultKey(call, property), property));
  }
  noteInterfaces({ name, sources }, run.findTarget(target.value), call, run);
  run.set(`SWIG_MODULE_${name.value}_REAL_NAME`, target.value);
  run.set("swig_generated_file_fullname", generated);
  const configured = ["CMAKE_SWIG_OUTDIR", "SWIG_OUTFILE_DIR"].flatMap((variable) => run.get(variable) || []);
  const paths = [".", ...folders, ...configured].map((folder) => resolve(run.directory.binary, folder));
  const description = "the files that SWIG writes";
  run.configuration.gaps.push({ call, description, paths, targets: [`${name.value.toLowerCase()}_swig`] });
}

function addLibrary(call: Call, run: Run): void {
  const [name] = call.args;
  const keywords = new Keywords(splitArguments(call, 1), ADD_LIBRARY);
  const [language, type] = [keywords.value("LANGUAGE") ?? "", keywords.value("TYPE") ?? "MODULE"];
  const folders = keywords.values("OUTPUT_DIR", "OUTFILE_DIR");
  const hasProxy = !keywords.has("NO_PROXY") && !run.get("CMAKE_SWIG_FLAGS")?.includes("-noproxy");
  if (name) addWrapper({ name, language, type, hasProxy, sources: keywords.all("SOURCES"), folders }, call, run);
}

function addModule(call: Call, run: Run): void {
  const [name, language, ...sources] = call.args;
  if (name && language)
    addWrapper({ name, language: language.value, type: "MODULE", hasProxy: true, sources, folders: [] }, call, run);
}

function linkLibraries(call: Call, run: Run): void {
  const [name, ...libraries] = call.args;
  if (!name) return;
  const target = withValue(name, run.get(`SWIG_MODULE_${name.value}_REAL_NAME`) ?? name.value);
  run.emulate(call, "target_link_libraries", [target, ...libraries]);
}

export const swigCommands: CommandTable = {
  swig_add_library: addLibrary,
  swig_add_module: addModule,
  swig_link_libraries: linkLibraries,
};
