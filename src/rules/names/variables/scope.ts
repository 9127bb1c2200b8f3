import { textOf } from "../../../core/source.js";
import { isTypingError } from "../../../core/typing-errors.js";
import {
  commandsBefore,
  isParsedArgument,
  isSurelyCMakeVariable,
  similarCMakeVariable,
  similarVariables,
} from "../../../queries/code/index.js";
import { isSupplied } from "../../../queries/suppliers/index.js";
import {
  type Absence,
  answeredOnce,
  type Call,
  doubtIf,
  type Guess,
  type Model,
  type Premise,
  quote,
  type Report,
} from "../../shared/index.js";

export const setters = answeredOnce(
  ({ configuration }: Model) => new Map([...configuration.variables.assigned()].map(({ name, call }) => [name, call])),
);

/** Whether the variable, or macro parameter, has a value where the call stands. */
export function isInScope(model: Model, name: string, call: Call): boolean {
  const isSetEarlier = setters(model).has(name) && (setters(model).get(name)?.order ?? -1) < call.order;
  if (isSetEarlier && call.directory.variable(name) !== undefined) return true;
  for (const command of commandsBefore(model, call.node)) {
    if (command.name.endsWith("parse_arguments") && isParsedArgument(model, name)) return true;
    if ((isSetEarlier || command.name === "macro") && command.args.some(({ text }) => text === name)) return true;
  }
  return false;
}

/** A command that has both spellings means both. */
export function alsoReads({ node }: Call, name: string): boolean {
  return textOf(node).includes(`\${${name}}`);
}

export function whereSet(model: Model, name: string): NonNullable<Report["related"]> {
  const call = setters(model).get(name);
  return call ? [{ at: call, label: `${quote(name)} is set here` }] : [];
}

/** The variable that a read of this unset name was probably meant for. */
export function meantByReader(model: Model, name: string, call: Call): string | undefined {
  if (/^ARG[CNV]\d*$/.test(name) || isSurelyCMakeVariable(name)) return undefined;
  const inScope = similarVariables(model, name).find((other) => isInScope(model, other, call));
  return inScope ?? similarCMakeVariable(name);
}

/** That nothing sets the name. Nothing where something plainly does. */
export function premisesOfUnset(model: Model, name: string, meant: string, by: Call): Premise[] | undefined {
  const absence: Absence = { kind: "absent", what: "variable", name, meant, by };
  return isSupplied(model, absence) ? undefined : [absence];
}

/** Signs of a second name that is meant do not outweigh swapped, dropped or doubled letters. */
export function spelledOnPurpose(hasSigns: boolean, name: string, meant: string): Guess[] {
  const reason = `The code around it suggests that ${quote(name)} and ${quote(meant)} are both meant.`;
  const isOtherWord = name.length === meant.length && [...name].filter((char, at) => char !== meant[at]).length === 1;
  return doubtIf(hasSigns && (isOtherWord || !isTypingError(name, meant)), "spelling", reason);
}

/** A name that is never read and one that is never set may be two sides of one typo. */
export function pairOf(name: string, meant: string): NonNullable<Report["group"]> {
  return { key: [name, meant].sort().join(" "), label: "the same typo appears here", isOneMistake: true };
}
