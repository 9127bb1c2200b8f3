import { lowerCase } from "../../core/bytes.js";
import { isOneTypoApart } from "../../core/suggest.js";
import { isStandardModule, moduleNamespaces, modulesDefining } from "../../knowledge/cmake-names.js";
import { COMMON_DEPENDENCIES, packageKnowledge } from "../../knowledge/packages.js";
import {
  type ExportNeed,
  installedFilesEndingIn,
  installTreeOf,
  needsOfExport,
  type Package,
  type PackageStop,
  type PackageUse,
  packagesOf,
  useOf,
} from "../../queries/install/index.js";
import {
  type Call,
  defineLintRule,
  doubtIf,
  type Export,
  type Guess,
  isAbsolute,
  isInSourceOrBuildTree,
  isWithin,
  type Model,
  nameOf,
  parentOf,
  partsOf,
  quote,
  quoteName,
  type Report,
  SOURCE_ROOT,
  show,
  surestOf,
} from "../shared/index.js";
import { notInstalledUnseen } from "./premises.js";

export const packageConfigIncomplete = defineLintRule({
  id: "package-config-incomplete",
  harm: "stops",
  precision: "high",
  evidence: "project",
  summary: "A project that finds the installed package stops, or lacks one of its targets.",

  *check(model) {
    for (const found of packagesOf(model)) {
      const use = useOf(model, found);
      if (use?.stop) yield stopped(model, found, use.stop);
      if (!use || use.stop) continue;
      const reports = use.loaded.flatMap((path) => {
        const each = installTreeOf(model).get(path)?.export;
        return (each && unmetNeeds(model, found, use, each)) ?? [];
      });
      yield* reports.length > 0 ? reports : unloadedExports(model, found, use);
    }
  },
});

function unlessUnseen(applies: unknown): Guess[] {
  return doubtIf(applies, "unseen-code", "The package file rests on code or values that cannot be seen.");
}

function wordingOf({ kind, subject }: PackageStop): [fault: string, help: string] {
  const name = quote(subject);
  const [module] = kind === "command" ? modulesDefining(subject) : [];
  if (kind === "refused")
    return [
      `has a call that CMake refuses. ${subject.replace(/\.$/, "")}`,
      "Correct the file, or the values that are filled into it.",
    ];
  if (kind === "target")
    return [
      `uses the target ${name}, which users do not have`,
      "Include the export first, and use the name that it gives the target.",
    ];
  if (module) return [`calls ${show(subject)}() without loading it`, `Put include(${module}) before the first call.`];
  if (kind === "command")
    return [
      `calls ${show(subject)}(), which users do not have`,
      "Install and include the file that defines it. @PACKAGE_INIT@ needs configure_package_config_file().",
    ];
  const fault = `${kind === "path" ? "checks for" : "includes"} ${name}, which is not installed`;
  return isAbsolute(subject) && (isInSourceOrBuildTree(subject) || parentOf(subject) === "/")
    ? [fault, "Start the path with CMAKE_CURRENT_LIST_DIR, and configure the package file with @ONLY."]
    : [fault, "Install it there, or correct the path in the package file."];
}

function stopped(model: Model, { name, file }: Package, stop: PackageStop): Report {
  const [fault, help] = wordingOf(stop);
  const { argument, path } = installTreeOf(model).get(stop.file) ?? file;
  const isOfFile = stop.kind === "include" || stop.kind === "path";
  const astray = installedFilesEndingIn(model, ".cmake").find(
    (each) => nameOf(each.path) === nameOf(stop.subject) || (each.export && isOneTypoApart(each.path, stop.subject)),
  );
  const isSure = !isOfFile || astray || isInSourceOrBuildTree(stop.subject);
  return {
    at: argument,
    message: `find_package(${show(name)}) stops, because ${quoteName(path)} ${fault}.`,
    related: astray ? [{ at: astray.argument, label: `this installs ${quote(astray.path)}` }] : [],
    help,
    about: [`package ${path}`],
    premises: [...unlessUnseen(stop.isUnsure), ...notInstalledUnseen(model, isSure ? [] : [stop.subject])],
  };
}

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

interface Lack extends ExportNeed {
  readonly fault: string;
  readonly help: string;
  readonly form?: string;
  readonly premises: readonly Guess[];
}

function lackOfOwn(use: PackageUse, user: Export, need: ExportNeed, { path }: Export): Lack | undefined {
  const at = use.loaded.indexOf(path);
  const isLate = at > use.loaded.indexOf(user.path) && !use.isFound;
  if (use.targets.has(need.name) && !isLate) return undefined;
  return {
    ...need,
    fault: `${quoteName(path)} is ${isLate ? "loaded too late" : "never loaded"}`,
    help: `Load ${quoteName(path)} before ${quoteName(user.path)}, or put the targets into one export set.`,
    premises: unlessUnseen(use.isOpen),
  };
}

function lackOfImported(model: Model, use: PackageUse, user: Export, need: ExportNeed): Lack | undefined {
  const { name } = need;
  if (use.targets.has(name) || partsOf(user.call).has("EXPORT_PACKAGE_DEPENDENCIES")) return undefined;
  const maker = model.configuration.targetsByName.get(name)?.call.node.file.path;
  const sought = searchFor(model, name)?.values[0];
  const search = use.others.find((other) => other.name === sought || isNamedFor(name, other.name));
  if (search) {
    const module = `Find${search.name}`;
    const isOwnModule =
      maker?.endsWith(`/${module}.cmake`) && isWithin(maker, SOURCE_ROOT) && !isStandardModule(module);
    if (!isOwnModule || !search.allowsModule) return undefined;
    return {
      ...need,
      fault: `users do not have the project's ${quote(`${module}.cmake`)}, which makes it`,
      form: "own-module",
      help: "Install the module, and add its folder to CMAKE_MODULE_PATH in the package file.",
      premises: unlessUnseen(use.isOpen),
    };
  }
  const isCommon = COMMON_DEPENDENCIES.some((space) => lowerCase(name).startsWith(space));
  const isTraced = sought !== undefined || maker !== undefined || name.startsWith("PkgConfig::");
  const mayComeAlong = use.others.some((other) => (isCommon && mayFindOthers(other.name)) || !isTraced);
  const cure = sought === undefined ? "the commands that make that target" : `find_dependency(${show(sought)})`;
  return {
    ...need,
    fault: "the package file does not look for it",
    help:
      use.loaded[0] === user.path
        ? `Give the export another FILE name, and install a package file that has ${cure} and then includes it.`
        : `Add ${cure} to the package file, before it includes the export.`,
    premises: [
      ...unlessUnseen(use.isOpen || mayComeAlong || (user.isOpen && !isTraced)),
      ...doubtIf(!name.includes("::"), "spelling", "Without '::' in its name, the linker may find it as a library."),
    ],
  };
}

function unmetNeeds(model: Model, { name, file }: Package, use: PackageUse, each: Export): Report | undefined {
  const [lack, ...more] = needsOfExport(model, each).flatMap(
    (need) => (need.from ? lackOfOwn(use, each, need, need.from) : lackOfImported(model, use, each, need)) ?? [],
  );
  if (!lack || each.call.isEmulated) return undefined;
  const lacks = surestOf([lack, ...more]);
  const [first] = lacks;
  return {
    at: each.set ?? each.call,
    message: `A project that uses the package ${quote(name)} stops: the export links ${quote(first.name)}, but ${first.fault}.`,
    related: [
      ...lacks.map(({ link }) => ({ at: link, label: `${quote(link.value)} is linked here` })),
      ...(first.from ? [{ at: first.from.call, label: "its export is installed here" }] : []),
      ...(file.export ? [] : [{ at: file.argument, label: "the package file is installed here" }]),
    ],
    help: first.help,
    about: [`package ${file.path}`],
    harm: { form: first.form },
    premises: first.premises,
  };
}

/**
 * The exports of libraries beside the package file that no package loads, whatever a user asks for. One of programs
 * alone is how a cross build gets its tools, by including the file itself.
 */
function unloadedExports(model: Model, { name, file }: Package, use: PackageUse): Report[] {
  const mayLoad = (other: Package, path: string): boolean => {
    const { loaded, mayLoadMore } = useOf(model, other) ?? { loaded: [], mayLoadMore: true };
    return other.file.path === path || mayLoadMore || loaded.includes(path);
  };
  return installedFilesEndingIn(model, ".cmake")
    .filter(({ path }) => use.isFound && parentOf(path) === parentOf(file.path))
    .filter((each) => each.export?.members.some(({ target }) => target.type !== "EXECUTABLE"))
    .filter(({ path }) => !packagesOf(model).some((other) => mayLoad(other, path)))
    .map(({ path, argument }) => ({
      at: argument,
      message: `Users of the package ${quote(name)} do not get the targets of ${quoteName(path)}, because ${quoteName(file.path)} never includes it.`,
      related: [{ at: file.argument, label: "the package file is installed here" }],
      help: `Add include(\${CMAKE_CURRENT_LIST_DIR}/${show(nameOf(path))}) to the package file.`,
      about: [`package ${file.path}`],
      harm: { form: "unloaded-export" },
    }));
}
