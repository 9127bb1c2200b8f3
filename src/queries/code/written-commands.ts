import { countLeading } from "../../core/sorted.js";
import { answeredFromText } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import type { CommandNode } from "../../parser/syntax.js";

const filesByPath = answeredFromText((listFiles) => new Map(listFiles.map((file) => [file.source.path, file])));

/** By bisection, since the commands are in the order of the text. */
function indexOf(commands: readonly CommandNode[], node: CommandNode): number {
  const at = countLeading(commands, ({ start }) => start < node.start);
  return commands[at] === node ? at : -1;
}

/** The commands of the same function, macro or file, in the order of the text, without the definitions inside it. */
function* neighbours(model: Model, node: CommandNode, step: 1 | -1): Generator<CommandNode> {
  const commands = filesByPath(model).get(node.file.path)?.commands ?? [];
  const own = indexOf(commands, node);
  let depth = 0;
  for (let at = own + step; own >= 0 && depth >= 0; at += step) {
    const command = commands[at];
    if (!command) return;
    const { name } = command;
    const change =
      name === "function" || name === "macro" ? step : name === "endfunction" || name === "endmacro" ? -step : 0;
    if (depth === 0 && change <= 0) yield command;
    depth += change;
  }
}

export function commandsAfter(model: Model, node: CommandNode): Iterable<CommandNode> {
  return neighbours(model, node, 1);
}

/** Nearest first. In a function or macro, the last is its head. */
export function commandsBefore(model: Model, node: CommandNode): Iterable<CommandNode> {
  return neighbours(model, node, -1);
}
