import { toBytes } from "../core/bytes.js";
import { show } from "../core/display.js";
import type { ListFile } from "../parser/syntax.js";
import { regionOf } from "../reporters/shared/places.js";
import { withBuffers } from "../workspace/buffers.js";
import type { DiskWorkspace } from "../workspace/open.js";
import type { Rename, Reply } from "./messages.js";
import { asEditorCounts } from "./places.js";
import { planRename } from "./rename/plan.js";
import { Refusal } from "./rename/subject.js";

/** The edits of a rename, with an editor's lines and columns. `texts` are those of its buffers. */
export function renameReply(
  workspace: DiskWorkspace,
  texts: ReadonlyMap<string, string>,
  { file, offset, newName }: Rename,
  trees: Map<string, ListFile>,
  isCancelled: () => boolean,
): Reply {
  const { mount } = workspace;
  try {
    const request = { path: mount.toVirtual(file) ?? "", offset, newName: toBytes(newName) };
    const spans = planRename(withBuffers(workspace, texts), request, trees, isCancelled);
    const edits = spans.map(({ file: source, start, end }) => {
      const real = workspace.realPath(source.path);
      const region = regionOf({ file: asEditorCounts(source, texts.has(real)), start, end });
      return { location: { path: show(real), ...region }, startByte: start, endByte: end, text: newName };
    });
    const edited = new Map(spans.map(({ file: { path, text } }) => [show(workspace.realPath(path)), text]));
    return { kind: "edits", root: mount.root, edits, texts: edited };
  } catch (error) {
    if (error instanceof Refusal) return { kind: "problem", message: error.message };
    throw error;
  }
}
