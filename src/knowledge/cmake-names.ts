import { lowerCase } from "../core/bytes.js";
import { lazy, remembered } from "../core/lazy.js";
import names from "./data/names.json" with { type: "json" };

export type PropertyScope = keyof typeof names.properties;

/** The version of whatever the manual gives no version for. */
export const OLDEST_VERSION = "2.8";

const LANGUAGE = "(?:C|CXX|OBJC|OBJCXX|CUDA|HIP|ISPC|Fortran|Swift|CSharp|Java|RC|Rust|ASM(?:[_-][A-Z]+)?)";

/** Reads a list of the data tables: words of the form `name` or `name@version`. */
export function readVersions(list: string): Map<string, string> {
  return new Map(
    list.split(" ").map((word) => {
      const [name = "", version = OLDEST_VERSION] = word.split("@");
      return [name, version];
    }),
  );
}

/** A test for a name with placeholders such as <LANG>. Its fixed ends spare most patterns from being compiled. */
export function placeholderTest(template: string): (name: string) => boolean {
  const start = template.slice(0, template.indexOf("<"));
  const end = template.slice(template.lastIndexOf(">") + 1);
  const pattern = lazy(
    () =>
      new RegExp(`^${template.replace(/<[^>]*>/g, (placeholder) => (placeholder === "<LANG>" ? LANGUAGE : ".+"))}$`),
  );
  return (name) => name.endsWith(end) && name.startsWith(start) && pattern().test(name);
}

/** A test for a list of names, some of which have placeholders. */
function nameTest(list: string): (name: string) => boolean {
  const all = list.split(" ");
  const exact = new Set(all);
  const tests = lazy(() => all.filter((name) => name.includes("<")).map(placeholderTest));
  return remembered((name) => exact.has(name) || tests().some((test) => test(name)));
}

const commands = lazy(() => readVersions(names.commands));
const policies = lazy(() => readVersions(names.policies));
const expressions = lazy(() => readVersions(names.expressions));
const tools = lazy(() => readVersions(names.tools));
const moduleVersions = lazy(() => readVersions(names.moduleVersions));
const modules = lazy(() => new Map(Object.entries(names.modules)));
const variableTest = lazy(() => nameTest(names.variables));
const initializedTest = lazy(() => nameTest(names.initialized));
const propertyTests = new Map<PropertyScope, (name: string) => boolean>();

/** In lower case. It includes the commands that only CTest scripts can use, and those that CMake 4 removed. */
export const builtinCommandNames: () => ReadonlySet<string> = lazy(() => new Set(commands().keys()));

export const expressionNames: () => ReadonlySet<string> = lazy(() => new Set(expressions().keys()));

export const compilerIds: () => ReadonlySet<string> = lazy(() => new Set(names.compilers.split(" ")));

export const compileFeatures: () => ReadonlySet<string> = lazy(() => new Set(names.features.split(" ")));

const REMOVED_MODULES: ReadonlyMap<string, string> = new Map([
  ["CMakeDetermineVSServicePack", "CMP0196"],
  ["CMakeFindFrameworks", "CMP0173"],
  ["Dart", "CMP0145"],
  ["Documentation", "CMP0106"],
  ["FindBoost", "CMP0167"],
  ["FindCABLE", "CMP0191"],
  ["FindCUDA", "CMP0146"],
  ["FindDart", "CMP0145"],
  ["FindGCCXML", "CMP0188"],
  ["FindPythonInterp", "CMP0148"],
  ["FindPythonLibs", "CMP0148"],
  ["WriteCompilerDetectionHeader", "CMP0120"],
]);

/** The policy under which a standard module is gone. */
export function policyRemoving(module: string): string | undefined {
  return REMOVED_MODULES.get(module);
}

/** The release that added a built-in command; nothing for any other name. */
export function commandSince(name: string): string | undefined {
  return commands().get(name) ?? commands().get(lowerCase(name));
}

export function policyNames(): string[] {
  return [...policies().keys()];
}

export function policySince(id: string): string | undefined {
  return policies().get(id);
}

export function expressionSince(name: string): string | undefined {
  return expressions().get(name);
}

/** The release that added a command of `cmake -E`. */
export function toolSince(name: string): string | undefined {
  return tools().get(name);
}

export function toolNames(): string[] {
  return [...tools().keys()];
}

/** The release that added a standard module, where the manual tells. */
export function moduleSince(name: string): string | undefined {
  return moduleVersions().get(name);
}

/** The release that added a command to a standard module, where it came later than the module. */
export function moduleCommandSince(name: string): string | undefined {
  return moduleVersions().get(`${lowerCase(name)}()`);
}

/** Whether CMake or one of its modules documents the variable. */
export function isCMakeVariable(name: string): boolean {
  return variableTest()(name);
}

/** The names of a list that are spelled out in full, and those of C and C++. */
function spelledOut(list: string): string[] {
  const spelled = list
    .split(" ")
    .flatMap((name) =>
      name.includes("<LANG>") ? ["C", "CXX"].map((language) => name.replace("<LANG>", language)) : name,
    );
  return spelled.filter((name) => !name.includes("<"));
}

export function cmakeVariableNames(): string[] {
  return spelledOut(names.variables);
}

export function propertyNames(scope: PropertyScope): string[] {
  return spelledOut(names.properties[scope]);
}

export function isKnownProperty(scope: PropertyScope, name: string): boolean {
  const test = propertyTests.get(scope) ?? nameTest(names.properties[scope]);
  propertyTests.set(scope, test);
  return test(name);
}

/** Whether a new target takes this property from the variable `CMAKE_<property>`. */
export function isInitializedFromVariable(targetProperty: string): boolean {
  return initializedTest()(targetProperty);
}

export function standardModuleNames(): string[] {
  return [...modules().keys()];
}

export function isStandardModule(name: string): boolean {
  return modules().has(name);
}

/** A module's own commands, its namespaces (`name::`), and each module that it includes (`+Name`). */
function entriesOf(module: string): string[] {
  return modules().get(module)?.split(" ").filter(Boolean) ?? [];
}

function definitionsOf(module: string): string[] {
  const found = new Set<string>();
  const queue = new Set([module]);
  for (const next of queue) {
    for (const entry of entriesOf(next)) {
      if (entry.startsWith("+")) queue.add(entry.slice(1));
      else found.add(entry);
    }
  }
  return [...found];
}

/** The commands, in lower case, that including a module defines: its own and those of the modules that it includes. */
export function moduleCommands(module: string): readonly string[] {
  return definitionsOf(module).filter((entry) => !entry.endsWith("::"));
}

/** What the imported targets of a module, and of the packages that it finds in turn, start with, such as "zlib::". */
export function moduleNamespaces(module: string): readonly string[] {
  return definitionsOf(module).filter((entry) => entry.endsWith("::"));
}

const definers = lazy(() => {
  const byCommand = new Map<string, string[]>();
  const add = (command: string, module: string): void => {
    const known = byCommand.get(command) ?? [];
    if (!known.includes(module)) byCommand.set(command, [...known, module]);
  };
  const publicModules = [...modules().keys()].filter((module) => !module.includes("/"));
  for (const module of publicModules) for (const command of entriesOf(module)) add(command, module);
  for (const module of publicModules) for (const command of moduleCommands(module)) add(command, module);
  return byCommand;
});

/** The standard modules that define a command: first its own, then those that include it. */
export function modulesDefining(command: string): readonly string[] {
  return definers().get(lowerCase(command)) ?? [];
}
