import { nameOf, parentOf, resolve } from "../../core/paths.js";
import { INCLUDE_SYNTAX } from "../../knowledge/include-languages.js";
import type { IncludeLanguage } from "../../knowledge/tools/description.js";
import { toolNamed } from "../../knowledge/tools/index.js";
import type { Argument } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { Effects, FileUse } from "../../shell/effect-log.js";
import type { Invocation } from "../../shell/invocations.js";
import { toolName } from "../../shell/programs.js";
import { searchPathOf, toolCallOf } from "../../shell/tool-calls.js";
import { languageOfFile } from "./scanner.js";

/** A file that a command names, and from which its program goes on to others. */
export interface FirstFile {
  readonly path: string;
  readonly argument: Argument;
  readonly language: IncludeLanguage;
  /** None for a file that CMake hands to a program itself. */
  readonly invocation?: Invocation;
  readonly workingDirectory: string;
  /** Where a script's imports are sought first. */
  readonly folder: string;
  readonly searchPath: readonly string[];
  /** `module`: only its dotted name stands in the command. `given`: what the program does with it is not known. */
  readonly role: "script" | "module" | "input" | "given";
}

const SCRIPT_LANGUAGES: readonly IncludeLanguage[] = ["python", "perl", "shell"];
const FOLDER_OPTION = /^(?:-[Ii]|--(?:include(?:-dir|-path)?|proto_path|import-path)=?)(.*)$/s;

function searchPathFor(invocation: Invocation, language: IncludeLanguage): string[] {
  const { words, environment, workingDirectory } = invocation;
  const call = toolCallOf(invocation);
  const setting = `${INCLUDE_SYNTAX[language].pathVariable}=`;
  const fromEnvironment = environment.flatMap(({ value }) =>
    value.startsWith(setting) ? value.slice(setting.length).split(/[:;]/) : [],
  );
  if (call?.tool.includes === language)
    return [...searchPathOf(call, invocation), ...fromEnvironment.map((folder) => resolve(workingDirectory, folder))];
  const fromOptions = words.flatMap(({ value }, at) => {
    const glued = FOLDER_OPTION.exec(value)?.[1];
    return glued === undefined ? [] : [glued || (words[at + 1]?.value ?? "")];
  });
  return [...fromEnvironment, ...fromOptions].map((folder) => resolve(workingDirectory, folder));
}

function interpreterOf(
  { configuration: { files } }: Model,
  { path, invocation }: FileUse,
): IncludeLanguage | undefined {
  const named = toolNamed(toolName(invocation.program.value))?.includes ?? languageOfFile(path);
  if (named) return named;
  const content = files.read(path);
  const program = content.status === "read" ? /^#!\s*(?:\S*\/env\s+)?(\S+)/.exec(content.text)?.[1] : undefined;
  return program ? toolNamed(toolName(nameOf(program)))?.includes : undefined;
}

function languageOfInput({ path, invocation }: FileUse): Pick<FirstFile, "language" | "role"> | undefined {
  const tool = toolCallOf(invocation)?.tool;
  const own = languageOfFile(path);
  if (tool?.includes && !SCRIPT_LANGUAGES.includes(tool.includes)) {
    const isData =
      tool.includes === "c" &&
      /\.(?:o|obj|a|so|lib|ld)$/.test(path) &&
      !invocation.words.some(({ value }) => value === "-E");
    return isData ? undefined : { language: own === "assembler" ? own : tool.includes, role: "input" };
  }
  const runsScript =
    tool?.traits.has("interpreter") || tool?.traits.has("shell") || toolName(invocation.program.value) === "java";
  return own && (!tool || runsScript) && !SCRIPT_LANGUAGES.includes(own) ? { language: own, role: "given" } : undefined;
}

function moduleRunBy({ configuration: { files } }: Model, invocation: Invocation): FirstFile[] {
  const { program, words, workingDirectory } = invocation;
  const at = words.findIndex(({ value }) => value === "-m" || !value.startsWith("-"));
  const argument = words[at]?.value === "-m" ? words[at + 1] : undefined;
  if (!argument || toolNamed(toolName(program.value))?.includes !== "python") return [];
  const searchPath = searchPathFor(invocation, "python");
  const stem = argument.value.replaceAll(".", "/");
  const path = [workingDirectory, ...searchPath]
    .flatMap((folder) => [`${folder}/${stem}/__main__.py`, `${folder}/${stem}.py`])
    .find((each) => files.kind(each) === "file");
  return path
    ? [
        {
          path,
          argument,
          language: "python",
          invocation,
          workingDirectory,
          folder: workingDirectory,
          searchPath,
          role: "module",
        },
      ]
    : [];
}

/** Whether it is the first script among the words of an interpreter whose options hide which word it runs. */
function followsOptions({ path, argument, invocation }: FileUse, reads: Effects["reads"]): boolean {
  const { program, words } = invocation;
  const language = toolNamed(toolName(program.value))?.includes;
  if (!language || !SCRIPT_LANGUAGES.includes(language) || language !== languageOfFile(path)) return false;
  const before = words.slice(0, words.indexOf(argument)).map(({ value }) => value);
  const runsOther = reads.some((read) => read.isRun && read.invocation === invocation);
  return !runsOther && !before.some((word) => /^-[cemn]$/.test(word) || languageOfFile(word) === language);
}

/** The files that are read along with the first though nothing names them: a module's packages, Cython's declarations. */
export function companionsOf({ path, role, language, argument }: FirstFile): string[] {
  if (language === "cython") return [path.replace(/\.pyx$/, ".pxd")];
  if (role !== "module") return [];
  const depth = argument.value.split(".").length - (path.endsWith("/__main__.py") ? 0 : 1);
  return Array.from({ length: depth }, (_, up) => resolve(parentOf(path), `${"../".repeat(up)}__init__.py`));
}

/** The scripts and inputs of these commands that may pull in other files. A file that is only copied pulls in none. */
export function firstFilesOf(model: Model, { reads, mentions, unknownWriters }: Effects): FirstFile[] {
  const firsts = unknownWriters.flatMap(({ invocation }) => moduleRunBy(model, invocation));
  for (const use of [...reads, ...mentions]) {
    const { path, argument, invocation } = use;
    if (model.configuration.files.kind(path) !== "file" || path.endsWith(".cmake")) continue;
    const isScript = ("isRun" in use && use.isRun === true) || followsOptions(use, reads);
    const language = isScript ? interpreterOf(model, use) : undefined;
    const kind = isScript ? language && { language, role: "script" as const } : languageOfInput(use);
    if (!kind || firsts.some((first) => first.path === path)) continue;
    firsts.push({
      ...kind,
      path,
      argument,
      invocation,
      workingDirectory: invocation.workingDirectory,
      folder: parentOf(path),
      searchPath: searchPathFor(invocation, kind.language),
    });
  }
  return firsts;
}
