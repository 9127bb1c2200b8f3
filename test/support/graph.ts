import { type Files, findingsOf, type ProjectOptions } from "./project.js";

export const BIN = "${CMAKE_CURRENT_BINARY_DIR}";
export const SRC = "${CMAKE_CURRENT_SOURCE_DIR}";

/** A rule that copies the top folder's `input.in` to a file of the current build folder. */
export function ruleFor(output: string, more = ""): string {
  const input = "${CMAKE_SOURCE_DIR}/input.in";
  const command = `\${CMAKE_COMMAND} -E copy ${input} ${BIN}/${output}`;
  return `add_custom_command(OUTPUT ${BIN}/${output} COMMAND ${command} DEPENDS ${input} ${more} VERBATIM)\n`;
}

/** A custom target that writes a file of the current build folder without declaring it. */
export function writerOf(name: string, output: string): string {
  return `add_custom_target(${name} COMMAND \${CMAKE_COMMAND} -E touch ${BIN}/${output} VERBATIM)\n`;
}

/** Makes a function that gives one rule's messages for a project that has `main.c`, `lib.c` and `input.in`. */
export function messagesOf(rule: string) {
  return (top: string, files: Files = {}, options?: ProjectOptions) =>
    findingsOf({ "CMakeLists.txt": top, "main.c": "", "lib.c": "", "input.in": "", ...files }, options)
      .filter((finding) => finding.rule === rule)
      .map(({ message }) => message);
}
