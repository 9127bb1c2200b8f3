import { assignmentsOf } from "../../queries/code/index.js";
import { isCompiled, languagesFor, runsLinker, sourcesOf } from "../../queries/targets/index.js";
import {
  type Argument,
  asHole,
  type Directory,
  type Model,
  propertyValue,
  type Target,
  withValue,
} from "../shared/index.js";

/** A string of flags that CMake pastes into a command line, and that was given a list. */
interface FlagList {
  readonly name: string;
  /** The first flag after a `;`. */
  readonly at: Argument;
}

const FLAGS_VARIABLE = /^CMAKE_(C|CXX|Fortran|CUDA|EXE_LINKER|SHARED_LINKER)_FLAGS$/;
const FLAGS_PROPERTY = /^(?:COMPILE|LINK)_FLAGS$/;
const LINKED_WITH: Readonly<Record<string, string>> = { EXE_LINKER: "EXECUTABLE", SHARED_LINKER: "SHARED_LIBRARY" };

/** The first of the values that starts an element of the list that they ended up in. */
function laterElement(values: readonly Argument[], result: string | undefined): Argument | undefined {
  // Within quotes or an expression a ';' may be meant.
  if (!result?.includes(";") || /["'\\]|\$</.test(result)) return undefined;
  const elements = result.split(";");
  // An unknown value at the start may be empty, and then leaves no ';'.
  const later = elements.slice(elements.findIndex((element) => !asHole(element)) + 1);
  const pieces = values.flatMap((whole) => whole.value.split(";").map((value) => withValue(whole, value)));
  const flag = later.find((element) => /^ *-/.test(element)) ?? "";
  return pieces.find(({ value }) => value !== "" && `${flag} `.startsWith(`${value} `));
}

function usesFlagsOf(model: Model, target: Target, tool: string): boolean {
  if (tool in LINKED_WITH) return target.type === LINKED_WITH[tool];
  return sourcesOf(model, target).some(({ path }) => languagesFor(model, target.directory, path)[0] === tool);
}

/** It is the value at the end of the directory that counts, so a list that is joined later does no harm. */
function* variableLists(model: Model, targets: readonly Target[]): Generator<FlagList> {
  for (const [name, assignments] of assignmentsOf(model)) {
    const tool = FLAGS_VARIABLE.exec(name)?.[1];
    if (tool === undefined) continue;
    const hasList = (directory: Directory): boolean => directory.variable(name)?.includes(";") ?? false;
    const user = targets.find((target) => hasList(target.directory) && usesFlagsOf(model, target, tool));
    const values = user ? assignments.flatMap((assignment) => assignment.values) : [];
    const at = laterElement(values, user?.directory.variable(name));
    if (at) yield { name, at };
  }
}

function* propertyLists(targets: readonly Target[]): Generator<FlagList> {
  for (const target of targets) {
    for (const [name, values] of target.properties) {
      if (!FLAGS_PROPERTY.test(name) || (name === "LINK_FLAGS" && !runsLinker(target))) continue;
      const at = laterElement(values, propertyValue(target.properties, name));
      if (at) yield { name, at };
    }
  }
}

export function flagLists(model: Model): FlagList[] {
  const { kind, platform, targets } = model.configuration;
  if (kind === "sweep" || platform === "windows") return [];
  const compiled = targets.filter(isCompiled);
  return [...variableLists(model, compiled), ...propertyLists(compiled)];
}
