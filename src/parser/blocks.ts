import { LIMITS, LimitExceeded } from "../core/limits.js";
import { ParseProblem } from "./problem.js";
import type { Arm, BlockNode, CommandNode, Statement } from "./syntax.js";

export const OPENERS = new Set(["if", "foreach", "while", "function", "macro", "block"]);

interface OpenBlock {
  readonly opener: CommandNode;
  readonly arms: Arm[];
  readonly outerBody: Statement[];
}

function problemAt({ start, name }: CommandNode, message: string): ParseProblem {
  return new ParseProblem(message, start, start + name.length);
}

function innermost(open: readonly OpenBlock[], expected: string, command: CommandNode): OpenBlock {
  const block = open.at(-1);
  if (block?.opener.name === expected) return block;
  if (block) throw problemAt(command, `Expected end${block.opener.name}(), but found ${command.name}().`);
  throw problemAt(command, `Expected an open ${expected}() before this ${command.name}().`);
}

function closed({ opener, arms }: OpenBlock, body: Statement[], close: CommandNode): Statement {
  if (opener.name === "if") return { kind: "if", arms, close };
  return { kind: opener.name as BlockNode["kind"], head: opener, body, close };
}

/** Nests a file's commands into blocks. Throws a `ParseProblem` where they do not nest. */
export function nestBlocks(commands: readonly CommandNode[]): Statement[] {
  const open: OpenBlock[] = [];
  let body: Statement[] = [];
  for (const command of commands) {
    const { name } = command;
    if (OPENERS.has(name)) {
      if (open.length === LIMITS.nesting) {
        throw new LimitExceeded(`blocks are nested deeper than the limit of ${LIMITS.nesting}`, command);
      }
      const outerBody = body;
      body = [];
      open.push({ opener: command, arms: [{ head: command, body }], outerBody });
    } else if (name === "else" || name === "elseif") {
      const { arms } = innermost(open, "if", command);
      if (arms.at(-1)?.head.name === "else")
        throw problemAt(command, `Expected endif(), but found ${name}() after else().`);
      body = [];
      arms.push({ head: command, body });
    } else if (name.startsWith("end") && OPENERS.has(name.slice(3))) {
      const block = innermost(open, name.slice(3), command);
      open.pop();
      block.outerBody.push(closed(block, body, command));
      body = block.outerBody;
    } else body.push(command);
  }
  const unclosed = open.at(-1)?.opener;
  if (unclosed)
    throw problemAt(
      unclosed,
      `Expected an end${unclosed.name}() for this ${unclosed.name}() before the end of the file.`,
    );
  return body;
}
