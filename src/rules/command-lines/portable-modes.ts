import { usesLike } from "../../edits/words.js";
import { commandUses, effectsOf, invocationsOfUse, targetDirectories } from "../../queries/commands/index.js";
import { producersOf } from "../../queries/targets/index.js";
import type { Invocation } from "../../shell/invocations.js";
import { cmakeMode, toolName, unwrap } from "../../shell/programs.js";
import {
  type Argument,
  answeredOnce,
  BUILD_ROOT,
  extensionOf,
  isWithin,
  type Model,
  nameOf,
  parentOf,
  resolve,
  SOURCE_ROOT,
} from "../shared/index.js";

/** Devices, and files that the kernel makes up and gives no size. */
const SPECIAL = /^\/(?:dev|proc|sys)\//;

export function isOption(word: string): boolean {
  return /^-|^\/[A-Za-z]$/.test(word);
}

function pathsOf({ words, workingDirectory }: Invocation): string[] {
  return words.flatMap(({ value }) => (isOption(value) ? [] : resolve(workingDirectory, value)));
}

const madeLinks = answeredOnce((model: Model): ReadonlySet<string> => {
  const byCommands = commandUses(model)
    .flatMap((use) => invocationsOfUse(model, use).flatMap((each) => unwrap(each)))
    .filter((each) => /^(?:ln|create_symlink|create_hardlink)$/.test(cmakeMode(each) ?? toolName(each.program.value)))
    .flatMap((each) => pathsOf(each).slice(-1));
  const byFile = model.configuration.fileAccesses.filter(
    ({ action, argument }) => action.startsWith("write") && argument.call.values[0] === "CREATE_LINK",
  );
  return new Set([...byCommands, ...byFile.map(({ path }) => path)]);
});

const foldersOfSteps = answeredOnce(
  (model: Model): ReadonlySet<string> =>
    new Set(
      model.configuration.steps.flatMap((step) => {
        const { madeDirectories, writtenFolders, writes } = effectsOf(model, step);
        return [
          ...[...madeDirectories, ...writtenFolders].map(({ path }) => path),
          ...writes.map(({ path }) => parentOf(path)),
        ];
      }),
    ),
);

/** Unlike `mv`, `rename` moves nothing into a folder, nor to another file system. */
function isPlainRename(model: Model, from: string, to: string): boolean {
  if (![BUILD_ROOT, SOURCE_ROOT].some((tree) => isWithin(from, tree) && isWithin(to, tree))) return false;
  const kind = model.configuration.files.kind(to);
  if (kind === "directory" || targetDirectories(model).has(to) || foldersOfSteps(model).has(to)) return false;
  const looksLikeFile = (path: string): boolean => /^\.(?!d$|dir$)[A-Za-z]+$/.test(extensionOf(path));
  return looksLikeFile(from) && (looksLikeFile(to) || producersOf(model, to).length > 0);
}

function actsAlike(model: Model, invocation: Invocation, mode: string): boolean {
  const { files } = model.configuration;
  const paths = pathsOf(invocation);
  const [sources, last = ""] = [paths.slice(0, -1), paths.at(-1)];
  if (paths.some((path) => SPECIAL.test(path) || files.kind(path) === "special")) return false;
  if (mode === "rename")
    return !invocation.words.at(-1)?.value.endsWith("/") && isPlainRename(model, sources[0] ?? "", last);
  if (mode !== "copy") return true;
  // cp writes through a link, and `copy` replaces it.
  const written = [last, ...sources.map((path) => `${last}/${nameOf(path)}`)];
  return !written.some((path) => files.isLink(path) || madeLinks(model).has(path));
}

/** Whether a mode of `cmake -E` does to the files of each caller what the program does. */
export function treatsFilesAlike(model: Model, { call, node }: Argument, mode: string): boolean {
  return usesLike(model, call).every((use) =>
    invocationsOfUse(model, use).every((each) => each.program.node !== node || actsAlike(model, each, mode)),
  );
}
