import { addTo } from "../core/graphs.js";
import { isWithin, nameOf, parentOf } from "../core/paths.js";
import { answeredOnce } from "../model/answers.js";
import type { Call } from "../model/call.js";
import type { Model } from "../model/model.js";
import { type Guard, guardsOf } from "../model/origins.js";
import type { Step } from "../model/targets.js";
import type { ArgumentNode, CommandNode, ListFile } from "../parser/syntax.js";

/** Each run is checked against all others, so beyond this many no edit is offered. */
const MOST_RUNS = 200;
const OPENS = /^(?:function|macro|foreach|while)$/;
const CLOSES = /^end(?:function|macro|foreach|while)$/;
const NAMES_RESULT_FIRST = /^(?:set|unset|option|find_program|find_file|find_path|get_filename_component)$/;
const NAMES_RESULT_LATER = /^(?:list|string|file|cmake_path|separate_arguments)$/;
const USERS_VALUE = /\$(?:ENV|CACHE)\{/;
const ONLY_READS = /^(?:LENGTH|GET|FIND|JOIN|SUBLIST)$/;

/** The definitions and loops around each command that has any, outermost first. */
const blocksIn = answeredOnce(({ commands }: ListFile) => {
  const around = new Map<CommandNode, readonly CommandNode[]>();
  let open: readonly CommandNode[] = [];
  for (const command of commands) {
    if (CLOSES.test(command.name)) open = open.slice(0, -1);
    if (open.length > 0) around.set(command, open);
    if (OPENS.test(command.name)) open = [...open, command];
  }
  return around;
});

function namesSetBy({ name, args }: CommandNode): string[] {
  if (NAMES_RESULT_FIRST.test(name)) return args.slice(0, 1).map(({ text }) => text);
  if (!NAMES_RESULT_LATER.test(name)) return [];
  const results = ONLY_READS.test(args[0]?.text ?? "") ? args.slice(-1) : args.slice(1);
  return results.flatMap(({ text }) => (/^\w+$/.test(text) ? [text] : []));
}

const textIndex = answeredOnce((listFiles: readonly ListFile[]) => {
  const [calls, setters] = [new Map<string, CommandNode[]>(), new Map<string, CommandNode[]>()];
  for (const { commands } of listFiles) {
    for (const command of commands) {
      addTo(calls, command.name, command);
      for (const name of namesSetBy(command)) addTo(setters, name, command);
    }
  }
  return { calls, setters, files: new Map(listFiles.map((file) => [file.source.path, file])) };
});

const runIndex = answeredOnce(({ configuration }: Model) => {
  const [runs, steps] = [new Map<CommandNode, Call[]>(), new Map<CommandNode, Step[]>()];
  const callers = new Set<Call>();
  for (const call of configuration.calls) {
    if (!call.isEmulated) addTo(runs, call.node, call);
    for (let next = call.caller; next && !callers.has(next); next = next.caller) callers.add(next);
  }
  for (const step of configuration.steps) addTo(steps, step.call.node, step);
  const unset = new Set(configuration.variables.unsetReads.map(({ name }) => name));
  return { runs, steps, unset, callers: new Set([...callers].map(({ node }) => node)) };
});

function blocksAround({ listFiles }: Model, node: CommandNode): readonly CommandNode[] {
  const file = textIndex(listFiles).files.get(node.file.path);
  return (file && blocksIn(file).get(node)) ?? [];
}

/** The head of the function or macro that holds the command. */
export function definitionAround(model: Model, node: CommandNode): CommandNode | undefined {
  return blocksAround(model, node).findLast(({ name }) => name === "function" || name === "macro");
}

/** The commands of the project's text that have this name. */
export function commandsNamed({ listFiles }: Model, name: string): readonly CommandNode[] {
  return textIndex(listFiles).calls.get(name) ?? [];
}

/** The commands of the project's text that set a variable, whether or not they ran. */
export function settersOf({ listFiles }: Model, name: string): readonly CommandNode[] {
  return textIndex(listFiles).setters.get(name) ?? [];
}

/** Every run of the same text in this configuration. An edit changes them all. */
export function runsOf(model: Model, call: Call): readonly Call[] {
  return runIndex(model).runs.get(call.node) ?? [call];
}

/** The steps that those runs made. */
export function stepsLike(model: Model, step: Step): readonly Step[] {
  return runIndex(model).steps.get(step.call.node) ?? [step];
}

export function runsTooOften(model: Model, call: Call): boolean {
  return runsOf(model, call).length > MOST_RUNS;
}

export function runsOnce(model: Model, call: Call): boolean {
  const isSwept = model.configuration.kind === "sweep";
  return !isSwept && blocksAround(model, call.node).length === 0 && runsOf(model, call).length === 1;
}

const callersAreKnown = answeredOnce((model: Model) =>
  answeredOnce((definition: CommandNode): boolean => {
    const pending = new Set([definition]);
    for (const { args } of pending) {
      for (const site of commandsNamed(model, args[0]?.text.toLowerCase() ?? "")) {
        if (!runIndex(model).callers.has(site)) return false;
        const outer = definitionAround(model, site);
        if (outer) pending.add(outer);
      }
    }
    return true;
  }),
);

/** Whether this configuration ran every written call of the function around the command, and of its callers. */
export function knowsEveryCaller(model: Model, { node }: Call): boolean {
  const definition = definitionAround(model, node);
  return model.configuration.kind !== "sweep" && (!definition || callersAreKnown(model)(definition));
}

export function variablesIn(text: string): string[] {
  return [...text.matchAll(/\$\{([^${}]+)\}/g)].map(([, name = ""]) => name);
}

/** CMake's own names for its programs and the project's folders. */
export function isStandardVariable(name: string): boolean {
  return /^(?:CMAKE_COMMAND|(?:CMAKE|PROJECT)_(?:CURRENT_)?(?:SOURCE|BINARY|LIST)_DIR)$/.test(name);
}

/** Whether a setter in another file could decide what a variable holds at `call`, though a nearer one sets it too. */
function reachesInto(model: Model, setter: CommandNode, call: Call, isOverwritten: boolean): boolean {
  if (setter.args.some(({ text }) => text === "PARENT_SCOPE")) return true;
  const definition = definitionAround(model, setter);
  if (definition) return definition.name === "macro";
  const { path } = setter.file;
  return nameOf(path) !== "CMakeLists.txt" || (!isOverwritten && isWithin(call.directory.source, parentOf(path)));
}

function isSetOnlyAsSeen(model: Model, call: Call, name: string): boolean {
  const { node } = call;
  const all = settersOf(model, name);
  const isNear = ({ file }: CommandNode): boolean => file.path === node.file.path;
  const isParameter = blocksAround(model, node).some(({ args }) => args.some(({ text }) => text === name));
  const { runs, unset } = runIndex(model);
  if (all.length === 0 && !isParameter && !definitionAround(model, node)) return !unset.has(name);
  const isOverwritten = all.some((setter) => {
    const [run] = isNear(setter) && setter.name === "set" ? (runs.get(setter) ?? []) : [];
    return run !== undefined && runsWhenever(run, call);
  });
  const hasNear = all.some(isNear);
  const matters = (setter: CommandNode): boolean =>
    isNear(setter) || (!isParameter && (!hasNear || reachesInto(model, setter, call, isOverwritten)));
  return all.filter(matters).every((setter) => {
    const [run] = runs.get(setter) ?? [];
    return run !== undefined && !leavesChoice(run, name) && !setter.args.some(({ text }) => USERS_VALUE.test(text));
  });
}

/** A cache entry, or a default for a variable that the user may have given. */
function leavesChoice({ values, guard }: Call, name: string): boolean {
  const isDefault = !!guard?.reads?.topics && guard.values.includes("NOT") && guard.values.includes(name);
  return isDefault || values.includes("CACHE");
}

/**
 * Whether the runs of this configuration show what an argument can be: no caller and no assignment was left out, and
 * the user does not choose it.
 */
export function isFullySeen(model: Model, call: Call, { text }: ArgumentNode): boolean {
  if (USERS_VALUE.test(text) || runsTooOften(model, call)) return false;
  const names = variablesIn(text).filter((name) => !isStandardVariable(name));
  if (names.length === 0) return true;
  return knowsEveryCaller(model, call) && names.every((name) => isSetOnlyAsSeen(model, call, name));
}

/** What an argument expanded to in one run. */
export function valuesOf(call: Call, node: ArgumentNode): string[] {
  return call.args.flatMap((argument) => (argument.node === node ? [argument.value] : []));
}

/** Whether what an argument expands to passes the test for every caller. */
export function isAlways(model: Model, call: Call, node: ArgumentNode, test: (values: string[]) => boolean): boolean {
  return isFullySeen(model, call, node) && runsOf(model, call).every((run) => test(valuesOf(run, node)));
}

/** Whether `needed` runs in each configuration that runs `call`: no condition guards it alone. */
export function runsWhenever(needed: Call, call: Call): boolean {
  const own = [...guardsOf(call.guard)];
  const isShared = ({ node, holds, values }: Guard): boolean =>
    own.some((guard) => guard.node === node && guard.holds === holds && guard.values.join() === values.join());
  return [...guardsOf(needed.guard)].every((guard) => !guard.reads?.topics || isShared(guard));
}
