import { InputError } from "../core/input-error.js";
import { isWithin, SOURCE_ROOT } from "../core/paths.js";
import { recordsOf, runGit } from "./disk/git.js";
import type { Repository } from "./disk/repository.js";
import { RevisionFiles } from "./disk/revision-files.js";
import type { DiskWorkspace } from "./open.js";
import type { Workspace } from "./workspace.js";

/** A workspace as it was at a git revision, with today's settings. */
interface Revision {
  readonly workspace: Workspace;
  /** Today's paths of the files that have moved since, by their old ones. */
  readonly renamed: ReadonlyMap<string, string>;
}

/** It only reads from the repository: nothing is checked out, and nothing fetched. */
export function openRevision(today: DiskWorkspace, name: string): Revision {
  const refuse = (cause: string): InputError => new InputError(`cannot compare with '${name}': ${cause}`);
  const repository = today.files.repositoryAt(SOURCE_ROOT);
  if (!repository) throw refuse("the paths are not in one git work tree");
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
  const records = ask("ls-tree", "-r", "-z", "--full-tree", commit).split("\0").slice(0, -1);
  const files = new RevisionFiles(records, repository, today.files, refuse);
  const renamed = renamedSince(commit, repository);
  const isNamedToday = (path: string): boolean => today.named.some((named) => isWithin(path, named));
  const movedIn = [...renamed].flatMap(([old, now]) => (isNamedToday(now) && !isNamedToday(old) ? old : []));
  const workspace: Workspace = {
    files,
    named: [...today.named.filter((path) => files.kind(path) !== "missing"), ...movedIn],
    settings: today.settings,
    realPath: (path) => files.realPath(path),
    whyEmpty: () => `there is no CMake file at '${name}'`,
  };
  return { workspace, renamed };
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
