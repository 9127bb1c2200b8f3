import { splitList } from "../../core/lists.js";
import { BUILD_ROOT, isWithin, moduleNameOf, nameOf, resolve, SOURCE_ROOT } from "../../core/paths.js";
import type { SourceFile } from "../../core/source.js";
import { didYouMean } from "../../core/suggest.js";
import { standardModuleNames } from "../../knowledge/cmake-names.js";
import { isOfPackageManager } from "../../knowledge/packages.js";
import { answeredFromText } from "../../model/answers.js";
import type { Argument } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { CommandNode, ListFile } from "../../parser/syntax.js";
import { codeHas, setsVariable } from "../../parser/words.js";
import { mentionsOf } from "../code/index.js";
import { liesInAbsentDependency } from "./supplied-files.js";

const LOADED_BY_NAME = /\/(?:PreLoad|CMake\w+Information|(?:Platform|Compiler)\/[^/]+)\.cmake$/;

/** The files that CMake loads with no `include` in the project, such as toolchain files, and all that they include. */
const setupFiles = answeredFromText((listFiles): ReadonlySet<ListFile> => {
  const modules = listFiles.filter(({ source }) => source.path.endsWith(".cmake"));
  const overrides = listFiles.flatMap(({ commands }) =>
    commands.flatMap(({ name, args: [variable, value] }) =>
      name === "set" && variable?.text.startsWith("CMAKE_USER_MAKE_RULES_OVERRIDE")
        ? moduleNameOf(value?.text ?? "")
        : [],
    ),
  );
  const isLoaded = (file: ListFile): boolean =>
    LOADED_BY_NAME.test(file.source.path) ||
    overrides.includes(moduleNameOf(file.source.path)) ||
    setsVariable(file, "CMAKE_SYSTEM_NAME");
  const found = new Set(modules.filter(isLoaded));
  for (const { commands } of found) {
    const included = commands.flatMap(({ name, args }) =>
      name === "include" ? moduleNameOf(args[0]?.text ?? "") : [],
    );
    for (const file of modules) if (included.includes(moduleNameOf(file.source.path))) found.add(file);
  }
  return found;
});

export function isSetupFile(model: Model, file: SourceFile): boolean {
  return [...setupFiles(model)].some(({ source }) => source === file);
}

/** The files of other projects in the repository that add this one as a subdirectory. */
function hostFiles({ configuration: { root }, listFiles }: Model): ListFile[] {
  const addsRoot = ({ name, args: [folder] }: CommandNode): boolean =>
    name === "add_subdirectory" && nameOf(folder?.text.replace(/[/"]+$/, "") ?? "") === nameOf(root);
  return listFiles.filter(({ source, commands }) => !isWithin(source.path, root) && commands.some(addsRoot));
}

function usesPackageManager({ configuration: { files, root } }: Model): boolean {
  return files.list(root).some(isOfPackageManager);
}

/** Whether something shows that the folders of modules are set up outside the project. */
function hasOutsideModulePath(model: Model, { value, call }: Argument): boolean {
  const { configuration, listFiles } = model;
  if ([...setupFiles(model), ...hostFiles(model)].some(({ source }) => codeHas(source, /MODULE_PATH/))) return true;
  const known = [...listFiles.map(({ source }) => moduleNameOf(source.path)), ...standardModuleNames()];
  if (known.includes(value) || didYouMean(value, known)) return false;
  const folders = splitList(call.directory.variable("CMAKE_MODULE_PATH") ?? "");
  // A folder of the checkout that nothing is meant to fill was just never added.
  const isAbsent = (folder: string): boolean => {
    const path = resolve(call.directory.source, folder);
    const mayBeFilled =
      !isWithin(path, configuration.root) ||
      model.isIgnoredByGit(`${path}/${value}.cmake`) ||
      liesInAbsentDependency(model, `${path}/${value}`);
    return mayBeFilled && configuration.files.kind(path) === "missing";
  };
  return (
    folders.some(isAbsent) ||
    (folders.length === 0 && (usesPackageManager(model) || configuration.root !== SOURCE_ROOT))
  );
}

/** A package manager writes such a file before CMake runs. Nothing in the project could have been meant instead. */
function isPutIntoBuildTree(model: Model, { node }: Argument, path: string): boolean {
  const { configuration, listFiles } = model;
  if (!isWithin(path, BUILD_ROOT) || configuration.files.kind(path.replace(BUILD_ROOT, SOURCE_ROOT)) !== "missing")
    return false;
  const name = nameOf(path);
  const couldMake = ({ source, commands }: ListFile): boolean =>
    nameOf(source.path) === name ||
    commands.some(
      (command) =>
        !/^(?:include|if|message)$/.test(command.name) && command.args.some(({ text }) => text.includes(name)),
    );
  const usesManager = isOfPackageManager(name) || usesPackageManager(model);
  return usesManager && node.text.includes(name) && !listFiles.some(couldMake);
}

/** As `BOARD` in `boards/${BOARD}`: an unset part of a path that is for the user or a toolchain file to give. */
export function partLeftToSetup(model: Model, at: Argument): string | undefined {
  const isGiven = (name: string): boolean =>
    mentionsOf(model, name).assignments === 0 ||
    [...setupFiles(model)].some(({ commands }) => commands.some(({ args }) => args[0]?.text === name));
  return model.configuration.variables.unsetReads.find(
    ({ node, name }) => node === at.node && !node.text.replace(/^"/, "").startsWith(`\${${name}}`) && isGiven(name),
  )?.name;
}

/** Whether what `include` looks for in vain is provided by the way in which the project is meant to be configured. */
export function comesWithSetup(model: Model, at: Argument, path: string): boolean {
  return /[./]/.test(at.value) ? isPutIntoBuildTree(model, at, path) : hasOutsideModulePath(model, at);
}
