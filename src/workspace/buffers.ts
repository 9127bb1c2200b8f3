import type { FileSystem } from "../core/file-system.js";
import { nameOf, parentOf } from "../core/paths.js";
import { type Workspace, withTexts } from "./workspace.js";

/** The workspace as it will be once an editor saves these texts, which are by real path. Some files may be new. */
export function withBuffers(workspace: Workspace, texts: ReadonlyMap<string, string>): Workspace {
  const { files } = withTexts(workspace, texts);
  const unsaved = [...texts.keys()].filter((path) => files.kind(path) === "missing");
  const saved: FileSystem = {
    kind: (path) => (unsaved.includes(path) ? "file" : files.kind(path)),
    list: (folder) =>
      [...files.list(folder), ...unsaved.filter((path) => parentOf(path) === folder).map(nameOf)].sort(),
    isLink: (path) => files.isLink(path),
    read: (path) => files.read(path),
  };
  return { ...workspace, files: unsaved.length > 0 ? saved : files };
}
