import { nameOf } from "../../core/paths.js";
import type { ArgumentNode, ListFile } from "../../parser/syntax.js";

/** As in `config.h.cmake`. */
const NAMED_FOR_RESULT = /\.(?:in|ac|am|[ch]|[ch]pp|[ch]xx|pc|py|sh|bat|rc|txt|xml|json|spec|cfg|conf)\.cmake$/;
const PLACEHOLDER = /[%@{<[$]/;

/** Whether the name of its project is left for a wizard to fill in. */
export function isSkeleton({ commands }: ListFile): boolean {
  const name = commands.find((command) => command.name === "project")?.args[0]?.text ?? "";
  return PLACEHOLDER.test(name.replace(/\$(?:ENV|CACHE)?\{/g, ""));
}

/** Another build system may be what fills it in. */
function hasBlanks({ source, commands }: ListFile): boolean {
  const isBlank = ({ style, text }: ArgumentNode): boolean => style === "unquoted" && /^@\w+@/.test(text);
  return source.path.endsWith(".cmake") && source.text.includes("@") && commands.some(({ args }) => args.some(isBlank));
}

/** Whether the text or the name of a file shows that it is filled in before anything reads it. */
export function looksLikeTemplate(file: ListFile): boolean {
  const { problem, source } = file;
  return (
    hasBlanks(file) ||
    (problem !== undefined && (problem.suggestsTemplate || NAMED_FOR_RESULT.test(nameOf(source.path))))
  );
}
