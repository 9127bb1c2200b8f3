import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

const REPOS = resolve(process.env.REPOS ?? ".survey/repos");
const TREES = resolve(process.env.TREES ?? ".survey/trees");
const MODES = { submodule: "160000", link: "120000" };

const nameOf = (repository) => repository.replace("/", "+");

function git(folder, args, input) {
  return execFileSync("git", ["-C", folder, ...args], { input, maxBuffer: 2 ** 31 });
}

/** A git directory that holds the commit. One that is not there yet is fetched from GitHub. */
function gitDirectoryOf({ repository, commit }) {
  const folder = join(REPOS, nameOf(repository), "repo");
  if (!existsSync(folder)) {
    mkdirSync(folder, { recursive: true });
    git(folder, ["init", "--quiet", "--bare"]);
  }
  if (git(folder, ["cat-file", "--batch-check"], `${commit}\n`).includes("missing")) {
    git(folder, ["fetch", "--quiet", "--depth=1", `https://github.com/${repository}.git`, commit]);
  }
  return folder;
}

/** Unlike `git archive`, it keeps the files marked export-ignore, and writes empty those that a mirror lacks. */
function layOut(gitDirectory, commit, folder) {
  const entries = [
    ...git(gitDirectory, ["ls-tree", "-rz", commit])
      .toString()
      .matchAll(/(\d+) \w+ (\w+)\t([^\0]*)\0/g),
  ].map(([, mode, id, name]) => ({ mode, id, path: join(folder, name) }));
  for (const { mode, path } of entries) mkdirSync(mode === MODES.submodule ? path : dirname(path), { recursive: true });
  const files = entries.filter(({ mode }) => mode !== MODES.submodule);
  const contents = git(gitDirectory, ["cat-file", "--batch"], files.map(({ id }) => `${id}\n`).join(""));
  let at = 0;
  for (const { mode, path } of files) {
    const start = contents.indexOf("\n", at) + 1;
    const size = contents.toString("latin1", at, start - 1).split(" ")[2];
    const content = contents.subarray(start, start + Number(size ?? 0));
    at = size === undefined ? start : start + content.length + 1;
    if (mode === MODES.link) symlinkSync(content.toString(), path);
    else writeFileSync(path, content);
  }
  // It marks the boundary, so that this project's own repository and settings do not count.
  mkdirSync(join(folder, ".git"));
}

export function treeNameOf({ repository, commit }) {
  return `${nameOf(repository)}@${commit.slice(0, 7)}`;
}

/** The folder that holds a project at its pinned commit. */
export function treeOf(project) {
  const folder = join(TREES, treeNameOf(project));
  if (!existsSync(folder)) {
    const unfinished = `${folder}.${process.pid}`;
    rmSync(unfinished, { recursive: true, force: true });
    layOut(gitDirectoryOf(project), project.commit, unfinished);
    renameSync(unfinished, folder);
  }
  return folder;
}
