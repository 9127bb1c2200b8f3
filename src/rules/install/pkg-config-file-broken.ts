import { isHeader } from "../../graph/index.js";
import { isWellKnownSystemName } from "../../knowledge/system-names.js";
import { type PkgConfigFile, parsePkgConfig, valuesOfFlag } from "../../parser/pkg-config.js";
import {
  installedFilesEndingIn,
  mountPointOf,
  pathInTree,
  textOfInstalled,
  writerOfInstalled,
} from "../../queries/install/index.js";
import {
  defineLintRule,
  hasHole,
  type InstalledFile,
  isWithin,
  type Model,
  nameOf,
  normalize,
  parentOf,
  quote,
  quoteName,
  type Report,
  resolve,
  show,
} from "../shared/index.js";
import { notInstalledUnseen } from "./premises.js";

/** `message` continues "With 'a.pc', ". */
type Fault = Pick<Report, "message" | "help" | "premises" | "related"> & { readonly form: string };

const OPERATOR = /^(?:[<>]=?|!?=)$/;

export const pkgConfigFileBroken = defineLintRule({
  id: "pkg-config-file-broken",
  harm: "stops",
  precision: "high",
  evidence: "project",
  summary: "An installed pkg-config file is refused, or its flags miss what is installed.",

  *check(model) {
    for (const file of installedFilesEndingIn(model, ".pc")) {
      const text = textOfInstalled(model, file);
      if (!text || hasHole(file.path)) continue;
      const parsed = parsePkgConfig(text, parentOf(resolve(mountPointOf(model), file.path)));
      const fault = absentField(parsed) ?? badRequirement(parsed) ?? badFlag(model, parsed);
      if (!fault) continue;
      const { form, message, ...rest } = fault;
      yield {
        ...rest,
        at: writerOfInstalled(model, file) ?? file.argument,
        message: `With ${quoteName(file.path)}, ${message}.`,
        about: [`package ${file.path}`],
        harm: { form },
      };
    }
  },
});

function absentField({ fields, isOpen }: PkgConfigFile): Fault | undefined {
  const name = isOpen ? undefined : ["Name", "Description", "Version"].find((each) => !fields.has(each));
  if (name === undefined) return undefined;
  return {
    form: "field",
    message: `pkg-config fails, because the file has no ${name}`,
    help: `Add a line '${name}: ...'.`,
  };
}

function badRequirement({ fields }: PkgConfigFile): Fault | undefined {
  const words = ["Requires", "Requires.private"].flatMap((name) => fields.get(name)?.split(/[\s,]+/) ?? []);
  const word = words.find((each) => /[;<>=]/.test(each) && !OPERATOR.test(each) && !hasHole(each));
  if (word === undefined) return undefined;
  return {
    form: "requires",
    message: `pkg-config fails, because it cannot read ${quote(word)} in Requires`,
    help: word.includes(";")
      ? "Join the list with spaces or commas before it is filled in."
      : "Use one of = != < <= > >=, with a space on each side.",
  };
}

function badFlag(model: Model, { fields, isOpen }: PkgConfigFile): Fault | undefined {
  // There, the names of libraries and the prefix are a matter of the toolchain.
  if (isOpen || [model.configuration.host, model.configuration.platform].includes("windows")) return undefined;
  const libs = `${fields.get("Libs") ?? ""} ${fields.get("Libs.private") ?? ""}`;
  const required = `${fields.get("Requires") ?? ""} ${fields.get("Requires.private") ?? ""}`.split(/[\s,]+/);
  const inherits = installedFilesEndingIn(model, ".pc").some(({ path }) =>
    required.includes(nameOf(path).slice(0, -3)),
  );
  const foldersIn = (flags: string, flag: string): string[] =>
    inherits || hasHole(flags) ? [] : valuesOfFlag(flags, flag).map((path) => pathInTree(model, normalize(path)));
  return (
    valuesOfFlag(libs, "-l")
      .map((name) => badLibrary(model, name, foldersIn(libs, "-L")))
      .find(Boolean) ?? badIncludeFolders(model, foldersIn(fields.get("Cflags") ?? fields.get("CFlags") ?? "", "-I"))
  );
}

function badLibrary(model: Model, name: string, folders: readonly string[]): Fault | undefined {
  const flag = quote(`-l${name}`);
  const files = [".a", ".so", ".dylib"].flatMap((suffix) => installedFilesEndingIn(model, suffix));
  const fitting = files.filter(({ path }) => nameOf(path).replace(/\.\w+$/, "") === `lib${name}`);
  const isReached = ({ path }: InstalledFile): boolean => hasHole(path) || folders.includes(parentOf(path));
  if (fitting[0]) {
    if (folders.length === 0 || fitting.some(isReached)) return undefined;
    return {
      form: "library-folder",
      message: `linking fails, because ${flag} is looked for in ${quote(folders[0] ?? "")} and installed to ${quote(parentOf(fitting[0].path))}`,
      related: [{ at: fitting[0].argument, label: "the library is installed here" }],
      help: "Fill in libdir from the variable that gives the library's destination.",
    };
  }
  const target = model.configuration.targetsByName.get(name);
  if (!target || target.isImported || !target.type.endsWith("_LIBRARY") || isWellKnownSystemName(name))
    return undefined;
  const own = files.find((each) => each.target === target);
  // A postfix names the file of one build type, which is installed beside the plain one.
  const hasPostfix = [...target.properties.keys()].some((property) => property.endsWith("_POSTFIX"));
  if (
    target.properties.has("FRAMEWORK") ||
    (own && (hasHole(own.path) || (hasPostfix && nameOf(own.path).startsWith(`lib${name}`))))
  )
    return undefined;
  return {
    form: "library",
    message: `linking fails, because ${flag} names a target that is ${own ? `installed as ${quoteName(own.path)}` : "not installed as a library"}`,
    related: [{ at: target.nameArgument, label: "the target is created here" }],
    help: own ? "Give -l the OUTPUT_NAME of the target." : `Remove -l${show(name)}, or install the library.`,
    premises: notInstalledUnseen(model, own ? [] : [`lib/lib${name}.a`]),
  };
}

function badIncludeFolders(model: Model, folders: readonly string[]): Fault | undefined {
  const [folder] = folders;
  const headers = folder === undefined ? [] : installedFilesEndingIn(model, "").filter(({ path }) => isHeader(path));
  const isReached = ({ path }: InstalledFile): boolean =>
    hasHole(path) || folders.some((each) => each === "." || isWithin(path, each));
  if (folder === undefined || !headers[0] || headers.some(isReached)) return undefined;
  return {
    form: "include-folder",
    message: `compiling fails, because -I names ${quote(folder)}, where no header is installed`,
    related: [{ at: headers[0].argument, label: `this installs ${quote(headers[0].path)}` }],
    help: "Fill in includedir from the variable that gives the headers' destination.",
    premises: notInstalledUnseen(model, folders),
  };
}
