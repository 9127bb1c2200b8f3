import { type CommandUse, commandUses, evaluatedLines, isOwnWord, joinQuoted } from "../../queries/commands/index.js";
import { gluedRedirection, isOperator, programNames } from "../../shell/shell-words.js";
import { type Argument, type Call, defineLintRule, nameOf, quote } from "../shared/index.js";
import { redirectByScript } from "./redirection-fixes.js";

interface Redirect {
  readonly at: Argument;
  readonly operator: string;
  readonly file: string;
}

/** When it applies, and the message. */
type Stake = [(redirect: Redirect) => boolean, (redirect: Redirect) => string];

const REPORTED = /^(?:\|\|?|<|[\d&]?>>?)$/;
const NULL_DEVICE = /^(?:\/dev\/null|nul)$/i;

function unquoted(word: string): string {
  return word.replaceAll('"', "");
}

function redirectsIn({ shell }: CommandUse, line: readonly Argument[]): Redirect[] {
  if (!line.some(({ value }) => /[<>|]/.test(value))) return [];
  // cmd.exe takes the rest of the line for its own.
  if (programNames(line[0]?.value ?? "").includes("cmd")) return [];
  const words = shell === "live" ? joinQuoted(line) : line;
  return words.flatMap((at, index) => {
    if (!isOwnWord(at)) return [];
    if (REPORTED.test(at.value) && isOperator(at.value, shell === "verbatim"))
      return { at, operator: at.value, file: unquoted(words[index + 1]?.value ?? "") };
    const glued = shell === "live" ? gluedRedirection(at.value) : undefined;
    return glued ? { at, operator: glued.operator, file: unquoted(glued.file) } : [];
  });
}

/** What is at stake, most serious first. */
function stakes({ step }: CommandUse, words: readonly Argument[]): Stake[] {
  // Another word that names the file may well empty it, and so does the link before a build event.
  const isAppendedTo = (index: number): boolean => [index - 1, index].some((at) => words[at]?.value.includes(">>"));
  const startsAfresh = ({ file }: Redirect): boolean =>
    (step?.kind === "event" && step.target && nameOf(file).includes(step.target.name)) ||
    words.some(({ value }, index) => unquoted(value).endsWith(file) && !isAppendedTo(index));
  const failsAnyway = /\b(?:false|exit [1-9]\d*)\W*$/.test(words.map(({ value }) => value).join(" "));
  return [
    [
      ({ operator }) => operator === "|",
      () => "The build goes on after a failure, because the pipe loses the exit status of every program but its last.",
    ],
    [
      ({ operator }) => operator === "||" && !failsAnyway,
      () => "A failure need not stop the build, because '||' discards the exit status of the program before it.",
    ],
    [
      (redirect) => redirect.operator.endsWith(">>") && !NULL_DEVICE.test(redirect.file) && !startsAfresh(redirect),
      ({ file }) =>
        `${quote(file)} grows each time that the command runs, because it appends without emptying the file first.`,
    ],
    [
      ({ operator }) => /^[2&]/.test(operator),
      ({ file }) => `The build never shows why the command failed, because the error stream goes to ${quote(file)}.`,
    ],
    [
      () => true,
      ({ operator }) =>
        `The command is not portable: ${quote(operator)} works only because the build tool runs it through a shell, which differs between platforms.`,
    ],
  ];
}

function helpFor({ operator, file }: Redirect): string {
  const inScript = "a 'cmake -P' script with execute_process";
  if (operator === "|")
    return `Give each program its own COMMAND and pass a file between them, or run them from ${inScript}(COMMAND ... COMMAND ... RESULTS_VARIABLE ...) and check each status.`;
  if (operator === "||")
    return `Let a failure stop the build, or run the program from ${inScript}(... RESULT_VARIABLE ...) and accept only the statuses that you expect.`;
  const stream = operator === "<" ? "INPUT" : operator.startsWith("2") ? "ERROR" : "OUTPUT";
  if (stream !== "INPUT" && NULL_DEVICE.test(file))
    return `Use the program's own option to keep it quiet, or run it from ${inScript}(... ${stream}_QUIET).`;
  if (operator.endsWith(">>"))
    return `Write the whole file anew each time, from ${inScript}(... ${stream}_FILE ...), or join its parts there with file(APPEND).`;
  return `Use the program's own option for the file, or run it from ${inScript}(... ${stream}_FILE ...).`;
}

export const shellRedirection = defineLintRule({
  id: "shell-redirection",
  harm: "wrong-value",
  precision: "very-high",
  summary: "A build command leaves a redirection or a pipe to the build tool's shell.",
  evidence: "one-command",

  *check(model) {
    for (const use of commandUses(model)) {
      if (use.shell === "none") continue;
      const lines = evaluatedLines(model, use);
      const redirects = lines.flatMap((line) => redirectsIn(use, line));
      if (redirects.length === 0) continue;
      const reported = new Set<Call>();
      for (const [applies, describe] of stakes(use, lines.flat())) {
        for (const redirect of redirects) {
          if (reported.has(redirect.at.call) || !applies(redirect)) continue;
          reported.add(redirect.at.call);
          yield {
            at: redirect.at,
            message: describe(redirect),
            help: helpFor(redirect),
            fix: redirectByScript(model, use),
          };
        }
      }
    }
  },
});
