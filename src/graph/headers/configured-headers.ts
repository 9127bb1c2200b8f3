import { addTo } from "../../core/graphs.js";
import { BUILD_ROOT, isWithin, nameOf } from "../../core/paths.js";
import { answeredOnce } from "../../model/answers.js";
import type { Directory } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import type { PathUse } from "../../model/path-use.js";

const HEADER = /\.(?:h|hh|hpp|hxx)$/;

/** The headers that `configure_file` writes into the build tree, by their names. */
const configuredHeaders = answeredOnce(({ configuration }: Model): ReadonlyMap<string, readonly PathUse[]> => {
  const index = new Map<string, PathUse[]>();
  for (const { action, path, argument } of configuration.fileAccesses) {
    const isResult = argument.call.name === "configure_file" && action.startsWith("write");
    if (isResult && HEADER.test(path) && isWithin(path, BUILD_ROOT)) addTo(index, nameOf(path), { path, argument });
  }
  return index;
});

/** Those that an `#include` of this name could mean. */
export function configuredHeadersNamed(model: Model, name: string): PathUse[] {
  return (
    configuredHeaders(model)
      .get(nameOf(name))
      ?.filter(({ path }) => path.endsWith(`/${name}`)) ?? []
  );
}

/** Their paths, by the directory that writes them. */
export function configuredHeadersByDirectory(model: Model): ReadonlyMap<Directory, readonly string[]> {
  const index = new Map<Directory, string[]>();
  for (const { path, argument } of [...configuredHeaders(model).values()].flat())
    addTo(index, argument.call.directory, path);
  return index;
}
