import type { FileSystem } from "../../core/file-system.js";
import { derivedHole } from "../../core/holes.js";
import { parentOf, resolve } from "../../core/paths.js";

/** The files that a Qt resource collection (`.qrc`) lists. One that cannot be read lists something unknown. */
export function resourceFilesOf(files: FileSystem, collection: string): string[] {
  const content = files.read(collection);
  if (content.status !== "read") return [derivedHole("resources", [collection])];
  const entries = content.text.matchAll(/<file\b[^<>]*>([^<]+)</g);
  return Array.from(entries, ([, name = ""]) => resolve(parentOf(collection), name.trim()));
}
