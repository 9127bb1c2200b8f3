import { toBytes } from "../core/bytes.js";
import { show } from "../core/display.js";
import type { FileSystem } from "../core/file-system.js";
import { InputError } from "../core/input-error.js";
import { isWithin, nameOf, parentOf, resolve, SOURCE_ROOT } from "../core/paths.js";
import { didYouMean } from "../core/suggest.js";
import { decode, suggestion } from "./text-files.js";

const PRESET_FILES = ["CMakePresets.json", "CMakeUserPresets.json"];
const MACRO = /\$(\w*)\{([^{}]*)\}/g;
const LONGEST_VALUE = 65_536;

/** What a configure preset fixes, as bytes. */
export interface Preset {
  readonly variables: ReadonlyMap<string, string>;
  readonly generator: string | undefined;
}

type Json = Readonly<Record<string, unknown>>;

interface Definition {
  readonly fields: Json;
  readonly file: string;
}

/** Reads the preset `name` from the presets files of `start`, or of the nearest folder above that has some. */
export function loadPreset(files: FileSystem, start: string, name: string): Preset {
  const filesIn = (folder: string): string[] =>
    PRESET_FILES.map((file) => `${folder}/${file}`).filter((path) => files.kind(path) !== "missing");
  let root = start;
  while (isWithin(root, SOURCE_ROOT) && filesIn(root).length === 0) root = parentOf(root);
  if (!isWithin(root, SOURCE_ROOT))
    throw new InputError(
      `cannot use the preset '${name}': there is no ${PRESET_FILES[0]} in the first path or above it`,
    );
  const lineage = lineageOf(name, readDefinitions(files, filesIn(root), root));
  const first = (field: string): unknown => lineage.find(({ fields }) => fields[field] !== undefined)?.fields[field];
  const generator = typeof first("generator") === "string" ? toBytes(String(first("generator"))) : undefined;
  const macros = macrosFor(root, lineage[0]?.file ?? root)
    .set("presetName", toBytes(name))
    .set("generator", generator ?? "");
  const expand = expander(macros, merged(lineage, "environment"));
  const written = merged(lineage, "cacheVariables");
  if (first("toolchainFile")) written.set("CMAKE_TOOLCHAIN_FILE", first("toolchainFile"));
  if (first("installDir")) written.set("CMAKE_INSTALL_PREFIX", first("installDir"));
  const variables = new Map<string, string>();
  for (const [variable, value] of written) {
    const expanded = expand(isObject(value) ? value.value : value);
    if (expanded !== undefined) variables.set(toBytes(variable), expanded);
  }
  return { variables, generator };
}

function isObject(value: unknown): value is Json {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function asList(value: unknown): unknown[] {
  return value === undefined ? [] : [value].flat();
}

function macrosFor(root: string, file: string): Map<string, string> {
  const macros = new Map([
    ["sourceDir", root],
    ["sourceParentDir", parentOf(root)],
    ["fileDir", parentOf(file)],
    ["dollar", "$"],
  ]);
  return root === SOURCE_ROOT ? macros : macros.set("sourceDirName", nameOf(root));
}

function readJson(files: FileSystem, path: string): Json {
  const text = decode(files.read(path), show(path));
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    const offset = /position (\d+)/.exec(String(error))?.[1];
    const line = offset === undefined ? "" : `:${text.slice(0, Number(offset)).split("\n").length}`;
    throw new InputError(`${show(path)}${line}: this is not valid JSON`);
  }
  if (!isObject(data)) throw new InputError(`${show(path)}: a presets file must hold a JSON object`);
  return data;
}

function readDefinitions(files: FileSystem, tops: readonly string[], root: string): Map<string, Definition> {
  const definitions = new Map<string, Definition>();
  const paths = new Set(tops);
  for (const file of paths) {
    const data = readJson(files, file);
    const expand = expander(macrosFor(root, file), new Map());
    for (const included of asList(data.include).map(expand)) {
      if (included !== undefined) paths.add(resolve(parentOf(file), included));
    }
    for (const fields of asList(data.configurePresets)) {
      if (!isObject(fields) || typeof fields.name !== "string")
        throw new InputError(`${show(file)}: a configure preset has no name`);
      if (definitions.has(fields.name))
        throw new InputError(`${show(file)}: the preset '${fields.name}' is defined twice`);
      definitions.set(fields.name, { fields, file });
    }
  }
  return definitions;
}

/** The preset and all that it inherits from, the one that wins a conflict first. */
function lineageOf(name: string, definitions: ReadonlyMap<string, Definition>): Definition[] {
  const usable = [...definitions].flatMap(([known, { fields }]) => (fields.hidden ? [] : [known]));
  if (!usable.includes(name)) {
    const others = usable.length > 0 ? `the presets are ${usable.join(", ")}` : "the project has no other";
    const problem = definitions.has(name) ? `the preset '${name}' is hidden` : `there is no configure preset '${name}'`;
    throw new InputError(`${problem}; ${suggestion(didYouMean(name, usable), others)}`);
  }
  const lineage = new Set<Definition>();
  const pending = [{ next: name, heirs: [] as string[] }];
  for (let step = pending.pop(); step; step = pending.pop()) {
    const { next, heirs } = step;
    const definition = definitions.get(next);
    if (!definition) throw new InputError(`the preset '${heirs.at(-1)}' inherits from '${next}', which does not exist`);
    if (heirs.includes(next))
      throw new InputError(`${show(definition.file)}: the preset '${next}' inherits from itself`);
    if (lineage.has(definition)) continue;
    lineage.add(definition);
    for (const parent of asList(definition.fields.inherits).reverse())
      pending.push({ next: String(parent), heirs: [...heirs, next] });
  }
  return [...lineage];
}

function merged(lineage: readonly Definition[], field: string): Map<string, unknown> {
  return new Map(
    lineage.toReversed().flatMap(({ fields: { [field]: table } }) => (isObject(table) ? Object.entries(table) : [])),
  );
}

/** A value that depends on the machine or its environment expands to nothing, and so pins nothing. */
function expander(
  macros: ReadonlyMap<string, string>,
  environment: ReadonlyMap<string, unknown>,
): (value: unknown) => string | undefined {
  const known = new Map<string, string | undefined>();
  const fromEnvironment = (name: string): string | undefined => {
    // The entry stands before its value is worked out, which ends a cycle.
    if (!known.has(name)) known.set(name, undefined).set(name, expand(environment.get(name)));
    return known.get(name);
  };
  const expand = (value: unknown): string | undefined => {
    if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
    if (typeof value !== "string") return undefined;
    let isKnown = true;
    const text = toBytes(value).replace(MACRO, (_, namespace: string, name: string) => {
      const found = namespace === "env" ? fromEnvironment(name) : namespace === "" ? macros.get(name) : undefined;
      isKnown &&= found !== undefined;
      return found ?? "";
    });
    return isKnown && text.length <= LONGEST_VALUE ? text : undefined;
  };
  return expand;
}
