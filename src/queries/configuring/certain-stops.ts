import { addTo } from "../../core/graphs.js";
import { answeredFromText, answeredOnce } from "../../model/answers.js";
import type { Call } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import { type Guard, guardsOf, Topic } from "../../model/origins.js";
import type { CommandNode } from "../../parser/syntax.js";
import { callChainOf, commandsBefore } from "../code/index.js";

const COMPARISON = /^(?:MATCHES|(?:STR|VERSION_|PATH_)?(?:EQUAL|LESS|GREATER)(?:_EQUAL)?)$/;
const CONSTANT = /^(?:NOT|AND|OR|IN_LIST|[()]|[\d.]+|ON|OFF|TRUE|FALSE|YES|NO)$/;
const ONLY_READS = /^(?:if|elseif|else|endif|while|endwhile|message)$/;
const COMPUTES = /^(?:set|list|string|math|file|get_filename_component)$/;
const OWN_FOLDER = /^(?:PROJECT_SOURCE|CMAKE_CURRENT_(?:SOURCE|LIST))_DIR$/;
const OF_PROJECT = /^PROJECT_(?:NAME|VERSION(?:_[A-Z]+)?)$/;
const LEAVES = /^(?:return|break|continue|include_guard)$/;

export function isFatalMessage({ name, args }: CommandNode): boolean {
  return name === "message" && /^(?:FATAL|SEND)_ERROR$/.test(args[0]?.text ?? "");
}

/** The fatal errors that this run met. It goes on after them, and leaves a gap for each. */
export function stopsOf({ configuration }: Model): Call[] {
  return configuration.gaps.flatMap(({ call }) => (call && isFatalMessage(call.node) ? call : []));
}

/** By word, the commands that could set a variable of that name, whether or not they run. */
const possibleSetters = answeredFromText((listFiles) => {
  const index = new Map<string, CommandNode[]>();
  for (const { commands } of listFiles)
    for (const node of commands)
      if (!ONLY_READS.test(node.name)) for (const { text } of node.args) addTo(index, text, node);
  return index;
});

const callsByNode = answeredOnce(
  ({ configuration }: Model) => new Map(configuration.calls.map((call) => [call.node, call])),
);

function referencesIn({ args }: CommandNode): string[] {
  // The environment, the cache and a name that is put together count as a name that nothing sets.
  return args.flatMap(({ text }) => Array.from(text.matchAll(/\$(?:\{(\w+)\}|\w*\{)/g), ([, name = "$"]) => name));
}

/** Decides what follows from the checked-in files alone, so that nobody who configures can change it. */
class Certainty {
  private readonly seen = new Set<CommandNode>();

  constructor(private readonly model: Model) {}

  isReached(call: Call): boolean {
    const mayBeSkipped = ({ node }: Call): boolean =>
      [...commandsBefore(this.model, node)].some(({ name }) => LEAVES.test(name) && name !== "include_guard");
    const hasFixedWords = ({ node }: Call): boolean => referencesIn(node).every((name) => OWN_FOLDER.test(name));
    const chain = [...callChainOf(call)];
    if (chain.some(mayBeSkipped) || chain.some(({ name }) => name === "find_package")) return false;
    if (chain.some(({ node }) => isInLoop(this.model, node)) || !chain.slice(1).every(hasFixedWords)) return false;
    return [...guardsOf(call.guard)].every((guard) => isSameForAnyValue(guard) || this.isFixedTest(guard, call));
  }

  private isFixedTest({ node, reads }: Guard, user: Call): boolean {
    if ((reads?.topics ?? 0) & ~Topic.fileState) return false;
    const bare = node.args.filter(({ style, text }, at) => {
      const isText = COMPARISON.test(node.args[at - 1]?.text ?? "") && !/^[A-Z]\w*_/.test(text);
      if (possibleSetters(this.model).has(text) && isText) return this.model.configuration.variables.wasAssigned(text);
      return style === "unquoted" && !isText && !text.includes("$") && !CONSTANT.test(text) && !COMPARISON.test(text);
    });
    const names = [...bare.map(({ text }) => text), ...referencesIn(node)];
    return names.every((name) => this.isFixedVariable(name, callsByNode(this.model).get(node) ?? user));
  }

  private isFixedVariable(name: string, user: Call): boolean {
    const { calls } = this.model.configuration;
    const lastBefore = (test: (call: Call) => boolean) =>
      calls.findLast((call) => call.order < user.order && test(call));
    if (OF_PROJECT.test(name) || name.startsWith("CMAKE_MATCH_")) {
      const setter = OF_PROJECT.test(name)
        ? lastBefore((call) => call.name === "project")
        : lastBefore(({ values }) => values.includes("MATCHES") || values[0] === "REGEX");
      return setter !== undefined && this.hasFixedInputs(setter);
    }
    const setters = (possibleSetters(this.model).get(name) ?? []).map((node) => callsByNode(this.model).get(node));
    const isFixed = (call: Call | undefined): boolean =>
      call !== undefined && COMPUTES.test(call.name) && call.order < user.order && this.hasFixedInputs(call);
    return setters.length > 0 && setters.every(isFixed);
  }

  private hasFixedInputs(call: Call): boolean {
    const { name, node, values } = call;
    if (this.seen.has(node)) return true;
    this.seen.add(node);
    if (values.includes("CACHE") || values[0] === "COMPARE" || !this.isReached(call)) return false;
    if (name === "file" && !this.readsCheckedInFile(call)) return false;
    const isPath = name === "file" || (name === "set" && /^\$\{\w+\}\/./.test(node.args[1]?.text ?? ""));
    const tested = /^(?:if|elseif|list)$/.test(name) ? node.args.slice(0, 2).map(({ text }) => text) : [];
    const names = [...referencesIn(node), ...tested.filter((word) => this.model.configuration.variables.wasRead(word))];
    // A list that is only added to starts with what the user gives.
    if (
      values[0] === "APPEND" &&
      !possibleSetters(this.model)
        .get(values[1] ?? "")
        ?.some((each) => each.name === "set")
    )
      return false;
    return names.every(
      (each) =>
        (isPath && OWN_FOLDER.test(each)) ||
        (name === "list" && each === values[1] && values[0] === "APPEND") ||
        this.isFixedVariable(each, call),
    );
  }

  private readsCheckedInFile(call: Call): boolean {
    const { configuration, isInCheckout } = this.model;
    const path = configuration.fileAccesses.find(
      ({ action, argument }) => action === "read" && argument.call === call,
    )?.path;
    return path !== undefined && isInCheckout(path);
  }
}

function isInLoop(model: Model, node: CommandNode): boolean {
  let closed = 0;
  for (const { name } of commandsBefore(model, node)) {
    if (/^end(?:foreach|while)$/.test(name)) closed++;
    else if (/^(?:foreach|while)$/.test(name) && closed-- === 0) return true;
  }
  return false;
}

/** As `NOT x STREQUAL "a" OR NOT x STREQUAL "b"`, which is true, and `x STREQUAL "a" AND x STREQUAL "b"`, which is false. */
function isSameForAnyValue({ node, holds }: Guard): boolean {
  const words = node.args.map(({ text }) => text);
  const [joiner, other] = holds ? ["OR", "AND"] : ["AND", "OR"];
  if (words.includes(other) || /(?:^| )NOT \( [^)]*\b(?:OR|AND)\b/.test(words.join(" "))) return false;
  const test = holds ? /^NOT (\S+) (?:STR)?EQUAL ([^\s$]+)$/ : /^(\S+) (?:STR)?EQUAL ([^\s$]+)$/;
  const terms = words
    .filter((word) => word !== "(" && word !== ")")
    .join(" ")
    .split(` ${joiner} `)
    .flatMap((term) => [test.exec(term) ?? []].filter(({ length }) => length > 0));
  return terms.some(([, name, value]) => terms.some((term) => term[1] === name && term[2] !== value));
}

/** Whether no option, package, parent project, file or variable from outside leads past this call. */
export function isAlwaysReached(model: Model, call: Call): boolean {
  return new Certainty(model).isReached(call);
}
