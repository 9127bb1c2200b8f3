import { hasUnknownLength } from "../../core/holes.js";
import { resolve } from "../../core/paths.js";
import { answeredOnce } from "../../model/answers.js";
import type { Argument } from "../../model/call.js";
import type { Configuration } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import type { Invocation } from "../../shell/invocations.js";
import { toolName } from "../../shell/programs.js";
import { evaluateExpressions } from "../expressions/index.js";
import { lateFiles } from "../targets/index.js";

/** A `cmake -P`. */
export interface ScriptCall {
  readonly script: Argument;
  readonly path: string;
  /** By name, the word that holds `NAME=value`. Only those before `-P` count. */
  readonly definitions: ReadonlyMap<string, { readonly word: Argument; readonly value: string }>;
  /** An unknown word or a `-C` file may define more. */
  readonly mayDefineMore: boolean;
}

export function scriptCallOf({ program, words, workingDirectory }: Invocation): ScriptCall | undefined {
  if (toolName(program.value) !== "cmake" || words[0]?.value === "-E") return undefined;
  const end = words.findIndex(({ value }) => value === "-P");
  const script = words[end + 1];
  if (end < 0 || !script) return undefined;
  const definitions = new Map<string, { word: Argument; value: string }>();
  let mayDefineMore = false;
  for (const [at, word] of words.slice(0, end).entries()) {
    const flag = words[at - 1]?.value === "-D" ? `-D${word.value}` : word.value;
    const [, name, value] = /^-D\s*([^:=]+)(?::[^=]*)?=(.*)$/s.exec(flag) ?? [];
    if (name !== undefined && value !== undefined)
      definitions.set(name, { word, value: value.replace(/^'(.*)'$/s, "$1") });
    if (hasUnknownLength(name ?? flag) || flag.startsWith("-C")) mayDefineMore = true;
  }
  return { script, path: resolve(workingDirectory, script.value), definitions, mayDefineMore };
}

/** What `file(GENERATE)` writes to the path, if one call does. */
export function generatedText(model: Model, path: string): string | undefined {
  const [file, other] = lateFiles(model).get(path) ?? [];
  if (!file || other) return undefined;
  const { directory } = file.call;
  const template = file.input && model.configuration.files.read(resolve(directory.source, file.input.value));
  const text = template?.status === "read" ? template.text : file.content?.value;
  return text === undefined ? undefined : evaluateExpressions(model, text, { directory });
}

const runsByCall = answeredOnce((_: Model) => new Map<string, Configuration | undefined>());

/** What the script does when it is called like this. Nothing if it cannot be read. */
export function scriptRunOf(model: Model, invocation: Invocation, call: ScriptCall): Configuration | undefined {
  const { program, words, workingDirectory } = invocation;
  const argv = [program, ...words].map(({ value }) => value);
  const key = `${workingDirectory}\0${argv.join("\0")}`;
  const runs = runsByCall(model);
  if (!runs.has(key)) {
    const definitions = new Map([...call.definitions].map(([name, { value }]) => [name, value]));
    const text = generatedText(model, call.path);
    runs.set(key, model.runScript({ script: call.path, by: program.call, text, definitions, workingDirectory, argv }));
  }
  return runs.get(key);
}
