import { hold, spend } from "../../core/effort.js";
import { hasHole } from "../../core/holes.js";
import { checkValueSize } from "../../core/limits.js";
import { splitList } from "../../core/lists.js";
import { isOn } from "../../core/truth.js";
import { type Argument, type Call, withValue } from "../../model/call.js";
import type { PropertyWrite } from "../../model/configuration.js";
import { Keywords } from "../../model/keywords.js";
import { type Properties, propertyValue } from "../../model/targets.js";
import type { CoreCommand, CoreCommandTable, Interpreter } from "../state/interpreter.js";
import { addToProperty } from "../values/properties.js";
import {
  directoryAt,
  fileSetsAmong,
  propertiesOfFileSet,
  propertiesOfSource,
  sourcePath,
  sourceScopes,
  subjectKeywords,
} from "./property-holders.js";
import { targetToChange } from "./targets.js";
import { offerStrings } from "./variables.js";

type Scope = PropertyWrite["scope"];
type Mode = "replace" | "APPEND" | "APPEND_STRING";
type Holder = Pick<PropertyWrite, "subject" | "source"> & { readonly properties: Properties | undefined };

const DEFINITION_KEYWORDS = {
  flags: "INHERITED",
  single: "PROPERTY INITIALIZE_FROM_VARIABLE",
  multiple: "BRIEF_DOCS FULL_DOCS",
};
const SCOPES = new Set(["global", "directory", "target", "source", "test", "install", "cache"]);

function holdersOf(run: Interpreter, scope: Scope, subjects: readonly Argument[]): Holder[] {
  const plain = (subject: Argument | undefined, properties: Properties | undefined): Holder => ({
    subject,
    source: undefined,
    properties,
  });
  if (scope === "global") return [plain(undefined, run.globalProperties)];
  if (scope === "directory") return [plain(subjects[0], directoryAt(run, subjects[0]?.value)?.properties)];
  const keywords = subjectKeywords(subjects);
  const named = keywords.rest.filter(({ value }) => value !== "");
  if (scope === "target") return named.map((name) => plain(name, targetToChange(run, name)?.properties));
  if (scope !== "source")
    return named.map((name) => plain(name, scope === "test" ? run.testsByName.get(name.value)?.properties : undefined));
  return sourceScopes(run, keywords).flatMap((directory) =>
    named.map((subject) => {
      const path = sourcePath(run, subject.value);
      return { subject, source: { directory, path }, properties: propertiesOfSource(directory, path) };
    }),
  );
}

function store(properties: Properties, name: string, values: readonly Argument[], mode: Mode): void {
  const [first] = values;
  if (mode === "APPEND") addToProperty(properties, name, values);
  else if (!first) {
    if (mode === "replace") properties.delete(name);
  } else if (mode === "replace") properties.set(name, [...values]);
  else {
    const joined = (propertyValue(properties, name) ?? "") + values.map(({ value }) => value).join(";");
    checkValueSize(joined.length);
    properties.set(name, [withValue(first, joined)]);
  }
}

function writeCacheProperty(run: Interpreter, variable: string, name: string, given: string, mode: Mode): void {
  const entry = run.cacheEntry(variable);
  if (!entry) return;
  const old = mode === "replace" ? "" : name === "VALUE" ? entry.value : (entry.properties.get(name) ?? "");
  const value = old && given && mode === "APPEND" ? `${old};${given}` : old + given;
  checkValueSize(value.length);
  if (name === "VALUE") run.setCache(variable, value, entry.type);
  else if (name === "TYPE") entry.type = value;
  else entry.properties.set(name, value);
  if (name === "STRINGS") offerStrings(run, variable, given);
}

function write(
  run: Interpreter,
  scope: Scope,
  holder: Holder,
  name: Argument,
  values: readonly Argument[],
  mode: Mode,
): void {
  const { subject, source, properties } = holder;
  // Mostly a value is replaced, and the old one freed.
  if (mode === "APPEND" || !properties?.has(name.value))
    hold(values.reduce((sum, { value }) => sum + 300 + value.length, 300));
  spend(1);
  if (properties) store(properties, name.value, values, mode);
  if (scope === "cache" && subject)
    writeCacheProperty(run, subject.value, name.value, values.map(({ value }) => value).join(";"), mode);
  if (scope === "target" && name.value === "IMPORTED_GLOBAL" && isOn(values[0]?.value)) {
    const target = subject && run.findTarget(subject.value);
    if (target) run.targetNames.add(target.name, target);
  }
  // Projects use global properties as their own store, by the hundred thousand.
  if (scope === "global" && run.configuration.calls.at(-1) !== name.call) return;
  run.configuration.propertyWrites.push({ scope, subject, source, name, values, appends: mode !== "replace" });
}

function setProperty({ args, values }: Call, run: Interpreter): void {
  const scope = values[0]?.toLowerCase() ?? "";
  const keyword = values.indexOf("PROPERTY");
  const name = args[keyword + 1];
  if (keyword < 0 || !name) return;
  const isMode = ({ value }: Argument): boolean => value === "APPEND" || value === "APPEND_STRING";
  const mode = (args.findLast(isMode)?.value ?? "replace") as Mode;
  const subjects = args.slice(1, keyword).filter((argument) => !isMode(argument));
  const given = args.slice(keyword + 2).filter((argument) => !isMode(argument));
  for (const fileSet of scope === "file_set" ? fileSetsAmong(run, subjects) : [])
    store(propertiesOfFileSet(fileSet), name.value, given, mode);
  for (const holder of SCOPES.has(scope) ? holdersOf(run, scope as Scope, subjects) : [])
    write(run, scope as Scope, holder, name, given, mode);
}

function setPairs(scope: Scope): CoreCommand {
  return ({ args, values }, run) => {
    const keyword = values.indexOf("PROPERTIES");
    if (keyword < 0) return;
    for (const holder of holdersOf(run, scope, args.slice(0, keyword))) {
      for (let at = keyword + 1; at + 1 < args.length; at += 2) {
        const [name, value] = [args[at], args[at + 1]];
        if (name && value) write(run, scope, holder, name, [value], "replace");
      }
    }
  };
}

/** Its old form names GENERATED, and a few others, before or without PROPERTIES. */
function setSourceProperties(call: Call, run: Interpreter): void {
  const generated = call.args.find(({ value }) => value === "GENERATED");
  const keyword = call.values.indexOf("PROPERTIES");
  const position = generated ? call.args.indexOf(generated) : -1;
  const standsAlone = position === call.args.length - 1 || keyword < 0 || position < keyword;
  if (generated && standsAlone) {
    const subjects = call.args.slice(0, keyword < 0 ? position : Math.min(position, keyword));
    for (const holder of holdersOf(run, "source", subjects))
      write(run, "source", holder, generated, [withValue(generated, "1")], "replace");
  }
  if (position < 0 || position > keyword) setPairs("source")(call, run);
}

/** The first definition stands. */
function defineProperty({ values, args }: Call, run: Interpreter): void {
  const keywords = new Keywords(args.slice(1), DEFINITION_KEYWORDS);
  const name = keywords.value("PROPERTY") ?? "";
  const key = `${values[0]?.toLowerCase()} ${name}`;
  if (hasHole(name) || splitList(name).length !== 1 || run.definedProperties.has(key)) return;
  const variable = keywords.value("INITIALIZE_FROM_VARIABLE");
  run.definedProperties.set(key, { name, isInherited: keywords.has("INHERITED"), variable, keywords });
}

export const setPropertyCommands: CoreCommandTable = {
  set_property: setProperty,
  set_target_properties: setPairs("target"),
  set_source_files_properties: setSourceProperties,
  set_directory_properties: setPairs("directory"),
  set_tests_properties: setPairs("test"),
  define_property: defineProperty,
};
