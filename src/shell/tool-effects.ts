import type { FileSystem } from "../core/file-system.js";
import { hasHole, hasUnknownLength } from "../core/holes.js";
import { BUILD_ROOT, isAbsolute, isWithin, parentOf, resolve, SOURCE_ROOT } from "../core/paths.js";
import { wordsOf } from "../knowledge/tools/description.js";
import type { Argument } from "../model/call.js";
import { type CommandPaths, derivedFiles, type Input, type NamedPath } from "./derived-files.js";
import type { Recorder } from "./effect-log.js";
import type { KindOf } from "./file-commands.js";
import { hasTrait, hasWordLike, isFlag, scriptOf, searchPathOf, type ToolCall } from "./tool-calls.js";

const OUTPUT_OPTION = /^(?:-o|--?output|--?out|--output[-_]?file|--out[-_]?file)$/;
/** Another option, or a bare extension, which the program adds to a name of its own. */
const NO_OUTPUT_PATH = /^(?:-|\.\w{1,4}$)/;
const PROJECT_PATH = new RegExp(`(?:${SOURCE_ROOT}|${BUILD_ROOT})[^;,:=\\s"']*`, "g");

interface PathWord extends NamedPath {
  /** The option that it follows, if any. */
  readonly option: string | undefined;
  readonly role: string | undefined;
  /** What stands before the path in the value, as in `--cpp_out=lite:gen`. */
  readonly prefix?: string | undefined;
}

/** Records a program whose description says what its plain words are. */
export function recordDescribedTool(
  call: ToolCall,
  to: Recorder,
  kindOf: KindOf,
  files: Pick<FileSystem, "read">,
): void {
  const { tool, name, words } = call;
  if (name === scriptOf(to.invocation)) to.run(name);
  const paths = pathWordsOf(call).map((path) =>
    isInDoubt(path, call, to, kindOf) ? { ...path, role: undefined } : path,
  );
  const given = searchPathOf(call, to.invocation);
  const searchPath = given.length > 0 ? given : [to.invocation.workingDirectory];
  const inputs: Input[] = [];
  for (const { word, name, role, option } of paths) {
    if (role === undefined) to.mention(word);
    if (role !== "input") continue;
    const isSought = option !== undefined || tool.traits.has("seeks-inputs");
    const found = isSought ? sought(name, given, to, kindOf) : name;
    if (found === undefined) continue;
    to.read(word, found);
    if (option === undefined)
      inputs.push({ word, path: to.pathOf(found), soughtAs: found === name ? undefined : name });
  }
  const namesResult = recordResults(call, paths, { inputs, searchPath, files }, to);
  const isUnderstood = (namesResult || tool.traits.has("prints-result")) && paths.every(({ role }) => role);
  if (tool.traits.has("only-prints") || (isUnderstood && !mayWriteMore(call, paths))) return;
  to.writeUnknown();
  for (const word of words) if (/^-|=/.test(word.value)) mentionPathsIn(word, to);
}

/** An option that is not listed may take this word for its value, or say where a relative name is found. */
function isInDoubt({ word, name, role, option }: PathWord, call: ToolCall, to: Recorder, kindOf: KindOf): boolean {
  const { tool, words, unlisted } = call;
  if (unlisted.length === 0 || role !== "input" || option !== undefined || tool.traits.has("only-prints")) return false;
  const mayBeValue = unlisted.some((each) => !each.value.includes("=") && words[words.indexOf(each) + 1] === word);
  if (tool.traits.has("seeks-inputs") && !isAbsolute(name))
    return kindOf(to.pathOf(sought(name, searchPathOf(call, to.invocation), to, kindOf) ?? name)) !== "file";
  return mayBeValue && !isWithin(to.pathOf(name), SOURCE_ROOT);
}

function pathWordsOf({ tool, values, operands }: ToolCall): PathWord[] {
  const { "path-after": separator, archives } = tool.syntax;
  const fits = operands.every(({ role }) => role);
  return [
    ...operands.map(({ word, role }) => ({
      word,
      name: word.value.replace(/^@/, ""),
      option: undefined,
      // With a word too many, it is open which is which.
      role: fits ? role : undefined,
    })),
    ...values.map(({ word, value, option, role }) => {
      const cut = separator === undefined ? -1 : value.indexOf(separator);
      // One letter is a drive.
      const name = cut > 1 && !value.slice(0, cut).includes("/") ? value.slice(cut + (separator?.length ?? 0)) : value;
      const isFile =
        role === "writes" || (role === "writes-into" && wordsOf(archives).some((end) => name.endsWith(end)));
      const asOperand = isFile ? "output" : role === "writes-into" ? "folder" : role === "reads" ? "input" : role;
      return { word, name, option, role: asOperand, prefix: name === value ? undefined : value.slice(0, cut) };
    }),
  ];
}

/** Where a program finds a file that it seeks along its search path. Nothing if that is open. */
function sought(name: string, searchPath: readonly string[], to: Recorder, kindOf: KindOf): string | undefined {
  if (isAbsolute(name) || kindOf(to.pathOf(name)) === "file") return name;
  const places = searchPath.map((folder) => resolve(folder, name));
  return places.find((path) => kindOf(path) === "file") ?? (places.some(hasHole) ? undefined : name);
}

/** False if the command line names no result. */
function recordResults(
  call: ToolCall,
  paths: readonly PathWord[],
  sources: Omit<CommandPaths, "named">,
  to: Recorder,
): boolean {
  const folder = call.tool.syntax["makes-folders"] ? "made" : "needed";
  const named = new Map<string, NamedPath>();
  for (const path of paths.toReversed()) {
    const isArchive = path.role === "output" && call.tool.options.get(path.option ?? "") === "writes-into";
    if (path.option !== undefined && !isArchive) named.set(path.option, path);
    if (path.role === "output" || path.role === "folder") named.set(path.role === "folder" ? "into" : "output", path);
  }
  const derived = derivedFiles(call, { ...sources, named });
  const folderOfBase = new Map(
    paths.filter(({ role }) => role === "folder").map((each) => [each, to.pathOf(each.name)]),
  );
  for (const { word, name, role } of paths) {
    if (role === "output" || role === "depfile") to.write(word, { folder, isDepfile: role === "depfile" }, name);
  }
  for (const { word, name, base, isDepfile } of derived) {
    // Below the folder that it is given, a program makes those that it needs.
    const top = folderOfBase.get(base as PathWord);
    to.write(
      word,
      { folder: top === undefined || top === parentOf(to.pathOf(name)) ? folder : "made", isDepfile },
      name,
    );
  }
  const operands = paths.filter(({ role, option }) => role === "input" && option === undefined);
  for (const path of folderOfBase.keys()) {
    const listed = new Set(derived.filter(({ base }) => base === path).map(({ input }) => input));
    const isListed = listed.size > 0 && (listed.has(undefined) || listed.size === operands.length);
    if (isListed && !mayWriteMore(call, paths)) to.fillAsListed(path.word, { folder }, path.name);
    else to.fill(path.word, { folder }, path.name);
  }
  return derived.some(({ isDepfile }) => !isDepfile) || named.has("into") || named.has("output");
}

function mayWriteMore({ tool, words, unlisted }: ToolCall, paths: readonly PathWord[]): boolean {
  const patterns = tool.syntax["writes-more"] ?? false;
  if (patterns === true || unlisted.length > 0 || words.some(({ value }) => hasUnknownLength(value))) return true;
  const settings = paths.flatMap(({ role, prefix }) => (role === "folder" && prefix?.split(",")) || []);
  if (settings.some((setting) => !isFlag(tool, setting))) return true;
  const isFile = ({ role, word }: PathWord): boolean =>
    role === "input" ? !word.value.startsWith("@") : role === "output" || role === "folder" || role === "depfile";
  const files = new Set(paths.filter(isFile).map(({ word }) => word));
  const others = words.filter(
    (word) => !files.has(word) && !/^(?:writes|depfile)/.test(tool.options.get(word.value) ?? ""),
  );
  return patterns !== false && hasWordLike(others, patterns);
}

/** Of any other program, only its script and its `-o` are known. */
export function recordUnknownTool(to: Recorder, kindOf: KindOf): void {
  const { words, environment } = to.invocation;
  const script = scriptOf(to.invocation);
  const knowsOutput = !hasTrait(to.invocation, "o-is-no-output");
  const isFolder = (path: string): boolean =>
    kindOf(path) === "folder" || to.log.madeDirectories.some((made) => made.path === path);
  to.writeUnknown();
  if (script) to.run(script);
  const results: { word: Argument; value: string }[] = [];
  let folder: string | undefined;
  for (const [at, word] of words.entries()) {
    if (word === script) continue;
    const equals = word.value.startsWith("-") ? word.value.indexOf("=") : -1;
    const option = equals < 0 ? (words[at - 1]?.value ?? "") : word.value.slice(0, equals);
    const value = word.value.slice(equals + 1);
    if (!knowsOutput || !OUTPUT_OPTION.test(option) || NO_OUTPUT_PATH.test(value)) mentionPathsIn(word, to);
    else if (value.endsWith("/") || isFolder(to.pathOf(value))) {
      to.fill(word, { folder: "unknown", isGuess: true }, value);
      to.mention(word, value);
      folder = value;
    } else results.push({ word, value });
  }
  for (const { word, value } of results) {
    // Beside a folder for results, a bare name is that of a file in it.
    const isInFolder = folder !== undefined && !value.includes("/") && !hasHole(value);
    to.write(word, { folder: "unknown", isGuess: true }, isInFolder ? `${folder}/${value}` : value);
  }
  for (const setting of environment) mentionPathsIn(setting, to);
}

/** Takes a word, the value of a `NAME=value`, and any path of the project inside it, for paths. */
export function mentionPathsIn(word: Argument, to: Recorder): void {
  const value = word.value.replace(/^[^=/]*=|^@/, "");
  const isOnePath = !value.startsWith("-") && !/[;\n]/.test(value);
  if (isOnePath) to.mention(word, value);
  for (const path of value.match(PROJECT_PATH) ?? []) {
    if (!isOnePath || path !== value) to.mention(word, path);
  }
}
