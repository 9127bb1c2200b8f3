import type { Call } from "../../model/call.js";
import { Keywords } from "../../model/keywords.js";
import { packageChoice } from "../../model/origins.js";
import { isAlreadyFound } from "../outside/find.js";
import type { CommandTable, Run } from "../state/run.js";
import { programHole, unknownText, unknownWord } from "../values/results.js";
import { CMAKE_ROOT } from "../world/platforms.js";
import { flagsAmong, importLibrary, importProgram, inSource, type PackageLoader, splitArguments } from "./emulation.js";

const ADD_DOCS = { flags: "ALL USE_STAMP_FILE", single: "WORKING_DIRECTORY COMMENT CONFIG_FILE" };

/** A package that is one program, kept in the cache entry `variable`. */
export function loadTool(variable: string, program: string, target?: string): PackageLoader {
  return ({ name, isFound }, call, run) => {
    const location = programHole([program], variable, packageChoice(name));
    if (run.cacheEntry(variable) === undefined || !isAlreadyFound(run, variable)) {
      run.setCache(variable, location, "FILEPATH");
    }
    if (name === "PkgConfig") run.set("PKG_CONFIG_FOUND", isFound ? "TRUE" : "FALSE");
    if (isFound && target) importProgram(call, run, target, run.get(variable) ?? location);
  };
}

export const loadThreads: PackageLoader = ({ isFound }, call, run) => {
  const isWindows = run.configuration.platform === "windows";
  run.set("CMAKE_THREAD_LIBS_INIT", unknownText("threads", "CMAKE_THREAD_LIBS_INIT", ""));
  if (!isFound) return;
  run.set(
    isWindows ? "CMAKE_USE_WIN32_THREADS_INIT" : "CMAKE_USE_PTHREADS_INIT",
    unknownWord("threads", "Threads", "1"),
  );
  importLibrary(call, run, "Threads::Threads");
};

export const loadSwig: PackageLoader = (_sought, _call, run) => {
  run.set("SWIG_USE_FILE", `${CMAKE_ROOT}/Modules/UseSWIG.cmake`);
};

function addDocs(call: Call, run: Run): void {
  const [name] = call.args;
  if (!name) return;
  const keywords = new Keywords(splitArguments(call, 1), ADD_DOCS);
  const settings = `${run.directory.binary}/Doxyfile.${name.value}`;
  run.files.write(settings, undefined);
  const command = ["COMMAND", programHole(["doxygen"], "DOXYGEN_EXECUTABLE"), settings, "VERBATIM"];
  const files = keywords.rest.filter((input) => run.files.kind(inSource(input, run).value) === "file");
  const inputs = keywords.has("USE_STAMP_FILE") ? ["DEPENDS", ...keywords.rest] : [];
  run.emulate(call, "add_custom_target", [
    name,
    ...flagsAmong(keywords, "ALL"),
    ...command,
    ...inputs,
    "SOURCES",
    ...files,
  ]);
}

function describeWorkingCopy({ values: [, prefix = ""] }: Call, run: Run): void {
  run.supplyVariables(`${prefix}_WC_`, (name) => unknownText(name, name));
  run.supplyVariables(`${prefix}_LAST_CHANGED_`, (name) => unknownText(name, name));
}

export const toolCommands: CommandTable = {
  doxygen_add_docs: addDocs,
  hg_wc_info: describeWorkingCopy,
  subversion_wc_info: describeWorkingCopy,
  subversion_wc_log: describeWorkingCopy,
};
