import { componentsOf, rootPath } from "../../core/path-syntax.js";

/** `PATH_EQUAL`: only doubled slashes make no difference. */
export function pathsEqual(left: string, right: string): boolean {
  return rootPath(left) === rootPath(right) && componentsOf(left).join("/") === componentsOf(right).join("/");
}
