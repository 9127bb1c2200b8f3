import { lowerCase } from "../../core/bytes.js";
import { callsNamed } from "../../queries/code/index.js";
import {
  commandsInText,
  exportsOf,
  installedFilesEndingIn,
  needsOfExport,
  type Package,
  packagesOf,
  textOfInstalled,
  useOf,
  versionFileOf,
  whyNotFound,
  writerOfInstalled,
} from "../../queries/install/index.js";
import {
  defineLintRule,
  hasHole,
  type InstalledFile,
  isAbsolute,
  type Model,
  nameOf,
  parentOf,
  quote,
  quoteName,
  type Report,
  show,
} from "../shared/index.js";

export const packageFileMisplaced = defineLintRule({
  id: "package-file-misplaced",
  harm: "stops",
  precision: "high",
  evidence: "project",
  summary: "A package file, or its version file, is installed where find_package does not look.",

  *check(model) {
    for (const found of packagesOf(model)) {
      const { path } = found.file;
      if (hasHole(path) || isAbsolute(path)) continue;
      const report = whyNotFound(found) ? outOfReach(model, found) : withoutVersion(model, found);
      if (report) yield report;
    }
  },
});

/** Other files have such names too, as CPackConfig.cmake does. */
function isMeantAsPackage(model: Model, { name, file }: Package): boolean {
  if (file.export)
    return !exportsOf(model).some((other) => needsOfExport(model, other).some(({ from }) => from === file.export));
  const writer = writerOfInstalled(model, file)?.call.node;
  return (
    writer?.name === "configure_package_config_file" ||
    versionFileOf(model, file) !== undefined ||
    callsNamed(model, "project").some(({ values }) => lowerCase(values[0] ?? "") === lowerCase(name))
  );
}

/** Whether another installed file names it, or a package loads it by a name that it works out. */
function isLoadedByOther(model: Model, file: InstalledFile): boolean {
  const names = (other: InstalledFile): boolean =>
    commandsInText(textOfInstalled(model, other) ?? "").some(
      ({ name, args }) => name === "include" && nameOf(args[0]?.text ?? "") === nameOf(file.path),
    );
  return (
    installedFilesEndingIn(model, ".cmake").some((other) => other !== file && !other.export && names(other)) ||
    packagesOf(model).some((other) => other.file !== file && useOf(model, other)?.loaded.includes(file.path))
  );
}

function outOfReach(model: Model, found: Package): Report | undefined {
  const { name, file } = found;
  const hasCopy = packagesOf(model).some(
    (other) => nameOf(other.file.path) === nameOf(file.path) && !whyNotFound(other),
  );
  if (hasCopy || !isMeantAsPackage(model, found) || isLoadedByOther(model, file)) return undefined;
  const isOfCase = whyNotFound(found) === "letter-case";
  if (isOfCase && model.configuration.platform !== "linux") return undefined;
  const cause = isOfCase
    ? "it looks for such a name only in lower case"
    : `it does not search ${quote(parentOf(file.path))}`;
  return {
    at: file.argument,
    message: `find_package(${show(name)}) does not find ${quoteName(file.path)}, because ${cause}.`,
    help: isOfCase
      ? `Name it ${show(name)}Config.cmake.`
      : `Install it to \${CMAKE_INSTALL_LIBDIR}/cmake/${show(name)}.`,
    about: [`package ${file.path}`],
    group: { key: parentOf(file.path), label: "nor this one" },
  };
}

function withoutVersion(model: Model, { name, file }: Package): Report | undefined {
  if (versionFileOf(model, file)) return undefined;
  const taken = new Set(packagesOf(model).map((each) => versionFileOf(model, each.file)));
  const stray = installedFilesEndingIn(model, ".cmake").find((each) => {
    const stem = /^(.+?)-?(config)?-?version\.cmake$/.exec(lowerCase(nameOf(each.path)));
    if (!stem || taken.has(each) || hasHole(each.path)) return false;
    const isVersionFile = stem[2] || writerOfInstalled(model, each)?.call.name.startsWith("write_basic_");
    return isVersionFile && stem[1] === lowerCase(name);
  });
  if (!stray || isLoadedByOther(model, file)) return undefined;
  const wanted = file.path.replace(
    /\.cmake$/,
    file.path.endsWith("-config.cmake") ? "-version.cmake" : "Version.cmake",
  );
  return {
    at: stray.argument,
    message: `find_package(${show(name)}) fails when it asks for a version, because the version file is ${quote(stray.path)} and not ${quote(wanted)}.`,
    related: [{ at: file.argument, label: "the package file is installed here" }],
    help: `Install it as ${quote(wanted)}.`,
    about: [`package ${stray.path}`],
    harm: { form: "version-file" },
  };
}
