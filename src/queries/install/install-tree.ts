import type { FileSystem } from "../../core/file-system.js";
import { hasHole } from "../../core/holes.js";
import { lazy } from "../../core/lazy.js";
import {
  isAbsolute,
  isInSourceOrBuildTree,
  isWithin,
  nameOf,
  parentOf,
  resolve,
  SOURCE_ROOT,
} from "../../core/paths.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { Call } from "../../model/call.js";
import type { InstalledFile, InstallRule } from "../../model/installation.js";
import type { Model } from "../../model/model.js";
import { generatedText } from "../commands/index.js";
import { textOfExport } from "./export-files.js";
import { exportsOf } from "./exports.js";
import { installCodeOf } from "./install-code.js";
import { installPrefixOf, installRulesOf, isInExcludedDirectory, pathsInstalledBy } from "./install-rules.js";
import { destinationOf, filesInstalledBy } from "./installed-files.js";
import { unseenInstallerOf } from "./unseen-installs.js";

const OF_PACKAGE = /(?:Config|-config)\.cmake$|\.pc$/;

/** The rules that `cmake --install` follows. None unless a package is among what they install. */
const rulesOf = answeredOnce((model: Model): readonly InstallRule[] => {
  const rules = installRulesOf(model);
  const hasPackage = rules.some(
    ({ kind, call }) => kind === "EXPORT" || call.values.some((word) => OF_PACKAGE.test(word)),
  );
  return hasPackage && model.configuration.kind === "project"
    ? rules.filter(({ call }) => !isInExcludedDirectory(call))
    : [];
});

/** What a project that installs a package leaves below the prefix, by path. Of any other project, nothing. */
export const installTreeOf = answeredOnce((model: Model): ReadonlyMap<string, InstalledFile> => {
  const tree = new Map<string, InstalledFile>();
  for (const rule of rulesOf(model)) {
    const each = rule.kind === "EXPORT" ? exportsOf(model).find(({ call }) => call === rule.call) : undefined;
    if (each?.set) tree.set(each.path, { source: undefined, path: each.path, argument: each.set, export: each });
    else for (const file of filesInstalledBy(model, rule)) tree.set(file.path, file);
  }
  return tree;
});

export const installedFilesEndingIn = answeredPer((model, ending: string): readonly InstalledFile[] =>
  [...installTreeOf(model).values()].filter(({ path }) => path.endsWith(ending)),
);

/** Nothing where it is not known. */
export const textOfInstalled = answeredPer((model, file: InstalledFile): string | undefined => {
  if (file.source === undefined) return file.export && textOfExport(model, file.export);
  const content = model.configuration.files.read(file.source);
  return generatedText(model, file.source) ?? (content.status === "read" ? content.text : undefined);
});

/** The rules that install more than the tree shows: files of unknown names, or a folder that the build fills. */
const openRulesOf = answeredOnce((model: Model): readonly { folder: string; call: Call }[] =>
  rulesOf(model).flatMap((rule) => {
    const { files } = model.configuration;
    const isUnlisted = (path: string): boolean =>
      rule.kind === "DIRECTORY"
        ? !isWithin(path, SOURCE_ROOT) || files.list(path).length === 0
        : hasHole(rule.parts.value("RENAME") ?? nameOf(path));
    const folder = destinationOf(model, rule);
    const isOpen = hasHole(folder) || pathsInstalledBy(model, rule).some(({ path }) => isUnlisted(path));
    return isOpen ? [{ folder, call: rule.call }] : [];
  }),
);

function openRuleFor(model: Model, path: string): Call | undefined {
  const covers = (folder: string): boolean => /^\.?$/.test(folder) || hasHole(folder) || isWithin(path, folder);
  return openRulesOf(model).find(({ folder }) => covers(folder))?.call;
}

/** A call that may install something at this path, of which the tree shows nothing. */
export function possibleInstallerOf(model: Model, path: string): Call | undefined {
  const mayCopy = installCodeOf(model).find(({ script, text }) => script !== undefined || text.includes(nameOf(path)));
  return (
    openRuleFor(model, path) ??
    mayCopy?.argument.call ??
    unseenInstallerOf(model, nameOf(path))?.call ??
    model.configuration.calls.find(({ name }) => name.startsWith("install_"))
  );
}

/** Where the tree stands on the machine of a user. */
export function mountPointOf(model: Model): string {
  const prefix = installPrefixOf(model);
  return hasHole(prefix) || !isAbsolute(prefix) ? "/usr/local" : prefix;
}

/** A path of that machine as the tree spells it. */
export function pathInTree(model: Model, path: string): string {
  const prefix = mountPointOf(model);
  return isWithin(path, prefix) ? path.slice(prefix.replace(/\/$/, "").length + 1) || "." : path;
}

/** The machine of a user: it has the tree, neither the sources nor the build folder, and who knows what else. */
export const filesOfUser = answeredOnce((model: Model): FileSystem => {
  const [tree, prefix] = [installTreeOf(model), mountPointOf(model)];
  const folders = lazy(() => {
    const names = new Map<string, Set<string>>();
    const enter = (path: string): void => {
      const known = names.get(parentOf(path));
      names.set(parentOf(path), (known ?? new Set<string>()).add(nameOf(path)));
      if (!known && parentOf(path).length > 1) enter(parentOf(path));
    };
    for (const path of tree.keys()) enter(resolve(prefix, path));
    // A rule for folders makes its destination even where it copies nothing.
    for (const rule of rulesOf(model))
      if (rule.kind === "DIRECTORY") enter(`${resolve(prefix, destinationOf(model, rule))}/`);
    return names;
  });
  const kind: FileSystem["kind"] = (path) => {
    if (tree.has(pathInTree(model, path))) return "file";
    if (folders().has(path)) return "directory";
    if (!isWithin(path, prefix)) return isInSourceOrBuildTree(path) ? "missing" : "unknown";
    return openRuleFor(model, pathInTree(model, path)) ? "unknown" : "missing";
  };
  return {
    kind,
    list: (path) => [...(folders().get(path) ?? [])].filter(Boolean).sort(),
    isLink: () => false,
    read(path) {
      const file = tree.get(pathInTree(model, path));
      const text = file && textOfInstalled(model, file);
      return text === undefined
        ? { status: kind(path) === "missing" ? "missing" : "unknown" }
        : { status: "read", text };
    },
  };
});
