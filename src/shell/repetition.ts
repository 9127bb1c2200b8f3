import type { Invocation } from "./invocations.js";
import { cmakeMode, toolName, unwrap } from "./programs.js";

/** Programs that fail when their work is done already, and the options with which they do not. */
const ONLY_ONCE: ReadonlyMap<string, RegExp | undefined> = new Map([
  ["ln", /^-\w*f|^--force$/],
  ["mkdir", /^-\w*p|^--parents$/],
  ["mklink", undefined],
  ["mkfifo", undefined],
  ["patch", undefined],
  ["git am", undefined],
  ["git apply", undefined],
  ["git clone", undefined],
  ["gunzip", /^-\w*c|^--stdout$/],
  ["gzip", /^-\w*[cf]|^--(?:force|stdout)$/],
  ["unzip", /^-\w*[no]/],
]);

function removes(invocation: Invocation, name: string): boolean {
  const program = cmakeMode(invocation) ?? toolName(invocation.program.value);
  const covers = (path: string): boolean => name === path || name.startsWith(`${path}/`);
  return /^(?:rm|remove|remove_directory)$/.test(program) && invocation.words.some(({ value }) => covers(value));
}

/** Whether running these programs a second time is known to fail, or to add to a file again. */
export function failsWhenRepeated(outer: readonly Invocation[]): boolean {
  const invocations = outer.flatMap((each) => unwrap(each));
  return invocations.some(({ program, words, redirections }, at) => {
    const startsAfresh = (name = ""): boolean =>
      invocations
        .slice(0, at)
        .some(
          (earlier) =>
            removes(earlier, name) ||
            earlier.redirections.some(({ operator, file }) => operator === ">" && file.value === name),
        );
    if (redirections.some(({ operator, file }) => operator.endsWith(">>") && !startsAfresh(file.value))) return true;
    const tool = toolName(program.value);
    const name = [tool, `${tool} ${words[0]?.value}`].find((each) => ONLY_ONCE.has(each));
    if (name === undefined || startsAfresh(words.at(-1)?.value)) return false;
    return !words.some(({ value }) => ONLY_ONCE.get(name)?.test(value));
  });
}
