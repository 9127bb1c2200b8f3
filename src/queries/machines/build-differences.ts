import { BUILD_ROOT, isWithin, nameOf } from "../../core/paths.js";
import type { Configuration, Process } from "../../model/configuration.js";
import type { Properties, Step } from "../../model/targets.js";

/** One thing that two configurations build differently. */
export interface Difference {
  readonly kind: "target" | "rule" | "flags" | "file" | "installs" | "tests" | "program";
  /** The name of the target, the output, the variable or the path. */
  readonly subject: string;
  /** For a target that both have, the property that differs. */
  readonly property?: string;
  /** Whether just one of the two has it. */
  readonly onlyIn?: "first" | "second";
}

const FLAG_VARIABLES = ["CMAKE_C_FLAGS", "CMAKE_CXX_FLAGS", "CMAKE_CUDA_FLAGS", "CMAKE_Fortran_FLAGS"]
  .concat("CMAKE_EXE_LINKER_FLAGS", "CMAKE_SHARED_LINKER_FLAGS")
  .flatMap((name) => [name, `${name}_DEBUG`, `${name}_RELEASE`]);
/** Neither changes what is built. */
const FOR_EDITORS = /^(?:FOLDER|EXPORT_COMPILE_COMMANDS)$/;

const ON_UNLESS_SET = /_EXTENSIONS$|^MACOSX_RPATH$|_SCAN_FOR_MODULES$/;

function textOf(args: readonly { readonly value: string }[] = []): string {
  return args.map(({ value }) => value).join(";");
}

function* propertyFactsOf(subject: string, properties: Properties): Generator<readonly [Difference, string]> {
  for (const [property, args] of properties) {
    const text = textOf(args);
    // A switch that is off acts like one that is not set.
    const isIdle = FOR_EDITORS.test(property) || (/^(?:OFF|FALSE|NO)$/i.test(text) && !ON_UNLESS_SET.test(property));
    if (!isIdle) yield [{ kind: "target", subject, property }, text];
  }
}

function stepText({ commands, depends }: Step): string {
  return `${commands.map(({ words }) => textOf(words)).join("\n")}\n${textOf(depends)}`;
}

function* factsOf(configuration: Configuration): Generator<readonly [Difference, string]> {
  const { targets, steps, directories, fileAccesses, generatedFiles, files, calls, tests } = configuration;
  for (const { name, type, isImported, properties, step, events } of targets) {
    const commands = [...(step ? [step] : []), ...events].map(stepText);
    if (isImported) continue;
    yield [{ kind: "target", subject: name }, [type, ...commands].join("\n")];
    yield* propertyFactsOf(name, properties);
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
    const key = `${difference.kind} ${difference.subject} ${difference.property ?? ""}`;
    index.set(key, { difference, text: (index.get(key)?.text ?? "") + text });
  }
  return index;
}

/** What a program prints is not known, so nothing else shows that only the second configure has one to run. */
function runsOtherProgram(one: Configuration, other: Configuration): boolean {
  const lengthOf = ({ commands: [first] }: Process): number =>
    first?.words.filter(({ value }) => value !== "").length ?? 0;
  return one.processes.some((process) => {
    const [program] = process.call.expansions.slice(1);
    const twin = program?.count === 0 && other.processes.find(({ call }) => call.node === process.call.node);
    return twin && lengthOf(twin) > lengthOf(process);
  });
}

/** The first of the targets, rules, flags and generated code in which two configurations differ. */
export function firstDifference(one: Configuration, other: Configuration): Difference | undefined {
  const [left, right] = [indexOf(one), indexOf(other)];
  const differs = (key: string): boolean => (left.get(key)?.text ?? "") !== (right.get(key)?.text ?? "");
  const found = [...left, ...right].find(([key]) => differs(key));
  if (!found) return runsOtherProgram(one, other) ? { kind: "program", subject: "" } : undefined;
  const [key, { difference }] = found;
  return left.has(key) && right.has(key) ? difference : { ...difference, onlyIn: left.has(key) ? "first" : "second" };
}
