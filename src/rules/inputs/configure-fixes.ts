import type { Fix } from "../../core/findings.js";
import { textOf } from "../../core/source.js";
import { allows, fixOf, insert, isAsWritten, quotedLike, replace } from "../../edits/edits.js";
import { commandAfter, commandLike } from "../../edits/layout.js";
import { isFullySeen, knowsEveryCaller, runsOf, valuesOf } from "../../edits/runs.js";
import { writersOf } from "../../graph/index.js";
import type { ArgumentNode } from "../../parser/syntax.js";
import { codeHas } from "../../parser/words.js";
import { producersOf } from "../../queries/targets/index.js";
import {
  type Argument,
  answeredFromText,
  answeredPer,
  type Call,
  type Glob,
  hasHole,
  isAbsolute,
  isWithin,
  type Model,
  nameOf,
  normalize,
  resolve,
  SOURCE_ROOT,
} from "../shared/index.js";

/** The names of the files that some command hands to `cmake -P`, or that such a file may include. */
const scriptWords = answeredFromText((listFiles) => {
  const scripts = new Set(
    listFiles.flatMap(({ commands }) =>
      commands.flatMap(({ args }) => args.flatMap(({ text }, at) => (args[at - 1]?.text === "-P" ? nameOf(text) : []))),
    ),
  );
  const included = listFiles
    .filter(({ source }) => scripts.has(nameOf(source.path)))
    .flatMap(({ commands }) => commands.filter(({ name }) => name === "include"))
    .map(({ args }) => nameOf(args[0]?.text ?? "").replace(/(?:\.cmake)?$/, ".cmake"));
  return new Set([...scripts, ...included]);
});

function mayRunAsScript(model: Model, { node: { file } }: Call): boolean {
  const name = nameOf(file.path);
  return name !== "CMakeLists.txt" && (scriptWords(model).has(name) || codeHas(file, /CMAKE_SCRIPT_MODE_FILE/));
}

type PathTest = (model: Model, path: string) => boolean;

/** Makes the question of whether an argument names only paths of the source tree that pass the test, for every caller. */
function namingSources(test: PathTest): (model: Model, call: Call, node: ArgumentNode) => boolean {
  // Each run of a command asks, and the answer is about them all.
  const memory = answeredPer((_model, _node: ArgumentNode): { holds?: boolean } => ({}));
  return (model, call, node) => {
    const passes = (run: Call): boolean =>
      valuesOf(run, node)
        .map((value) => resolve(run.directory.source, value))
        .every((path) => isWithin(path, SOURCE_ROOT) && !hasHole(path) && test(model, path));
    if (!isFullySeen(model, call, node)) return false;
    const known = memory(model, node);
    known.holds ??= runsOf(model, call).every(passes);
    return known.holds;
  };
}

const namesSources = namingSources(() => true);
/** Watching a file that the build writes would make each build configure again. */
const namesSourceFiles = namingSources(
  (model, path) =>
    model.configuration.files.kind(path) === "file" &&
    producersOf(model, path).length === 0 &&
    writersOf(model, path).length === 0,
);

export function watchGlob(model: Model, { call, patterns }: Glob): Fix | undefined {
  const { args } = call.node;
  const first = patterns[0]?.node;
  const previous = first && args[args.indexOf(first) - 1];
  if (call.name !== "file" || !isAsWritten(call) || !first || !previous) return undefined;
  // A script refuses the keyword, and a glob of the build tree would make each build configure again.
  if (mayRunAsScript(model, call) || !knowsEveryCaller(model, call)) return undefined;
  if (!patterns.every(({ node }) => namesSources(model, call, node))) return undefined;
  return fixOf("Add CONFIGURE_DEPENDS", insert(previous, previous.end, " CONFIGURE_DEPENDS"));
}

/** `file(COPY)` skips a file that changed within a second of its copy, so it is replaced and not just watched. */
function copyByConfiguring(call: Call, source: ArgumentNode): Fix | undefined {
  const [mode, , keyword, folder, more] = call.node.args;
  const name = nameOf(source.text);
  const isPlain = mode?.text === "COPY" && keyword?.text === "DESTINATION" && !more && call.values.length === 4;
  if (!isPlain || !folder || folder.style === "bracket" || /[$\s]/.test(name) || textOf(call.node).includes("#"))
    return undefined;
  const copy = quotedLike(folder, `${folder.text.replace(/\/$/, "")}/${name}`);
  const command = commandLike(call.node, "configure_file", [textOf(source), copy, "COPYONLY"]);
  return fixOf("Copy it with configure_file()", replace(call.node, command));
}

export function trackInput(model: Model, { call, node, value }: Argument, isCopied: boolean): Fix | undefined {
  if (!isAsWritten(call) || mayRunAsScript(model, call) || !namesSourceFiles(model, call, node)) return undefined;
  if (call.name === "file" && isCopied) return copyByConfiguring(call, node);
  if (!allows(call, "3.0") || (call.name !== "file" && !isAbsolute(value))) return undefined;
  // Ninja refuses a file that is listed in two spellings.
  if (isAbsolute(value) && normalize(value) !== value) return undefined;
  const words = ["DIRECTORY", "APPEND", "PROPERTY", "CMAKE_CONFIGURE_DEPENDS", textOf(node)];
  return fixOf("Add the file to CMAKE_CONFIGURE_DEPENDS", commandAfter(call.node, "set_property", words));
}
