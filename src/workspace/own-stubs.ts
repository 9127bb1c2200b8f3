import { fromBytes, lowerCase } from "../core/bytes.js";
import { show } from "../core/display.js";
import { type FileSystem, isWithheld } from "../core/file-system.js";
import { InputError } from "../core/input-error.js";
import { moduleNameOf, OWN_STUB_ROOT, SOURCE_ROOT } from "../core/paths.js";
import type { SourceFile, Span } from "../core/source.js";
import { didYouMean } from "../core/suggest.js";
import { builtinCommandNames, modulesDefining } from "../knowledge/cmake-names.js";
import { builtInStubs, STUB_COMMANDS } from "../knowledge/stubs.js";
import { parseListFile } from "../parser/list-file.js";
import type { CommandNode, ListFile } from "../parser/syntax.js";

/** The words that must stand at one position of a stub's command. */
const KEYWORDS = new Map([
  ["cmake_lint_gap", { at: 0, words: ["COMMANDS", "TARGETS", "VARIABLES", "PATHS"] }],
  ["cmake_lint_import", { at: 0, words: ["LIBRARIES", "PROGRAMS"] }],
  ["cmake_lint_rule", { at: 0, words: ["OUTPUT"] }],
  ["cmake_lint_unknown", { at: 1, words: ["PROGRAM", "PATH", "WORD", "TEXT"] }],
]);

function refuse({ file, start }: Span, cause: string): never {
  throw new InputError(`${show(file.path)}:${file.text.slice(0, start).split("\n").length}: ${cause}`);
}

function commandsDefinedIn({ commands }: ListFile): string[] {
  return commands.flatMap(({ name, args }) => {
    const count = name === "cmake_lint_accept" ? args.length : name === "function" || name === "macro" ? 1 : 0;
    return args.slice(0, count).map(({ text }) => lowerCase(text));
  });
}

function checkCommand(node: CommandNode, known: ReadonlySet<string>, stubNames: readonly string[]): void {
  const { name, args } = node;
  const isWrapped = known.has(name.replace(/^_/, ""));
  const meant = known.has(name) || isWrapped || modulesDefining(name).length > 0 ? undefined : didYouMean(name, known);
  // Any other name may be a command of a package that the stub or the project finds.
  if (meant !== undefined || (name.startsWith("cmake_lint_") && !known.has(name))) {
    const advice = meant === undefined ? `stubs have ${STUB_COMMANDS.join(", ")}` : `did you mean '${meant}'?`;
    refuse(node, `there is no command '${fromBytes(name)}'; ${advice}`);
  }
  const keyword = KEYWORDS.get(name);
  if (keyword && !keyword.words.includes(args[keyword.at]?.text ?? ""))
    refuse(node, `argument ${keyword.at + 1} of '${name}' must be one of ${keyword.words.join(", ")}`);
  const used = args[0]?.text ?? "";
  if (name === "cmake_lint_use" && !stubNames.includes(lowerCase(used)))
    refuse(node, `there is no stub '${fromBytes(used)}'; the stubs are ${fromBytes(stubNames.join(", "))}`);
}

/** The stubs in a folder of the project, by name in lower case. Throws an `InputError` at the first mistake. */
export function loadOwnStubs(files: FileSystem, folder: string): Map<string, SourceFile> {
  const paths = files.list(folder).flatMap((name) => (name.endsWith(".cmake") ? `${folder}/${name}` : []));
  const parsed = paths.flatMap((path) => {
    const content = files.read(path);
    if (isWithheld(content)) return [];
    if (content.status === "read") return parseListFile({ path, text: content.text });
    const reason = content.status === "refused" ? content.reason : "it is a link that leads out of the project";
    throw new InputError(`cannot read the stub '${show(path)}': ${reason}`);
  });
  const nameOfStub = ({ source }: ListFile): string => lowerCase(moduleNameOf(source.path));
  const known = new Set([...builtinCommandNames(), ...STUB_COMMANDS, ...parsed.flatMap(commandsDefinedIn)]);
  const stubNames = [...new Set([...parsed.map(nameOfStub), ...builtInStubs().keys()])];
  for (const { problem, commands } of parsed) {
    if (problem) refuse(problem.span, problem.message);
    for (const node of commands) checkCommand(node, known, stubNames);
  }
  return new Map(
    parsed.map((file) => [
      nameOfStub(file),
      { path: file.source.path.replace(SOURCE_ROOT, OWN_STUB_ROOT), text: file.source.text },
    ]),
  );
}
