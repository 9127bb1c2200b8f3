// What can be removed from a CMake file: one entry of add_dependencies, DEPENDS or BYPRODUCTS, or one link.
import { commandsOf, lineAt, underKeywords } from "../survey/commands.js";

/** Any word in capitals, so that the keywords of a project's own wrappers count too. */
const KEYWORD = /^[A-Z][A-Z_]+$/;
const LINK_KEYWORD = /^(?:(?:LINK_)?(?:PUBLIC|PRIVATE)|INTERFACE|debug|optimized|general)$/;

function entriesOf({ name, head, words, end }, text) {
  if (name === "add_dependencies") {
    // CMake refuses a call that names no dependency.
    const entries = words.length === 2 ? [{ at: head.at, text: text.slice(head.at, end) }] : words.slice(1);
    return entries.map((entry) => ({ kind: name, ...entry }));
  }
  if (name === "target_link_libraries") {
    const links = words.slice(1).filter((word) => !LINK_KEYWORD.test(word.text));
    return links.map((word) => ({ kind: "link", ...word }));
  }
  // There, DEPENDS orders tests and not the build.
  if (name === "set_tests_properties" || name === "set_property") return [];
  return underKeywords(words, KEYWORD)
    .filter(({ keyword }) => keyword === "DEPENDS" || keyword === "BYPRODUCTS")
    .map(({ keyword, ...word }) => ({ kind: keyword, ...word }));
}

/** The edits for those commands of a file that start on one of the lines. */
export function removalsIn(file, text, lines) {
  return commandsOf(text)
    .filter(({ head }) => lines.has(lineAt(text, head.at)))
    .flatMap((command) => entriesOf(command, text))
    .map((entry) => ({ file, line: lineAt(text, entry.at), ...entry, to: entry.text.replace(/[^\n]/g, "") }));
}
