import { PER_COMMAND, spend } from "./effort.js";

/** Paths as `cmake_path` reads them: by their text alone, where a final slash and a `.` count. */
const ROOT = /^([A-Za-z]:(?=\/|$))?(\/*)/;

export function rootName(path: string): string {
  return ROOT.exec(path)?.[1] ?? "";
}

export function rootDirectory(path: string): string {
  return ROOT.exec(path)?.[2] ? "/" : "";
}

export function rootPath(path: string): string {
  return rootName(path) + rootDirectory(path);
}

export function relativePart(path: string): string {
  return path.replace(ROOT, "");
}

/** A final slash gives an empty last component. */
export function componentsOf(path: string): string[] {
  const rest = relativePart(path);
  spend(rest.length / PER_COMMAND.pathBytes);
  return rest === "" ? [] : rest.split(/\/+/);
}

export function fileName(path: string): string {
  const rest = relativePart(path);
  return rest.slice(rest.lastIndexOf("/") + 1);
}

export function withoutFileName(path: string): string {
  return path.slice(0, path.length - fileName(path).length);
}

export function parentPath(path: string): string {
  if (relativePart(path) === "") return path;
  const folder = withoutFileName(path);
  if (relativePart(folder) === "") return rootPath(folder);
  let end = folder.length;
  while (folder[end - 1] === "/") end--;
  return folder.slice(0, end);
}

export function extension(path: string, lastOnly: boolean): string {
  const name = fileName(path);
  const dot = lastOnly ? name.lastIndexOf(".") : name.indexOf(".", 1);
  return dot <= 0 || name === ".." ? "" : name.slice(dot);
}

export function withoutExtension(path: string, lastOnly: boolean): string {
  return path.slice(0, path.length - extension(path, lastOnly).length);
}

export function appendPath(path: string, added: string): string {
  if (rootPath(added) !== "") return added;
  return fileName(path) === "" ? path + added : `${path}/${added}`;
}

export function normalPath(path: string): string {
  if (path === "") return "";
  const components = componentsOf(path);
  const kept: string[] = [];
  for (const component of components) {
    if (component === ".." && kept.length > 0 && kept.at(-1) !== "..") kept.pop();
    else if (component === ".." ? rootDirectory(path) === "" : component !== "." && component !== "")
      kept.push(component);
  }
  const namesFolder = /^\.{0,2}$/.test(components.at(-1) ?? "") && kept.length > 0 && kept.at(-1) !== "..";
  return rootPath(path) + kept.join("/") + (namesFolder ? "/" : "") || ".";
}

export function relativePath(path: string, base: string): string {
  if (rootPath(path) !== rootPath(base)) return "";
  const [down, up] = [componentsOf(path), componentsOf(base)];
  let shared = 0;
  while (shared < down.length && down[shared] === up[shared]) shared++;
  const climb = up
    .slice(shared)
    .reduce((sum, part) => sum + (part === ".." ? -1 : part === "." || part === "" ? 0 : 1), 0);
  if (climb < 0) return "";
  if (climb === 0 && !down[shared]) return ".";
  return [...new Array<string>(climb).fill(".."), ...down.slice(shared)].join("/");
}

export function isPrefix(prefix: string, path: string): boolean {
  if (prefix === "") return true;
  if (rootPath(prefix) !== rootPath(path)) return false;
  const whole = componentsOf(path);
  return componentsOf(prefix).every((part, at) => part === whole[at] || (part === "" && at < whole.length));
}

/** Two slashes at the start stay, since they may name a server. */
export function withSingleSlashes(path: string): string {
  return path.replace(/\/\/+/g, (slashes, at) => (at === 0 && slashes.length === 2 ? slashes : "/"));
}

/** As the older commands tidy a path: forward slashes, none doubled, and none at the end. */
export function withForwardSlashes(path: string): string {
  const tidy = withSingleSlashes(path.replaceAll("\\", "/"));
  return tidy.endsWith("/") && relativePart(tidy) !== "" ? tidy.slice(0, -1) : tidy;
}
