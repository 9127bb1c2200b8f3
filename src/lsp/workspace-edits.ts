import { join } from "node:path";
import {
  type ClientCapabilities,
  CreateFile,
  TextDocumentEdit,
  TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { BYTE_ORDER_MARK, fromBytes, toBytes } from "../core/bytes.js";
import { addTo } from "../core/graphs.js";
import { SOURCE_ROOT } from "../core/paths.js";
import type { LintEdit } from "../reporters/shared/result.js";
import { Mount } from "../workspace/disk/mount.js";
import { whyNotCreate, whyNotReplace } from "../workspace/disk/replaceable.js";
import type { Buffers, OpenFile } from "./buffers.js";
import { STRAY_RETURN, toRange } from "./places.js";

/** Where a code action is asked for. */
export interface EditSite {
  /** The folder at which the paths of edits start. */
  readonly root: string;
  readonly buffers: Buffers;
  readonly asking: OpenFile;
  readonly client: ClientCapabilities;
}

interface FileEdit {
  readonly way: string;
  readonly real: string;
  readonly buffer: OpenFile | undefined;
  /** The bytes that the edits were made for. */
  readonly text: string;
  readonly edits: readonly LintEdit[];
  readonly isNew: boolean;
}

/** An editor is given lines and columns, so it must count them in the same text, and in the same way. */
function whyNotEdit({ way, buffer, text, edits, isNew }: FileEdit, { root, client }: EditSite): string | undefined {
  const [mount, path] = [new Mount(root), `${SOURCE_ROOT}/${toBytes(way)}`];
  if (edits.some((edit) => edit.text.includes("\ufffd"))) return "the new text is not UTF-8";
  if (isNew) {
    const { documentChanges, resourceOperations } = client.workspace?.workspaceEdit ?? {};
    if (!documentChanges || !resourceOperations?.includes("create")) return "this editor cannot create a file";
    return buffer ? "it exists already" : whyNotCreate(mount, path);
  }
  const stray = text.search(STRAY_RETURN);
  if (stray >= 0 && edits.some(({ endByte }) => endByte > stray))
    return "editors disagree on whether its lone carriage return ends a line";
  if (buffer) return toBytes(buffer.text) === text ? undefined : "it is open twice, with different texts";
  if (toBytes(fromBytes(text)) !== text) return "it is not UTF-8, so open it first";
  if (text.startsWith(BYTE_ORDER_MARK) && edits.some(({ location }) => location.startLine === 1))
    return "it starts with a byte order mark, so open it first";
  return whyNotReplace(mount, path, text);
}

function textEditsOf({ edits }: FileEdit): TextEdit[] {
  return edits
    .toSorted((a, b) => a.startByte - b.startByte || a.endByte - b.endByte)
    .map(({ location, text }) => TextEdit.replace(toRange(location), text));
}

/** The edits in the editor's terms, or a sentence that says why they could go wrong there. `texts` are by their paths. */
export function toWorkspaceEdit(
  all: readonly LintEdit[],
  texts: ReadonlyMap<string, string>,
  site: EditSite,
): WorkspaceEdit | string {
  const { root, buffers, asking, client } = site;
  const byWay = new Map<string, LintEdit[]>();
  for (const edit of all) addTo(byWay, edit.location.path, edit);
  const files = Array.from(byWay, ([way, edits]): FileEdit => {
    const real = join(root, way);
    const buffer = real === asking.real ? asking : buffers.showing(real);
    return { way, real, buffer, text: texts.get(way) ?? "", edits, isNew: edits.some((edit) => edit.createsFile) };
  });
  for (const file of files) {
    const reason = whyNotEdit(file, site);
    if (reason !== undefined) return `Cannot ${file.isNew ? "create" : "edit"} ${file.way}: ${reason}.`;
  }
  const uriOf = ({ buffer, real }: FileEdit): string => buffer?.uri ?? buffers.uriOf(real);
  if (!client.workspace?.workspaceEdit?.documentChanges)
    return { changes: Object.fromEntries(files.map((file) => [uriOf(file), textEditsOf(file)])) };
  // With a version, the editor refuses the edit if the user has typed since.
  return {
    documentChanges: [
      ...files.filter(({ isNew }) => isNew).map((file) => CreateFile.create(uriOf(file))),
      ...files.map((file) =>
        TextDocumentEdit.create({ uri: uriOf(file), version: file.buffer?.version ?? null }, textEditsOf(file)),
      ),
    ],
  };
}
