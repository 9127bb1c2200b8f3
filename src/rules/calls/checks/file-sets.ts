import { isOn } from "../../../core/truth.js";
import { evaluateList } from "../../../queries/expressions/index.js";
import { exportsOf, installRulesOf, targetsAmong } from "../../../queries/install/index.js";
import { sourcesOf } from "../../../queries/targets/index.js";
import {
  type Argument,
  type Call,
  type FileSet,
  hasHole,
  type InstallRule,
  isAbsolute,
  isWithin,
  type Model,
  normalize,
  partsOf,
  propertyValue,
  quote,
  show,
  type Target,
} from "../../shared/index.js";
import { isExported } from "./exports.js";
import { anyOf, type Problem, refused, targetBefore, withTarget } from "./problem.js";

const TYPES = ["HEADERS", "CXX_MODULES", "SOURCES"];

interface Declaration {
  readonly name: Argument;
  readonly scope: string;
  readonly type: string | undefined;
}

function declarationsIn(call: Call): Declaration[] {
  const declarations: { name: Argument; scope: string; type: string | undefined }[] = [];
  let scope = "";
  for (const {
    keyword,
    values: [value],
  } of partsOf(call).groups) {
    const last = declarations.at(-1);
    if (keyword.value === "FILE_SET" && value) declarations.push({ name: value, scope, type: undefined });
    else if (keyword.value === "TYPE" && last) last.type = value?.value;
    else if (/^(?:PRIVATE|PUBLIC|INTERFACE)$/.test(keyword.value)) scope = keyword.value;
  }
  return declarations.filter(({ name, type = "" }) => !hasHole(name.value + type));
}

/** Why CMake refuses it, as the end of a sentence about the file set. */
function faultOf(
  { name: { value: name }, scope, type }: Declaration,
  target: Target,
  set: FileSet,
): string | undefined {
  if (target.type === "UTILITY") return "cannot be added to a custom target";
  if (!TYPES.includes(name) && !/^[a-z\d]\w*$/.test(name))
    return "needs a name of letters, digits and '_' that starts with no capital";
  if (!TYPES.includes(set.type)) return `needs the TYPE ${anyOf(TYPES)}`;
  if ((type ?? set.type) !== set.type || (TYPES.includes(name) && set.type !== name)) return "has another TYPE already";
  if (scope !== "" && scope !== set.visibility) return `is ${set.visibility} already, and cannot be ${scope} too`;
  if (target.isImported || set.type === "HEADERS") return undefined;
  if (target.type === "INTERFACE_LIBRARY" && scope !== "INTERFACE")
    return "has files that an interface library cannot compile";
  return set.type === "CXX_MODULES" && scope === "INTERFACE" ? "has modules, which cannot be INTERFACE" : undefined;
}

function* declarationProblems(model: Model, call: Call): Generator<Problem> {
  const target = targetBefore(model, call, call.values[0]);
  for (const declaration of target ? declarationsIn(call) : []) {
    const { name } = declaration;
    const set = target?.fileSets.find((each) => each.name === name.value);
    const fault = target && set && faultOf(declaration, target, set);
    if (fault)
      yield refused(name, `The file set ${quote(name.value)} ${fault}.`, "See 'cmake --help-command target_sources'.");
  }
}

/** The sets of an interface library are looked into only when they are installed, exported or verified. */
function isChecked(model: Model, target: Target, { visibility }: FileSet): boolean {
  if (target.type !== "INTERFACE_LIBRARY" || visibility !== "INTERFACE") return true;
  if (isOn(propertyValue(target.properties, "VERIFY_INTERFACE_HEADER_SETS"))) return true;
  const members = [
    ...installRulesOf(model).flatMap(({ kind, items }) => (kind === "TARGETS" ? targetsAmong(model, items) : [])),
    ...exportsOf(model).flatMap((each) => each.members),
  ];
  return members.some((member) => member.target === target);
}

function* baseProblems(model: Model, target: Target, set: FileSet): Generator<Problem> {
  const context = { directory: target.directory, target };
  const bases = evaluateList(model, set.baseDirectories, context);
  const isChanged = [...target.properties.keys()].some((name) => /^(?:HEADER|CXX_MODULE|SOURCE)_DIRS/.test(name));
  if (isChanged || bases.length === 0 || bases.some(({ value }) => hasHole(value) || !isAbsolute(value))) return;
  const folders = bases.map(({ value }) => normalize(value));
  const isNested = (inner: string): boolean => folders.some((outer) => outer !== inner && isWithin(inner, outer));
  const nested = bases.some(({ isConditional }) => isConditional)
    ? undefined
    : bases.find(({ value }) => isNested(normalize(value)));
  if (nested) {
    const message = `${quote(nested.value)} lies inside another of the BASE_DIRS of ${quote(set.name)}.`;
    yield refused(nested, message, "Keep one of the two, or make a second file set.");
  }
  const stray = evaluateList(model, set.files, context).find(
    ({ value }) =>
      isAbsolute(value) && !hasHole(value) && !folders.some((folder) => isWithin(normalize(value), folder)),
  );
  if (!stray) return;
  const message = `${quote(stray.value)} is in none of the BASE_DIRS of the file set ${quote(set.name)}.`;
  const related = bases.slice(0, 1).map((at) => ({ at, label: `the base is ${quote(at.value)}` }));
  yield { ...refused(stray, message, "Add the folder that it is included from to BASE_DIRS."), related };
}

function* sharedFiles(model: Model, target: Target): Generator<Problem> {
  if (!target.call.policies.isNew("CMP0211")) return;
  const owners = new Map<string, FileSet>();
  const listed = new Set(
    sourcesOf(model, target)
      .filter(({ argument }) => !argument.call.values.includes("FILE_SET"))
      .map(({ path }) => path),
  );
  for (const set of target.fileSets) {
    for (const file of set.files) {
      const owner = owners.get(file.value) ?? set;
      owners.set(file.value, owner);
      if (owner === set && !(set.type === "SOURCES" && listed.has(file.value))) continue;
      yield refused(
        file,
        `${quote(target.name)} has ${quote(file.value)} already, outside this file set.`,
        "List it once.",
      );
    }
  }
}

function* uninstalledSets(model: Model, rule: InstallRule): Generator<Problem> {
  const named = rule.parts.all("FILE_SET").map(({ value }) => value);
  if (rule.kind !== "TARGETS" || rule.isOpen || !rule.parts.has("EXPORT") || named.some(hasHole)) return;
  // Sets that come after the rule are missed only when the export is written.
  const isWritten = isExported(model, rule);
  for (const { target, argument } of targetsAmong(model, rule.items)) {
    const placeOf = ({ files, baseDirectories }: FileSet): Argument | undefined => files[0] ?? baseDirectories[0];
    const set = target.fileSets.find(
      (each) =>
        each.visibility !== "PRIVATE" &&
        !named.includes(each.name) &&
        !hasHole(each.name) &&
        (isWritten || (placeOf(each)?.call.order ?? 0) < rule.call.order),
    );
    if (!set) continue;
    const message = `${quote(target.name)} is exported without its file set ${quote(set.name)}.`;
    const related = [{ at: placeOf(set) ?? target.nameArgument, label: "the file set is made here" }];
    yield { ...refused(argument, message, `Add FILE_SET ${show(set.name)} to this call.`), related };
  }
}

/** `get_property` and `set_property` on a file set. */
function* propertyProblems(model: Model, call: Call): Generator<Problem> {
  const parts = partsOf(call);
  const [[name], [owner], [key]] = [parts.all("FILE_SET"), parts.all("TARGET"), parts.all("PROPERTY")];
  if (!name || !owner || parts.values("FILE_SET", "TARGET").some(hasHole)) return;
  const target = targetBefore(model, call, owner.value);
  if (key && call.name === "set_property" && /^(?:TYPE|SCOPE)$/.test(key.value))
    yield refused(key, `The ${key.value} of a file set cannot be changed.`, "Give it in target_sources().");
  if (target && !target.fileSets.some((set) => set.name === name.value)) {
    const message = `${quote(target.name)} has no file set ${quote(name.value)}.`;
    yield withTarget(refused(name, message, "Make it first, with target_sources()."), target);
  } else if (!model.configuration.targetsByName.has(owner.value)) {
    const premises = [{ kind: "absent", what: "target", name: owner.value, by: call } as const];
    yield { ...refused(owner, `There is no target ${quote(owner.value)}.`, "Correct the name."), premises };
  }
}

export function* fileSetProblems(model: Model): Generator<Problem> {
  const { calls, targets } = model.configuration;
  for (const call of calls) {
    const { name, values } = call;
    if (name === "target_sources" && values.includes("FILE_SET")) yield* declarationProblems(model, call);
    else if (name === "set_property" ? values[0] === "FILE_SET" : name === "get_property" && values[1] === "FILE_SET")
      yield* propertyProblems(model, call);
  }
  const owners = targets.filter(({ fileSets, isImported }) => fileSets.length > 0 && !isImported);
  for (const target of owners) {
    for (const set of target.fileSets) if (isChecked(model, target, set)) yield* baseProblems(model, target, set);
    yield* sharedFiles(model, target);
  }
  for (const rule of owners.length > 0 ? installRulesOf(model) : []) yield* uninstalledSets(model, rule);
}
