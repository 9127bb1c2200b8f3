import { CODE_FILE } from "../knowledge/file-kinds.js";
import { isCFamily } from "./headers/compile-settings.js";
import { isHeader } from "./headers/includes.js";

/** Whether the name is that of a file that is compiled, included, linked or run. */
export function isCodeFile(path: string): boolean {
  return isHeader(path) || isCFamily(path) || CODE_FILE.test(path);
}
