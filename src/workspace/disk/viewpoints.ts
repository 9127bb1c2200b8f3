import { SOURCE_ROOT } from "../../core/paths.js";
import { workTreeAround } from "./boundary.js";
import { commonFolder, Mount, wayDown } from "./mount.js";

/** How a report sees the analysis: from a folder at or above the mount, which it then calls SOURCE_ROOT. */
interface Viewpoint {
  /** Where the mount lies. */
  readonly root: string;
  /** Nothing if it is not below that folder. */
  readonly workingDirectory: string | undefined;
}

export interface Viewpoints {
  /** Takes in the working directory, wherever that is. */
  readonly terminal: Viewpoint;
  /** For code hosts and patches: from the repository, or else the folder, in which the command was started. */
  readonly host: Viewpoint;
}

export function viewpointsOf(root: string, cwd: string): Viewpoints {
  const from = (base: string | undefined): Viewpoint => {
    const mount = new Mount(base !== undefined && wayDown(base, root) !== undefined ? base : root);
    return { root: mount.toVirtual(root) ?? SOURCE_ROOT, workingDirectory: mount.toVirtual(cwd) };
  };
  const isInside = wayDown(root, cwd) !== undefined;
  return { terminal: from(commonFolder([root, cwd])), host: from(isInside ? root : (workTreeAround(cwd) ?? cwd)) };
}
