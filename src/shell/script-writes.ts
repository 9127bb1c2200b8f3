import { hasHole } from "../core/holes.js";
import { languageOfScript } from "./script-language.js";
import { splitShellText } from "./shell-words.js";

/** After any of these, a name in the text no longer tells where its file ends up. */
const MOVES = /\b(?:chdir|cd|pushd|rename|replace|move|mv|copy\w*|cp|unlink|remove|rm)\b/;
const OPENS_IN_PYTHON = /\bopen\(\s*(?:["']([\w./-]+)["']|sys\.argv\[(\d)\])\s*,\s*(?:mode=)?["']w/g;
const OPENS_IN_PERL = /\bopen\b[^,;\n]*,\s*["']>\s*(?:["']\s*,\s*["'])?(?:([\w./-]+)|\$ARGV\[(\d)\])["']/g;
const HERE_DOCUMENT = /<<-?\s*["'\\]?(\w+)["']?(.*)\n[\s\S]*?^\t*\1$/gm;
const SHELL_VARIABLE = /\$(?:\{(\w+)\}|(\d|[A-Za-z_]\w*))/g;

/**
 * The files that the text of a shell, Python or Perl script plainly writes, as it spells them. `args` are the words
 * after the script. It may write others too.
 */
export function filesWrittenBy(path: string, text: string, args: readonly string[]): string[] {
  const code = text.replace(/^\s*#.*/gm, "");
  const language = languageOfScript(path, text);
  const opened = (pattern: RegExp, first: number): (string | undefined)[] =>
    Array.from(code.matchAll(pattern), ([, name, position]) => name ?? args[Number(position) - first]);
  let names: (string | undefined)[] = [];
  if (MOVES.test(code)) return [];
  if (language === "python") names = opened(OPENS_IN_PYTHON, 1);
  else if (language === "perl") names = opened(OPENS_IN_PERL, 0);
  else if (language === "shell") names = redirectedTo(code, args);
  return [...new Set(names)].filter((name): name is string => !!name && !hasHole(name) && /\w\.\w+$/.test(name));
}

/** Follows the lines that are not indented, which are taken to run once and in order. */
function redirectedTo(code: string, args: readonly string[]): (string | undefined)[] {
  const variables = new Map<string, string>();
  let rest = args;
  const lookUp = (name: string): string | undefined =>
    /^\d$/.test(name) ? rest[Number(name) - 1] : variables.get(name);
  const lines = code
    .replace(HERE_DOCUMENT, "$2")
    .replace(/\\\r?\n/g, " ")
    .split(/\r?\n/);
  return lines.flatMap((line) => {
    const known = line.replace(SHELL_VARIABLE, (text, braced, bare) => {
      const value = lookUp(braced ?? bare);
      return value !== undefined && /^[\w./+-]*$/.test(value) ? value : text;
    });
    for (const [, name = ""] of line.matchAll(/\b(\w+)=/g)) variables.delete(name);
    const tokens = splitShellText(known);
    const isPlain = !/^\s/.test(line) && !/^(?:if|for|while|case|function)\b|^\w+\s*\(\)/.test(line);
    const [, name, value] = (isPlain && tokens.length === 1 && /^(\w+)=(.*)$/.exec(tokens[0]?.text ?? "")) || [];
    if (name !== undefined && value !== undefined) variables.set(name, value);
    if (/\b(?:shift|set --)/.test(line)) rest = line.trimEnd() === "shift" ? rest.slice(1) : [];
    if (!isPlain) return [];
    return tokens.flatMap(({ text, isOperator }, at) => (isOperator && text === ">" ? [tokens[at + 1]?.text] : []));
  });
}
