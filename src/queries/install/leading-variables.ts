import { answeredOnce } from "../../model/answers.js";
import { type Argument, type Call, withValue } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { ArgumentNode } from "../../parser/syntax.js";
import { assignmentsOf } from "../code/index.js";

/** A reference that stands at the start of a word. */
export interface LeadingVariable {
  readonly name: string;
  readonly word: Argument;
  readonly isEmpty: boolean;
  /** The `set` that gave it its value. */
  readonly setBy: Call | undefined;
}

const LONGEST_CHAIN = 8;

const unsetNames = answeredOnce(({ configuration }: Model) => {
  const names = new Map<ArgumentNode, string[]>();
  for (const { node, name } of configuration.variables.unsetReads) names.set(node, [...(names.get(node) ?? []), name]);
  return names;
});

function isEmptyIn(model: Model, { node, value }: Argument, name: string, setTo: string | undefined): boolean {
  const [, next, ...others] = node.template.parts;
  if (typeof next !== "string" || !value.startsWith(next)) return false;
  if (others.length === 0) return value === next;
  return setTo === "" || (setTo === undefined && unsetNames(model).get(node)?.includes(name) === true);
}

/** The word that a caller passed for the start of this one. */
function passedFor({ call, value }: Argument): Argument | undefined {
  const { caller } = call;
  if (!caller || /^(?:include|add_subdirectory|find_package)$/.test(caller.name)) return undefined;
  return caller.args.find((passed) => passed.value.length > 1 && value.startsWith(passed.value));
}

/** The variable that a word starts with, then the one that its value started with, and so on. */
export function leadingVariablesOf(model: Model, start: Argument): LeadingVariable[] {
  const chain: LeadingVariable[] = [];
  for (let next: Argument | undefined = start; next && chain.length < LONGEST_CHAIN; ) {
    const word: Argument = next;
    const name = /^\$\{([\w.-]+)\}/.exec(word.node.text)?.[1];
    if (name === undefined || word.node.style === "bracket") break;
    const earlier = (assignmentsOf(model).get(name) ?? []).filter(
      ({ call }) => call.name === "set" && call.order < word.call.order,
    );
    const fitting = earlier.findLast(({ values: [first] }) => first?.value && word.value.startsWith(first.value));
    const last = fitting ?? earlier.at(-1);
    const [given] = last?.values ?? [];
    // A value that does not fit is that of another scope, or of an earlier call of the same function.
    const setTo = last && (fitting || !given?.value) ? (given?.value ?? "") : undefined;
    const isEmpty = isEmptyIn(model, word, name, setTo);
    chain.push({ name, word, isEmpty, setBy: setTo === undefined ? undefined : last?.call });
    const isSetAgain = given && word.node.text === `\${${name}}` && given.call.caller?.name === word.call.caller?.name;
    next = isEmpty
      ? undefined
      : (fitting?.values[0] ?? passedFor(word) ?? (isSetAgain ? withValue(given, word.value) : undefined));
  }
  return chain;
}
