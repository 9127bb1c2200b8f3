import { lazy } from "../../core/lazy.js";
import { isStandardModule, moduleCommands } from "../../knowledge/cmake-names.js";
import type { Call } from "../../model/call.js";
import type { PackageRequest } from "../outside/unseen-packages.js";
import type { Command, Run } from "../state/run.js";
import { checkCommands } from "./checks.js";
import { cudaCommands } from "./cuda.js";
import type { PackageLoader, StandardModule } from "./emulation.js";
import { exportHeaderCommands } from "./export-header.js";
import { externalDataCommands } from "./external-data.js";
import { externalProjectCommands } from "./external-project.js";
import { fetchContentCommands, includeFetchContent } from "./fetch-content.js";
import { gettextCommands } from "./gettext.js";
import { includeInstallDirs } from "./install-directories.js";
import { includeCPack, includeSystemLibraries, installationCommands } from "./installation.js";
import { javaCommands } from "./java.js";
import { loadLlvm } from "./llvm.js";
import { opaqueCommand } from "./opaque.js";
import { packageHelperCommands } from "./package-helpers.js";
import { parserGeneratorCommands } from "./parser-generators.js";
import { pkgConfigCommands } from "./pkg-config.js";
import { loadProtobuf } from "./protobuf.js";
import { loadPython, loadPythonInterpreter, loadPythonLibraries } from "./python.js";
import { loadQt } from "./qt.js";
import { swigCommands } from "./swig.js";
import { includeCTest, testingCommands } from "./testing.js";
import { loadSwig, loadThreads, loadTool, toolCommands } from "./tools.js";
import { supplying, utilityCommands } from "./utilities.js";

/** The commands that are modelled, whichever module brings them. */
const commands = lazy(
  (): ReadonlyMap<string, Command> =>
    new Map(
      [
        checkCommands,
        cudaCommands,
        exportHeaderCommands,
        externalDataCommands,
        externalProjectCommands,
        fetchContentCommands,
        gettextCommands,
        installationCommands,
        javaCommands,
        packageHelperCommands,
        parserGeneratorCommands,
        pkgConfigCommands,
        swigCommands,
        testingCommands,
        toolCommands,
        utilityCommands,
      ].flatMap((table) => Object.entries(table)),
    ),
);

/** What modules do when they are included, besides defining commands. */
const actions = lazy(
  (): ReadonlyMap<string, StandardModule> =>
    new Map([
      ["CPack", includeCPack],
      ["CTest", includeCTest],
      ["Dart", includeCTest],
      ["FetchContent", includeFetchContent],
      ["FortranCInterface", supplying("FortranCInterface_")],
      ["GNUInstallDirs", includeInstallDirs],
      ["InstallRequiredSystemLibraries", includeSystemLibraries],
      ["TestForANSIForScope", supplying("CMAKE_NO_ANSI_FOR_SCOPE")],
      ["TestForANSIStreamHeaders", supplying("CMAKE_NO_ANSI_STREAM_HEADERS")],
      ["TestForSSTREAM", supplying("CMAKE_NO_ANSI_STRING_STREAM")],
      ["TestForSTDNamespace", supplying("CMAKE_NO_STD_NAMESPACE")],
    ]),
);

const packages = lazy((): readonly (readonly [RegExp, PackageLoader])[] => [
  [/^Doxygen$/, loadTool("DOXYGEN_EXECUTABLE", "doxygen", "Doxygen::doxygen")],
  [/^Git$/, loadTool("GIT_EXECUTABLE", "git", "Git::Git")],
  [/^(?:LLVM|Clang)$/, loadLlvm],
  [/^PkgConfig$/, loadTool("PKG_CONFIG_EXECUTABLE", "pkg-config")],
  [/^[Pp]rotobuf$/, loadProtobuf],
  [/^Python[23]?$/, loadPython],
  [/^PythonInterp$/, loadPythonInterpreter],
  [/^PythonLibs$/, loadPythonLibraries],
  [/^Qt[456]/, loadQt],
  [/^SWIG$/, loadSwig],
  [/^Threads$/, loadThreads],
]);

/** Does what including one of CMake's own modules does, other than a Find module. */
export function loadModule(name: string, call: Call, run: Run): void {
  defineModuleCommands(name, run);
  actions().get(name)?.(call, run);
}

/** Defines the commands, and what else is known in detail, of a package that the project has looked for. */
export function loadPackage(request: PackageRequest, isFound: boolean, call: Call, run: Run): void {
  if (isStandardModule(`Find${request.name}`)) defineModuleCommands(`Find${request.name}`, run);
  packages().find(([pattern]) => pattern.test(request.name))?.[1]({ ...request, isFound }, call, run);
}

/** Modules guard against a second inclusion, so a command that the project has since replaced stays replaced. */
function defineModuleCommands(module: string, run: Run): void {
  const missing = moduleCommands(module).filter((name) => !run.hasCommand(name));
  if (missing.length === 0) return;
  run.defineCommands(Object.fromEntries(missing.map((name) => [name, commands().get(name) ?? opaqueCommand])));
}
