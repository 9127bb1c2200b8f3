import { fromBytes, toBytes } from "../../core/bytes.js";
import { show } from "../../core/display.js";
import type { FileSystem } from "../../core/file-system.js";
import { InputError } from "../../core/input-error.js";
import { BUILD_ROOT, isWithin, nameOf, parentOf, resolve } from "../../core/paths.js";
import { didYouMean } from "../../core/suggest.js";
import { isOfPackageManager } from "../../knowledge/packages.js";
import { type NamedPreset, TOOLCHAIN_FILE } from "../../model/setups.js";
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
import { HOSTS, holds, hostOfPrograms } from "./preset-hosts.js";
import { expandMacros, type Host, sharedMacros } from "./preset-macros.js";

/** From this version of a file on, `${fileDir}` in it is its own folder, whichever preset inherits the value. */
const OWN_FILE_DIR_VERSION = 12;

const VARIABLE_OF_FIELD = {
  toolchainFile: TOOLCHAIN_FILE,
  installDir: "CMAKE_INSTALL_PREFIX",
  architecture: "CMAKE_GENERATOR_PLATFORM",
  toolset: "CMAKE_GENERATOR_TOOLSET",
} as const;

/** What a configure preset fixes, as bytes. */
export interface Preset extends NamedPreset {
  readonly generator: string | undefined;
  /** The first platform that has the preset in this form, unless all do. */
  readonly host: Host | undefined;
  /** Whether its condition holds nowhere. */
  readonly isDisabled: boolean;
}

/** A value of a preset, and the definition that it is inherited from. */
interface Written {
  readonly value: unknown;
  readonly from: Definition;
}

type Expander = (written: Written) => string | undefined;

/** Reads the preset `name` from the presets files of `start`, or of the nearest folder above that has some. */
export function loadPreset(files: FileSystem, start: string, name: string, machine?: Machine): Preset {
  const root = presetFolderAround(files, start);
  if (root === undefined)
    throw new InputError(
      `cannot use the preset '${name}': there is no ${PRESET_FILES[0]} in the first path or above it`,
    );
  const refusals: unknown[] = [];
  for (const host of HOSTS) {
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
  const generatorName = first("generator")?.value;
  const generator = typeof generatorName === "string" ? toBytes(generatorName) : undefined;
  const expanderOn = (host: Host | undefined): Expander => {
    const macros = sharedMacros(root, host)
      .set("fileDir", parentOf(lineage[0]?.file ?? root))
      .set("presetName", toBytes(name))
      .set("generator", generator ?? "");
    return expander(macros, merged(lineage, "environment"));
  };
  const hosts = hostsOf(lineage, expanderOn);
  const asked = lineage.some(({ isOfHost }) => isOfHost)
    ? triedHost
    : hosts.length < HOSTS.length
      ? hosts[0]
      : undefined;
  const expand = expanderOn(asked);
  const variables = variablesOf(merged(lineage, "cacheVariables"), first, root, expand);
  const toolchainFile = variables.get(TOOLCHAIN_FILE);
  const architecture = first("architecture");
  return {
    name: toBytes(name),
    folder: root,
    variables,
    isPrivate: lineage.some(({ isPrivate }) => isPrivate),
    generator,
    host: asked ?? hostOfPrograms(variables),
    isDisabled: hosts.length === 0,
    toolchainFile: toolchainFile ? resolve(root, toolchainFile) : undefined,
    architecture: architecture && expand(plain(architecture)),
  };
}

/** A preset's own `null` switches an inherited condition off, and is not inherited itself. */
function hostsOf(lineage: readonly Definition[], expanderOn: (host: Host) => Expander): Host[] {
  const from = lineage.find(
    ({ fields: { condition } }, at) => condition !== undefined && (condition !== null || at === 0),
  );
  return HOSTS.filter((host) => {
    const expand = from && expanderOn(host);
    return !expand || holds(from.fields.condition, (value) => expand({ value, from })) !== false;
  });
}

/** A value may stand alone, or in an object that says more about it. */
function plain({ value, from }: Written): Written {
  return { value: isObject(value) ? value.value : value, from };
}

function variablesOf(
  written: Map<string, Written>,
  first: (field: string) => Written | undefined,
  root: string,
  expand: Expander,
): Map<string, string> {
  for (const [field, variable] of Object.entries(VARIABLE_OF_FIELD)) {
    const given = first(field);
    if (given && !(isObject(given.value) && given.value.strategy === "external")) written.set(variable, plain(given));
  }
  const [binaryDir, installDir] = [first("binaryDir"), first("installDir")];
  const buildFolder = resolve(root, (binaryDir && expand(binaryDir)) || ".");
  const variables = new Map<string, string>();
  for (const [variable, one] of written) {
    const text = expand(one) ?? (variable === TOOLCHAIN_FILE ? toolchainOfMachine(one.value) : undefined);
    if (text === undefined) continue;
    const value = installDir && variable === VARIABLE_OF_FIELD.installDir ? resolve(root, text) : text;
    variables.set(toBytes(variable), isWithin(root, buildFolder) ? value : inBuildTree(value, buildFolder));
  }
  return variables;
}

/** The analysis has its own place for the build tree. */
function inBuildTree(value: string, buildFolder: string): string {
  const [start = "", ...rest] = value.split(buildFolder);
  return start + rest.map((after) => (/^(?:$|[/;\s"'])/.test(after) ? BUILD_ROOT : buildFolder) + after).join("");
}

/** A path outside the project, so that the file counts as unseen. That of a package manager leaves the system as it is. */
function toolchainOfMachine(written: unknown): string | undefined {
  if (typeof written !== "string" || isOfPackageManager(nameOf(written))) return undefined;
  return `/${toBytes(written).replace(/\$\w*\{([^{}]*)\}/g, "<$1>")}`;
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
    for (const [name, value] of isObject(table) ? Object.entries(table) : []) values.set(name, plain({ value, from }));
  }
  return values;
}

/** A value that depends on the machine or its environment expands to nothing, and so pins nothing. */
function expander(macros: ReadonlyMap<string, string>, environment: ReadonlyMap<string, Written>): Expander {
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
