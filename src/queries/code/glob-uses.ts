import { addTo } from "../../core/graphs.js";
import { nameOf } from "../../core/paths.js";
import { answeredOnce } from "../../model/answers.js";
import type { Call } from "../../model/call.js";
import type { Glob } from "../../model/configuration.js";
import { giveUp } from "../../model/giving-up.js";
import type { Model } from "../../model/model.js";
import { concerns, type Origin, Topic } from "../../model/origins.js";
import type { ArgumentNode, CommandNode } from "../../parser/syntax.js";
import { callsNamed } from "./named-calls.js";
import { commandsAfter } from "./written-commands.js";

/** An argument through which the result of a glob reaches the build. */
export interface GlobUse {
  readonly command: string;
  readonly node: ArgumentNode;
  /** None where it never ran, because it stands in a loop or a test over the empty result. */
  readonly call: Call | undefined;
}

const USES_FILES =
  /^(?:add_(?:executable|library|custom_command|custom_target)|target_(?:sources|link_libraries)|install)$/;
const LIST_OF_FILES = /^(?:(?:INTERFACE_)?SOURCES|(?:PUBLIC|PRIVATE)_HEADER|RESOURCE|(?:OBJECT|LINK)_DEPENDS)$/;
/** Properties whose files `install(TARGETS)` takes along. */
const INSTALLED = /^(?:PUBLIC|PRIVATE)_HEADER$/;
const MOST_GLOBS = 1000;
const NO_GLOBS: readonly Glob[] = [];

/** One of the two lists itself where it holds the other, so that most origins share their answer. */
function joined(model: Model, older: readonly Glob[], newer: readonly Glob[]): readonly Glob[] {
  const [longer, shorter] = older.length < newer.length ? [newer, older] : [older, newer];
  if (longer === shorter || !shorter[0]) return longer;
  if (longer.length >= MOST_GLOBS) {
    giveUp("following the result of this glob", model.configuration, shorter[0].call);
    return longer;
  }
  const both = new Set([...longer, ...shorter]);
  return both.size === longer.length ? longer : [...both];
}

const globsByOrigin = answeredOnce((_: Model) => new Map<Origin, readonly Glob[]>());

/** The globs from whose results a value was made. Thousands of values may share most of their origins. */
export function globsBehind(model: Model, origin: Origin): readonly Glob[] {
  const answers = globsByOrigin(model);
  const known = (part: Origin): readonly Glob[] | undefined =>
    concerns(part, Topic.glob) ? answers.get(part) : NO_GLOBS;
  const pending = [origin];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (known(next)) continue;
    if (next.kind !== "union") {
      answers.set(next, next.kind === "glob" ? [next.glob] : NO_GLOBS);
      continue;
    }
    const [older, newer] = [known(next.older), known(next.newer)];
    if (older && newer) answers.set(next, joined(model, older, newer));
    else pending.push(next, next.older, next.newer);
  }
  return known(origin) ?? NO_GLOBS;
}

const usesThatRan = answeredOnce((model: Model): ReadonlyMap<Glob, readonly GlobUse[]> => {
  const uses = new Map<Glob, GlobUse[]>();
  for (const call of model.configuration.calls) {
    const setsFiles =
      /^set_(?:property|(?:target|source_files)_properties)$/.test(call.name) &&
      call.values.some((word) => LIST_OF_FILES.test(word));
    if (!USES_FILES.test(call.name) && !setsFiles) continue;
    const command = setsFiles && call.values.some((word) => INSTALLED.test(word)) ? "install" : call.name;
    for (const { node, origin } of call.expansions) {
      if (!origin) continue;
      const use = { command, node, call };
      for (const glob of globsBehind(model, origin)) addTo(uses, glob, use);
    }
  }
  return uses;
});

/** The variable that a command gives a value made of its other arguments. */
function variableFilledBy({ name, args }: CommandNode): string | undefined {
  if (name === "set" || name === "foreach" || name === "get_filename_component") return args[0]?.text;
  return name === "list" && /^(?:APPEND|PREPEND|INSERT)$/.test(args[0]?.text ?? "") ? args[1]?.text : undefined;
}

function reads(command: CommandNode, { text }: ArgumentNode, variables: ReadonlySet<string>): boolean {
  if (command.name === "foreach" && text !== command.args[0]?.text && variables.has(text)) return true;
  return [...text.matchAll(/\$\{([^${}]+)\}/g)].some(([, name = ""]) => variables.has(name));
}

/** The later commands of the glob's own function or file that, by their text, get its result. */
function* writtenUses(model: Model, { call }: Glob): Generator<{ command: CommandNode; node: ArgumentNode }> {
  const variables = new Set([call.node.args[1]?.text ?? ""]);
  for (const command of commandsAfter(model, call.node)) {
    const [first, second] = command.args;
    const isListChange = command.name === "list" && second !== undefined && variables.has(second.text);
    const node = isListChange ? second : command.args.find((argument) => reads(command, argument, variables));
    const filled = variableFilledBy(command);
    if (node) yield { command, node };
    if (node && filled !== undefined) variables.add(filled);
    else if (filled !== undefined && command.name !== "list") variables.delete(filled);
    else if (command.name === "file" && first?.text.startsWith("GLOB")) variables.delete(second?.text ?? "");
    if (variables.size === 0) return;
  }
}

/** Whether the result only says what to take out of another list. */
function onlyExcludes(model: Model, glob: Glob): boolean {
  const uses = [...writtenUses(model, glob)];
  const excludes = ({ command: { name, args }, node }: (typeof uses)[number]): boolean =>
    name === "list" && args[0]?.text === "REMOVE_ITEM" && node !== args[1];
  return uses.length > 0 && uses.every(excludes);
}

/** Where the result reaches a target, a rule or `install`. */
export function usesOfGlob(model: Model, glob: Glob): readonly GlobUse[] {
  const ran = usesThatRan(model).get(glob);
  if (ran && onlyExcludes(model, glob)) return [];
  if (ran || glob.matches.length > 0) return ran ?? [];
  for (const { command, node } of writtenUses(model, glob)) {
    if (USES_FILES.test(command.name)) return [{ command: command.name, node, call: undefined }];
  }
  return [];
}

/** Whether the project takes files out of the result, so that a pattern's match need not be in it. */
export function isFiltered(model: Model, glob: Glob): boolean {
  for (const { command } of writtenUses(model, glob)) {
    const words = command.args.map(({ text }) => text);
    if (command.name === "list" && /^(?:FILTER|REMOVE_ITEM)$/.test(words[0] ?? "")) return true;
    if (/^(?:else)?if$/.test(command.name) && words.some((word) => /^(?:MATCHES|STREQUAL|IN_LIST)$/.test(word)))
      return true;
  }
  return false;
}

/** A `configure_file` whose input is a match of the glob. */
export function configuredUseOf(model: Model, glob: Glob): GlobUse | undefined {
  for (const call of callsNamed(model, "configure_file")) {
    const [input] = call.args;
    const isMatch = input?.origin && globsBehind(model, input.origin).includes(glob);
    if (isMatch && glob.matches.some((path) => nameOf(path) === nameOf(input.value)))
      return { command: call.name, node: input.node, call };
  }
  return undefined;
}
