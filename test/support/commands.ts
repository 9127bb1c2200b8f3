import { type Files, findingsOf, type ProjectOptions } from "./project.js";

const SHORTHANDS = [
  ["@B", "CMAKE_CURRENT_BINARY_DIR"],
  ["@S", "CMAKE_CURRENT_SOURCE_DIR"],
  ["@C", "CMAKE_COMMAND"],
] as const;

/** Spells out `@B`, `@S` and `@C`: the current build folder, the current source folder and CMake itself. */
export function expand(code: string): string {
  return SHORTHANDS.reduce((text, [short, name]) => text.replaceAll(short, () => `\${${name}}`), code);
}

/** A rule that the default build runs. */
export function rule(output: string, rest: string): string {
  const name = `make_${output.replace(/\W/g, "_")}`;
  return `add_custom_command(OUTPUT ${output} ${rest} VERBATIM)\nadd_custom_target(${name} ALL DEPENDS ${output})\n`;
}

/** Makes a function that gives one rule's messages for a top file with shorthands. */
export function messagesOf(id: string, common: Files = {}) {
  return (code: string, files: Files = {}, options?: ProjectOptions): string[] =>
    findingsOf({ ...common, ...files, "CMakeLists.txt": expand(code) }, options)
      .filter((finding) => finding.rule === id)
      .map(({ message }) => message);
}
