import { addTo } from "../../core/graphs.js";
import { isOff } from "../../core/truth.js";
import { answeredOnce } from "../../model/answers.js";
import type { Call } from "../../model/call.js";
import { partsOf } from "../../model/keywords.js";
import type { Model } from "../../model/model.js";
import { guardsOf, idOf } from "../../model/origins.js";
import { callsNamed } from "../code/index.js";
import { propertyInitializedBy, wouldChange } from "./initial-properties.js";
import { namesInTemplate, readsVariable } from "./later-uses.js";
import { leavesOnlyCacheEntries } from "./remembered-results.js";

/** A cache entry that some command met before it had the value with which a second configure starts. */
export interface LateEntry {
  readonly name: string;
  readonly declaration: Call;
  /** None where the declaration extends the entry's own value. */
  readonly reads: readonly Call[];
}

const FINDERS = ["find_program", "find_library", "find_path", "find_file"];
const CHECKS = /^check_/;
const DECLARERS = ["set", "option", "cmake_dependent_option", ...FINDERS];
/** CMake puts these into the cache itself, so a declaration without FORCE does nothing. */
const CACHED_BY_CMAKE =
  /^CMAKE_(?:BUILD_TYPE|INSTALL_PREFIX|CONFIGURATION_TYPES|\w+_FLAGS\w*|\w+_COMPILER|VERBOSE_MAKEFILE|OSX_\w+|SKIP_RPATH)$/;
/** The entries that CMake's own modules declare. */
const MODULE_ENTRIES = new Map([
  ["CTest", ["BUILD_TESTING"]],
  [
    "GNUInstallDirs",
    "BIN SBIN LIB LIBEXEC INCLUDE SYSCONF DATAROOT DATA".split(" ").map((kind) => `CMAKE_INSTALL_${kind}DIR`),
  ],
]);
const MOST_READS = 5;

function isForced({ values }: Call): boolean {
  return values.at(-1) === "FORCE" || values.at(-2) === "INTERNAL";
}

function declarationsOf(model: Model): Map<string, Call[]> {
  const byName = new Map<string, Call[]>();
  for (const call of callsNamed(model, ...DECLARERS)) {
    const [name = ""] = call.values;
    if (call.name === "set" && (!partsOf(call).has("CACHE") || (CACHED_BY_CMAKE.test(name) && !isForced(call))))
      continue;
    addTo(byName, name, call);
  }
  // Of a command that runs many times, as in a macro, only the first call is kept.
  for (const { name, call } of model.configuration.variables.assigned())
    if (
      call &&
      (CHECKS.test(call.name) || (call.name === "set" && partsOf(call).has("CACHE"))) &&
      !byName.has(name) &&
      !CACHED_BY_CMAKE.test(name) &&
      !call.isEmulated
    )
      byName.set(name, [call]);
  for (const call of callsNamed(model, "include"))
    for (const name of MODULE_ENTRIES.get(call.values[0] ?? "") ?? []) if (!byName.has(name)) byName.set(name, [call]);
  return byName;
}

function readsByName(model: Model, names: ReadonlyMap<string, unknown>): Map<string, Call[]> {
  const reads = new Map<string, Call[]>();
  for (const call of callsNamed(model, "if", "elseif"))
    for (const value of call.values) if (names.has(value)) addTo(reads, value, call);
  for (const call of callsNamed(model, "cmake_dependent_option"))
    for (const word of call.values[3]?.split(/[;\s()]+/) ?? []) if (names.has(word)) addTo(reads, word, call);
  for (const { name, call } of model.configuration.variables.unsetReads)
    if (names.has(name) && call.name !== "message") addTo(reads, name, call);
  return reads;
}

/** By variable, the calls of `configure_file` that fill it into a header or a source. */
const templateReads = answeredOnce(({ configuration: { fileAccesses, files } }: Model) => {
  const reads = new Map<string, Call[]>();
  for (const {
    action,
    path,
    argument: { call },
  } of fileAccesses) {
    const isCode =
      action === "track" && call.name === "configure_file" && /\.[ch](?:c|h|pp|xx)?$/.test(call.values[1] ?? "");
    const template = isCode && !partsOf(call).has("COPYONLY") ? files.read(path) : undefined;
    if (template?.status === "read") for (const name of namesInTemplate(template)) addTo(reads, name, call);
  }
  return reads;
});

/** The commands that take a variable without naming it. */
function impliedReads(model: Model, name: string, value: string, { order }: Call): readonly Call[] {
  const { targets } = model.configuration;
  if (name === "BUILD_SHARED_LIBS") return isOff(value) ? [] : callsNamed(model, "add_library");
  const property = propertyInitializedBy(name);
  if (!property && !isOff(value)) return (templateReads(model).get(name) ?? []).filter((call) => call.order < order);
  return property
    ? targets.filter((target) => wouldChange(model, target, property, value)).map(({ call }) => call)
    : [];
}

/** `set(FLAGS "${FLAGS} -Wall" CACHE ... FORCE)`, which adds once more at each configure unless a test stops it. */
function extendsItself(call: Call): boolean {
  const [{ text: name = "" } = {}, ...rest] = call.node.args;
  const given = rest.slice(
    0,
    rest.findIndex(({ text }) => text === "CACHE"),
  );
  const isMore = given.length > 1 || given[0]?.text !== `\${${name}}`;
  return (
    call.name === "set" &&
    call.values.at(-1) === "FORCE" &&
    isMore &&
    given.some(({ text }) => text.includes(`{${name}}`))
  );
}

/** Only these can make a second configure differ, so without any it need not be run. */
export const lateEntries = answeredOnce((model: Model): readonly LateEntry[] => {
  const declarations = declarationsOf(model);
  const named = readsByName(model, declarations);
  return [...declarations].flatMap(([name, calls]): LateEntry[] => {
    const value = model.configuration.replay?.cached(name);
    const growing = calls.find(extendsItself);
    if (growing) return [{ name, declaration: growing, reads: [] }];
    const declaration = calls.findLast(isForced) ?? calls[0];
    if (value === undefined || !declaration) return [];
    const isGiven = model.configuration.flips.has(idOf({ type: "variable", name }));
    if (isGiven && !isForced(declaration)) return [];
    const ownTests = new Set([...guardsOf(declaration.guard)].map(({ node }) => node));
    const couldMatter = ({ order, node, name: command, values }: Call): boolean => {
      if (order >= declaration.order || node === declaration.node) return false;
      if (command === "set" && readsVariable(node, name) && values[0] === name) return false;
      if (!/^(?:if|elseif|cmake_dependent_option)$/.test(command)) return value !== "";
      const asksForMore = values.some((word) => /^(?:DEFINED|MATCHES|STR\w+|EQUAL)$/.test(word));
      // Unset and OFF are alike to a plain test.
      if (!asksForMore && isOff(value) && calls.length === 1) return false;
      return !(
        command === "if" &&
        (ownTests.has(node) || values.includes("NOT")) &&
        leavesOnlyCacheEntries(model, node)
      );
    };
    const reads = [...(named.get(name) ?? []), ...impliedReads(model, name, value, declaration)].filter(couldMatter);
    return reads.length > 0 ? [{ name, declaration, reads: reads.slice(0, MOST_READS) }] : [];
  });
});
