import { resolve } from "../core/paths.js";
import { type Argument, withValue } from "../model/call.js";
import { EXPANSION, isRedirection, splitShellText } from "./shell-words.js";

/** One run of one program. */
export interface Invocation {
  /** As it was written: the name of a target is not replaced by its file. */
  readonly program: Argument;
  /** Those after the program. */
  readonly words: readonly Argument[];
  /** Absolute. It follows an earlier `cd`, as the author meant it to. */
  readonly workingDirectory: string;
  readonly redirections: readonly Redirection[];
  /** Its `NAME=value` settings. */
  readonly environment: readonly Argument[];
}

export interface Redirection {
  readonly operator: string;
  readonly file: Argument;
}

export interface Token {
  readonly word: Argument;
  readonly isOperator: boolean;
}

const ASSIGNMENT = /^[A-Za-z_]\w*=/;
const RESERVED_WORD = /^(?:if|then|elif|else|fi|while|until|do|done|[!{}])$/;

export function isAssignment({ value }: Argument): boolean {
  return ASSIGNMENT.test(value);
}

export function tokensOfText(text: Argument): Token[] {
  return splitShellText(text.value).map((token) => ({
    word: withValue(text, token.text),
    isOperator: token.isOperator,
  }));
}

/**
 * The programs that a shell runs for these lines. Whether a `cd` outlasts its line depends on the generator, so it is
 * read as it was meant: one that has a line to itself is for the lines after it.
 */
export function invocationsOf(lines: readonly (readonly Token[])[], startDirectory: string): Invocation[] {
  let directory = startDirectory;
  return lines.flatMap((line) => {
    const invocations = invocationsOfLine(line, directory);
    if (invocations.length === 1 && invocations[0]) directory = directoryAfter(invocations[0]);
    return invocations;
  });
}

function invocationsOfLine(line: readonly Token[], startDirectory: string): Invocation[] {
  const invocations: Invocation[] = [];
  const outerDirectories: string[] = [];
  let directory = startDirectory;
  for (const { tokens, ending } of simpleCommands(line)) {
    const invocation = assemble(tokens, directory);
    if (invocation) {
      invocations.push(invocation);
      directory = directoryAfter(invocation);
    }
    if (ending === "(") outerDirectories.push(directory);
    else if (ending === ")") directory = outerDirectories.pop() ?? directory;
  }
  return invocations;
}

function simpleCommands(line: readonly Token[]): { tokens: Token[]; ending: string }[] {
  let current = { tokens: [] as Token[], ending: "" };
  const commands = [current];
  for (const token of line) {
    if (!token.isOperator || isRedirection(token.word.value)) current.tokens.push(token);
    else {
      current.ending = token.word.value;
      current = { tokens: [], ending: "" };
      commands.push(current);
    }
  }
  return commands;
}

function assemble(tokens: readonly Token[], workingDirectory: string): Invocation | undefined {
  const words: Argument[] = [];
  const environment: Argument[] = [];
  const redirections: Redirection[] = [];
  let operator: string | undefined;
  for (const { word, isOperator } of tokens) {
    if (isOperator) operator = /&[\d-]$|<</.test(word.value) ? undefined : word.value;
    else if (operator !== undefined) {
      redirections.push({ operator, file: word });
      operator = undefined;
    } else if (words.length > 0) words.push(word);
    else if (isAssignment(word)) environment.push(word);
    else if (!RESERVED_WORD.test(word.value)) words.push(word);
  }
  const bareRedirection = redirections[0] && withValue(redirections[0].file, ":");
  const program = words[0] ?? bareRedirection;
  return program && { program, words: words.slice(1), workingDirectory, redirections, environment };
}

function directoryAfter({ program, words, workingDirectory }: Invocation): string {
  if (program.value === "popd") return EXPANSION;
  if (program.value !== "cd" && program.value !== "pushd") return workingDirectory;
  const folder = words.at(-1)?.value;
  return folder === undefined || folder === "-" ? EXPANSION : resolve(workingDirectory, folder);
}
