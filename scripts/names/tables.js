import { join } from "node:path";
import { captures, leadingVersion, pagesIn, pageVersion, readPage, versioned, words } from "./manual.js";
import { moduleTable, moduleVariables, moduleVersions } from "./modules.js";

export const PROPERTY_FOLDERS = {
  global: "prop_gbl",
  directory: "prop_dir",
  target: "prop_tgt",
  source: "prop_sf",
  test: "prop_test",
  install: "prop_inst",
  cache: "prop_cache",
  file_set: "prop_fs",
};

/** A variable CMAKE_<name> exists for each of these target properties, and means something else. */
const NOT_INITIALIZED = ["BINARY_DIR", "SOURCE_DIR", "VERSION", "VS_PLATFORM_TOOLSET"];

/** The manual dates these from the release that first documented them; they are older. */
const OLDER_EXPRESSIONS = ["TARGET_OBJECTS", "LINK_ONLY"];

function policyVersion({ name, text }) {
  const version = /(?:(?:INTRODUCED_IN_CMAKE|disallowed)_version\| replace::|versionadded::) (\d+\.\d+)/i.exec(
    text,
  )?.[1];
  if (!version) throw new Error(`the page of ${name} does not say which release introduced it`);
  return version;
}

/** An expression with several forms is as old as its first. */
function expressions(help) {
  const found = new Map();
  for (const entry of readPage(join(help, "manual/cmake-generator-expressions.7.rst")).split(/^\.\. genex:: \$</m)) {
    const name = /^([A-Z][\w-]*)[:>]/.exec(entry)?.[1];
    if (!name || found.has(name)) continue;
    found.set(name, OLDER_EXPRESSIONS.includes(name) ? undefined : leadingVersion(entry.replace(/^(?:.+\n)+/, "")));
  }
  return [...found].map(([name, version]) => versioned(name, version));
}

/** The commands of `cmake -E`. */
function tools(help) {
  const entries = readPage(join(help, "manual/cmake.1.rst"))
    .split(/^\.\. option:: (?=[a-z])/m)
    .slice(1);
  return entries.map((entry) => versioned(/^\w+/.exec(entry)[0], leadingVersion(entry.replace(/^(?:.+\n)+/, ""))));
}

export function nameTables(help) {
  const modules = join(help, "../Modules");
  const namesIn = (folder) => pagesIn(join(help, folder)).map(({ name }) => name);
  const variables = namesIn("variable");
  const compilerRows = captures(readPage(join(help, "variable/CMAKE_LANG_COMPILER_ID.rst")), /^(``.*``) /gm);
  return {
    commands: words(pagesIn(join(help, "command")).map((page) => versioned(page.name, pageVersion(page)))),
    policies: words(pagesIn(join(help, "policy")).map((page) => versioned(page.name, policyVersion(page)))),
    variables: words([...variables, ...moduleVariables(modules)]),
    properties: Object.fromEntries(
      Object.entries(PROPERTY_FOLDERS).map(([scope, folder]) => [scope, words(namesIn(folder))]),
    ),
    initialized: words(
      namesIn("prop_tgt").filter((name) => variables.includes(`CMAKE_${name}`) && !NOT_INITIALIZED.includes(name)),
    ),
    expressions: words(expressions(help)),
    compilers: words(compilerRows.flatMap((row) => captures(row, /``(\w+)``/g))),
    features: words(
      pagesIn(join(help, "prop_gbl"))
        .filter(({ name }) => name.endsWith("_KNOWN_FEATURES"))
        .flatMap(({ text }) => captures(text, /^``([a-z]+_\w+)``$/gm)),
    ),
    tools: words(tools(help)),
    moduleVersions: words(moduleVersions(modules)),
    modules: moduleTable(modules),
  };
}
