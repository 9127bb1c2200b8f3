import { quote } from "../../core/display.js";
import { isWithheld } from "../../core/file-system.js";
import { hasHole } from "../../core/holes.js";
import { isOutsidePath } from "../../core/outside-values.js";
import { isAbsolute, isWithin, nameOf, relative, resolve } from "../../core/paths.js";
import { isStandardModule, moduleCommands, policyRemoving } from "../../knowledge/cmake-names.js";
import type { Argument, Call } from "../../model/call.js";
import type { Directory } from "../../model/configuration.js";
import { includeFile, loadListFile, runDirectory } from "../language/list-files.js";
import { recordUnseenCode } from "../language/unseen.js";
import { includeStandardModule } from "../packages/standard-modules.js";
import { runIncludeStub, runProjectStub } from "../packages/stubs.js";
import type { CoreCommandTable, Interpreter } from "../state/interpreter.js";
import { couldBeInModulePath, findInModulePath } from "../state/module-path.js";

const STANDARD_MODULE_PATH = /^\/__cmake__\/.*\/Modules\/(\w+)\.cmake$/;
/** CMake's subfolders of modules, which toolchain and platform files include. No manual lists what is in them. */
const INTERNAL_MODULE = /^(?:Platform|Compiler|CompilerId|Linker|Internal)\//;

function refuseRemovedModule(call: Call, run: Interpreter, module: string): void {
  const policy = policyRemoving(module);
  if (!policy || !call.policies.isNew(policy) || call.values.includes("OPTIONAL")) return;
  if (couldBeInModulePath(run, `${module}.cmake`)) return;
  const message = `Under policy ${policy} the module ${module} no longer exists.`;
  run.refuse(call.args[0] ?? call, message, `Use the replacement that 'cmake --help-policy ${policy}' names.`);
}

/** Tells where the file was found. */
function includeByName(call: Call, run: Interpreter, { value: name }: Argument): string | undefined {
  const hasPolicyScope = !call.values.includes("NO_POLICY_SCOPE");
  const includeAt = (path: string): boolean =>
    (!run.isSweep && isWithheld(run.files.read(path)) && runIncludeStub(name, true, call, run)) ||
    includeFile(run, call, path, hasPolicyScope);
  const module = isAbsolute(name) ? undefined : findInModulePath(run, `${name}.cmake`);
  if (module && includeAt(module)) return module;
  const standard = STANDARD_MODULE_PATH.exec(name)?.[1] ?? name;
  // A project that wraps a module includes it by its path, to get the module's own commands back each time.
  if (standard !== name) for (const command of moduleCommands(standard)) run.definitions.delete(command);
  refuseRemovedModule(call, run, standard);
  if (isStandardModule(standard) && includeStandardModule(standard, call, run))
    return `/__cmake__/share/Modules/${standard}.cmake`;
  const path = resolve(run.directory.source, name);
  return includeAt(path) ? path : undefined;
}

function include(call: Call, run: Interpreter): void {
  const [file] = call.args;
  if (!file?.value) return;
  let found = includeByName(call, run, file);
  if (found === undefined && !run.isSweep) {
    const path = resolve(run.directory.source, file.value);
    const isModuleName = !isAbsolute(file.value) && !file.value.endsWith(".cmake");
    // A file that exists and was not run has text that only a real run would know.
    const kind = run.files.kind(path);
    const isUnseenModule =
      isModuleName && (INTERNAL_MODULE.test(file.value) || couldBeInModulePath(run, `${file.value}.cmake`));
    const isUnseen = kind === "unknown" || kind === "file" || isUnseenModule;
    const isOptional = call.values.includes("OPTIONAL");
    const isStubbed = runIncludeStub(file.value, isUnseen, call, run);
    if (!isUnseen && !isOptional && !isStubbed) run.record({ kind: "missing-file", at: file, path });
    // A package's own file sets up flags and commands, and makes none of the project's files.
    const paths = isOutsidePath(path) ? [] : [run.directory.binary];
    if (!isStubbed && (isUnseen || !isOptional))
      recordUnseenCode(run, call, `the included file ${quote(file.value)}`, paths);
    if (isUnseen || isStubbed) found = path;
  }
  const result = call.values.indexOf("RESULT_VARIABLE");
  if (result > 0) run.set(call.values[result + 1] ?? "", found ?? "NOTFOUND");
}

function binaryDirectoryFor(call: Call, run: Interpreter, source: string): string | undefined {
  const { directory } = run;
  const given = call.values
    .slice(1)
    .find((value) => value !== "EXCLUDE_FROM_ALL" && value !== "SYSTEM" && value !== "");
  if (given !== undefined) return resolve(directory.binary, given);
  return isWithin(source, directory.source) ? resolve(directory.binary, relative(directory.source, source)) : undefined;
}

function addDirectory(
  call: Call,
  run: Interpreter,
  folder: Argument,
  binaryOf: (source: string) => string | undefined,
): void {
  if (run.isSweep) return;
  const source = resolve(run.directory.source, folder.value);
  const binary = binaryOf(source) ?? resolve(run.directory.binary, nameOf(source));
  const path = `${source}/CMakeLists.txt`;
  const file = loadListFile(run, call, path);
  if (!file) {
    // An empty folder is what is left of a submodule that was not checked out.
    const isEmpty = run.files.kind(source) === "directory" && run.files.list(source).length === 0;
    if (run.files.kind(path) === "missing" && !isEmpty) run.record({ kind: "missing-file", at: folder, path });
    const description = `the directory ${quote(source)}`;
    if (!runProjectStub(nameOf(source), call, run)) recordUnseenCode(run, call, description, [source, binary]);
    else run.configuration.gaps.push({ call, description, paths: [source, binary] });
    if (!hasHole(binary)) run.files.markUnknown(binary);
    return;
  }
  runDirectory(run, call, file, source, binary);
}

function addSubdirectory(call: Call, run: Interpreter): void {
  const [folder] = call.args;
  if (folder) addDirectory(call, run, folder, (source) => binaryDirectoryFor(call, run, source));
}

/** The forerunner of `add_subdirectory`, whose folders are entered at the end of the directory. */
function subdirs(call: Call, run: Interpreter): void {
  const { guard, directory } = run;
  for (const folder of call.args.filter(({ value }) => value !== "EXCLUDE_FROM_ALL" && value !== "PREORDER")) {
    const binary = resolve(directory.binary, isAbsolute(folder.value) ? nameOf(folder.value) : folder.value);
    run.deferred.get(run.directory)?.push({
      perform() {
        run.guard = guard;
        addDirectory(call, run, folder, () => binary);
      },
    });
  }
}

function includeGuard({ values: [scope] }: Call, run: Interpreter): void {
  const mark = `__included ${run.peek("CMAKE_CURRENT_LIST_FILE")}`;
  let isRepeat = false;
  if (scope === undefined) {
    isRepeat = run.peek(mark) !== undefined;
    run.provide(mark, "");
  } else {
    const { properties } = scope === "GLOBAL" ? { properties: run.globalProperties } : run.directory;
    isRepeat = properties.has(mark);
    for (let above: Directory | undefined = run.directory; above; above = above.parent)
      isRepeat ||= above.properties.has(mark);
    properties.set(mark, []);
  }
  if (isRepeat) run.signal = "return";
}

export const inclusionCommands: CoreCommandTable = {
  include,
  include_guard: includeGuard,
  add_subdirectory: addSubdirectory,
  subdirs,
};
