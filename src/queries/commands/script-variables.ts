import { hasHole } from "../../core/holes.js";
import { BUILD_ROOT, isWithin, normalize, parentOf, SOURCE_ROOT } from "../../core/paths.js";
import type { SourceFile } from "../../core/source.js";
import { gapCouldDefine } from "../../interpreter/state/gaps.js";
import { answeredOnce } from "../../model/answers.js";
import type { Argument, Call } from "../../model/call.js";
import type { Configuration, Directory } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import type { ReportPlace } from "../../model/report.js";
import { parseListFile } from "../../parser/list-file.js";
import { exists, producersOf } from "../targets/index.js";
import type { ScriptCall } from "./scripts.js";

interface ScriptVariable {
  readonly name: string;
  /** Where the script reads it. */
  readonly at: ReportPlace;
}

const FOLDER_REFERENCE = /\$\{(CMAKE_(?:CURRENT_)?(?:SOURCE|BINARY)_DIR)\}/;

/** A name that stands alone is set, tested or handed to a command that may set it, in an arm that ran or not. */
const namesHandledIn = answeredOnce((file: SourceFile): ReadonlySet<string> => {
  const names = parseListFile(file).commands.flatMap(({ name, args }) => {
    const words = args.map(({ text }) => text);
    if (/^(?:if|elseif|while)$/.test(name)) return words.flatMap((word) => word.match(/\w+/g) ?? []);
    return name === "foreach" && words.includes("LISTS") ? words.slice(0, 1) : words;
  });
  return new Set(names);
});

const filesRunBy = answeredOnce((run: Configuration) => [...new Set(run.calls.map(({ node }) => node.file))]);

/** The variables that a script, or a template that it configures, reads without a value and without asking first. */
export function unsetVariablesOf(run: Configuration): ScriptVariable[] {
  const direct = run.variables.unsetReads
    .filter(({ isComputed, call }) => !isComputed && !mayGoUnused(run, call))
    .map(({ name, node, call }) => ({ name, at: { span: node, call } }));
  const files = new Set([...filesRunBy(run), ...direct.map(({ at }) => at.span.file)]);
  return [...direct, ...loopedVariablesOf(run), ...templateVariablesOf(run)].filter(
    ({ name }) =>
      !/^(?:CMAKE_MATCH_|ARG[CNV]\d*$)/.test(name) &&
      !run.variables.wasAssigned(name) &&
      !run.directories[0]?.variable(name) &&
      !gapCouldDefine(run, "variables", name) &&
      ![...files].some((file) => namesHandledIn(file).has(name)),
  );
}

/** A value that is only stored, or handed to a helper, may be a default that nothing falls back on. */
function mayGoUnused({ definedCommands, variables }: Configuration, { name, values }: Call): boolean {
  if (name !== "set") return definedCommands.has(name);
  return values.includes("CACHE") || !variables.wasRead(values[0] ?? "");
}

function loopedVariablesOf({ calls }: Configuration): ScriptVariable[] {
  return calls
    .filter(({ name, values }) => name === "foreach" && values[2] === "LISTS" && !values.includes("ITEMS"))
    .flatMap(({ args }) => args.slice(3).filter(({ value, node }) => value === node.text))
    .map((at) => ({ name: at.value, at }));
}

function templateVariablesOf(run: Configuration): ScriptVariable[] {
  return run.fileAccesses.flatMap(({ action, path, argument }) => {
    const { name, values } = argument.call;
    if (action !== "track" || name !== "configure_file" || values.includes("COPYONLY")) return [];
    const content = run.files.read(path);
    const pattern = values.includes("@ONLY") ? /@(\w+)@/g : /@(\w+)@|\$\{(\w+)\}/g;
    const references = content.status === "read" ? [...content.text.matchAll(pattern)] : [];
    return references.map(([, inSigns, inBraces]) => ({ name: inSigns ?? inBraces ?? "", at: argument }));
  });
}

interface MistakenFolder extends ScriptVariable {
  /** The folder that the variable has in the project. */
  readonly meant: string;
}

/** The places where a script uses one of the four folder variables, all of them its working directory, as the project's. */
export function mistakenFoldersOf(
  model: Model,
  directory: Directory,
  call: ScriptCall,
  run: Configuration,
  workingDirectory: string,
): MistakenFolder[] {
  if (hasHole(workingDirectory)) return [];
  const aliases = folderAliasesOf(run);
  const judge = (argument: Argument): MistakenFolder[] => {
    const { text } = argument.node;
    const name = FOLDER_REFERENCE.exec(text)?.[1] ?? aliases.get(/^\$\{(\w+)\}\//.exec(text)?.[1] ?? "");
    const start = argument.value.indexOf(workingDirectory);
    if (name === undefined || start < 0 || isSetBy(run, name)) return [];
    const passed = call.definitions.get(name)?.value;
    const meant = normalize(passed ?? directory.variable(name) ?? workingDirectory);
    const rest = /^[^\s;"]*/.exec(argument.value.slice(start + workingDirectory.length))?.[0] ?? "";
    const isThere = (folder: string): boolean => isKnownFile(model, normalize(folder + rest));
    if (meant === workingDirectory || (rest !== "" && isThere(workingDirectory))) return [];
    const isTopSource = name === "CMAKE_SOURCE_DIR" && isWithin(workingDirectory, BUILD_ROOT);
    const isBuildInSources = name.includes("BINARY") && isWithin(workingDirectory, SOURCE_ROOT);
    const isMeant = passed !== undefined || isBuildInSources || (rest === "" ? isTopSource : isThere(meant));
    return isMeant ? [{ name, at: argument, meant }] : [];
  };
  return run.calls.filter(({ name }) => name !== "message").flatMap(({ args }) => args.flatMap(judge));
}

/** The script's own names for the folder variables. */
function folderAliasesOf({ calls }: Configuration): Map<string, string> {
  const aliases = new Map<string, string>();
  for (const { name, node } of calls) {
    const [alias, value] = node.args;
    const [reference, folder] = FOLDER_REFERENCE.exec(value?.text ?? "") ?? [];
    if (name === "set" && alias && folder && reference === value?.text) aliases.set(alias.text, folder);
  }
  return aliases;
}

function isSetBy({ calls }: Configuration, variable: string): boolean {
  return calls.some(
    ({ name, values }) => (name === "set" || name === "get_filename_component") && values[0] === variable,
  );
}

function isKnownFile(model: Model, path: string): boolean {
  const extension = /^[^*]*\/\*([^/*]*)$/.exec(path)?.[1];
  if (extension !== undefined)
    return model.configuration.files.list(parentOf(path)).some((name) => name.endsWith(extension));
  return exists(model, path) || producersOf(model, path).length > 0;
}
