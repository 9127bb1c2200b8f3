import type { CommandNode } from "../../parser/syntax.js";
import { type Call, type Guard, guardsOf, type Model, nameOf } from "../shared/index.js";
import { whyOnlyShown } from "./settled-files.js";

const FIND_MODULE = /^Find.+\.cmake$/;
const DOCUMENTATION = /(?:^|_)(?:docs?|documentation|doxygen|sphinx|man_?pages?)(?:_|$)/i;
const GIT = /^(?:git$|\$\{GIT)/i;
/** Git's folder, or a variable for git or for its answer. A switch such as USE_GIT is none. */
const SIGN_OF_GIT =
  /\/\.git(?:\/HEAD)?$|^(?:\$\{)?(?!\w*(?:USE|WITH|ENABLE)_)(?:\w+_)?GIT_(?:FOUND|EXECUTABLE|COMMIT|HASH|SHA1?|REV|REVISION|DESCRIBE|TAG|VERSION)(?:_(?:HASH|ID))?\}?$/i;

function wordsOf({ args }: CommandNode): string[] {
  return args.map(({ text }) => text.replaceAll('"', ""));
}

/** The variable, and those that are set to it as a whole. */
function holdersOf(name: string, commands: readonly CommandNode[]): string[] {
  const settings = commands.filter((command) => command.name === "set").map(wordsOf);
  return [name, ...settings.flatMap(([holder = "", value]) => (value === `\${${name}}` ? holder : []))];
}

/** What is read goes whole into a variable that git's answer goes into as well. */
function isFallbackForGit({ listFiles }: Model, { node }: Call): boolean {
  const name = wordsOf(node)[2] ?? "";
  const commands = listFiles.find(({ source }) => source.path === node.file.path)?.commands ?? [];
  const later = commands.filter(({ start }) => start > node.start);
  const feedsOthers = (words: string[]): boolean =>
    words.some((word) => word.includes(`{${name}}`)) && !words.includes(name);
  if (later.some((command) => /^(?:string|list|project)$/.test(command.name) && feedsOthers(wordsOf(command))))
    return false;
  const answers = later
    .filter((command) => command.name === "execute_process")
    .map(wordsOf)
    .filter((words) => words.some((word) => GIT.test(word)) && words.includes("OUTPUT_VARIABLE"))
    .flatMap((words) => holdersOf(words[words.indexOf("OUTPUT_VARIABLE") + 1] ?? "", later));
  return holdersOf(name, later).some((holder) => answers.includes(holder));
}

function isWithoutGit({ node, holds, passedAt }: Guard): boolean {
  const words = wordsOf(node).filter((word) => !/^(?:EXISTS|IS_DIRECTORY|DEFINED)$/.test(word));
  if (holds)
    return !words.includes("OR") && words.some((word, at) => words[at - 1] === "NOT" && SIGN_OF_GIT.test(word));
  const operands = words.filter((word) => word !== "AND" && word !== "OR");
  return passedAt === undefined && operands.length > 0 && operands.every((word) => SIGN_OF_GIT.test(word));
}

/** `littleHarm` for a call that runs only where documentation is asked for. */
export function whyOnlyForManual({ guard }: Call): string | undefined {
  const isAsked = [...guardsOf(guard)].some(
    ({ holds, values }) =>
      holds &&
      !values.includes("NOT") &&
      !values.includes("OR") &&
      values.some((word) => /^\w+$/.test(word) && DOCUMENTATION.test(word)),
  );
  return isAsked ? "It serves only the documentation." : undefined;
}

/** `littleHarm` for a read whose result does not shape what is built. */
export function whyReadIsAside(model: Model, call: Call, path: string): string | undefined {
  if (FIND_MODULE.test(nameOf(call.node.file.path)))
    return "A find module reads it, as it would a file of the machine.";
  if (call.name !== "file") return undefined;
  if (isFallbackForGit(model, call)) return "In a checkout, what git answers takes its place.";
  if ([...guardsOf(call.guard)].some(isWithoutGit)) return "It is read only without git, as in a source archive.";
  // Some projects keep their version in the README or the change log.
  const isTakenApart = call.values.includes("REGEX") || /version/i.test(call.node.file.text);
  return isTakenApart ? undefined : whyOnlyShown(path);
}
