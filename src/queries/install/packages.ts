import { lowerCase } from "../../core/bytes.js";
import { nameOf, parentOf } from "../../core/paths.js";
import { isSearchedFolder } from "../../interpreter/packages/search.js";
import { answeredOnce } from "../../model/answers.js";
import type { Argument } from "../../model/call.js";
import type { InstalledFile } from "../../model/installation.js";
import type { Model } from "../../model/model.js";
import { callsNamed } from "../code/index.js";
import { installedFilesEndingIn, installTreeOf } from "./install-tree.js";

export interface Package {
  /** What `find_package` is given. */
  readonly name: string;
  readonly file: InstalledFile;
}

/** The argument of the call that wrote an installed file while configuring. */
export function writerOfInstalled({ configuration }: Model, { source }: InstalledFile): Argument | undefined {
  return configuration.fileAccesses.findLast(({ action, path }) => path === source && action.startsWith("write"))
    ?.argument;
}

export function versionFileOf(model: Model, { path }: InstalledFile): InstalledFile | undefined {
  const stem = path.replace(/\.cmake$/, "");
  return installTreeOf(model).get(`${stem}Version.cmake`) ?? installTreeOf(model).get(`${stem}-version.cmake`);
}

/** The installed files that are named like package files. */
export const packagesOf = answeredOnce((model: Model): readonly Package[] =>
  installedFilesEndingIn(model, ".cmake").flatMap((file) => {
    const name = /^([\w.+-]+)(?:Config|-config)\.cmake$/.exec(nameOf(file.path))?.[1];
    if (name === undefined || file.argument.call.isEmulated) return [];
    // A file in lower case serves any spelling, and users take the project's.
    const projects = callsNamed(model, "project").map(({ values: [project = ""] }) => project);
    const spelled = file.path.endsWith("-config.cmake") && projects.find((project) => lowerCase(project) === name);
    return [{ name: spelled || name, file }];
  }),
);

/** Why `find_package` does not come upon the file from the prefix. A framework or a bundle is a prefix of its own. */
export function whyNotFound({ name, file: { path } }: Package): "folder" | "letter-case" | undefined {
  if (path.endsWith("-config.cmake") && nameOf(path) !== lowerCase(nameOf(path))) return "letter-case";
  const folder = path.includes("/") ? parentOf(path).replace(/^usr\//, "") : "";
  return /\.(?:framework|app)\//.test(path) || isSearchedFolder(folder, name) ? undefined : "folder";
}
