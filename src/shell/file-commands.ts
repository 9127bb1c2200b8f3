import { hasHole, hasUnknownLength } from "../core/holes.js";
import { extensionOf, isWithin, nameOf } from "../core/paths.js";
import { type Argument, withValue } from "../model/call.js";
import type { Recorder, WriteDetails } from "./effect-log.js";

/** Whether a path is known to be a folder or a file by the time of a command. */
export type KindOf = (path: string) => "folder" | "file" | undefined;

const MODE_WITHOUT_FILES = /^(?:echo|echo_append|true|false|sleep|environment|capabilities|touch_nocreate)$/;
const MODE_THAT_READS = /^(?:cat|compare_files|(?:md5|sha\d+)sum)$/;
const BETWEEN_FILES = /;| (?=\/__)/;
const CMD_SWITCH = /^\/[a-z-]{1,2}$/i;

/** Records a mode of `cmake -E`. */
export function recordCMakeMode(mode: string, words: readonly Argument[], to: Recorder, kindOf: KindOf): boolean {
  const operands = operandsOf(words);
  const manner = /_if_(?:different|newer)$/.test(mode) ? "if-changed" : "always";
  if (mode.startsWith("copy_directory")) copyFolders(operands, { manner }, to);
  else if (mode.startsWith("copy")) copy(destinationLast(words), { manner, folder: "made" }, to, kindOf);
  else if (mode === "make_directory") for (const word of operands) to.makeDirectory(word);
  else if (mode === "rename") move(operands, to, () => "file");
  else if (mode === "create_symlink" || mode === "create_hardlink") link(operands[1], to);
  else if (mode === "remove" || mode === "remove_directory") for (const word of operands) to.remove(word);
  else if (MODE_THAT_READS.test(mode)) for (const word of operands) to.read(word);
  else return MODE_WITHOUT_FILES.test(mode) || recordCommon(mode, words, to);
  return true;
}

/** Records one of the shell's own file commands. False for any other program. */
export function recordFileCommand(name: string, words: readonly Argument[], to: Recorder, kindOf: KindOf): boolean {
  const operands = operandsOf(words).filter(({ value }) => !CMD_SWITCH.test(value));
  const options = words.map(({ value }) => value).filter((value) => value.startsWith("-"));
  if (name === "cp" || name === "copy") {
    const joinsFiles = name === "copy" && operands.some(({ value }) => value.includes("+"));
    if (joinsFiles || options.some((option) => !/^-[fvpu]+$/.test(option))) return false;
    copy(operands, { manner: options.some((option) => option.includes("u")) ? "if-changed" : "always" }, to, kindOf);
  } else if (name === "mv" || name === "move") move(operands, to, kindOf);
  else if (name === "mkdir" || name === "md") for (const word of operands) to.makeDirectory(word);
  else if (name === "rmdir" || name === "del") for (const word of operands) to.remove(word);
  else if (name === "cat" || name === "type") for (const word of operands) to.read(word);
  else if (name === "ln" && operands.length === 2) link(operands[1], to);
  else if (name === "tee") {
    for (const word of operands) to.write(word, { manner: options.includes("-a") ? "append" : "always" });
  } else return (name !== "touch" || options.length === 0) && recordCommon(name, words, to);
  return true;
}

function recordCommon(name: string, words: readonly Argument[], to: Recorder): boolean {
  if (name === "tar") return archive(words, to);
  if (name === "touch") for (const word of operandsOf(words)) to.write(word, { keepsContent: true });
  else if (name === "rm") for (const word of operandsOf(words)) to.remove(word);
  else return false;
  return true;
}

/** Several files in one word are a mistake of their own, so they are read as they were meant. */
function operandsOf(words: readonly Argument[]): Argument[] {
  const pieces = words.some(({ value }) => BETWEEN_FILES.test(value))
    ? words.flatMap((word) => word.value.split(BETWEEN_FILES).map((value) => withValue(word, value)))
    : words;
  return pieces.filter(({ value }) => value !== "" && !value.startsWith("-"));
}

function destinationLast(words: readonly Argument[]): Argument[] {
  const at = words.findIndex(({ value }) => value === "-t");
  return operandsOf(at < 0 ? words : [...words.slice(0, at), ...words.slice(at + 2), ...words.slice(at + 1, at + 2)]);
}

function copy(operands: readonly Argument[], details: WriteDetails, to: Recorder, kindOf: KindOf): void {
  const [sources, destination] = [operands.slice(0, -1), operands.at(-1)];
  if (!destination) return;
  if (sources.length === 0 && hasHole(destination.value)) to.writeUnknown();
  for (const source of sources) {
    to.read(source);
    const copyOf = to.pathOf(source.value);
    const kind = sources.length > 1 ? "folder" : destinationKind(source, destination, to, kindOf);
    const isGuess = kind === undefined;
    if (kind !== "folder") to.write(destination, { ...details, copyOf, isGuess });
    if (kind === "file") continue;
    const inFolder = `${destination.value}/${nameOf(source.value)}`;
    to.write(destination, { ...details, copyOf, isGuess, folder: isGuess ? "unknown" : "needed" }, inFolder);
  }
}

function destinationKind(source: Argument, destination: Argument, to: Recorder, kindOf: KindOf): ReturnType<KindOf> {
  const path = to.pathOf(destination.value);
  const name = nameOf(source.value);
  if (/(?:^|\/)\.{0,2}$/.test(destination.value)) return "folder";
  if (to.log.madeDirectories.some((made) => isWithin(made.path, path))) return "folder";
  const known = kindOf(path) ?? (kindOf(`${path}/${name}`) === "file" ? "folder" : undefined);
  if (known) return known;
  if (hasUnknownLength(nameOf(path))) return undefined;
  return nameOf(path) === name || /^\.\w*[A-Za-z]\w*$/.test(extensionOf(path)) ? "file" : undefined;
}

function copyFolders(operands: readonly Argument[], details: WriteDetails, to: Recorder): void {
  const destination = operands.at(-1);
  if (!destination) return;
  to.makeDirectory(destination);
  for (const source of operands.slice(0, -1)) {
    to.read(source);
    to.fill(destination, { ...details, folder: "made", copyOf: to.pathOf(source.value) });
  }
}

function move(operands: readonly Argument[], to: Recorder, kindOf: KindOf): void {
  copy(operands, {}, to, kindOf);
  const destination = operands.at(-1);
  // What is moved may be a whole folder.
  if (destination && extensionOf(destination.value) === "") to.fill(destination, { folder: "unknown", isGuess: true });
  for (const source of operands.slice(0, -1)) to.remove(source);
}

function link(name: Argument | undefined, to: Recorder): void {
  if (!name) return;
  to.write(name, { manner: "if-changed" });
  to.fill(name, { manner: "if-changed", folder: "unknown", isGuess: true });
}

/** Only the plain forms `tar cf ARCHIVE FILES...` and `tar xf ARCHIVE` are understood. */
function archive([letters, file, ...rest]: readonly Argument[], to: Recorder): boolean {
  if (!letters || !file || !/^-?[a-zA-Z]+$/.test(letters.value) || !letters.value.includes("f")) return false;
  if (rest.some(({ value }) => /^-(?!-$|-format=|-mtime=|-zstd$|-touch$)/.test(value))) return false;
  if (letters.value.includes("c")) {
    for (const word of operandsOf(rest)) to.read(word);
    to.write(file);
  } else {
    to.read(file);
    if (letters.value.includes("x")) to.fill(file, { folder: "made" }, ".");
  }
  return true;
}
