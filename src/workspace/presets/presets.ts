import { fromBytes, toBytes } from "../../core/bytes.js";
import { show } from "../../core/display.js";
import type { FileSystem } from "../../core/file-system.js";
import { InputError } from "../../core/input-error.js";
import { parentOf, resolve } from "../../core/paths.js";
import { didYouMean } from "../../core/suggest.js";
import type { NamedPreset } from "../../model/setups.js";
import { suggestion } from "../disk/text-files.js";
import {
  asList,
  type Definition,
  isObject,
  type Machine,
  PRESET_FILES,
  type PresetFiles,
  presetFolderAround,
  readPresetFiles,
} from "./preset-files.js";
import { expandMacros, HOST_NAMES, type Host, sharedMacros } from "./preset-macros.js";

/** From this version of a file on, `${fileDir}` in it is its own folder, whichever preset inherits the value. */
const OWN_FILE_DIR_VERSION = 12;

/** What a configure preset fixes, as bytes. */
export interface Preset extends NamedPreset {
  readonly generator: string | undefined;
  /** The only platform that has the preset in this form. */
  readonly host: Host | undefined;
}

/** A value of a preset, and the definition that it is inherited from. */
interface Written {
  readonly value: unknown;
  readonly from: Definition;
}

/** Reads the preset `name` from the presets files of `start`, or of the nearest folder above that has some. */
export function loadPreset(files: FileSystem, start: string, name: string, machine?: Machine): Preset {
  const root = presetFolderAround(files, start);
  if (root === undefined)
    throw new InputError(
      `cannot use the preset '${name}': there is no ${PRESET_FILES[0]} in the first path or above it`,
    );
  const refusals: unknown[] = [];
  for (const host of Object.keys(HOST_NAMES) as Host[]) {
    try {
      return presetOf(name, readPresetFiles(files, root, PRESET_FILES, host, machine), root, host);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusals.push(error);
    }
  }
  throw refusals[0];
}

/** `presetFiles` are those of `root`, read for `triedHost`. */
export function presetOf(name: string, presetFiles: PresetFiles, root: string, triedHost: Host): Preset {
  const lineage = lineageOf(name, presetFiles);
  const first = (field: string): Written | undefined => {
    const from = lineage.find(({ fields }) => fields[field]);
    return from && { value: from.fields[field], from };
  };
  const host = lineage.some(({ isOfHost }) => isOfHost) ? triedHost : hostAskedBy(first("condition")?.value);
  const generatorName = first("generator")?.value;
  const generator = typeof generatorName === "string" ? toBytes(generatorName) : undefined;
  const macros = sharedMacros(root, host)
    .set("fileDir", parentOf(lineage[0]?.file ?? root))
    .set("presetName", toBytes(name))
    .set("generator", generator ?? "");
  const expand = expander(macros, merged(lineage, "environment"));
  const written = merged(lineage, "cacheVariables");
  const [toolchain, installDir] = [first("toolchainFile"), first("installDir")];
  if (toolchain) written.set("CMAKE_TOOLCHAIN_FILE", toolchain);
  if (installDir) written.set("CMAKE_INSTALL_PREFIX", installDir);
  const variables = new Map<string, string>();
  for (const [variable, one] of written) {
    const value = expand(one);
    if (value !== undefined) variables.set(toBytes(variable), one === installDir ? resolve(root, value) : value);
  }
  const toolchainFile = variables.get("CMAKE_TOOLCHAIN_FILE");
  return {
    name: toBytes(name),
    folder: root,
    variables,
    isPrivate: lineage.some(({ isPrivate }) => isPrivate),
    generator,
    host,
    toolchainFile: toolchainFile ? resolve(root, toolchainFile) : undefined,
  };
}

/** The usual way to keep a preset to one platform. */
function hostAskedBy(condition: unknown): Host | undefined {
  const sides = isObject(condition) && condition.type === "equals" ? [condition.lhs, condition.rhs] : [];
  if (!sides.includes("${hostSystemName}")) return undefined;
  return (Object.keys(HOST_NAMES) as Host[]).find((host) => sides.includes(HOST_NAMES[host]));
}

/** The preset and all that it inherits from, the one that wins a conflict first. */
function lineageOf(name: string, { definitions, unread }: PresetFiles): Definition[] {
  const usable = [...definitions].flatMap(([known, { fields }]) => (fields.hidden ? [] : [known]));
  const elsewhere = unread.length > 0 ? `may be in ${unread.join(", or in ")}` : undefined;
  if (!usable.includes(name)) {
    const shared = usable.filter((known) => !definitions.get(known)?.isPrivate);
    const others = shared.length > 0 ? `the presets are ${shared.join(", ")}` : "the project has no other";
    if (definitions.has(name)) throw new InputError(`the preset '${name}' is hidden; ${others}`);
    const advice = suggestion(didYouMean(name, usable), elsewhere ? `it ${elsewhere}` : others);
    throw new InputError(`there is no configure preset '${name}'; ${advice}`);
  }
  const lineage = new Set<Definition>();
  const pending = [{ next: name, heirs: [] as string[] }];
  for (let step = pending.pop(); step; step = pending.pop()) {
    const { next, heirs } = step;
    const definition = definitions.get(next);
    if (!definition)
      throw new InputError(
        `the preset '${heirs.at(-1)}' inherits from '${next}', which ${elsewhere ?? "does not exist"}`,
      );
    if (heirs.includes(next))
      throw new InputError(`${show(definition.file)}: the preset '${next}' inherits from itself`);
    if (lineage.has(definition)) continue;
    lineage.add(definition);
    for (const parent of asList(definition.fields.inherits).reverse())
      pending.push({ next: String(parent), heirs: [...heirs, next] });
  }
  return [...lineage];
}

function merged(lineage: readonly Definition[], field: string): Map<string, Written> {
  const values = new Map<string, Written>();
  for (const from of lineage.toReversed()) {
    const table = from.fields[field];
    for (const [name, value] of isObject(table) ? Object.entries(table) : [])
      values.set(name, { value: isObject(value) ? value.value : value, from });
  }
  return values;
}

/** A value that depends on the machine or its environment expands to nothing, and so pins nothing. */
function expander(
  macros: ReadonlyMap<string, string>,
  environment: ReadonlyMap<string, Written>,
): (written: Written) => string | undefined {
  const known = new Map<string, string | undefined>();
  const fromEnvironment = (name: string): string | undefined => {
    const written = environment.get(fromBytes(name));
    // The entry stands before its value is worked out, which ends a cycle.
    if (written && !known.has(name)) known.set(name, undefined).set(name, expand(written));
    return known.get(name);
  };
  const expand = ({ value, from }: Written): string | undefined =>
    expandMacros(value, (namespace, name) => {
      if (namespace !== "") return namespace === "env" ? fromEnvironment(name) : undefined;
      return name === "fileDir" && from.version >= OWN_FILE_DIR_VERSION ? parentOf(from.file) : macros.get(name);
    });
  return expand;
}
