import { lowerCase } from "../../core/bytes.js";
import { isStandardModule, moduleNamespaces } from "../../knowledge/cmake-names.js";
import { COMMON_DEPENDENCIES, packageKnowledge } from "../../knowledge/packages.js";
import {
  bulkInstallerOf,
  codeOfPackageFile,
  exportedLinksOf,
  exportsOf,
  installCodeOf,
  installedCodeFilesOf,
  isInExcludedDirectory,
  isOwnCode,
  isPackageFileName,
  type PackageCode,
  type PackageInclude,
  packageFilesOf,
  unseenInstallersOf,
} from "../../queries/install/index.js";
import {
  type Argument,
  type Call,
  defineLintRule,
  doubtIf,
  type Export,
  type Guess,
  hasGuess,
  hasHole,
  type InstalledFile,
  isInSourceOrBuildTree,
  type Model,
  nameOf,
  notDoneBy,
  parentOf,
  quote,
  quoteName,
  type Report,
  show,
  unknownIf,
} from "../shared/index.js";

const NO_CODE: PackageCode = { packages: [], targets: [], includes: [], isOpen: false };

function stemOf(name: string): string {
  return lowerCase(name).replace(/^(?:lib|unofficial\W+)(?=..)|[^a-z\d]/g, "");
}

/** Whether the target carries the package's name, or one that the package is known to use. */
function isNamedFor(target: string, name: string): boolean {
  const parts = target.split("::").map(stemOf);
  const names = [name, ...packageKnowledge(name).prefixes, ...moduleNamespaces(`Find${name}`)].map(stemOf);
  const space = parts[0] ?? "";
  return names.some((each) => each.startsWith(space) || space.startsWith(each) || parts.includes(each));
}

/** The project's own search that brings the target. */
function searchFor({ configuration: { targetsByName, calls } }: Model, name: string): Call | undefined {
  let outermost: Call | undefined;
  for (let call = targetsByName.get(name)?.call; call; call = call.caller)
    if (call.name === "find_package") outermost = call;
  return outermost ?? calls.find((call) => call.name === "find_package" && isNamedFor(name, call.values[0] ?? ""));
}

function mayFindOthers(name: string): boolean {
  return !isStandardModule(`Find${name}`) || packageKnowledge(name).triesConfig;
}

function doubtsOnNeed(model: Model, code: PackageCode, name: string, search: Call | undefined): Guess[] {
  const isCommon = COMMON_DEPENDENCIES.some((space) => lowerCase(name).startsWith(space));
  const isTraced =
    search !== undefined || model.configuration.targetsByName.has(name) || name.startsWith("PkgConfig::");
  const other = code.packages.find((each) => (isCommon && mayFindOthers(each)) || !isTraced);
  return [
    ...doubtIf(
      code.isOpen || other,
      "unseen-code",
      "Code that the package file loads, and that is not seen, may find it.",
    ),
    ...doubtIf(!name.includes("::"), "spelling", "Without '::' in its name, the linker may find it as a library."),
  ];
}

/** The names of imported targets that users of the export must have. */
function importedLinksOf(model: Model, { members, namespace }: Export): Argument[] {
  const isImported = (name: string): boolean =>
    model.configuration.targetsByName.get(name)?.isImported ??
    (/^[\w.+-]+(?:::[\w.+-]+)+$/.test(name) && !(namespace !== "" && name.startsWith(namespace)));
  return members
    .flatMap(({ target }) => exportedLinksOf(model, target, true))
    .filter(({ way, argument }) => way !== "private-shared" && isImported(argument.value))
    .filter(({ argument }) => !("isConditional" in argument && argument.isConditional))
    .map(({ argument }) => argument);
}

function unfoundPackage(model: Model, each: Export, file: InstalledFile | undefined): Report | undefined {
  const code = file ? codeOfPackageFile(model, file) : NO_CODE;
  const links = new Map(importedLinksOf(model, each).map((link) => [link.value, link]));
  const needs = [...links.values()].flatMap((link) => {
    const search = searchFor(model, link.value);
    const isFound = (name: string): boolean => name === search?.values[0] || isNamedFor(link.value, name);
    if (code.targets.includes(link.value) || code.packages.some(isFound)) return [];
    return [{ link, search, premises: doubtsOnNeed(model, code, link.value, search) }];
  });
  const certain = needs.filter((need) => !hasGuess(need));
  const [first, ...others] = certain.length > 0 ? certain : needs.slice(0, 1);
  if (!first) return undefined;
  const name = first.search?.values[0];
  const search = name === undefined ? "the commands that make that target" : `find_dependency(${show(name)})`;
  const fault = file
    ? `${quoteName(file.path)} does not look for it`
    : `it is itself the package file, ${quoteName(each.path)}, which looks for nothing`;
  return {
    at: each.set ?? each.call,
    message: `The export links ${quote(first.link.value)}, but ${fault}, so a project that uses the package stops.`,
    related: [
      ...[first, ...others].map(({ link }) => ({ at: link, label: `${quote(link.value)} is linked here` })),
      ...(file ? [{ at: file.argument, label: "the package file is installed here" }] : []),
    ],
    help: file
      ? `Add ${search} to the package file, before it includes the export.`
      : `Give the export another FILE name, and install a package file that has ${search} and then includes it.`,
    about: [`package ${file?.path ?? each.path}`],
    premises: [...first.premises, ...unknownIf(each.isOpen && !first.search, "list")],
  };
}

function absentInclude(model: Model, file: InstalledFile, { path, isConditional }: PackageInclude): Report {
  const installed = [
    ...[...installedCodeFilesOf(model).values()].map((each) => ({ path: each.path, at: each.argument })),
    ...exportsOf(model).flatMap((each) => (each.isInstalled ? [{ path: each.path, at: each.set ?? each.call }] : [])),
  ];
  const astray = installed.find((each) => nameOf(each.path) === nameOf(path));
  const neighbours = installed.filter((each) => parentOf(each.path) === parentOf(path) && each.at !== file.argument);
  const isFilledIn = isInSourceOrBuildTree(path);
  const unknown = bulkInstallerOf(model, path)?.call ?? installed.find((each) => hasHole(each.path))?.at;
  const code = installCodeOf(model).find(({ script, text }) => script !== undefined || text.includes(nameOf(path)));
  return {
    at: file.argument,
    message: `${quoteName(file.path)} includes ${quote(isFilledIn ? path : nameOf(path))}, which is not installed beside it, so a project that uses the package stops.`,
    related: (astray ? [astray] : neighbours).map((each) => ({
      at: each.at,
      label: `this installs ${quote(each.path)}`,
    })),
    help: isFilledIn
      ? "Include it through CMAKE_CURRENT_LIST_DIR, and configure the package file with @ONLY."
      : `Install it to ${quote(parentOf(path))}, or correct the name in the package file.`,
    about: [`package ${file.path}`],
    premises: [
      ...doubtIf(isConditional, "unknown-value", "The package file includes it only under a condition."),
      ...unknownIf(unknown ?? hasHole(path), "list", { at: unknown }),
      ...unknownIf(code, "install-code", { name: path, at: code?.argument }),
      ...notDoneBy(astray ? undefined : unseenInstallersOf(model).find(isOwnCode), "install it"),
    ],
  };
}

function undefinedMacro({ path, argument }: InstalledFile): Report {
  return {
    at: argument,
    message: `${quoteName(path)} calls find_dependency() without loading it, so a project that uses the package stops unless it has done so itself.`,
    help: "Put include(CMakeFindDependencyMacro) before the first call.",
    about: [`package ${path}`],
  };
}

function isInstalled(model: Model, path: string): boolean {
  return (
    installedCodeFilesOf(model).has(path) || exportsOf(model).some((each) => each.isInstalled && each.path === path)
  );
}

export const packageConfigIncomplete = defineLintRule({
  id: "package-config-incomplete",
  harm: "stops",
  precision: "high",
  evidence: "project",
  summary: "The installed package file lacks a dependency, or includes a file that is not installed.",

  *check(model) {
    const files = packageFilesOf(model).filter(({ argument }) => !argument.call.isEmulated);
    for (const file of files) {
      if (codeOfPackageFile(model, file).lacksDependencyMacro) yield undefinedMacro(file);
      for (const include of codeOfPackageFile(model, file).includes) {
        const isOfOwnPackage =
          !include.path.startsWith("/") || isInSourceOrBuildTree(include.path) || parentOf(include.path) === "/";
        if (isOfOwnPackage && !include.isOptional && !isInstalled(model, include.path))
          yield absentInclude(model, file, include);
      }
    }
    for (const each of exportsOf(model)) {
      if (!each.isInstalled || each.call.isEmulated || isInExcludedDirectory(each.call)) continue;
      if (each.call.values.includes("EXPORT_PACKAGE_DEPENDENCIES")) continue;
      const file =
        files.find((one) => codeOfPackageFile(model, one).includes.some(({ path }) => path === each.path)) ??
        files.find((one) => codeOfPackageFile(model, one).isOpen && parentOf(one.path) === parentOf(each.path));
      const report = (file || isPackageFileName(each.path)) && unfoundPackage(model, each, file);
      if (report) yield report;
    }
  },
});
