import { lowerCase } from "../core/bytes.js";
import { lazy, remembered } from "../core/lazy.js";
import {
  commandSince,
  expressionSince,
  moduleCommandSince,
  moduleSince,
  OLDEST_VERSION,
  type PropertyScope,
  placeholderTest,
  policySince,
  readVersions,
} from "./cmake-names.js";
import table from "./data/pages.json" with { type: "json" };

/** Where CMake's manual describes a name. */
export interface ManualEntry {
  /** As the manual spells it, with placeholders such as <LANG>. */
  readonly name: string;
  /** Such as "target property". */
  readonly kind: string;
  /** None where the manual gives no version. */
  readonly since: string | undefined;
  readonly url: string;
}

const pages: Readonly<Record<string, string>> = table;
const PROPERTY_FOLDERS: Readonly<Record<PropertyScope, string>> = {
  target: "prop_tgt",
  source: "prop_sf",
  directory: "prop_dir",
  test: "prop_test",
  global: "prop_gbl",
  cache: "prop_cache",
  install: "prop_inst",
  file_set: "prop_fs",
};

function entry(name: string, kind: string, version: string | undefined, page: string, anchor?: string): ManualEntry {
  const url = `https://cmake.org/cmake/help/latest/${page}.html${anchor ? `#${anchor}` : ""}`;
  return { name, kind, since: version === OLDEST_VERSION ? undefined : version, url };
}

const versionsIn = remembered((folder) => readVersions(pages[folder] ?? ""));

/** By a variable or `command()`, the module whose page describes it. */
const describers = lazy(
  () =>
    new Map(
      Object.entries(pages).flatMap(([page, names]) =>
        page.startsWith("module/") ? names.split(" ").map((name) => [name, page.slice("module/".length)] as const) : [],
      ),
    ),
);

function pageIn(
  folder: string,
  kind: string,
  name: string,
  mayFit: (title: string) => boolean,
): ManualEntry | undefined {
  const versions = versionsIn(folder);
  const fixedLength = (title: string): number => title.replace(/<(?!LANG>)[^>]*>/g, "").length;
  const [title] = versions.has(name)
    ? [name]
    : [...versions.keys()]
        .filter((each) => each.includes("<") && mayFit(each) && placeholderTest(each)(name))
        .sort((a, b) => fixedLength(b) - fixedLength(a));
  return title === undefined
    ? undefined
    : entry(title, kind, versions.get(title), `${folder}/${title.replace(/[<>]/g, "")}`);
}

export function commandEntry(written: string): ManualEntry | undefined {
  const name = lowerCase(written);
  const [since, module] = [commandSince(name), describers().get(`${name}()`)];
  if (since) return entry(name, "command", since, `command/${name}`);
  if (!module) return undefined;
  const version = moduleCommandSince(name) ?? moduleSince(module);
  return entry(written, `command of the module ${module}`, version, `module/${module}`, `command:${name}`);
}

export function variableEntry(name: string): ManualEntry | undefined {
  const module = /^CMAKE_INSTALL_(?:FULL_)?[A-Z]+DIR$/.test(name) ? "GNUInstallDirs" : describers().get(name);
  // A title such as <PROJECT-NAME>_VERSION would also fit the project's own variables.
  const page = pageIn("variable", "variable", name, (title) => !title.startsWith("<"));
  return page ?? (module ? entry(name, `variable of the module ${module}`, undefined, `module/${module}`) : undefined);
}

/** Without a scope, the first that has such a property. */
export function propertyEntry(name: string, scope?: PropertyScope): ManualEntry | undefined {
  return Object.entries(PROPERTY_FOLDERS)
    .filter(([each]) => scope === undefined || each === scope)
    .map(([each, folder]) => pageIn(folder, `${each.replace("_", " ")} property`, name, () => true))
    .find(Boolean);
}

export function expressionEntry(name: string): ManualEntry | undefined {
  const [since, page] = [expressionSince(name), "manual/cmake-generator-expressions.7"];
  return since ? entry(`$<${name}>`, "generator expression", since, page, `genex:${name}`) : undefined;
}

export function policyEntry(name: string): ManualEntry | undefined {
  const since = policySince(name);
  return since ? entry(name, "policy", since, `policy/${name}`) : undefined;
}

export function moduleEntry(name: string): ManualEntry | undefined {
  return `module/${name}` in pages ? entry(name, "module", moduleSince(name), `module/${name}`) : undefined;
}

export function documentedModules(): string[] {
  return Object.keys(pages).flatMap((page) => /^module\/(.+)/.exec(page)?.[1] ?? []);
}
