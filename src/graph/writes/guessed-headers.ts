import { addTo } from "../../core/graphs.js";
import { hasHole } from "../../core/holes.js";
import { BUILD_ROOT, isWithin, nameOf, parentOf, SOURCE_ROOT } from "../../core/paths.js";
import { answeredOnce } from "../../model/answers.js";
import type { Argument } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { Step } from "../../model/targets.js";
import { effectsOf } from "../../queries/commands/index.js";

/** A program that is given a folder for its results, and files that it likely names them after. */
interface FolderFiller {
  readonly step: Step;
  /** The word that gives the folder. */
  readonly at: Argument;
  readonly stems: readonly string[];
}

const INPUT_NAME = /^([\w-]{3,})\.\w+$/;
const HEADER = /\.(?:h|hh|hpp|hxx)$/;

/** By folder of the build tree. */
export const folderFillers = answeredOnce((model: Model): ReadonlyMap<string, readonly FolderFiller[]> => {
  const index = new Map<string, FolderFiller[]>();
  const { steps, files } = model.configuration;
  for (const step of steps) {
    const { writtenFolders, reads, mentions } = effectsOf(model, step);
    for (const { path: folder, argument, order, copyOf } of writtenFolders) {
      if (copyOf !== undefined || hasHole(folder) || !isWithin(folder, BUILD_ROOT)) continue;
      const stems = [...reads.filter(({ isRun }) => !isRun), ...mentions]
        .filter((use) => use.order === order && isWithin(use.path, SOURCE_ROOT) && files.kind(use.path) === "file")
        .flatMap(({ path }) => INPUT_NAME.exec(nameOf(path))?.[1] ?? []);
      if (stems.length > 0) addTo(index, folder, { step, at: argument, stems });
    }
  }
  return index;
});

/** The programs that fill the folder of a header whose name starts like one of their inputs: `a_reader.h` for `a.fbs`. */
export function likelyWritersOfHeader(model: Model, path: string): FolderFiller[] {
  const fillers = folderFillers(model).get(parentOf(path));
  if (!fillers || !HEADER.test(path)) return [];
  const name = nameOf(path);
  return fillers.filter(({ stems }) =>
    stems.some((stem) => name.startsWith(stem) && /[._-]/.test(name.charAt(stem.length))),
  );
}
