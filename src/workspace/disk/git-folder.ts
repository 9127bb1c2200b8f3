import { dirname, join, resolve, sep } from "node:path";
import { fromBytes } from "../../core/bytes.js";
import { workTreeAround } from "./boundary.js";
import { recordsOf, runGit } from "./git.js";
import { exists, readRegularFile, resolveLinks } from "./reading.js";
import { environment } from "./recorder.js";

/** Where git keeps the index of a work tree. In a submodule or a linked work tree, `.git` only points there. */
export function gitFolderOf(top: string): string {
  const pointer = readRegularFile(join(top, ".git"));
  return resolve(top, pointer.status === "read" ? fromBytes(pointer.text).replace("gitdir:", "").trim() : ".git");
}

/** The index that git has given to a hook, which holds what is about to be committed, if it is this work tree's. */
export function pendingIndex(top: string): string | undefined {
  const { GIT_INDEX_FILE: written } = environment;
  if (!written) return undefined;
  // A relative path starts from the top of the work tree, even after the hook has changed its folder.
  const started = workTreeAround(process.cwd());
  const index = resolve(started ?? ".", written);
  const own = gitFolderOf(top);
  if (!exists(index) || !exists(own)) return undefined;
  const isOwn = resolveLinks(dirname(index)) === resolveLinks(own);
  return isOwn || (started === top && !index.split(sep).includes(".git")) ? index : undefined;
}

/** The records of `ls-files --stage` without the files of `git add -N`, which a commit leaves out. */
export function withoutIntended(records: readonly string[], top: string, index: string): readonly string[] {
  const emptyTree = runGit(top, ["hash-object", "-t", "tree", "--stdin"]);
  if (!("output" in emptyTree)) return records;
  const args = ["diff-index", "--cached", "--ita-invisible-in-index", "--ignore-submodules=none", "--name-only", "-z"];
  const names = recordsOf(runGit(top, [...args, emptyTree.output.trim(), "--"], { index }));
  const committed = new Set(names);
  return names ? records.filter((record) => committed.has(record.slice(record.indexOf("\t") + 1))) : records;
}
