import { quote } from "../../core/display.js";
import { hasHole, hasUnknownLength } from "../../core/holes.js";
import { splitList } from "../../core/lists.js";
import * as syntax from "../../core/path-syntax.js";
import { isAbsolute, isWithin, nameOf, normalize } from "../../core/paths.js";
import { bit, type Definitions, type Scope, text, word } from "./definition.js";
import { type Counts, exact, type Operation, withOperations } from "./operations.js";

type PathOperation = (path: string, values: readonly string[], option: string | undefined) => string;

/** Applies to each path of a list, after the option LAST_ONLY or NORMALIZE. */
function onPaths(operation: PathOperation): Operation {
  return (parameters) => {
    const option = parameters.length > 1 ? /^(?:LAST_ONLY|NORMALIZE)$/.exec(parameters[0] ?? "")?.[0] : undefined;
    const [list = "", ...values] = parameters.slice(option ? 1 : 0);
    const paths = splitList(list);
    if (hasUnknownLength(list) || paths.some((path) => hasHole(nameOf(path)))) return undefined;
    const results = paths.map((path) => operation(path, values, option));
    return (option === "NORMALIZE" ? results.map(syntax.normalPath) : results).join(";");
  };
}

const withoutExtension: PathOperation = (path, _, option) => syntax.withoutExtension(path, option === "LAST_ONLY");

/** A path that starts with a hole counts as absolute. */
function append(path: string, input: string): string {
  return isAbsolute(input) ? input : syntax.appendPath(path, input);
}

function components(): Record<string, PathOperation> {
  return {
    ROOT_NAME: syntax.rootName,
    ROOT_DIRECTORY: syntax.rootDirectory,
    ROOT_PATH: syntax.rootPath,
    FILENAME: syntax.fileName,
    EXTENSION: (path, _, option) => syntax.extension(path, option === "LAST_ONLY"),
    STEM: (path, values, option) => nameOf(withoutExtension(path, values, option)),
    RELATIVE_PART: syntax.relativePart,
    PARENT_PATH: syntax.parentPath,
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
    REMOVE_FILENAME: onPaths(syntax.withoutFileName),
    REPLACE_FILENAME: onPaths((path, [name = ""]) =>
      nameOf(path) === "" ? path : append(syntax.withoutFileName(path), name),
    ),
    REMOVE_EXTENSION: onPaths(withoutExtension),
    REPLACE_EXTENSION: onPaths(
      (path, values, option) => withoutExtension(path, values, option) + (values[0] ?? "").replace(/^[^.]/, ".$&"),
    ),
    NORMAL_PATH: onPaths(syntax.normalPath),
    RELATIVE_PATH: exact(onPaths((path, [base = ""]) => syntax.relativePath(path, base))),
    ABSOLUTE_PATH: onPaths((path, [base = ""]) => append(base, path)),
  };
  for (const [name, component] of Object.entries(components())) {
    operations[`GET_${name}`] = onPaths(component);
    operations[`HAS_${name}`] = exact(([path = ""]) => bit(component(path, [], undefined) !== ""));
  }
  return operations;
}

const COUNTS: Counts = [
  [/^(?:HAS_\w+|IS_ABSOLUTE|IS_RELATIVE|REMOVE_FILENAME|NORMAL_PATH|GET_(?!EXTENSION|STEM)\w+)$/, 1, 1],
  [/^(?:GET_\w+|REMOVE_EXTENSION|CMAKE_PATH|NATIVE_PATH)$/, 1, 2],
  [/^(?:REPLACE_FILENAME|RELATIVE_PATH)$/, 2, 2],
  [/^(?:IS_PREFIX|REPLACE_EXTENSION|ABSOLUTE_PATH)$/, 2, 3],
];

function shellPath([list = ""]: readonly string[], scope: Scope): string | undefined {
  const paths = splitList(list);
  const relative = list === "" ? "" : paths.find((path) => !isAbsolute(path) && !hasHole(path));
  if (relative !== undefined) return scope.refuse(`needs an absolute path, and has ${quote(relative)}`);
  return paths.join(scope.model.configuration.platform === "windows" ? ";" : ":");
}

export function pathExpressions(): Definitions {
  const collapsed = (path = ""): string => path.replace(/\/+/g, "/");
  return {
    PATH: withOperations(pathOperations(), COUNTS),
    PATH_EQUAL: word(
      2,
      2,
      exact(([left, right]) => bit(collapsed(left) === collapsed(right))),
    ),
    // The model spells every path with "/", whatever the shell.
    SHELL_PATH: text(1, 1, shellPath),
  };
}
