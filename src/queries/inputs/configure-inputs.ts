import { hasHole } from "../../core/holes.js";
import { splitList } from "../../core/lists.js";
import { isOutsidePath } from "../../core/outside-values.js";
import { couldBeSame } from "../../core/partly-known-paths.js";
import { resolve } from "../../core/paths.js";
import { answeredOnce } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import { propertyValue } from "../../model/targets.js";

export const trackedPaths = answeredOnce(({ configuration }: Model) => {
  const paths = new Set<string>();
  for (const { action, path } of configuration.fileAccesses) if (action === "track") paths.add(path);
  for (const { source, properties } of configuration.directories) {
    paths.add(`${source}/CMakeLists.txt`);
    for (const entry of splitList(propertyValue(properties, "CMAKE_CONFIGURE_DEPENDS") ?? ""))
      paths.add(resolve(source, entry));
  }
  return { paths, partlyKnown: [...paths].filter((path) => hasHole(path) && !isOutsidePath(path)) };
});

/** Whether a change to the file makes CMake run again, or may do so. */
export function couldRerunCMake(model: Model, path: string): boolean {
  const { paths, partlyKnown } = trackedPaths(model);
  return paths.has(path) || partlyKnown.some((tracked) => couldBeSame(tracked, path));
}
