import { BUILD_ROOT, isWithin, nameOf } from "../../core/paths.js";
import type { Configuration } from "../../model/configuration.js";
import type { Properties, Step } from "../../model/targets.js";

/** One thing that two configurations build differently. */
export interface Difference {
  readonly kind: "target" | "rule" | "flags" | "file" | "installs" | "tests";
  /** The name of the target, the output, the variable or the path. */
  readonly subject: string;
}

const FLAG_VARIABLES = ["CMAKE_C_FLAGS", "CMAKE_CXX_FLAGS", "CMAKE_CUDA_FLAGS", "CMAKE_Fortran_FLAGS"]
  .concat("CMAKE_EXE_LINKER_FLAGS", "CMAKE_SHARED_LINKER_FLAGS")
  .flatMap((name) => [name, `${name}_DEBUG`, `${name}_RELEASE`]);
/** Neither changes what is built. */
const FOR_EDITORS = /^(?:FOLDER|EXPORT_COMPILE_COMMANDS)$/;

function textOf(args: readonly { readonly value: string }[] = []): string {
  return args.map(({ value }) => value).join(";");
}

function propertiesText(properties: Properties): string {
  const entries = [...properties].filter(([name]) => !FOR_EDITORS.test(name));
  return entries
    .map(([name, args]) => `${name}=${textOf(args)}`)
    .sort()
    .join("\n");
}

function stepText({ commands, depends }: Step): string {
  return `${commands.map(({ words }) => textOf(words)).join("\n")}\n${textOf(depends)}`;
}

function* factsOf(configuration: Configuration): Generator<readonly [Difference, string]> {
  const { targets, steps, directories, fileAccesses, generatedFiles, files, calls, tests } = configuration;
  for (const { name, type, isImported, properties, step, events } of targets) {
    const commands = [...(step ? [step] : []), ...events].map(stepText);
    if (!isImported)
      yield [{ kind: "target", subject: name }, [type, propertiesText(properties), ...commands].join("\n")];
  }
  for (const step of steps)
    if (step.kind === "rule") yield [{ kind: "rule", subject: step.outputs[0]?.value ?? "" }, stepText(step)];
  const compiling = new Set(targets.flatMap(({ directory, type }) => (type === "UTILITY" ? [] : [directory])));
  for (const directory of directories.filter((each) => compiling.has(each))) {
    for (const subject of FLAG_VARIABLES) yield [{ kind: "flags", subject }, directory.variable(subject) ?? ""];
    for (const subject of ["COMPILE_DEFINITIONS", "DEFINITIONS"])
      yield [{ kind: "flags", subject }, textOf(directory.properties.get(subject))];
  }
  const sources = new Set(
    targets.flatMap(({ properties }) => properties.get("SOURCES") ?? []).map(({ value }) => nameOf(value)),
  );
  const isCompiledText = (path: string): boolean => /\.h(?:h|pp|xx)?$/.test(path) || sources.has(nameOf(path));
  for (const { action, path, argument } of fileAccesses) {
    const isConfigured = action === "write-if-changed" && argument.call.name === "configure_file";
    const content = isConfigured && isWithin(path, BUILD_ROOT) && isCompiledText(path) && files.read(path);
    if (content && content.status === "read") yield [{ kind: "file", subject: path }, content.text];
  }
  for (const { output, content } of generatedFiles)
    yield [{ kind: "file", subject: output.value }, content?.value ?? ""];
  for (const { name, values } of calls)
    if (name === "install") yield [{ kind: "installs", subject: "" }, values.join(";")];
  for (const { words } of tests) yield [{ kind: "tests", subject: "" }, textOf(words)];
}

function indexOf(configuration: Configuration): Map<string, { difference: Difference; text: string }> {
  const index = new Map<string, { difference: Difference; text: string }>();
  for (const [difference, text] of factsOf(configuration)) {
    const key = `${difference.kind} ${difference.subject}`;
    index.set(key, { difference, text: (index.get(key)?.text ?? "") + text });
  }
  return index;
}

/** The first of the targets, rules, flags and generated code in which two configurations differ. */
export function firstDifference(one: Configuration, other: Configuration): Difference | undefined {
  const [left, right] = [indexOf(one), indexOf(other)];
  const differs = (key: string): boolean => (left.get(key)?.text ?? "") !== (right.get(key)?.text ?? "");
  return [...left, ...right].find(([key]) => differs(key))?.[1].difference;
}
