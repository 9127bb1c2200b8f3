import { dirname, isAbsolute, join, resolve } from "node:path";
import { InputError } from "../../core/input-error.js";
import { workTreeAround } from "../disk/boundary.js";
import { isTrackedAt, landingOf } from "../disk/landing.js";
import { foldersUpFrom } from "../disk/mount.js";
import { isPresent } from "../disk/reading.js";
import { realPathOf } from "../disk/real-path.js";
import { Cache } from "./cache.js";
import { Store } from "./store.js";

export interface CacheFlags {
  readonly noCache?: boolean | undefined;
  readonly cacheDir?: string | undefined;
}

type Environment = Readonly<Record<string, string | undefined>>;

function usersFolder(env: Environment): string | undefined {
  const below = (home: string | undefined, way: string): string | undefined => home && join(home, way);
  const usual = process.platform === "darwin" ? "Library/Caches" : ".cache";
  const folders = [env.XDG_CACHE_HOME, process.platform === "win32" ? env.LOCALAPPDATA : below(env.HOME, usual)];
  return below(
    folders.find((folder) => folder && isAbsolute(folder)),
    "cmake-lint",
  );
}

/** Whoever can put an entry there chooses the report. Without git, anything in a project may have come with it. */
function whyNotTrust(path: string): string | undefined {
  const top = workTreeAround(dirname(path));
  if (top === undefined) {
    const isInProject = [...foldersUpFrom(path)].some((folder) => isPresent(join(folder, "CMakeLists.txt")));
    if (!isInProject && !isPresent(join(path, ".git"))) return undefined;
  }
  const isTracked = isTrackedAt(path);
  if (isTracked === undefined) return "it lies in a project, and git cannot tell that it did not come with it";
  return isTracked ? "git tracks it, so a commit could choose the report" : undefined;
}

/** Nothing if there is to be no cache, or no place for one. */
export function openCache({ noCache, cacheDir }: CacheFlags, cwd: string, env: Environment): Cache | undefined {
  if (noCache) return undefined;
  if (cacheDir === "") throw new InputError("the folder of --cache-dir is empty");
  const folder = cacheDir ?? usersFolder(env);
  if (folder === undefined) return undefined;
  const start = realPathOf(resolve(cwd));
  const { path, links } = landingOf(resolve(start, folder));
  const reason = [...links, path].map(whyNotTrust).find(Boolean);
  if (reason === undefined) return new Cache(new Store(path), start);
  if (cacheDir === undefined) return undefined;
  throw new InputError(`will not keep the cache in '${cacheDir}': ${reason}`);
}
