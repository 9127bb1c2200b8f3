import { BUILD_ROOT, isWithin, parentOf, SOURCE_ROOT } from "../../core/paths.js";
import type { SourceFile } from "../../core/source.js";
import { answeredOnce } from "../../model/answers.js";
import type { Configuration } from "../../model/configuration.js";

/** Where installing puts a package's configuration file. */
const INSTALLED = /\/(?:lib\w*(?:\/[\w-]+)?|share)\/(?:cmake\/[^/]+|[^/]+\/cmake)\/[^/]+(?:Config|-config)\.cmake$/;

const foreignFolders = answeredOnce(({ fileAccesses, observed }: Configuration): string[] => {
  const configs = fileAccesses.filter(
    ({ path, argument }) => argument.call.name === "find_package" && INSTALLED.test(path),
  );
  return [...new Set(configs.map(({ path }) => parentOf(path))), ...(observed?.fetched ?? [])];
});

/** Whether a file is of an installed package, a fetched project or a stub, and so not the project's to change. */
export function isForeignFile(configuration: Configuration, { path }: SourceFile): boolean {
  if (!isWithin(path, SOURCE_ROOT) && !isWithin(path, BUILD_ROOT)) return true;
  return foreignFolders(configuration).some((folder) => isWithin(path, folder));
}
