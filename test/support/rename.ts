import { SOURCE_ROOT } from "../../src/core/paths.js";
import { planRename } from "../../src/lsp/rename/plan.js";
import { withHeader, workspaceOf } from "./project.js";

export type Texts = Record<string, string>;

/** One of the texts has `|` at the cursor. It throws where the rename is refused. */
export function renamed(marked: Texts, newName: string): Texts {
  const entries = Object.entries(withHeader(marked) as Texts);
  const [name = "", text = ""] = entries.find(([, each]) => each.includes("|")) ?? [];
  const files = Object.fromEntries(entries.map(([path, each]) => [path, each.replace("|", "")]));
  const request = { path: `${SOURCE_ROOT}/${name}`, offset: text.indexOf("|"), newName };
  for (const { file, start, end } of planRename(workspaceOf(files), request).reverse()) {
    const path = file.path.slice(SOURCE_ROOT.length + 1);
    files[path] = `${files[path]?.slice(0, start)}${newName}${files[path]?.slice(end)}`;
  }
  return files;
}
