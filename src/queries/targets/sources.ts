import { extensionOf, isAbsolute, normalize, resolve } from "../../core/paths.js";
import { answeredPer } from "../../model/answers.js";
import type { Argument } from "../../model/call.js";
import type { Directory } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import type { PathUse } from "../../model/path-use.js";
import type { Target } from "../../model/targets.js";
import { evaluateList } from "../expressions/index.js";
import { isKnownAsGenerated } from "./generated-marks.js";
import { librariesThatGive } from "./links.js";
import { producersOf } from "./products.js";
import { targetOfObjects } from "./target-files.js";

export interface SourceUse extends PathUse {
  /** Listed only for some build type, language or unknown condition. */
  readonly isConditional: boolean;
  /** The target that lists it: this one, or a library that hands it on. */
  readonly listedBy: Target;
}

/** In the order in which CMake tries them. */
const KNOWN_EXTENSIONS = (
  ".c .C .c++ .cc .cpp .cxx .cu .mpp .m .M .mm .ixx .cppm .ccm .cxxm .c++m .h .hh .h++ .hm .hpp .hxx .in .txx " +
  ".f .F .for .f77 .f90 .f95 .f03 .hip .ispc"
).split(" ");

export function hasKnownExtension(path: string): boolean {
  return KNOWN_EXTENSIONS.includes(extensionOf(path));
}

/** The places where a name is looked for: a relative one in the source folder and then in the build folder. */
export function placesOf({ source, binary }: Directory, name: string): string[] {
  return isAbsolute(name) ? [normalize(name)] : [resolve(source, name), resolve(binary, name)];
}

export function exists({ configuration }: Model, path: string): boolean {
  const kind = configuration.files.kind(path);
  return kind === "file" || kind === "directory" || kind === "special";
}

/** The file that a source's name means in this directory. One that is found nowhere is taken to be in the source tree. */
export function resolveSource(model: Model, directory: Directory, name: string): string {
  const places = placesOf(directory, name);
  const first = places[0] ?? name;
  if (places.length === 1 && exists(model, first)) return first;
  const isGenerated = (path: string): boolean => isKnownAsGenerated(model, directory, path);
  if (places.length > 1 && !hasKnownExtension(name) && exists(model, first)) return first;
  const generated = places.find(isGenerated);
  if (generated !== undefined) return generated;
  for (const place of places) {
    if (exists(model, place)) return place;
    // CMP0115 ends the search of the disk, but not that among the files which CMake already knows.
    const searchesDisk = !directory.policies.isNew("CMP0115");
    if (!searchesDisk && hasKnownExtension(name)) continue;
    const completed = KNOWN_EXTENSIONS.map((extension) => place + extension);
    const found = completed.find((path) => (searchesDisk && exists(model, path)) || isGenerated(path));
    if (found !== undefined) return found;
  }
  return places.find((place) => producersOf(model, place).length > 0) ?? first;
}

export const suppliersOfSources = librariesThatGive((_, library) => library.properties.has("INTERFACE_SOURCES"));

/** Its own sources and file sets, and the INTERFACE sources of what it links. Each file comes once. */
export const sourcesOf = answeredPer((model, target: Target): readonly SourceUse[] => {
  if (target.isImported) return [];
  const { directory } = target;
  const sources = new Map<string, SourceUse>();
  const add = (listedBy: Target, args: readonly Argument[] = []): void => {
    for (const argument of evaluateList(model, args, { target, directory })) {
      // The objects of another target are an order between targets, not files of this one.
      if (argument.value === "" || targetOfObjects(model, argument.value)) continue;
      const path = resolveSource(model, directory, argument.value);
      if (sources.get(path)?.isConditional === false) continue;
      sources.set(path, { path, argument, isConditional: argument.isConditional, listedBy });
    }
  };
  add(target, target.properties.get("SOURCES"));
  for (const { visibility, files } of target.fileSets) if (visibility !== "INTERFACE") add(target, files);
  for (const library of suppliersOfSources(model, target)) add(library, library.properties.get("INTERFACE_SOURCES"));
  return [...sources.values()];
});
