import { hasHole } from "../core/holes.js";
import { BUILD_ROOT, isWithin, relative } from "../core/paths.js";
import type { Call } from "../model/call.js";
import { BINARY_DIR, SOURCE_DIR } from "./spelling.js";

/** A known path as an argument of a command that runs in the directory of `call`. */
export function spellFrom({ directory }: Call, path: string): string | undefined {
  const [folder, variable] = isWithin(path, BUILD_ROOT)
    ? [directory.binary, BINARY_DIR]
    : [directory.source, SOURCE_DIR];
  const way = relative(folder, path);
  return /^[\w./+-]+$/.test(way) && !hasHole(path) ? `${variable}/${way}` : undefined;
}
