import { answeredOnce } from "../../model/answers.js";
import type { Arm, CommandNode, IfNode, Statement } from "../../parser/syntax.js";

/** What can be told of a block without running it. */
export function* commandsIn(body: readonly Statement[], entersDefinitions = true): Generator<CommandNode> {
  const pending = body.toReversed();
  for (let statement = pending.pop(); statement; statement = pending.pop()) {
    if (statement.kind === "command") yield statement;
    else if (entersDefinitions || (statement.kind !== "function" && statement.kind !== "macro")) {
      for (const arm of statement.kind === "if" ? statement.arms.toReversed() : [statement]) {
        for (const inner of arm.body.toReversed()) pending.push(inner);
        pending.push(arm.head);
      }
    }
  }
}

export function firstCommandOf(statement: Statement | undefined): CommandNode | undefined {
  if (statement === undefined || statement.kind === "command") return statement;
  return statement.kind === "if" ? statement.arms[0]?.head : statement.head;
}

function isFatalMessage({ name, args }: CommandNode): boolean {
  return name === "message" && (args[0]?.text === "FATAL_ERROR" || args[0]?.text === "SEND_ERROR");
}

function fatalErrorsIn(statement: Statement): readonly CommandNode[] {
  if (statement.kind === "command") return isFatalMessage(statement) ? [statement] : [];
  if (statement.kind !== "if" || statement.arms.at(-1)?.head.name !== "else") return [];
  return statement.arms.every(stops) ? statement.arms.flatMap(fatalErrorsOf) : [];
}

/** The fatal errors of which an arm ends in one, whatever else it does. */
export const fatalErrorsOf = answeredOnce(
  ({ body }: Arm): readonly CommandNode[] => body.map(fatalErrorsIn).find(({ length }) => length > 0) ?? [],
);

export function stops(arm: Arm): boolean {
  return fatalErrorsOf(arm).length > 0;
}

function leaves(statement: Statement): boolean {
  if (statement.kind === "if") return outlineOf(statement).canLeave;
  return statement.kind === "command" && ["return", "break", "continue"].includes(statement.name);
}

function resultIndexOf(command: string, mode: string | undefined): number {
  if (command === "set" || command === "option" || command === "get_filename_component") return 0;
  if (command === "string" && mode === "REPLACE") return 3;
  // Of its forms, only REPLACE has a plain name there.
  if (command === "string" && mode === "REGEX") return 4;
  return mode === "APPEND" ? 1 : -1;
}

function assignedName({ name, args }: CommandNode): string | undefined {
  const target = args[resultIndexOf(name, args[0]?.text)];
  return target?.text.includes("$") ? undefined : target?.text;
}

const MOST_ASSIGNED_NAMES = 40;

const DEFINES =
  /^(?:add_(?:executable|library|custom_target|custom_command|subdirectory)|externalproject_add|function|macro)$/;

/** An inner block counts if it does so whichever of its arms runs. */
function defines(statement: Statement): boolean {
  if (statement.kind !== "if") return DEFINES.test(firstCommandOf(statement)?.name ?? "");
  return statement.arms.at(-1)?.head.name === "else" && statement.arms.every(({ body }) => body.some(defines));
}

interface Outline {
  /**
   * Stands for taking no arm, as something to reach, where that leaves a target, a rule or a command undefined which
   * later code may count on.
   */
  readonly omission: CommandNode | undefined;
  /** An arm may end the enclosing code, so whatever follows the block runs only because that arm did not. */
  readonly canLeave: boolean;
  readonly canStop: boolean;
  /** Variables that its arms set. Their values depend on the condition even when no arm ran. */
  readonly assigned: readonly string[];
}

export function namesAssignedIn(block: Statement): string[] {
  const assigned = new Set<string>();
  for (const command of commandsIn([block], false)) {
    const name = assignedName(command);
    if (name !== undefined && assigned.add(name).size === MOST_ASSIGNED_NAMES) break;
  }
  return [...assigned];
}

export const outlineOf = answeredOnce((block: IfNode): Outline => {
  const { arms } = block;
  return {
    omission: arms.length === 1 && arms[0]?.body.some(defines) ? { ...block.close } : undefined,
    canLeave: arms.some(({ body }) => body.some(leaves)),
    canStop: arms.some(stops),
    assigned: namesAssignedIn(block),
  };
});

const WORTHLESS = /^(?:message|if|elseif|else|return|break|continue|unset|mark_as_advanced|cmake_policy)$/;
const SETTINGS = /^(?:set|list|string|math|option|foreach|(?:get|check|find)_.*|.*_(?:definitions|options|features))$/;

const SOURCE_FILE = /\.(?:c|cc|cpp|cxx|m|mm|cu|[sS]|asm|f|f90|rc)$/;

export const WORTH_OF_A_FOLDER = 100;

function worthOfCommand({ name, args }: CommandNode): number {
  if (name === "add_custom_command" || name === "add_custom_target" || name === "add_subdirectory")
    return WORTH_OF_A_FOLDER;
  if (WORTHLESS.test(name)) return 0;
  return SETTINGS.test(name) && !args.some(({ text }) => SOURCE_FILE.test(text)) ? 1 : 10;
}

/** How much there is to learn from reaching an arm. Nothing, where the project refuses to go on. */
export const worthOf = answeredOnce((arm: Arm): number => {
  if (stops(arm)) return 0;
  let worth = 0;
  for (const command of commandsIn(arm.body)) worth += worthOfCommand(command);
  return worth;
});
