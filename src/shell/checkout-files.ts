import { hasHole } from "../core/holes.js";
import { matchesWildcard } from "../core/wildcards.js";
import { type Words, wordsOf } from "../knowledge/tools/description.js";
import { describedAnywhere } from "../knowledge/tools/index.js";

/** Whether this is a file in which a version control system notes the revision, or the branch. */
export function changesWith(what: "revision" | "branch", path: string): boolean {
  const parts = path.replace(/\/$/, "").split("/");
  return describedAnywhere("checkout").some((checkout) => {
    const at = parts.findIndex((part) => part.endsWith(checkout.folder));
    // The folder itself, or a file in it whose name is worked out.
    if (at >= 0 && (at === parts.length - 1 || hasHole(parts[at + 1]?.charAt(0) ?? ""))) return what === "revision";
    // The project may have asked where the folder is. Then only a telling name shows such a file.
    const start = at >= 0 ? at : wordsOf(checkout[what]).includes("*") ? -1 : parts.findIndex(hasHole);
    return start >= 0 && endsLike(`/${parts.slice(start + 1).join("/")}`, checkout[what]);
  });
}

function endsLike(path: string, names: Words | undefined): boolean {
  return wordsOf(names).some((name) => matchesWildcard(`*/${name}`, path));
}
