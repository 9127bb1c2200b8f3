import type { FileContent } from "../core/file-system.js";
import { normalize } from "../core/paths.js";

/** The folders that the `.gitmodules` of `folder` lists. */
export function submodulesIn(folder: string, gitmodules: FileContent): string[] {
  if (gitmodules.status !== "read") return [];
  return [...gitmodules.text.matchAll(/^[ \t]*path[ \t]*=(.*)$/gm)].map(([, value = ""]) =>
    normalize(`${folder}/${value.replace(/^[ \t"]+/, "").replace(/(?<![ \t"])[ \t"]+$/, "")}`),
  );
}
