import type { FileSystem } from "../core/file-system.js";
import { hasHole } from "../core/holes.js";
import { isWithin, nameOf, resolve, SOURCE_ROOT } from "../core/paths.js";
import { answeredOnce } from "../model/answers.js";
import type { Invocation } from "./invocations.js";
import { argumentsAt, languageOfScript, withoutRemarks } from "./script-language.js";
import { isRedirection, splitShellText } from "./shell-words.js";
import { scriptOf } from "./tool-calls.js";

/** A longer script is not likely to be fully understood. */
const LONGEST_SCRIPT = 20_000;
const PYTHON_MODULES =
  /^(?:__future__|argparse|base64|binascii|collections|csv|dataclasses|datetime|enum|functools|getopt|glob|hashlib|itertools|json|math|operator|os|pathlib|platform|re|string|struct|sys|sysconfig|textwrap|time|typing|unicodedata)$/;
const PYTHON_MAY_WRITE =
  /\bos\.(?!path\b|environ\b|getenv\b|sep\b|linesep\b|listdir\b|walk\b|getcwd\b|makedirs\b|mkdir\b)|\bfrom\s+os\s+import\b(?! path$)|\bimport\s+os\s+as\b|\b(?:exec|eval|__import__|getattr|FileType|touch|rename|\w+link_to|copy\w*|move\w*)\b|\.replace\([^,()]*\)|\.open\(/m;
const PERL_MAY_WRITE =
  /`|\b(?:system|exec|qx|eval|require|do\s+["'$]|rename|link|symlink|sysopen|mkdir|dbmopen)\b|\buse\s+(?!strict|warnings|utf8|v?\d)|\$\^I|^#!.*-\w*i/;
const SHELL_BUILTINS =
  /^(?:echo|printf|cat|grep|egrep|test|\[\[?|set|exit|true|false|:|cmp|diff|wc|head|tail|tr|cut|read|shift|for|mkdir|uname|basename|dirname)$/;
const LITERAL_END = /(?:^|[,/(]\s*)(["'])(?:[\w./-]*\/)?([\w.-]+)\1\s*\)?$|\/([\w.-]+)["']\)?$/;

function nameAtEnd(expression: string): string | undefined {
  const match = /%|\.format\b/.test(expression) ? null : LITERAL_END.exec(expression);
  return match?.[2] ?? match?.[3];
}

function inPython(code: string): (string | undefined)[] {
  const imports = [...code.matchAll(/(?:^|[;:])\s*(?:from\s+(\S+)\s+import|import\s+([^\n;]+))/gm)];
  const modules = imports
    .flatMap(([, from, list]) => (from ?? list ?? "").split(","))
    .map((name) => name.trim().split(/[.\s]/)[0]);
  if (PYTHON_MAY_WRITE.test(code) || !modules.every((name) => PYTHON_MODULES.test(name ?? ""))) return [undefined];
  const opened = [...code.matchAll(/\bopen\b(\()?/g)].flatMap(({ index, 1: isCall }) => {
    const [file = "", ...rest] = argumentsAt(code, index + "open(".length);
    const mode = rest.find((each) => each.startsWith("mode")) ?? (/^\w+\s*=/.test(rest[0] ?? "") ? undefined : rest[0]);
    return isCall && (mode === undefined || /^(?:mode\s*=\s*)?["']r[bt]?["']$/.test(mode)) ? [] : [nameAtEnd(file)];
  });
  const written = [...code.matchAll(/^(.*)\.write_(?:text|bytes)\(/gm)].map(([, file = ""]) => nameAtEnd(file));
  return [...opened, ...written, ...(/\bmk(?:dir)\b|\bmakedirs\b/.test(code) ? [MAKES_FOLDER] : [])];
}

function inPerl(code: string): (string | undefined)[] {
  if (PERL_MAY_WRITE.test(code)) return [undefined];
  return [...code.matchAll(/\bopen\b[^,;]*,([^;]*?)(?:\)?\s*(?:or\b|\|\||;))/g)].flatMap(([, rest = ""]) =>
    /^\s*["']</.test(rest)
      ? []
      : [/^\s*["']>/.test(rest) ? nameAtEnd(rest.trim().replace(/^(["'])>+\s*(?=\w)/, "$1")) : undefined],
  );
}

function inShell(code: string): (string | undefined)[] {
  if (/`|\$\(|<</.test(code)) return [undefined];
  const names: (string | undefined)[] = [];
  let [isProgram, isTarget] = [true, false];
  for (const { text, isOperator } of splitShellText(code.replace(/\\\r?\n/g, " "))) {
    if (isOperator) {
      isTarget = text.endsWith(">");
      isProgram ||= !isRedirection(text);
    } else if (isTarget) {
      if (!text.startsWith("/dev/")) names.push(hasHole(nameOf(text)) ? undefined : nameOf(text));
      isTarget = false;
    } else if (isProgram && !/^(?:if|then|elif|else|fi|while|do|done|[!{}]|\w+=.*)$/s.test(text)) {
      if (!SHELL_BUILTINS.test(text)) return [undefined];
      if (text === "mkdir") names.push(MAKES_FOLDER);
      isProgram = false;
    }
  }
  return names;
}

/** Stands among the names where the script makes a folder, whose name is not known. */
export const MAKES_FOLDER = "/";

const READERS = { python: inPython, perl: inPerl, shell: inShell };

const namesByContent = answeredOnce((_: { readonly text: string }) => new Map<string, readonly string[] | undefined>());

/**
 * The names, without their folders, of all the files that a checked-in script can write. Nothing unless its text shows
 * that these are all: it starts no program, loads no module that could write, renames nothing and computes no name.
 */
export function allNamesWrittenBy(
  invocation: Invocation,
  files: Pick<FileSystem, "read">,
): readonly string[] | undefined {
  const { program, workingDirectory } = invocation;
  const path = resolve(workingDirectory, (scriptOf(invocation) ?? program).value);
  const content = isWithin(path, SOURCE_ROOT) ? files.read(path) : undefined;
  if (content?.status !== "read" || content.text.length > LONGEST_SCRIPT) return undefined;
  const known = namesByContent(content);
  if (!known.has(path)) {
    const language = languageOfScript(path, content.text);
    const code = withoutRemarks(content.text);
    const names = language && code.trim() !== "" ? READERS[language](code) : [undefined];
    known.set(path, names.every((name) => name !== undefined) ? [...new Set(names)] : undefined);
  }
  return known.get(path);
}
