import { groupBy } from "../core/graphs.js";
import { answeredOnce } from "../model/answers.js";
import { argumentsAt, languageOfScript, withoutRemarks } from "./script-language.js";

/** A file that a script opens by a name that stands in its text. */
export interface NamedRead {
  readonly name: string;
  /** The name starts at the script's own folder, and not at the working directory. */
  readonly isBeside: boolean;
  readonly start: number;
  readonly end: number;
  /** By option, whether it must be given or left out for the script to come there. */
  readonly needs: Needs;
}

type Needs = readonly (readonly [option: string, isGiven: boolean])[];

interface Line {
  readonly text: string;
  readonly start: number;
  /** The function that it stands in, or "". */
  readonly owner: string;
  /** None where a condition that is not understood decides. */
  readonly needs: Needs | undefined;
}

const STRING = /"[^"\n]*"|'[^'\n]*'/g;
const PATH_WORD =
  /\b(?:os|path|join|dirname|abspath|realpath|normpath|pathlib|Path|parent|resolve|absolute|with_name|joinpath|str|__file__)\b/g;

function needsOfBlock(head: string, previous: string): Needs | undefined {
  if (/^(?:with|try|for|def)\b|^if __name__ ==/.test(head)) return [];
  const [, not, name] = /^if (not )?(?:args|options|opts)\.(\w+):/.exec(head === "else:" ? previous : head) ?? [];
  return name === undefined ? undefined : [[`--${name.replaceAll("_", "-")}`, !not !== (head === "else:")]];
}

function linesOfPython(code: string): Line[] {
  const open: { depth: number; head: string; owner: string; needs: Needs | undefined }[] = [];
  return [...code.matchAll(/^([ \t]*)(\S.*?)\s*?$/gm)].map(({ 1: { length: depth } = "", 2: text = "", index }) => {
    let previous = "";
    while ((open.at(-1)?.depth ?? -1) >= depth) previous = open.pop()?.head ?? "";
    const { owner, needs } = open.at(-1) ?? { owner: "", needs: [] };
    if (text.endsWith(":")) {
      const more = needsOfBlock(text, previous);
      open.push({
        depth,
        head: text,
        owner: /^def (\w+)/.exec(text)?.[1] ?? owner,
        needs: needs && more && [...needs, ...more],
      });
    }
    const isConditional = /^(?:def|elif|else|except)\b|^if\b.*:.|\sif\s.*\selse\s|\slambda\b/.test(
      text.replace(STRING, '""'),
    );
    return { text, start: index + depth, owner, needs: isConditional ? undefined : needs };
  });
}

/** The lines that run, with the options that they need: those at the top, and those of the functions that they call. */
function liveLines(lines: readonly Line[]): Line[] {
  const byOwner = groupBy(lines, ({ owner }) => owner);
  const reached = new Map<string, Needs>([["", []]]);
  const live: Line[] = [];
  for (const [owner, outer] of reached) {
    for (const line of byOwner.get(owner) ?? []) {
      if (!line.needs) continue;
      const needs = [...outer, ...line.needs];
      live.push({ ...line, needs });
      for (const [, name = ""] of line.text.matchAll(/(?<![.\w])(\w+)\(/g))
        if (byOwner.has(name) && !reached.has(name)) reached.set(name, needs);
    }
  }
  return live;
}

function pathOf(
  expression: string,
  values: ReadonlyMap<string, string | undefined>,
): Pick<NamedRead, "name" | "isBeside"> | undefined {
  let text = expression;
  for (let depth = 0; depth < 4 && text.length < 1000; depth++)
    text = text.replace(/"[^"]*"|'[^']*'|(?<!\.)\b\w+/g, (word) => values.get(word) ?? word);
  const code = text.replace(STRING, "");
  if (/[^\s().,/+]/.test(code.replace(PATH_WORD, ""))) return undefined;
  const name = (text.match(STRING) ?? []).map((piece) => piece.slice(1, -1)).join("/");
  const stepsUp = code.match(/\b(?:dirname|parent|with_name)\b/g)?.length ?? 0;
  const isBeside = code.includes("__file__");
  if (name === "" || isBeside !== stepsUp > 0) return undefined;
  return { name: isBeside ? `./${"../".repeat(stepsUp - 1)}${name}` : name, isBeside };
}

function inPython(code: string): NamedRead[] {
  if (!/\bopen\(|\.read_/.test(code)) return [];
  const lines = linesOfPython(code);
  const values = new Map<string, string | undefined>();
  for (const { text } of lines) {
    const [, name, value] = /^(\w+) *= *(.+)/.exec(text) ?? [];
    if (name !== undefined) values.set(name, values.has(name) ? undefined : value);
  }
  return liveLines(lines).flatMap(({ text, start, needs = [] }) => {
    const opened = [...text.matchAll(/(?<![\w)]\.)\bopen\(/g)]
      .map(({ index }) => argumentsAt(text, index + "open(".length))
      .flatMap(([file = "", mode = ""]) => (/^(?:$|["']r[bt]?["']|(?!mode)\w+\s*=)/.test(mode) ? file : []));
    const read = [
      ...text.matchAll(
        /((?:\w*\((?:[^()]|\([^()]*\))*\)|\w+)(?:\.\w+(?:\([^()]*\))?)*?)\.(?:read_(?:text|bytes)\(|open\(\))/g,
      ),
    ];
    return [...opened, ...read.map(([, file = ""]) => file)].flatMap((expression) => {
      const path = pathOf(expression, values);
      return path ? { ...path, start, end: start + text.length, needs } : [];
    });
  });
}

const OWN_FOLDER = String.raw`\$\(dirname "?\$\{?0\}?"?\)|\$\{0%/\*\}|\$(?:FindBin::)?(?:Real)?Bin`;
const READS_IN_LINE = /^(?:\w+="?\$\()?(?:cat|sed|awk|grep|cp|head|tail|sort|cut|tr|m4|open)\b/;

/** Only the lines that are not indented are taken to run. */
function inShellOrPerl(code: string): NamedRead[] {
  const aliases = Array.from(
    code.matchAll(/^(\w+)=.*dirname "?\$\{?0\}?"?\)"?(?: *(?:&&|;) *pwd\)"?)?\s*$/gm),
    ([, name]) => `\\$\\{?${name}\\}?`,
  );
  const beside = new RegExp(`(?:${[OWN_FOLDER, ...aliases].join("|")})"?/([\\w./-]+)(?=["\\s)]|$)`, "g");
  return [...code.matchAll(/^\S.*/gm)].flatMap(({ 0: line, index: start }) =>
    [...(READS_IN_LINE.test(line) ? line.matchAll(beside) : [])].flatMap(({ 0: word, 1: name = "", index }) => {
      const isLast = !/[\w$]/.test(line.slice(index + word.length));
      const isWritten = />["',\s]*$/.test(line.slice(0, index)) || (line.startsWith("cp") && isLast);
      return isWritten ? [] : { name, isBeside: true, start, end: start + line.trimEnd().length, needs: [] };
    }),
  );
}

const readsByContent = answeredOnce((_: { readonly text: string }) => new Map<string, readonly NamedRead[]>());

/** The files that a script opens by a literal name when it is given these words. */
export function filesReadBy(path: string, content: { readonly text: string }, words: readonly string[]): NamedRead[] {
  const known = readsByContent(content);
  if (!known.has(path)) {
    const language = languageOfScript(path, content.text);
    const code = language ? withoutRemarks(content.text) : "";
    known.set(
      path,
      /\b(?:chdir|cd)\b(?!.*\bpwd\b)/.test(code) ? [] : language === "python" ? inPython(code) : inShellOrPerl(code),
    );
  }
  const isMet = ([option, isGiven]: Needs[number]): boolean =>
    isGiven
      ? words.some((word) => word.split("=")[0]?.replaceAll("_", "-") === option)
      : // A short option may stand for it.
        !words.some((word) => word.replaceAll("_", "-").startsWith(option) || /^-[a-z]/i.test(word));
  return (known.get(path) ?? []).filter(({ needs }) => needs.every(isMet));
}
