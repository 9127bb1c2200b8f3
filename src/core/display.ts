import { fromBytes } from "./bytes.js";
import { replaceHoles } from "./holes.js";
import { BUILD_ROOT, OWN_PROGRAMS, SOURCE_ROOT } from "./paths.js";

const LONGEST_QUOTATION = 120;

/** A value of the project as readable text: holes and CMake's programs by name, paths from the repository root or `<build>`. */
export function show(value: string): string {
  const named = replaceHoles(value, ({ label }) => replaceHoles(label, () => "..."));
  return fromBytes(
    named
      .replaceAll(`${SOURCE_ROOT}/`, "")
      .replaceAll(SOURCE_ROOT, ".")
      .replaceAll(BUILD_ROOT, "<build>")
      .replaceAll(`${OWN_PROGRAMS}/`, ""),
  );
}

/** A value as a message names it: shown, cut to a readable length, and in single quotes. */
export function quote(value: string): string {
  // Code that was pasted from a web page has these, and they look like the blanks that they replace.
  const text = show(value).replaceAll("\u00a0", "<no-break space>");
  return `'${text.length > LONGEST_QUOTATION ? `${text.slice(0, LONGEST_QUOTATION)}...` : text}'`;
}
