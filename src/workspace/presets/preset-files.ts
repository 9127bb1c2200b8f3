import { fromBytes, toBytes } from "../../core/bytes.js";
import { show } from "../../core/display.js";
import { type FileSystem, isWithheld } from "../../core/file-system.js";
import { InputError } from "../../core/input-error.js";
import { isAbsolute, isWithin, nameOf, parentOf, resolve, SOURCE_ROOT } from "../../core/paths.js";
import type { Mount } from "../disk/mount.js";
import { decode } from "../disk/text-files.js";
import { expandMacros, type Host, sharedMacros } from "./preset-macros.js";

export const PRESET_FILES = ["CMakePresets.json", "CMakeUserPresets.json"];

const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"?|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;

export type Json = Readonly<Record<string, unknown>>;

/** A configure preset as its file has it. */
export interface Definition {
  readonly fields: Json;
  readonly file: string;
  readonly version: number;
  /** Whether `${hostSystemName}` led to its file. */
  readonly isOfHost: boolean;
  /** Whether git ignores its file. */
  readonly isPrivate: boolean;
}

export interface PresetFiles {
  readonly definitions: ReadonlyMap<string, Definition>;
  /** The includes that could not be followed, each as it is written and with the reason. */
  readonly unread: readonly string[];
}

/** What a preset that was asked for by name may draw on. */
export interface Machine {
  readonly mount: Mount;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** Whether git ignores a presets file. */
  isPrivate?(file: string): boolean;
}

export function isObject(value: unknown): value is Json {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function asList(value: unknown): unknown[] {
  return value === undefined ? [] : [value].flat();
}

function presetFilesIn(files: FileSystem, folder: string): string[] {
  return PRESET_FILES.map((file) => `${folder}/${file}`).filter((path) => files.kind(path) !== "missing");
}

/** `start`, or the nearest folder above it that has presets files. */
export function presetFolderAround(files: FileSystem, start: string): string | undefined {
  for (let folder = start; isWithin(folder, SOURCE_ROOT); folder = parentOf(folder))
    if (presetFilesIn(files, folder).length > 0) return folder;
  return undefined;
}

/** The configure presets that these files of the project in `root` lead to, as CMake sees them on `host`. */
export function readPresetFiles(
  files: FileSystem,
  root: string,
  names: readonly string[],
  host: Host,
  machine?: Machine,
): PresetFiles {
  const definitions = new Map<string, Definition>();
  const unread: string[] = [];
  const macros = sharedMacros(root, host);
  const first = presetFilesIn(files, root).filter((file) => names.includes(nameOf(file)));
  const pending = new Map(first.map((file) => [file, false]));
  for (const [file, isOfHost] of pending) {
    if (isWithheld(files.read(file))) continue;
    const isPrivate = machine?.isPrivate?.(file) ?? false;
    const data = readJson(files, file);
    for (const written of asList(data.include).map(String)) {
      const path = includedPath(written, macros.set("fileDir", parentOf(file)), machine);
      const namesHost = written.includes("${hostSystemName}");
      const kind = path === undefined ? "unknown" : files.kind(path);
      const name = isPrivate ? `an include of ${show(file)}` : `'${written}'`;
      if (path === undefined || kind === "unknown") unread.push(`${name}, which is outside the project`);
      else if (kind !== "file" && (namesHost || written.includes("$penv{")))
        unread.push(`${name}, which was not found`);
      else if (!pending.has(path)) pending.set(path, isOfHost || namesHost);
    }
    for (const fields of asList(data.configurePresets)) {
      if (!isObject(fields) || typeof fields.name !== "string")
        throw new InputError(`${show(file)}: a configure preset has no name`);
      if (definitions.has(fields.name))
        throw new InputError(`${show(file)}: the preset '${fields.name}' is defined twice`);
      definitions.set(fields.name, { fields, file, version: Number(data.version), isOfHost, isPrivate });
    }
  }
  return { definitions, unread };
}

function includedPath(written: string, macros: ReadonlyMap<string, string>, machine?: Machine): string | undefined {
  const text = expandMacros(written, (namespace, name) => {
    if (namespace === "penv") return machine && toBytes(machine.env[fromBytes(name)] ?? "");
    return namespace === "" ? macros.get(name) : undefined;
  });
  if (text === undefined) return undefined;
  if (isAbsolute(text) && !isWithin(text, SOURCE_ROOT)) return machine?.mount.toVirtual(fromBytes(text));
  return resolve(macros.get("fileDir") ?? SOURCE_ROOT, text);
}

function readJson(files: FileSystem, path: string): Json {
  // Some releases of CMake accept comments. Blanks take their place, so that positions stay.
  const text = decode(files.read(path), show(path)).replace(STRING_OR_COMMENT, (found) =>
    found.startsWith('"') ? found : found.replace(/[^\n]/g, " "),
  );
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
