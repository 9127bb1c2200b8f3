import { groupBy } from "../../core/graphs.js";
import { nameOf } from "../../core/paths.js";
import { answeredFromText } from "../../model/answers.js";
import type { Model } from "../../model/model.js";

type FilesByName = ReadonlyMap<string, readonly string[]>;

const byRoot = answeredFromText(() => new Map<string, FilesByName>());

/** Only a name that looks like no file's is asked whether it is a folder. */
const HAS_EXTENSION = /\.[A-Za-z][\w+]*$/;

function filesBelow(model: Model, root: string): string[] {
  const { files } = model.configuration;
  const [folders, found] = [[root], [] as string[]];
  for (const folder of folders) {
    for (const name of files.list(folder)) {
      const path = `${folder}/${name}`;
      if (name.startsWith(".")) continue;
      if (HAS_EXTENSION.test(name) || files.kind(path) !== "directory") found.push(path);
      else if (!files.isLink(path) && !model.isIgnoredByGit(path)) folders.push(path);
    }
  }
  return found;
}

/** The files below the project's top folder, listed once for all configurations. Ask `isInCheckout` before relying on one. */
export function projectFilesByName(model: Model): FilesByName {
  const { root } = model.configuration;
  const index = byRoot(model).get(root) ?? groupBy(filesBelow(model, root), nameOf);
  byRoot(model).set(root, index);
  return index;
}
