import type { Fix } from "../../core/findings.js";
import { allOf, type Edits, fixOf, insert, isAsWritten, isLiteral, quotedLike } from "../../edits/edits.js";
import { alignmentOf, linesAfter, startsLine } from "../../edits/layout.js";
import { runsOnce, runsWhenever } from "../../edits/runs.js";
import { spellFrom } from "../../edits/source-paths.js";
import { borrowPath } from "../../edits/spelling.js";
import { soleReferenceIn } from "../../parser/references.js";
import { type GlobUse, isFiltered, usesOfGlob } from "../../queries/code/index.js";
import { producersOf } from "../../queries/targets/index.js";
import type { Call, Glob, Model } from "../shared/index.js";

const MOST_FILES = 12;

/** A later configure finds the file by the glob too, so only commands that take a file twice will do. */
function takesRepeats({ name, values }: Call): boolean {
  return /^(?:add_executable|add_library|target_sources)$/.test(name) || (name === "install" && values[0] === "FILES");
}

function spellDeclaredFile(model: Model, path: string, call: Call): string | undefined {
  const [producer, another] = producersOf(model, path);
  if (!producer || another || producer.step.directory !== call.directory) return undefined;
  if (!runsWhenever(producer.step.call, call)) return undefined;
  const { node } = producer.use.argument;
  const text = isLiteral(node) ? spellFrom(call, path) : borrowPath(model, producer.use, call);
  return text && quotedLike(node, text);
}

function listingEdits(model: Model, glob: Glob, { call, node }: GlobUse, paths: readonly string[]): Edits {
  if (!call || !isAsWritten(call) || !takesRepeats(call) || !runsOnce(model, call)) return undefined;
  if (soleReferenceIn(node.text) !== glob.call.node.args[1]?.text || !runsWhenever(glob.call, call)) return undefined;
  const words = allOf(paths.map((path) => spellDeclaredFile(model, path, call)));
  if (!words) return undefined;
  return startsLine(node) ? linesAfter(node, alignmentOf(node), words) : insert(node, node.end, ` ${words.join(" ")}`);
}

/** Names the files that a glob misses wherever its result is used. The glob stays, for what else it finds. */
export function listMissedFiles(model: Model, glob: Glob, paths: readonly string[]): Fix | undefined {
  if (paths.length > MOST_FILES || isFiltered(model, glob) || glob.call.values.includes("RELATIVE")) return undefined;
  const edits = usesOfGlob(model, glob).map((use) => listingEdits(model, glob, use, paths));
  return fixOf("List the generated files by name", ...edits);
}
