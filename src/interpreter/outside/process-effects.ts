import { hasHole } from "../../core/holes.js";
import { nameOf, parentOf, resolve } from "../../core/paths.js";
import type { Argument } from "../../model/call.js";
import { codeOf } from "../../parser/words.js";
import { allNamesWrittenBy } from "../../shell/closed-scripts.js";
import { EffectLog, type Write } from "../../shell/effect-log.js";
import type { KindOf } from "../../shell/file-commands.js";
import type { Invocation } from "../../shell/invocations.js";
import { recordProgram, recordRedirections } from "../../shell/program-effects.js";
import { toolName, unwrap } from "../../shell/programs.js";
import { onlyAnswers } from "../../shell/questions.js";
import { hasTrait } from "../../shell/tool-calls.js";
import type { Content } from "../state/build-tree.js";
import { recordAccess } from "../state/file-accesses.js";
import type { Run } from "../state/run.js";
import { applyUnknownProgram } from "./unknown-programs.js";

const SUB_BUILD_FOLDER = /\b(?:(?:SOURCE|BINARY|INSTALL|DOWNLOAD)_DIR|PREFIX)\s+"?([^\s")]+)/g;

export function programsOf([program, ...words]: readonly Argument[], workingDirectory: string): Invocation[] {
  return program ? unwrap({ program, words, workingDirectory, redirections: [], environment: [] }) : [];
}

/** Changes the virtual tree as running a command line in `folder` would. */
export function applyEffects(words: readonly Argument[], folder: string, run: Run): void {
  for (const invocation of programsOf(words, folder)) {
    const log = new EffectLog();
    const to = log.begin(invocation);
    recordRedirections(to);
    const surroundings = { files: run.files, kindOf: kindsIn(run), isOwnTarget: () => false };
    const knowledge = mayWrite(invocation, run) ? recordProgram(to, surroundings) : undefined;
    if (knowledge !== "file-command" && knowledge !== undefined && log.writesUnknown) {
      const isSent =
        invocation.workingDirectory !== folder || invocation.program.call.values.includes("WORKING_DIRECTORY");
      applyUnknownProgram(invocation, isSent, run);
    }
    applyLog(log, run);
    for (const path of foldersOfSubBuild(invocation, run)) run.files.markUnknown(path);
  }
}

/** The tree is known here, so a destination that is missing is no folder. */
function kindsIn({ files }: Run): KindOf {
  return (path) => {
    const kind = files.kind(path);
    return kind === "directory" ? "folder" : kind === "unknown" ? undefined : "file";
  };
}

function mayWrite(invocation: Invocation, { files }: Run): boolean {
  // The submodules that .gitmodules lists are unknown already.
  const isForSubmodules =
    hasTrait(invocation, "version-control") && invocation.words.some(({ value }) => value === "submodule");
  return isForSubmodules
    ? files.kind(`${invocation.workingDirectory}/.gitmodules`) !== "file"
    : !onlyAnswers(invocation) && allNamesWrittenBy(invocation, files)?.length !== 0;
}

function applyLog(log: EffectLog, run: Run): void {
  for (const { path, argument } of log.madeDirectories) {
    run.files.makeDirectory(path);
    recordAccess(run, "make-directory", path, argument);
  }
  for (const write of log.writes) applyWrite(write, log, run);
  for (const { path } of log.writtenFolders) run.files.markUnknown(path);
  for (const { path, argument } of log.removes) {
    run.files.remove(path);
    recordAccess(run, "remove", path, argument);
  }
}

function applyWrite(write: Write, { reads, removes, writtenFolders }: EffectLog, run: Run): void {
  const { path, argument, copyOf, invocation } = write;
  const { files } = run;
  const source = reads.find((read) => read.path === copyOf);
  if (source) recordAccess(run, "read", source.path, source.argument);
  const mayBeFolder = source
    ? removes.length > 0 && files.kind(source.path) !== "file"
    : writtenFolders.some((folder) => folder.path === path);
  // A compiler is often run only to see whether it fails.
  if (write.isGuess || mayBeFolder || hasTrait(invocation, "compiler")) {
    if (files.kind(path) !== "file") files.markUnknown(path);
  } else if (source && hasHole(nameOf(path)) && hasHole(nameOf(source.path))) files.markUnknown(parentOf(path));
  else if (!write.keepsContent) {
    const content = source && files.read(source.path);
    writeFile(path, argument, run, content?.status === "read" ? content.text : undefined);
  } else if (files.kind(path) !== "file") writeFile(path, argument, run, "");
}

/**
 * Without a working directory a program runs where CMake was started, which after `cmake -B build` is the top source
 * folder. What it clones or unpacks turns up there, named after its address or archive.
 */
export function applyEffectsAtStart(words: readonly Argument[], run: Run): void {
  const { root } = run.configuration;
  if (!programsOf(words, root).some((invocation) => mayWrite(invocation, run))) return;
  const values = words.slice(1).map(({ value }) => value);
  for (const value of values) {
    const name = nameOf(value).replace(/(?:\.tar)?\.(?:git|zip|tar|t?gz|xz|bz2|7z)$/, "");
    const isFetched = name !== nameOf(value) || value.includes("://") || values.includes("clone");
    if (isFetched && /^\w[\w.+-]*$/.test(name) && run.files.kind(`${root}/${name}`) === "missing")
      run.files.markUnknown(`${root}/${name}`);
  }
}

/** The folders that `cmake --build` fills for a project which was written only to download or build another one. */
function foldersOfSubBuild({ program, words, workingDirectory }: Invocation, run: Run): string[] {
  if (words[0]?.value !== "--build" || toolName(program.value) !== "cmake") return [];
  const content = run.files.read(resolve(workingDirectory, `${words[1]?.value ?? "."}/CMakeLists.txt`));
  const matches = content.status === "read" ? codeOf(content).matchAll(SUB_BUILD_FOLDER) : [];
  return Array.from(matches, ([, path = ""]) => resolve(workingDirectory, path));
}

export function writeFile(path: string, argument: Argument, run: Run, content?: Content): void {
  run.files.write(path, content);
  recordAccess(run, "write", path, argument);
}
