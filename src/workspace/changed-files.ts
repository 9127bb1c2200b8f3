import { holdsBlob } from "./disk/blobs.js";
import type { Disk } from "./disk/disk.js";
import { recordsOf, runGit } from "./disk/git.js";
import { type Repository, SUBMODULE_MODE } from "./disk/repository.js";
import { treeOf } from "./disk/revision-files.js";
import type { DiskWorkspace } from "./open.js";
import { findRevision } from "./revision.js";

export interface ChangedFile {
  readonly path: string;
  /** `untracked`: git neither tracks nor ignores it. */
  readonly how: "edited" | "added" | "removed" | "untracked";
}

/** By path, from the records of `ls-tree` or of `ls-files --stage`. */
function entriesOf(records: readonly string[], top: string): Map<string, { mode: string; id: string }> {
  return new Map(
    records.map((record) => {
      const tab = record.indexOf("\t");
      const [mode = "", ...rest] = record.slice(0, tab).split(" ");
      return [`${top}/${record.slice(tab + 1)}`, { mode, id: rest.find(({ length }) => length >= 40) ?? "" }];
    }),
  );
}

/** It compares contents itself, since `git diff` would run the repository's filters. Nothing if git gives no answer. */
function changesIn(disk: Disk, repository: Repository, tree: readonly string[] | undefined): ChangedFile[] | undefined {
  const { top, nativeTop } = repository;
  const list = (...args: string[]): string[] | undefined => recordsOf(runGit(nativeTop, ["ls-files", "-z", ...args]));
  const [staged, others] = [list("--stage"), list("--others", "--exclude-standard")];
  if (!tree || !staged || !others) return undefined;
  const [then, now, leftOut] = [entriesOf(tree, top), entriesOf(staged, top), new Set(repository.leftOut())];
  const changesOf = (path: string): ChangedFile | ChangedFile[] => {
    const [old, entry] = [then.get(path), now.get(path)];
    if (!old || !entry) return { path, how: old ? "removed" : "added" };
    const edited = { path, how: "edited" } as const;
    if (old.mode !== entry.mode) return edited;
    const inner = old.mode === SUBMODULE_MODE ? disk.repositoryAt(path) : undefined;
    if (inner) return changesIn(disk, inner, treeOf(inner, old.id)) ?? edited;
    if (old.id !== entry.id) return edited;
    if (old.mode === SUBMODULE_MODE || leftOut.has(path) || disk.isLink(path)) return [];
    const content = disk.read(path);
    if (content.status === "missing") return { path, how: "removed" };
    // A file that cannot be read, such as one above the size limit, counts by what is staged.
    return content.status === "read" && !holdsBlob(content, old.id) ? edited : [];
  };
  return [
    ...[...new Set([...then.keys(), ...now.keys()])].flatMap(changesOf),
    ...others.map((name) => ({ path: `${top}/${name.replace(/\/$/, "")}`, how: "untracked" as const })),
  ];
}

/** The files that differ between a git revision and the work tree. */
export function changedSince(today: DiskWorkspace, name: string): ChangedFile[] {
  const { repository, records, refuse } = findRevision(today, name);
  const changes = changesIn(today.files, repository, records);
  if (!changes) throw refuse("git does not list the files of the work tree");
  return changes;
}
