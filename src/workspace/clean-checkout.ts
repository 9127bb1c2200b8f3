import { hasHole } from "../core/holes.js";
import { isWithin, nameOf, parentOf, SOURCE_ROOT } from "../core/paths.js";
import type { Model } from "../model/model.js";
import { ignoreTest } from "./disk/git-ignore.js";
import type { Checkout, Repository } from "./disk/repository.js";
import type { Workspace } from "./workspace.js";

/** The folders from the top of the source tree down to a path, and the path itself. */
function wayTo(path: string): string[] {
  return path === SOURCE_ROOT ? [path] : [...wayTo(parentOf(path)), path];
}

/** Whether git tracks a path without links in it, also in a submodule. Nothing if git cannot tell. */
function isTracked(checkout: Checkout | undefined, path: string): boolean | undefined {
  let repository: Repository | undefined;
  for (const step of wayTo(path)) {
    const tracked = repository?.tracks(step);
    if (tracked === "nothing") return false;
    if (tracked === "submodule" && step === path) return true;
    if (tracked !== "files") repository = checkout?.repositoryAt(step);
  }
  return repository?.tracks(path) === undefined ? undefined : true;
}

function isUnderGit(checkout: Checkout | undefined, code: readonly string[]): boolean {
  return code.some((each) => isTracked(checkout, each));
}

/** Makes the test of whether a clean checkout would have a path. `code` are the project's CMake files. */
export function checkoutTest(
  { files, checkout, realPath }: Workspace,
  code: readonly string[],
): (path: string) => boolean {
  const isIgnored = ignoreTest(files);
  let hasGit: boolean | undefined;
  const has = (path: string): boolean => {
    hasGit ??= isUnderGit(checkout, code);
    const tracked = hasGit ? isTracked(checkout, path) : undefined;
    const kind = files.kind(path);
    if (tracked !== undefined || kind === "missing" || kind === "unknown") return tracked ?? false;
    return !isIgnored(path, kind === "directory");
  };
  return (path) => {
    if (!isWithin(path, SOURCE_ROOT)) return false;
    // Each link on the way is needed, as well as what it leads to.
    const links = wayTo(path).filter((step) => files.isLink(step));
    return links.every((link) => has(`${realPath(parentOf(link))}/${nameOf(link)}`)) && has(realPath(path));
  };
}

/** Makes the test of why a clean checkout lacks a path that is on the disk. Outside a hook it asks git nothing more. */
export function leftOutTest(workspace: Workspace, code: readonly string[]): Model["whyLeftOut"] {
  const { files, checkout, settings, realPath } = workspace;
  const [isInCheckout, isCovered] = [checkoutTest(workspace, code), ignoreTest(files)];
  // Without git's answer, a file that a pattern covers may have been added by force.
  const isIgnored = (path: string): boolean =>
    checkout ? checkout.ignored.has(path) && checkout.ignored.isAnsweredByGit(path) : isCovered(path);
  const answer = (path: string): ReturnType<Model["whyLeftOut"]> => {
    const kind = files.kind(path);
    if ((kind !== "file" && kind !== "directory") || settings.isOthersFile?.(path)) return undefined;
    if (isIgnored(realPath(path))) return !checkout || isUnderGit(checkout, code) ? "ignored" : undefined;
    return settings.isCommitHook && isUnderGit(checkout, code) && !isInCheckout(path) ? "untracked" : undefined;
  };
  const answers = new Map<string, ReturnType<typeof answer>>();
  return (path) => {
    if (!isWithin(path, SOURCE_ROOT) || hasHole(path)) return undefined;
    if (!answers.has(path)) answers.set(path, answer(path));
    return answers.get(path);
  };
}
