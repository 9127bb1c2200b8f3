import { PER_COMMAND, spend } from "./effort.js";
import { asHole, startsWithHole } from "./holes.js";

/**
 * The analysis sees fixed paths with `/`, whatever the machine: the boundary is mounted at SOURCE_ROOT and the build
 * tree at BUILD_ROOT. So no finding depends on where a project is checked out.
 */
export const SOURCE_ROOT = "/__source__";
export const BUILD_ROOT = "/__build__";
/** Where cmake, ctest and cpack are taken to be. */
export const OWN_PROGRAMS = "/__cmake__/bin";

const DRIVE = /^[A-Za-z]:/;
const NEEDS_NORMALIZING = /\/\/|(?:^|\/)\.\.?(?:\/|$)|.\/$/;

/** A path that starts with a hole counts as absolute: it must not be placed below a known folder. */
export function isAbsolute(path: string): boolean {
  const first = path.charCodeAt(0);
  return first === 0x2f || first === 0x7e || startsWithHole(path) || (path.charCodeAt(1) === 0x3a && DRIVE.test(path));
}

/** Removes `.`, `..`, doubled and final slashes. A `..` after a hole stays, since the hole may be several folders. */
export function normalize(path: string): string {
  if (!NEEDS_NORMALIZING.test(path)) return path;
  spend(path.length / PER_COMMAND.pathBytes);
  const isRooted = path.startsWith("/");
  const parts: string[] = [];
  for (const part of path.split("/")) {
    if (part === "" || part === ".") continue;
    const last = parts.at(-1);
    if (part !== "..") parts.push(part);
    else if (last !== undefined && last !== ".." && !asHole(last)) parts.pop();
    else if (last !== undefined || !isRooted) parts.push(part);
  }
  return isRooted ? `/${parts.join("/")}` : parts.join("/") || ".";
}

export function resolve(base: string, path: string): string {
  return normalize(isAbsolute(path) ? path : `${base}/${path}`);
}

/** Quicker than `lastIndexOf`, for which V8 leaves compiled code. */
function lastSlash(path: string): number {
  let at = path.length - 1;
  while (at >= 0 && path.charCodeAt(at) !== 0x2f) at--;
  return at;
}

export function parentOf(path: string): string {
  const slash = lastSlash(path);
  return slash < 0 ? "" : path.slice(0, slash) || "/";
}

export function nameOf(path: string): string {
  return path.slice(lastSlash(path) + 1);
}

/** The last extension with its dot, or nothing. */
export function extensionOf(path: string): string {
  for (let at = path.length - 1; at >= 0 && path.charCodeAt(at) !== 0x2f; at--) {
    if (path.charCodeAt(at) === 0x2e) return path.slice(at);
  }
  return "";
}

/** Whether `path` is `folder` or lies below it. Both are normalized. */
export function isWithin(path: string, folder: string): boolean {
  return path.startsWith(folder) && (path.length === folder.length || path[folder.length] === "/" || folder === "/");
}

/** The way from the folder `from` to `to`, both absolute and normalized. It is empty if they are the same. */
export function relative(from: string, to: string): string {
  const [up, down] = [from.split("/").filter(Boolean), to.split("/").filter(Boolean)];
  let shared = 0;
  while (shared < up.length && up[shared] === down[shared]) shared++;
  return [...up.slice(shared).fill(".."), ...down.slice(shared)].join("/");
}

export function isInSourceOrBuildTree(path: string): boolean {
  return isWithin(path, SOURCE_ROOT) || isWithin(path, BUILD_ROOT);
}

/** The name of a CMake file, without folder and `.cmake`. */
export function moduleNameOf(path: string): string {
  return nameOf(path).replace(/\.cmake$/, "");
}

/** Where the stubs of packages seem to be. The user's own are below OWN_STUB_ROOT, as they are below SOURCE_ROOT. */
export const STUB_ROOT = "/__stubs__";
export const OWN_STUB_ROOT = "/__own_stubs__";

export function isStubFile(path: string): boolean {
  return path.startsWith(STUB_ROOT) || path.startsWith(OWN_STUB_ROOT);
}

export function withoutExtension(path: string): string {
  return path.slice(0, path.length - extensionOf(path).length);
}

/** A folder and those above it. */
export function foldersUpFrom(folder: string): string[] {
  const folders: string[] = [];
  for (let path = folder; path.length > 1; path = parentOf(path)) folders.push(path);
  return folders;
}
