import { OPENERS } from "./blocks.js";
import { damagedStretch } from "./recovery.js";
import type { CommandNode } from "./syntax.js";

interface OpenBlock {
  readonly opener: CommandNode;
  /** Of the opener, among the repaired commands. */
  readonly index: number;
  /** Only then can a command that is not indented tell that the block has ended. */
  isIndented: boolean;
  hasElse: boolean;
  /** Nobody can tell when its commands run. */
  isUnusable: boolean;
}

function indentOf({ file, start }: CommandNode): number {
  return start - file.text.lastIndexOf("\n", start) - 1;
}

/** The kind of block that this command goes on with or closes. */
function blockOf({ name }: CommandNode): string | undefined {
  if (name === "else" || name === "elseif") return "if";
  return name.startsWith("end") && OPENERS.has(name.slice(3)) ? name.slice(3) : undefined;
}

/** Commands that nest. A missing end is put where the indentation shows it, and a block with a damaged head is left out. */
export function repairBlocks(commands: readonly CommandNode[]): CommandNode[] {
  const repaired: CommandNode[] = [];
  const open: OpenBlock[] = [];
  const begin = (opener: CommandNode, isUnusable: boolean): void => {
    open.push({ opener, index: repaired.length, isIndented: false, hasElse: false, isUnusable });
    repaired.push(opener);
  };
  const close = (closer?: CommandNode): void => {
    const { opener, index, isUnusable, isIndented } = open.pop() as OpenBlock;
    const end = (closer ?? repaired.at(-1) ?? opener).end;
    const { file } = opener;
    if (isUnusable || !(closer || isIndented)) repaired.splice(index, Infinity, damagedStretch(opener, end));
    else
      repaired.push({ kind: "command", file, start: closer?.start ?? end, end, name: `end${opener.name}`, args: [] });
  };
  for (const command of commands) {
    const [kind, indent] = [blockOf(command), indentOf(command)];
    const hasEnded = ({ opener, isIndented }: OpenBlock): boolean =>
      isIndented && indent < indentOf(opener) + (kind === undefined ? 1 : 0);
    while (open.slice(-1).some(hasEnded)) close();
    const top = open.at(-1);
    if (top && indent > indentOf(top.opener)) top.isIndented = true;
    const continues = top && (top.opener.name === kind || indent === indentOf(top.opener)) ? top : undefined;
    if (OPENERS.has(command.name)) begin(command, command.isDamaged === true);
    else if (kind === undefined) repaired.push(command);
    else if (command.name.startsWith("end")) {
      if (continues) close(command);
      else repaired.push(damagedStretch(command, command.end));
    } else if (continues) {
      continues.isUnusable ||= continues.opener.name !== kind || continues.hasElse || command.isDamaged === true;
      continues.hasElse ||= command.name === "else";
      repaired.push(command);
    } else begin({ ...command, name: "if" }, true);
  }
  while (open.length > 0) close();
  return repaired;
}
