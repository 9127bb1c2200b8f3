import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { captures, leadingVersion, pageVersion, versioned, words } from "./manual.js";

const DOCUMENTATION = /#\[(=*)\[\.rst:[\s\S]*?\]\1\]/g;

/** The package itself defines these too, for any release of CMake. */
const ALSO_IN_PACKAGE = ["protobuf_generate()"];

export function readModule(folder, name) {
  const path = join(folder, `${name}.cmake`);
  if (!existsSync(path)) return undefined;
  // The modules for Python compute the names of their commands from the name of the package.
  const text = readFileSync(path, "utf8").replaceAll("${_PYTHON_PREFIX}", name.replace(/^Find/, ""));
  return { code: text.replace(DOCUMENTATION, ""), documentation: (text.match(DOCUMENTATION) ?? []).join("\n") };
}

function includedBy(name, code) {
  const here = name.slice(0, name.lastIndexOf("/") + 1);
  const files = captures(code, /^\s*include\s*\(\s*"?([^\s")]+)/gim).map((file) =>
    file
      .replace("${CMAKE_CURRENT_LIST_DIR}/", here)
      .replace("${CMAKE_ROOT}/Modules/", "")
      .replace(/\.cmake$/, ""),
  );
  const packages = captures(code, /^\s*find_package\s*\(\s*(\w+)/gim).map((found) => `Find${found}`);
  return [...files, ...packages];
}

export function moduleNames(folder) {
  return readdirSync(folder)
    .filter((file) => file.endsWith(".cmake"))
    .map((file) => file.slice(0, -".cmake".length))
    .sort();
}

/** For each module its own commands, the namespaces of its targets, and after a `+` the modules that it includes. */
export function moduleTable(folder) {
  const table = {};
  const queue = new Set(moduleNames(folder));
  for (const name of queue) {
    const { code, documentation } = readModule(folder, name);
    const included = includedBy(name, code).filter((other) => other !== name && readModule(folder, other));
    for (const other of included) queue.add(other);
    const commands = [
      ...captures(code, /^\s*"?(?:function|macro)\s*\(\s*"?(\w+)["\s)]/gim),
      ...captures(documentation, /^\s*\.\. command:: (\w+)$/gm),
    ];
    const namespaces = captures(code, /^\s*add_(?:library|executable)\s*\(\s*"?(\w+::)/gim);
    table[name] = words([
      ...namespaces.map((namespace) => namespace.toLowerCase()),
      ...commands.map((command) => command.toLowerCase()),
      ...included.map((other) => `+${other}`),
    ]);
  }
  return table;
}

export function moduleVariables(folder) {
  const documented = moduleNames(folder).flatMap((name) => {
    const { documentation } = readModule(folder, name);
    return [...captures(documentation, /\.\. variable:: (\w+)$/gm), ...captures(documentation, /`(CMAKE_\w+)`/g)];
  });
  const folders = captures(readModule(folder, "GNUInstallDirs").documentation, /^``([A-Z]+DIR)``$/gm);
  return [...documented, ...folders.flatMap((name) => [`CMAKE_INSTALL_${name}`, `CMAKE_INSTALL_FULL_${name}`])];
}

/** The modules, and the commands of modules, that the manual dates. */
export function moduleVersions(folder) {
  return moduleNames(folder).flatMap((name) => {
    const [head, ...commands] = readModule(folder, name).documentation.split(/^ *\.\. command:: /m);
    const dated = [
      [name, pageVersion({ text: head.replace(/^.*\n/, "") })],
      ...commands.map((text) => [`${text.split("\n")[0].toLowerCase()}()`, leadingVersion(text.replace(/^.*/, ""))]),
    ];
    return dated
      .filter(([key, version]) => version && !ALSO_IN_PACKAGE.includes(key))
      .map(([key, version]) => versioned(key, version));
  });
}
