import { quote } from "../core/display.js";
import type { FileContent } from "../core/file-system.js";
import { InputError } from "../core/input-error.js";
import { isWithin, SOURCE_ROOT } from "../core/paths.js";
import { recordsOf, runGit } from "./disk/git.js";
import type { Repository } from "./disk/repository.js";
import { RevisionFiles, treeOf } from "./disk/revision-files.js";
import { foldersAbove } from "./file-roles.js";
import { type DiskWorkspace, SETTINGS_NAMES } from "./open.js";
import type { Workspace } from "./workspace.js";

/** A commit to compare with, as plain data. */
export interface Revision {
  /** As the user wrote it. */
  readonly name: string;
  /** Those of `treeOf`. */
  readonly records: readonly string[];
  /** The old path and today's, for each file that has moved since. */
  readonly renamed: readonly (readonly [string, string])[];
  /** The settings and baseline files that have changed since. */
  readonly changedControls: readonly string[];
}

/** A workspace as it was at a revision, with today's settings. */
interface OpenRevision {
  readonly workspace: Workspace;
  /** Sentences on what may mislead a comparison. The list grows while the workspace is read. */
  readonly caveats: readonly string[];
}

interface Commit {
  readonly repository: Repository;
  readonly commit: string;
  /** Those of `treeOf`. */
  readonly records: readonly string[];
  refuse(cause: string): InputError;
}

function refusalOf(name: string): (cause: string) => InputError {
  return (cause) => new InputError(`cannot compare with '${name}': ${cause}`);
}

function repositoryOf(today: DiskWorkspace, name: string): Repository {
  const repository = today.files.repositoryAt(SOURCE_ROOT);
  if (!repository) throw refusalOf(name)("the paths are not in one git work tree");
  return repository;
}

function filesAt(
  { name, records }: Pick<Revision, "name" | "records">,
  today: DiskWorkspace,
  noteLacking: (submodule: string) => void,
): RevisionFiles {
  const surroundings = { disk: today.files, mount: today.mount, refuse: refusalOf(name), noteLacking };
  return new RevisionFiles(records, repositoryOf(today, name), surroundings);
}

/** It only reads from the repository: nothing is checked out, and nothing fetched. */
export function findRevision(today: DiskWorkspace, name: string): Commit {
  const [refuse, repository] = [refusalOf(name), repositoryOf(today, name)];
  const ask = (...args: string[]): string => {
    const result = runGit(repository.nativeTop, args);
    if ("refusal" in result) throw refuse(result.refusal);
    return result.output;
  };
  const isShallow = ask("rev-parse", "--is-shallow-repository").trim() === "true";
  const found = runGit(repository.nativeTop, ["rev-parse", "--verify", "--end-of-options", `${name}^{commit}`]);
  const commit = "output" in found ? /^[0-9a-f]+$/m.exec(found.output)?.[0] : undefined;
  if (commit === undefined) {
    const shallow = "this is a shallow clone, which lacks that revision; fetch it, or clone with more history";
    throw refuse(isShallow ? shallow : "git knows no such revision");
  }
  const records = treeOf(repository, commit);
  if (!records) throw refuse("this clone lacks its list of files");
  return { repository, commit, records, refuse };
}

export function revisionNamed(today: DiskWorkspace, name: string): Revision {
  const { repository, commit, records } = findRevision(today, name);
  const files = filesAt({ name, records }, today, () => {});
  const changedControls = [...controlFilesOf(today)].filter(
    (path) => textOf(files.read(path)) !== textOf(today.files.read(path)),
  );
  return { name, records, renamed: [...renamedSince(commit, repository)], changedControls };
}

export function openRevision(revision: Revision, today: DiskWorkspace): OpenRevision {
  const { name, renamed, changedControls } = revision;
  const caveats = changedControls.map(
    (path) => `${quote(path)} has changed since the revision, and may hide findings. Both runs used it as it is now.`,
  );
  const files = filesAt(revision, today, (path) => {
    caveats.push(`The submodule ${quote(path)} lacks the commit that it had then, so old findings may show as new.`);
  });
  const isNamedToday = (path: string): boolean => today.named.some((named) => isWithin(path, named));
  const movedIn = renamed.flatMap(([old, now]) => (isNamedToday(now) && !isNamedToday(old) ? old : []));
  const workspace: Workspace = {
    files,
    named: [...today.named.filter((path) => files.kind(path) !== "missing"), ...movedIn],
    settings: today.settings,
    realPath: (path) => files.realPath(path),
    whyEmpty: () => `there is no CMake file at '${name}'`,
  };
  return { workspace, caveats };
}

/** The settings and the baseline, and the places where a file that has been deleted since would have been found. */
function controlFilesOf({ settingsFile, baseline, mount, named: [first = SOURCE_ROOT] }: DiskWorkspace): Set<string> {
  const inUse = [settingsFile ?? [], baseline.path].flat().flatMap((path) => mount.toVirtual(path) ?? []);
  const folders = [first, ...foldersAbove(first)];
  const sought = folders.flatMap((folder) => SETTINGS_NAMES.map((name) => `${folder}/${name}`));
  const found = sought.indexOf(inUse[0] ?? "");
  return new Set([...sought.slice(0, found < 0 ? undefined : found), ...inUse]);
}

function textOf(content: FileContent): string | undefined {
  return content.status === "read" ? content.text.replaceAll("\r\n", "\n") : undefined;
}

/** Against the index, since comparing with the work tree would run the repository's filters. */
function renamedSince(commit: string, { nativeTop, top }: Repository): Map<string, string> {
  const args = [
    "diff-index",
    "--cached",
    "--ignore-submodules",
    "-z",
    "-M",
    "--diff-filter=R",
    "--name-status",
    commit,
  ];
  const records = recordsOf(runGit(nativeTop, [...args, "--"])) ?? [];
  const renamed = new Map<string, string>();
  for (let at = 0; at < records.length; at += 3) renamed.set(`${top}/${records[at + 1]}`, `${top}/${records[at + 2]}`);
  return renamed;
}
