import { splitList } from "../../core/lists.js";
import { parseListFile } from "../../parser/list-file.js";

/** The text of a file of the build folder, as bytes. Nothing if it is not there. */
export type BuildFiles = (name: string) => string | undefined;

const RERUN_EDGE = /^build (?:[^:\n]|\$:)*: RERUN_CMAKE\S* (.*)$/m;

/** What the `set` commands outside any block give, in a file that CMake wrote for itself. */
function plainSettings(text: string): Map<string, string> {
  const settings = new Map<string, string>();
  for (const statement of parseListFile({ path: "", text }).body) {
    if (statement.kind !== "command" || statement.name !== "set") continue;
    const [name, ...values] = statement.args.map(({ text: word }) => word.replace(/^"(.*)"$/s, "$1"));
    const value = values.join(";");
    if (name !== undefined && !/(?<!\\)\$\{/.test(value)) settings.set(name, value.replace(/\\([\\"$])/g, "$1"));
  }
  return settings;
}

function ninjaInputs(text: string): string[] {
  const words = RERUN_EDGE.exec(text.replace(/\$\r?\n */g, ""))?.[1]?.match(/(?:\$.|[^\s$])+/g) ?? [];
  return words.filter((word) => !word.startsWith("|")).map((word) => word.replace(/\$(.)/g, "$1"));
}

/** The file that a generator writes last, and the files that the configure read, absolute or from the build folder. */
export function generatedRecord(generator: string, read: BuildFiles): { file: string; inputs: string[] } | undefined {
  const isNinja = generator.startsWith("Ninja");
  const ninjaFile = generator === "Ninja" ? "build.ninja" : "CMakeFiles/common.ninja";
  const file = isNinja ? ninjaFile : "CMakeFiles/Makefile.cmake";
  const text = read(file);
  if (text === undefined) return undefined;
  return {
    file,
    inputs: isNinja ? ninjaInputs(text) : splitList(plainSettings(text).get("CMAKE_MAKEFILE_DEPENDS") ?? ""),
  };
}

/** The system and the compilers, from the files in CMakeFiles/<version>. */
export function systemVariables(texts: readonly string[]): Map<string, string> {
  const variables = new Map(texts.flatMap((text) => [...plainSettings(text)]));
  // The files set these two inside a condition.
  for (const language of ["C", "CXX"]) {
    const size = variables.get(`CMAKE_${language}_SIZEOF_DATA_PTR`);
    const architecture = variables.get(`CMAKE_${language}_LIBRARY_ARCHITECTURE`);
    if (size) variables.set("CMAKE_SIZEOF_VOID_P", size);
    if (architecture !== undefined) variables.set("CMAKE_LIBRARY_ARCHITECTURE", architecture);
  }
  return variables;
}
