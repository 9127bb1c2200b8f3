import { toolNamed } from "../../knowledge/tools/index.js";
import {
  type CommandUse,
  commandUses,
  evaluatedLines,
  invocationsByLine,
  isGuardedBy,
  isOwnWord,
  leadsToShell,
} from "../../queries/commands/index.js";
import { targetOfFile } from "../../queries/targets/index.js";
import { type Invocation, isAssignment } from "../../shell/invocations.js";
import { isWellKnownProgram, programKind } from "../../shell/program-kinds.js";
import { cmakeMode, toolName, unwrap } from "../../shell/programs.js";
import { gluedRedirection, isOperator } from "../../shell/shell-words.js";
import {
  type Argument,
  asHole,
  defineLintRule,
  doubtIf,
  hasUnknownLength,
  type Model,
  quote,
  type Report,
  resolve,
  surest,
  Topic,
  unknownIf,
} from "../shared/index.js";
import { useProcessOptions } from "./word-fixes.js";

/** An option whose value is a separator or a pattern. */
const TAKES_TEXT = /^(?:--?[\w-]*(?:sep|delim|regex|pattern|prompt|operator)[\w-]*)$/i;
const EXPANDED_PATH = /^(?:~|\$\$?[A-Z_]+)\/|\$\([a-z]+ [^)]*\)/;
const EXTENDS_ITSELF = /^(\w+)=.*\$\1\b/;
const LOGIN_VARIABLE = /^(?:[\w-]+=)?\$\$?(?:HOME|USER|PWD|PATH)\b/;
const ENDS_A_COMMAND = /^(?:\d?>&[\d-]|&)$/;

function reasonFor({ kind, shell, call }: CommandUse): string {
  if (call.name.startsWith("fetchcontent_"))
    return `FetchContent ${shell === "none" ? "starts no shell" : "quotes it"}`;
  if (shell === "verbatim") return kind === "external" ? "ExternalProject quotes it" : "VERBATIM quotes it";
  return `${kind === "process" ? "execute_process" : kind === "test" ? "CTest" : "a logged step"} starts no shell`;
}

function operatorHelp({ kind, shell }: CommandUse, operator: string): string {
  if (shell === "verbatim")
    return "Run the program from a 'cmake -P' script, with execute_process(... OUTPUT_FILE ...).";
  if (kind !== "process")
    return kind === "external" && operator === "&&"
      ? "Give each program its own COMMAND."
      : "Move the command line into a 'cmake -P' script, and run that.";
  if (operator === "|") return "Give each program its own COMMAND: execute_process joins them by pipes.";
  if (operator === "&&" || operator === "||") return "Give each program its own execute_process.";
  return "Use the options INPUT_FILE, OUTPUT_FILE, ERROR_FILE or ERROR_QUIET of execute_process.";
}

function isMeantAsOperator(invocation: Invocation, index: number): boolean {
  const { program, words } = invocation;
  const [before, word, after] = [words[index - 1]?.value ?? "", words[index], words[index + 1]];
  if (!word || /^[()\n]$/.test(word.value)) return false;
  if (ENDS_A_COMMAND.test(word.value)) return word.value !== "&" || (!after && word.node.style === "unquoted");
  if (!after || TAKES_TEXT.test(before) || /^-?\d[\d.]*$/.test(after.value)) return false;
  const kind = programKind(invocation);
  const isQuoted = word.node.style !== "unquoted" || word.node.text.startsWith("\\");
  if (kind === "text") {
    const isOperand = index === 0 || /^-[dFe]$/.test(before) || /^(?:expr|test|\[)$/.test(toolName(program.value));
    return !isQuoted && !isOperand && word.value !== ";";
  }
  if (!word.value.includes(">") && !word.value.includes("<") && isWellKnownProgram(after.value)) return true;
  if (word.value === ";") return false;
  return kind === "files" || kind === "compiler" || !isQuoted || (/[<>]/.test(word.value) && /[./]/.test(after.value));
}

function isGluedRedirection(invocation: Invocation, index: number): boolean {
  const word = invocation.words[index];
  const glued = word && gluedRedirection(word.value.replace(/^(\d?>>?) (?=\S*\/)/, "$1"));
  if (!word || !glued) return false;
  if (/^\/.+\/|^nul$/i.test(glued.file)) return true;
  if (word.node.style === "unquoted" && word.node.text.startsWith(glued.operator)) return true;
  const kind = programKind(invocation);
  const takesText = kind === "text" || kind === "printer" || TAKES_TEXT.test(invocation.words[index - 1]?.value ?? "");
  return !takesText && /\.\w+$|\//.test(glued.file);
}

/** A shell would act on the word, and the program is not known to take text or patterns. */
function couldBeMeantForShell(invocation: Invocation, index: number): boolean {
  const { value = "" } = invocation.words[index] ?? {};
  const kind = programKind(invocation);
  const hasOperand = index < invocation.words.length - 1;
  return kind !== "text" && kind !== "printer" && hasOperand && isOperator(value, false) && /[<>|&]/.test(value);
}

function* checkOperators(use: CommandUse, invocation: Invocation): Generator<Report> {
  for (const [index, at] of invocation.words.entries()) {
    if (leadsToShell(at)) return;
    const isEvident =
      isGluedRedirection(invocation, index) || (isOperator(at.value, false) && isMeantAsOperator(invocation, index));
    if (!isEvident && !couldBeMeantForShell(invocation, index)) continue;
    const premises = doubtIf(
      !isEvident,
      "unknown-program",
      "The program may want the word itself, as a separator or a pattern.",
    );
    const message = `${quote(at.value)} reaches ${quote(invocation.program.value)} as an ordinary argument, because ${reasonFor(use)}.`;
    yield { at, message, help: operatorHelp(use, at.value), premises };
  }
}

/** The words that the program takes for the names of files, as they stand. */
function literalPaths({ configuration }: Model, invocation: Invocation): readonly Argument[] {
  const { program, words } = invocation;
  const mode = cmakeMode(invocation);
  // The members of an archive that is being read may be named by a pattern.
  if (mode === "tar") return words[2]?.value.includes("c") ? words : [];
  if (toolName(program.value) === "tar") return /^-?[a-z]*c[a-z]*$/.test(words[0]?.value ?? "") ? words.slice(-1) : [];
  // On Windows it is the programs that expand wildcards.
  if (mode === undefined && configuration.host === "windows") return [];
  if (/^(?:[ef]?grep|sed)$/.test(toolName(program.value)))
    return words
      .filter(({ value }) => !value.startsWith("-"))
      .slice(1)
      .filter(({ value }) => /(?:^|\/)\*\.\w+$/.test(value))
      .slice(-1);
  const kind = programKind(invocation);
  return kind === "files" || kind === "compiler" ? words : [];
}

function isSubstitution(invocation: Invocation, { value, node }: Argument): boolean {
  if (!/^(?:[\w-]+=|-[IL])?`\w/.test(value)) return false;
  const kind = programKind(invocation);
  if (kind === "script" || kind === "text" || (kind === "printer" && node.style !== "unquoted")) return false;
  // A backtick without its pair is a quotation mark, as in m4.
  return /`[^`']*`/.test(invocation.words.map((word) => word.value).join(" "));
}

function* checkExpansions(model: Model, use: CommandUse, invocation: Invocation): Generator<Report> {
  const paths = new Set(literalPaths(model, invocation));
  const mode = cmakeMode(invocation);
  const receiver = (): string =>
    `${quote(mode === undefined ? invocation.program.value : `cmake -E ${mode}`)}, because ${reasonFor(use)}`;
  for (const at of invocation.words) {
    if (leadsToShell(at)) return;
    if (paths.has(at) && /^(?!-)[^=]*\*/.test(at.value)) {
      const message = `Nothing expands the wildcard in ${quote(at.value)} for ${receiver()}.`;
      yield { at, message, help: "Name the files, or collect them with file(GLOB) in a 'cmake -P' script." };
    } else if ((paths.has(at) && EXPANDED_PATH.test(at.value)) || isSubstitution(invocation, at)) {
      const message = `Nothing expands ${quote(at.value)} for ${receiver()}.`;
      yield { at, message, help: "Work the value out in CMake, or run the command through an explicit shell." };
    }
  }
}

/** `PATH=tools:$PATH` for `cmake -E env`, or a bare `$HOME`. Other names may be meant for the program, as `$ORIGIN` is. */
function* checkVariables(use: CommandUse, invocation: Invocation): Generator<Report> {
  const kind = programKind(invocation);
  const words = kind === "script" || kind === "text" ? [] : invocation.words;
  const at =
    invocation.environment.find(({ value }) => EXTENDS_ITSELF.test(value)) ??
    words.find(({ value, node }) => node.style === "unquoted" && LOGIN_VARIABLE.test(value));
  if (!at) return;
  const message = `Nothing expands the variable in ${quote(at.value)}, because ${reasonFor(use)}.`;
  yield { at, message, help: "Read it with $ENV{...}, or run the command through an explicit shell." };
}

/** Single quotes around several words, which only a shell would join. */
function* checkQuotes(use: CommandUse, invocation: Invocation): Generator<Report> {
  const { program, words } = invocation;
  const joinsWords = [program, ...words].some(
    (word) => leadsToShell(word) && !/^(?:ba|da|z)?sh$/.test(toolName(word.value)),
  );
  const first = words.findIndex(({ value, node }) => node.style === "unquoted" && /^(?:--[\w-]+=)?'[^']+$/.test(value));
  const at = words[first];
  if (!at || joinsWords || programKind(invocation) === "printer") return;
  if (!words.slice(first + 1).some(({ value }) => /^[^']*'$/.test(value))) return;
  const message = `Single quotes do not join ${quote(at.value)} and the words after it, because ${reasonFor(use)}.`;
  yield { at, message, help: "Use double quotes." };
}

function isWholeLine(model: Model, use: CommandUse, { value }: Argument): boolean {
  const [first = "", ...rest] = value.trim().split(/[\s;]+/);
  if (rest.length === 0 || /^["'#]/.test(first) || (use.shell === "live" && first.includes("`"))) return false;
  const isFile = (path: string): boolean =>
    model.configuration.files.kind(resolve(use.workingDirectory, path)) === "file";
  if (isFile(value) || targetOfFile(model, value)) return false;
  const isProgram = /[/\\]/.test(first)
    ? /^c(?:make|test|pack)$/.test(toolName(first)) || isFile(first) || targetOfFile(model, first) !== undefined
    : /^[a-z]/.test(first) || asHole(first)?.kind === "program";
  return isProgram || rest.some((word) => /^--?\w|^\/./.test(word) || /^(?:&&|[|<>])$/.test(word));
}

/** VERBATIM does not quote them for the shell of Windows. */
function leavesParentheses({ configuration }: Model, { shell }: CommandUse, at: Argument): boolean {
  const mayBeWindows = configuration.host === "windows" || configuration.kind === "sweep";
  return shell === "verbatim" && mayBeWindows && isGuardedBy(at, Topic.platform);
}

function* checkProgram(model: Model, use: CommandUse, at: Argument): Generator<Report> {
  if (isAssignment(at)) {
    if (use.shell !== "none") return;
    const message = `The command cannot start: ${quote(at.value)} is taken for the name of the program, because ${reasonFor(use)}.`;
    yield { at, message, help: "Put '${CMAKE_COMMAND} -E env' before the setting." };
  } else if (isWholeLine(model, use, at)) {
    const message = `The command cannot start: ${quote(at.value)} is one argument, so the whole line is taken for the name of a program.`;
    yield { at, message, help: "Pass the program and each of its arguments as separate words." };
  } else if (at.value === "(" && use.shell !== "live" && !leavesParentheses(model, use, at)) {
    const message = `The command cannot start: '(' is taken for the name of the program, because ${reasonFor(use)}.`;
    yield { at, message, help: "Give each program its own COMMAND, or run the group through an explicit shell." };
  } else if (at.value === "cd" && use.shell === "none") {
    const message = `'cd' changes no directory here, because ${reasonFor(use)}.`;
    yield { at, message, help: "Name the folder with WORKING_DIRECTORY." };
  }
}

function couldBeShellSyntax({ value }: Argument): boolean {
  return /['<>|&;()\n*~$`]/.test(value);
}

/** In a fragment, a variable for the program is the rule. It stands for a launcher if a program or `-c` follows. */
function mayHideShell({ configuration }: Model, { program, words }: Invocation): boolean {
  if (!hasUnknownLength(program.value)) return false;
  const next = words[0]?.value ?? "";
  return configuration.kind !== "fragment" || toolNamed(next) !== undefined || /^[-/]c$/i.test(next);
}

function* checkLine(model: Model, use: CommandUse, line: number): Generator<Report> {
  const program = evaluatedLines(model, use)[line]?.[0];
  if (program) yield* checkProgram(model, use, program);
  if (use.shell === "live") return;
  for (const outer of invocationsByLine(model, use)[line] ?? []) {
    if (!outer.words.some(couldBeShellSyntax)) continue;
    const [inner, ...others] = unwrap(outer);
    const isShellText = [outer.program, ...outer.words].find(leadsToShell);
    const invocation = inner && others.length === 0 && !isShellText ? inner : outer;
    yield* checkQuotes(use, outer);
    if (!isShellText) yield* checkVariables(use, invocation);
    if (leadsToShell(outer.program)) continue;
    const unknown = unknownIf(mayHideShell(model, invocation), "list");
    for (const report of [...checkOperators(use, invocation), ...checkExpansions(model, use, invocation)])
      yield { ...report, premises: [...(report.premises ?? []), ...unknown] };
  }
}

export const shellSyntaxWithoutShell = defineLintRule({
  id: "shell-syntax-without-shell",
  harm: "wrong-value",
  precision: "high",
  summary: "A command has shell syntax that no shell will read.",
  evidence: "one-command",

  *check(model) {
    for (const use of commandUses(model)) {
      const reports = use.lines.flatMap((_, line) => [...checkLine(model, use, line)]);
      const first = surest(reports.filter(({ at }) => "value" in at && isOwnWord(at)));
      if (!first) continue;
      const harm = { in: [use.step] };
      yield { ...first, harm, fix: useProcessOptions(model, use) };
    }
  },
});
