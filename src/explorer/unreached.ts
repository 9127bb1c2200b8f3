import type { UnreachedPart } from "../core/analysis.js";
import { parentOf, resolve } from "../core/paths.js";
import { commandsIn, firstCommandOf } from "../interpreter/conditions/outline.js";
import type { CommandNode, ListFile, Statement } from "../parser/syntax.js";

/** What the runs of an analysis came to. */
interface Reach {
  hasRun(path: string): boolean;
  hasReached(node: CommandNode): boolean;
  /** By the first command of the code that it would reach. */
  readonly ways: ReadonlyMap<CommandNode, string>;
}

/** The bodies that no run went into, inside those that one did. */
function* unreachedBodies(top: readonly Statement[], reach: Reach): Generator<[CommandNode, readonly Statement[]]> {
  const pending = [top];
  for (let body = pending.pop(); body; body = pending.pop()) {
    for (const [at, statement] of body.entries()) {
      const first = firstCommandOf(statement);
      if (first && !reach.hasReached(first)) {
        yield [first, body.slice(at)];
        break;
      }
      if (statement.kind === "if") for (const arm of statement.arms) pending.push(arm.body);
      else if (statement.kind !== "command") pending.push(statement.body);
    }
  }
}

/** The stretches of code that no configuration ran, the largest first. A folder counts for the code that would add it. */
export function unreachedParts(files: readonly ListFile[], reach: Reach): UnreachedPart[] {
  const unrun = new Map(files.flatMap((file) => (reach.hasRun(file.source.path) ? [] : [[file.source.path, file]])));
  const sizeOf = (body: readonly Statement[]): number => {
    let size = 0;
    for (const { name, args, file } of commandsIn(body)) {
      const path = name === "add_subdirectory" ? resolve(parentOf(file.path), `${args[0]?.text}/CMakeLists.txt`) : "";
      const added = unrun.get(path);
      unrun.delete(path);
      size += Number(name !== "else") + (added ? sizeOf(added.body) : 0);
    }
    return size;
  };
  const partsOf = ({ body }: ListFile): UnreachedPart[] =>
    Array.from(unreachedBodies(body, reach), ([span, rest]) => ({
      span,
      commands: sizeOf(rest),
      way: reach.ways.get(span),
      isWholeFile: !reach.hasRun(span.file.path),
    }));
  const parts = files.filter(({ source }) => reach.hasRun(source.path)).flatMap(partsOf);
  for (const [path, file] of [...unrun].sort(([left], [right]) => left.length - right.length))
    if (unrun.delete(path)) parts.push(...partsOf(file));
  return parts.sort((left, right) => right.commands - left.commands);
}
