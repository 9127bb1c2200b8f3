import { lowerCase } from "../../core/bytes.js";
import { PER_COMMAND, spend } from "../../core/effort.js";
import { hasHole } from "../../core/holes.js";
import { isWithin, nameOf, parentOf, SOURCE_ROOT } from "../../core/paths.js";
import { didYouMean, isOneTypoApart } from "../../core/suggest.js";
import { isTypingError } from "../../core/typing-errors.js";
import { answeredPer } from "../../model/answers.js";
import type { Call } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { Absence } from "../../model/premises.js";
import { exists } from "./sources.js";
import { isNamedOnce } from "./written-sources.js";

/** The file whose path differs from this absent one only in letter case. */
export function inOtherCase(model: Model, path: string): string | undefined {
  const { files } = model.configuration;
  const missing: string[] = [];
  let found = path;
  for (; isWithin(found, SOURCE_ROOT) && !exists(model, found); found = parentOf(found))
    missing.unshift(lowerCase(nameOf(found)));
  for (const folded of missing) {
    const name = files.list(found).find((entry) => lowerCase(entry) === folded);
    if (name === undefined) return undefined;
    found = `${found}/${name}`;
  }
  return missing.length > 0 ? found : undefined;
}

/** The file of the source tree whose path is one typo from this absent one, in its name or in that of a folder. */
export const similarFile = answeredPer((model, path: string): string | undefined => {
  if (hasHole(path) || !isWithin(path, SOURCE_ROOT)) return undefined;
  let wrong = path;
  while (wrong !== SOURCE_ROOT && !exists(model, parentOf(wrong))) wrong = parentOf(wrong);
  const [folder, name, rest] = [parentOf(wrong), nameOf(wrong), path.slice(wrong.length)];
  const entries = model.configuration.files.list(folder);
  spend(entries.length / PER_COMMAND.comparisons);
  const near = entries.filter((entry) => isOneTypoApart(name, entry) && exists(model, `${folder}/${entry}${rest}`));
  const meant = near.find((entry) => isTypingError(name, entry)) ?? didYouMean(name, near);
  return inOtherCase(model, path) ?? (meant && `${folder}/${meant}${rest}`);
});

const COMPILED = /\.(?:c|cc|cpp|cxx|m|mm|cu)$/;

/** The one source of this name in the folder above or in one just below, if no CMake file names it there. */
export const movedFile = answeredPer((model, path: string): string | undefined => {
  const [folder, name] = [parentOf(path), nameOf(path)];
  if (hasHole(path) || !isWithin(folder, SOURCE_ROOT) || !COMPILED.test(name)) return undefined;
  const entries = model.configuration.files.list(folder);
  spend(entries.length / PER_COMMAND.comparisons);
  const near = [parentOf(folder), ...entries.map((entry) => `${folder}/${entry}`)].map((each) => `${each}/${name}`);
  const [moved, other] = near.filter(
    (each) => isWithin(each, SOURCE_ROOT) && model.configuration.files.kind(each) === "file",
  );
  return other === undefined && isNamedOnce(model, name) ? moved : undefined;
});

/** The premises that a file is in none of the places where CMake looks for it. A typo in one is a typo in all. */
export function absentFile(model: Model, places: readonly string[], by: Call, isDueAtEnd: boolean): Absence[] {
  const meant = places.map((place) => similarFile(model, place) ?? movedFile(model, place)).find(Boolean);
  return places.map((name) => {
    // The mistake may lie in a folder, which the other place has below another top.
    const first = places[0] ?? name;
    let shared = 0;
    while (shared < name.length && name.at(-1 - shared) === first.at(-1 - shared)) shared++;
    const kept = first.length - shared;
    const isAlike = meant?.startsWith(first.slice(0, kept));
    const here = isAlike && meant ? name.slice(0, name.length - shared) + meant.slice(kept) : meant;
    return { kind: "absent", what: "file", name, by, isDueAtEnd, meant: here };
  });
}
