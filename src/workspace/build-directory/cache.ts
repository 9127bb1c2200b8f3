import { isAbsolute } from "../../core/paths.js";

/** One `NAME:TYPE=value` of a CMakeCache.txt, as bytes. */
interface CacheLine {
  readonly name: string;
  readonly type: string;
  readonly value: string;
  readonly help: string;
}

const ENTRY = /^(?:"([^"]*)"|([^=:]+)):([A-Z]+)=(.*?)[\r\t ]*$/s;
const PROPERTY = /-(?:ADVANCED|MODIFIED|STRINGS)$/;
/** The help that CMake's own checks give their results. */
const OF_CHECK = /^(?:Have |Test |Result of |CHECK_TYPE_SIZE|Prototype |CXX compiler accepts)/i;

export function parseCache(text: string): CacheLine[] {
  const entries: CacheLine[] = [];
  let help = "";
  for (const line of text.split("\n")) {
    if (line.startsWith("//")) {
      help += line.slice(2);
      continue;
    }
    const [, quoted, name = quoted, type = "", value = ""] = (line.startsWith("#") ? null : ENTRY.exec(line)) ?? [];
    if (name !== undefined && !PROPERTY.test(name))
      entries.push({ name, type, value: value.replace(/^'(.*)'$/s, "$1"), help });
    help = "";
  }
  return entries;
}

/** What the user chose, and what CMake found out. The project's own internal entries are worked out anew. */
export function isAnswer({ type, help }: CacheLine): boolean {
  return type === "INTERNAL" ? OF_CHECK.test(help) : type !== "STATIC";
}

/** Where `find_package` found a configuration file. */
export function isPackageFolder({ value, help }: CacheLine): boolean {
  return help.startsWith("The directory containing a CMake configuration file") && isAbsolute(value);
}
