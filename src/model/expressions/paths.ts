import { hasHole, hasUnknownLength } from "../../core/holes.js";
import { splitList } from "../../core/lists.js";
import { isAbsolute, isWithin, nameOf, normalize, parentOf, relative } from "../../core/paths.js";
import { bit, type Definitions, text, word } from "./definition.js";
import { exact, type Operation, withOperations } from "./operations.js";

type PathOperation = (path: string, values: readonly string[], option: string | undefined) => string;

/** Applies to each path of a list, after the option LAST_ONLY or NORMALIZE. */
function onPaths(operation: PathOperation): Operation {
  return (parameters) => {
    const option = parameters.length > 1 ? /^(?:LAST_ONLY|NORMALIZE)$/.exec(parameters[0] ?? "")?.[0] : undefined;
    const [list = "", ...values] = parameters.slice(option ? 1 : 0);
    const paths = splitList(list);
    if (hasUnknownLength(list) || paths.some((path) => hasHole(nameOf(path)))) return undefined;
    const results = paths.map((path) => operation(path, values, option));
    return (option === "NORMALIZE" ? results.map(normalPath) : results).join(";");
  };
}

function normalPath(path: string): string {
  const normal = normalize(path);
  return /\/\.{0,2}$/.test(path) && !/(?:^|\/)\.{0,2}$/.test(normal) ? `${normal}/` : normal;
}

const extension: PathOperation = (path, _, option) => {
  const name = nameOf(path);
  const dot = option === "LAST_ONLY" ? name.lastIndexOf(".") : name.indexOf(".", 1);
  return dot < 1 || name === ".." ? "" : name.slice(dot);
};

const withoutExtension: PathOperation = (path, values, option) =>
  path.slice(0, path.length - extension(path, values, option).length);

function withoutName(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

function append(path: string, input: string): string {
  if (isAbsolute(input)) return input;
  return path === "" || path.endsWith("/") ? path + input : `${path}/${input}`;
}

const root: PathOperation = (path) => (path.startsWith("/") ? "/" : "");

function components(): Record<string, PathOperation> {
  return {
    ROOT_NAME: () => "",
    ROOT_DIRECTORY: root,
    ROOT_PATH: root,
    FILENAME: nameOf,
    EXTENSION: extension,
    STEM: (path, values, option) => nameOf(withoutExtension(path, values, option)),
    RELATIVE_PART: (path) => path.replace(/^\/+/, ""),
    PARENT_PATH: parentOf,
  };
}

function pathOperations(): Record<string, Operation> {
  const operations: Record<string, Operation> = {
    IS_ABSOLUTE: exact(([path = ""]) => bit(isAbsolute(path))),
    IS_RELATIVE: exact(([path = ""]) => bit(!isAbsolute(path))),
    IS_PREFIX: exact((values) => bit(isWithin(normalize(values.at(-1) ?? ""), normalize(values.at(-2) ?? "")))),
    CMAKE_PATH: onPaths((path) => path),
    NATIVE_PATH: onPaths((path) => path),
    APPEND: onPaths((path, inputs) => inputs.reduce(append, path)),
    REMOVE_FILENAME: onPaths(withoutName),
    REPLACE_FILENAME: onPaths((path, [name = ""]) => (nameOf(path) === "" ? path : append(withoutName(path), name))),
    REMOVE_EXTENSION: onPaths(withoutExtension),
    REPLACE_EXTENSION: onPaths(
      (path, values, option) => withoutExtension(path, values, option) + (values[0] ?? "").replace(/^[^.]/, ".$&"),
    ),
    NORMAL_PATH: onPaths(normalPath),
    RELATIVE_PATH: exact(onPaths((path, [base = ""]) => relative(base, path) || ".")),
    ABSOLUTE_PATH: onPaths((path, [base = ""]) => append(base, path)),
  };
  for (const [name, component] of Object.entries(components())) {
    operations[`GET_${name}`] = onPaths(component);
    operations[`HAS_${name}`] = exact(([path = ""]) => bit(component(path, [], undefined) !== ""));
  }
  return operations;
}

export function pathExpressions(): Definitions {
  const collapsed = (path = ""): string => path.replace(/\/+/g, "/");
  return {
    PATH: withOperations(pathOperations()),
    PATH_EQUAL: word(
      2,
      2,
      exact(([left, right]) => bit(collapsed(left) === collapsed(right))),
    ),
    // The model spells every path with "/", whatever the shell.
    SHELL_PATH: text(1, 1, ([paths = ""], { model }) =>
      splitList(paths).join(model.configuration.platform === "windows" ? ";" : ":"),
    ),
  };
}
