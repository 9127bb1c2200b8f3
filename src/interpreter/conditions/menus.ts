import { hasHole } from "../../core/holes.js";
import { isWithin, resolve, SOURCE_ROOT } from "../../core/paths.js";
import type { Call } from "../../model/call.js";
import { type Choice, variableOf } from "../../model/origins.js";
import type { Interpreter } from "../state/interpreter.js";
import { choicesBehind } from "./solver.js";

const NEARBY_STEPS = 12;

/** A setting that picks the file which a call opens, as in `add_subdirectory(boards/${BOARD})`. */
interface Menu {
  readonly choice: Choice;
  /** The values that lead to other files. */
  readonly values: readonly string[];
}

/** The names that would lead to a file in place of `value`, which is in the name of one folder or file of `path`. */
function siblingsOf({ files }: Interpreter, path: string, value: string): string[] {
  const at = path.lastIndexOf(value);
  if (at <= SOURCE_ROOT.length) return [];
  const start = path.lastIndexOf("/", at) + 1;
  const [before, after] = [path.slice(start, at), path.slice(at + value.length).split("/")[0] ?? ""];
  return files
    .list(path.slice(0, start - 1))
    .filter((name) => name.startsWith(before) && name.endsWith(after) && name.length > before.length + after.length)
    .map((name) => name.slice(before.length, name.length - after.length))
    .filter((other) => files.kind(path.slice(0, at) + other + path.slice(at + value.length)) === "file");
}

export function menuAt(run: Interpreter, { name, args: [argument], directory }: Call): Menu | undefined {
  if (!argument?.node.text.includes("${") || hasHole(argument.value)) return undefined;
  for (const choice of choicesBehind(argument.origin, NEARBY_STEPS)) {
    const current = run.decisions.flips.get(choice.id) ?? choice.initial;
    if (!choice.isDeclared || !variableOf(choice) || !current || !argument.value.includes(current)) continue;
    const path = resolve(directory.source, name === "include" ? argument.value : `${argument.value}/CMakeLists.txt`);
    const isListed = choice.alternatives.length > 0;
    const values = isListed ? choice.alternatives : isWithin(path, SOURCE_ROOT) ? siblingsOf(run, path, current) : [];
    return { choice, values: values.filter((value) => value !== current) };
  }
  return undefined;
}
