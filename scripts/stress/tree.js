import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
export const ref = (variable) => `\${${variable}}`;
export const [SRC, BIN, CMAKE] = ["CMAKE_CURRENT_SOURCE_DIR", "CMAKE_CURRENT_BINARY_DIR", "CMAKE_COMMAND"].map(ref);
export const header = (language) => ["cmake_minimum_required(VERSION 3.18)", `project(stress LANGUAGES ${language})`];

export const copyRule = (from, to) => [
  "add_custom_command(",
  `  OUTPUT "${to}"`,
  `  COMMAND "${CMAKE}" -E copy "${from}" "${to}"`,
  `  DEPENDS "${from}"`,
  "  VERBATIM)",
];

/** A list of inputs, and the function that adds to it. `make` gets a `Tree` and the scale. */
export function inputsOfKind(kind) {
  const inputs = [];
  return { inputs, input: (name, scale, about, make) => inputs.push({ kind, name, scale, about, make }) };
}

/** The folder that an input is written to. Lines may be nested in arrays. */
export class Tree {
  constructor(folder) {
    this.folder = folder;
  }

  at(file) {
    return join(this.folder, file);
  }

  write(file, ...lines) {
    mkdirSync(dirname(this.at(file)), { recursive: true });
    writeFileSync(this.at(file), `${lines.flat(Infinity).join("\n")}\n`);
  }

  project(...lines) {
    this.write("CMakeLists.txt", header("NONE"), lines);
  }

  projectInC(...lines) {
    this.write("main.c", "int main(void) { return 0; }");
    this.write("CMakeLists.txt", header("C"), lines);
  }
}
