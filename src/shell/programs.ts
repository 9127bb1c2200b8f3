import { lowerCase } from "../core/bytes.js";
import { asHole } from "../core/holes.js";
import { remembered } from "../core/lazy.js";
import { resolve } from "../core/paths.js";
import { hasTellingName, isOfToolchain, nameHasTrait, toolNamed } from "../knowledge/tools/index.js";
import { withValue } from "../model/call.js";
import { type Invocation, invocationsOf, isAssignment, tokensOfText } from "./invocations.js";
import { isShell, programNames, shellTextIndex } from "./shell-words.js";

const DEEPEST_WRAPPING = 16;
const VARIABLE_ENDING = /_(?:executable|program|command|exe|bin)$/;
const MACHINE_PREFIX =
  /^(?:llvm|avr|(?:\w+-){1,2}(?:linux|none|unknown|elf|eabi|w64|apple|pc)(?:-\w+){0,2}?)-(?=[\w+]+$)/;
const CMD_SWITCH = /^\/[ck]$/i;

/**
 * The usual name of a program, without folder, version or toolchain prefix. For an unknown one it is the name that
 * it was sought by, or that its variable spells, as in `${PERL_EXECUTABLE}`.
 */
export const toolName = remembered((program): string => {
  const name = programNames(program)[0] ?? nameInVariable(asHole(program)?.variable ?? "");
  if (/^python\d?::interpreter$/.test(name)) return "python";
  const bare = name.replace(/^.*::/, "");
  if (toolNamed(bare)) return bare;
  // On Windows, npm and its like are batch files.
  const launched = bare.replace(/\.cmd$/, "");
  if (nameHasTrait(launched, "works-in-folder")) return launched;
  const unversioned = bare.replace(/-?(?:qt)?(?<![\d.])[\d.]+$/, "");
  const unprefixed = unversioned.replace(MACHINE_PREFIX, "");
  if (isOfToolchain(unprefixed)) return unprefixed;
  const isVersioned = nameHasTrait(unversioned, "interpreter") || unversioned.endsWith("-config");
  return isVersioned || hasTellingName(unversioned) ? unversioned : bare;
});

function nameInVariable(variable: string): string {
  const stem = lowerCase(variable).replace(VARIABLE_ENDING, "");
  const last = stem.slice(stem.lastIndexOf("_") + 1);
  const isMeant = (name: string): boolean => toolNamed(name)?.isFromSettings || hasTellingName(name);
  return [stem, stem.replaceAll("_", "-"), last, last.replace(/\d$/, "")].find(isMeant) ?? "";
}

/** The mode of a `cmake -E`, such as "copy". */
export function cmakeMode({ program, words }: Invocation): string | undefined {
  return words[0]?.value === "-E" && toolName(program.value) === "cmake" ? words[1]?.value : undefined;
}

/** What a wrapper such as `cmake -E env`, `cmake -E chdir` or `sh -c` runs. Nothing for another program. */
function wrappedBy(invocation: Invocation): Invocation[] | undefined {
  const { program, words, workingDirectory } = invocation;
  const mode = cmakeMode(invocation);
  if (mode === "env") return afterSettings(invocation, 2);
  if (mode === "time") return from(invocation, 2);
  if (mode === "chdir") {
    return from({ ...invocation, workingDirectory: resolve(workingDirectory, words[2]?.value ?? "") }, 3);
  }
  const name = toolName(program.value);
  if (name === "env") return afterSettings(invocation, 0);
  if (nameHasTrait(name, "wrapper")) return from(invocation, 0);
  return isShell(program.value) && !/^p(?:owershell|wsh)$/.test(name) ? inShellText(invocation) : undefined;
}

/** The programs that do the work, with every wrapper taken off. */
export function unwrap(invocation: Invocation, depth = 0): Invocation[] {
  const inner = depth < DEEPEST_WRAPPING ? wrappedBy(invocation) : undefined;
  return inner ? inner.flatMap((each) => unwrap(each, depth + 1)) : [invocation];
}

function from(wrapper: Invocation, at: number): Invocation[] | undefined {
  const program = wrapper.words[at];
  if (!program || program.value.startsWith("-")) return undefined;
  return [{ ...wrapper, program, words: wrapper.words.slice(at + 1) }];
}

function afterSettings(wrapper: Invocation, start: number): Invocation[] | undefined {
  const environment = [...wrapper.environment];
  let at = start;
  for (let word = wrapper.words[at]; word; word = wrapper.words[++at]) {
    if (word.value === "--modify" || word.value === "-u") at++;
    else if (isAssignment(word)) environment.push(word);
    else if (!/^(?:--unset=|--$|-i$)/.test(word.value)) break;
  }
  return from({ ...wrapper, environment }, at);
}

function inShellText(shell: Invocation): Invocation[] | undefined {
  const values = shell.words.map(({ value }) => value);
  const at = shellTextIndex(values);
  const word = shell.words[at];
  if (!word) return undefined;
  const takesTheRest = CMD_SWITCH.test(values[at - 1] ?? "");
  // Further words are the text's own arguments, and what it does with them is not followed.
  if (!takesTheRest && at < values.length - 1) return undefined;
  const text = withValue(word, values.slice(at).join(" "));
  return invocationsOf([tokensOfText(text)], shell.workingDirectory).map((inner, index, all) => ({
    ...inner,
    environment: [...shell.environment, ...inner.environment],
    redirections: index === all.length - 1 ? [...inner.redirections, ...shell.redirections] : inner.redirections,
  }));
}
