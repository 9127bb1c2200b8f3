import { toBytes } from "../../core/bytes.js";
import { nameOf, parentOf, SOURCE_ROOT } from "../../core/paths.js";

const MACRO = /\$(\w*)\{([^{}]*)\}/g;
const LONGEST_VALUE = 65_536;

/** The values of `${hostSystemName}`, in the order in which they are tried. */
export const HOST_NAMES = { linux: "Linux", windows: "Windows", macos: "Darwin" } as const;
export type Host = keyof typeof HOST_NAMES;

/** The macros that are the same in every file and preset. */
export function sharedMacros(root: string, host: Host | undefined): Map<string, string> {
  const macros = new Map([
    ["sourceDir", root],
    ["sourceParentDir", parentOf(root)],
    ["dollar", "$"],
  ]);
  if (root !== SOURCE_ROOT) macros.set("sourceDirName", nameOf(root));
  if (host) macros.set("hostSystemName", HOST_NAMES[host]).set("pathListSep", host === "windows" ? ";" : ":");
  return macros;
}

/** The bytes of a JSON value. Nothing if `lookUp` does not know one of its macros. */
export function expandMacros(
  value: unknown,
  lookUp: (namespace: string, name: string) => string | undefined,
): string | undefined {
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  if (typeof value !== "string") return undefined;
  let isKnown = true;
  const text = toBytes(value).replace(MACRO, (_, namespace: string, name: string) => {
    const found = lookUp(namespace, name);
    isKnown &&= found !== undefined;
    return found ?? "";
  });
  return isKnown && text.length <= LONGEST_VALUE ? text : undefined;
}
