import { suggestion } from "../../../core/suggest.js";
import {
  type Argument,
  type Call,
  type Directory,
  hasHole,
  isWithin,
  type Model,
  partsOf,
  quote,
  resolve,
} from "../../shared/index.js";
import {
  anyOf,
  type CallChecks,
  ignored,
  isCountKnown,
  type Problem,
  placeAt,
  refused,
  unseenBefore,
} from "./problem.js";

/** An old form of set_source_files_properties names these without PROPERTIES. */
const OLD_SOURCE_OPTION = /^(?:ABSTRACT|GENERATED|WRAP_EXCLUDE|COMPILE_FLAGS|OBJECT_DEPENDS)$/;

const CACHE_PROPERTIES = ["ADVANCED", "HELPSTRING", "STRINGS", "TYPE", "VALUE"];
const QUESTION = /^(?:SET|DEFINED|BRIEF_DOCS|FULL_DOCS)$/;

const QUOTE_VALUES = "Put quotes around each value that is a list or can be empty.";

/** A list of an odd length keeps the count even, and its second element becomes the name of a property. */
function* misreadPairs({ name, args }: Call, start: number): Generator<Problem> {
  const at = args.find(({ value }, index) => index > start && (index - start) % 2 === 1 && /^[-/]/.test(value));
  if (at) yield ignored(at, `${name}() takes ${quote(at.value)} for the name of a property.`, QUOTE_VALUES);
}

function* pairProblems(call: Call): Generator<Problem> {
  const { name, values } = call;
  if (!isCountKnown(call)) return;
  const start = name === "set_directory_properties" ? 0 : values.indexOf("PROPERTIES");
  if (start > 0 && name !== "set_target_properties") yield* bareScopeProblems(call.args.slice(0, start));
  if (start < 0) {
    if (name === "set_source_files_properties" || values.some((value) => value.length === 1 && hasHole(value))) return;
    const meant = values.includes("PROPERTY") ? " It is not spelled PROPERTY here." : "";
    const typo = values.map((value) => suggestion(value, ["PROPERTIES"])).find(Boolean) ?? meant;
    yield refused(
      call,
      `${name}() needs the keyword PROPERTIES.${typo}`,
      "Write PROPERTIES before the names and values.",
    );
  } else if (
    (values.length - start) % 2 === 0 &&
    !values.slice(0, start).some((value) => OLD_SOURCE_OPTION.test(value))
  ) {
    const message = `${name}() takes pairs of a property and one value, and ${quote(values.at(-1) ?? "")} is left over.`;
    yield refused(placeAt(call, values.length - 1), message, QUOTE_VALUES);
  } else if ((values.length - start) % 2 === 1) yield* misreadPairs(call, start);
}

/** The words between a scope and PROPERTY: a name, and where to look for it. */
function* subjectProblems(call: Call, scope: string, subjects: readonly Argument[]): Generator<Problem> {
  const [first, second] = subjects.filter(({ value }) => !/^APPEND(?:_STRING)?$/.test(value));
  const title = `${call.name}(${scope})`;
  if (first?.value && (scope === "GLOBAL" || scope === "VARIABLE")) {
    yield refused(first, `${title} takes no name before PROPERTY, and gets ${quote(first.value)}.`, "Remove it.");
  } else if (call.name === "get_property" && !first?.value && /^(?:TARGET|SOURCE|TEST|CACHE|INSTALL)$/.test(scope)) {
    const asksDefinition = /^(?:DEFINED|BRIEF_DOCS|FULL_DOCS)$/.test(call.values.at(-1) ?? "");
    if (!asksDefinition) yield refused(call, `${title} gets no name before PROPERTY.`, "Name what has the property.");
  } else if (second && (scope === "DIRECTORY" || (call.name === "get_property" && /^(?:TARGET|CACHE)$/.test(scope)))) {
    if (second.value !== first?.value) yield refused(second, `${title} takes one name.`, "Call it once for each.");
  }
  if (scope === "SOURCE" || scope === "TEST") yield* bareScopeProblems(subjects);
}

function* bareScopeProblems(subjects: readonly Argument[]): Generator<Problem> {
  const last = subjects.at(-1);
  if (last && /^(?:TARGET_)?DIRECTORY$/.test(last.value))
    yield refused(last, `${last.call.name}() gets no value for ${last.value}.`, `Give ${last.value} a value.`);
}

/** A directory must have been added before its properties can be reached. */
function* directoryProblems(folder: Argument | undefined, model: Model): Generator<Problem> {
  const { kind, root, directories } = model.configuration;
  if (!folder || kind !== "project" || hasHole(folder.value) || /^(?:APPEND\w*|PROPERTY|)$/.test(folder.value)) return;
  const { call } = folder;
  const path = resolve(call.directory.source, folder.value);
  const isAdded = (directory: Directory): boolean =>
    (directory.source === path || directory.binary === path) && (directory.call?.order ?? 0) < call.order;
  if (!isWithin(path, root) || directories.some(isAdded)) return;
  if (model.configuration.files.kind(`${path}/CMakeLists.txt`) === "unknown") return;
  const message = `${call.name}() names the directory ${quote(path)}, which no add_subdirectory() has added by then.`;
  const premises = unseenBefore(model, call, "add it");
  yield { ...refused(folder, message, "Move the call after the add_subdirectory()."), premises };
}

function* accessProblems(call: Call, model: Model): Generator<Problem> {
  const { values, args } = call;
  const start = call.name === "get_property" ? 1 : 0;
  const keyword = values.indexOf("PROPERTY", start);
  if (keyword < 0 || !isCountKnown(call)) return;
  yield* subjectProblems(call, values[start] ?? "", args.slice(start + 1, keyword));
  if (values[start] === "DIRECTORY") yield* directoryProblems(args[start + 1], model);
  const name = start === 0 && values[0] === "CACHE" ? args[keyword + 1] : undefined;
  if (name && !hasHole(name.value) && !CACHE_PROPERTIES.includes(name.value)) {
    const message = `A cache entry has no property ${quote(name.value)}.${suggestion(name.value, CACHE_PROPERTIES)}`;
    yield refused(name, message, `Name ${anyOf(CACHE_PROPERTIES)}.`);
  }
  const surplus = start === 1 && args.slice(keyword + 2).find(({ value }) => !QUESTION.test(value) && !hasHole(value));
  if (surplus) {
    const message = `get_property() reads one property, and does not know the argument ${quote(surplus.value)}.`;
    yield refused(surplus, message, "Remove it; the variable for the result comes first.");
  }
}

function* directoryAccessProblems(call: Call, model: Model): Generator<Problem> {
  if (!isCountKnown(call)) return;
  const start = call.values[1] === "DIRECTORY" ? 3 : 1;
  const [name, variable] = call.values.slice(start);
  if (!name || (name === "DEFINITION" && variable === undefined))
    yield refused(
      placeAt(call, start),
      "get_directory_property() gets no name to look up.",
      "Name the property or variable.",
    );
  if (start === 3) yield* directoryProblems(call.args[2], model);
}

function* definitionProblems(call: Call): Generator<Problem> {
  const { values } = call;
  const variable = partsOf(call).one("INITIALIZE_FROM_VARIABLE");
  const name = partsOf(call).value("PROPERTY") ?? "";
  if (!variable || hasHole(`${values[0]}${name}${variable.value}`)) return;
  const faults: [boolean, string][] = [
    [values[0] !== "TARGET", "the property is one of targets"],
    [!variable.value.endsWith(name), "the variable's name ends in that of the property"],
    [/^_?CMAKE_/.test(variable.value), "the variable's name does not start with CMAKE_"],
    [!name.includes("_"), "the property's name has a prefix that ends in '_'"],
  ];
  const [, condition] = faults.find(([applies]) => applies) ?? [];
  if (condition)
    yield refused(variable, `INITIALIZE_FROM_VARIABLE works only if ${condition}.`, "Change the names, or remove it.");
}

export const propertyChecks: CallChecks = {
  get_property: accessProblems,
  set_property: accessProblems,
  define_property: definitionProblems,
  get_directory_property: directoryAccessProblems,
  set_directory_properties: pairProblems,
  set_source_files_properties: pairProblems,
  set_target_properties: pairProblems,
  set_tests_properties: pairProblems,
};
