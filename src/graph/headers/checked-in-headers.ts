import { nameOf, SOURCE_ROOT } from "../../core/paths.js";
import { couldBeSystemHeader } from "../../knowledge/system-headers.js";
import { answeredFromText, answeredPer } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import type { Target } from "../../model/targets.js";
import type { Directives, IncludeLine } from "../../parser/c-directives.js";
import { projectFilesByName } from "../../queries/code/index.js";
import { compiledSourcesOf, includePathOf, isCFamily } from "./compile-settings.js";
import { type HeaderSearch, namesGeneratedFile, scannedFile } from "./header-search.js";
import { isSwitchedOn } from "./include-conditions.js";

/** The checked-in files that an `#include` of this name could mean, unless the compiler has its own. */
export const checkedInHeadersNamed = answeredPer((model, name: string): readonly string[] => {
  if (model.configuration.kind !== "project" || couldBeSystemHeader(name)) return [];
  const namesakes = projectFilesByName(model).get(nameOf(name)) ?? [];
  return namesakes.filter(
    (path) => path.endsWith(`/${name}`) && path.length > SOURCE_ROOT.length + name.length && model.isInCheckout(path),
  );
});

/** What has been read along one include path, whatever each `#if` says. */
interface Survey {
  readonly entered: Set<string>;
  /** The lines that name a checked-in header and do not find it. */
  readonly misses: { readonly line: IncludeLine; readonly directives: Directives }[];
}

/** Include paths hardly differ between configurations, so each is surveyed once for all of them. */
const surveys = answeredFromText(() => new Map<string, Survey>());

const surveyAlong = answeredPer((model, search: HeaderSearch): Survey => {
  const key = search.paths.join(";");
  const survey = surveys(model).get(key) ?? { entered: new Set(), misses: [] };
  surveys(model).set(key, survey);
  return survey;
});

/** False where a walk through the target's headers is sure to miss no checked-in one. It costs far less than that walk. */
export function mayMissCheckedInHeader(model: Model, target: Target): boolean {
  const { search, isOpen } = includePathOf(model, target);
  if (isOpen) return false;
  const { entered, misses } = surveyAlong(model, search);
  const pending: string[] = [];
  const enter = (path: string): unknown => entered.has(path) || (entered.add(path) && pending.push(path));
  for (const { path } of compiledSourcesOf(model, target)) if (!entered.has(path) && isCFamily(path)) enter(path);
  for (const file of pending) {
    const read = scannedFile(model, file);
    read?.directives.includes.forEach((line, at) => {
      const path = read.neighbours[at] ?? search.find(line.name);
      if (path !== undefined) enter(path);
      else if (checkedInHeadersNamed(model, line.name).length > 0) misses.push({ line, directives: read.directives });
    });
  }
  return misses.some(
    ({ line, directives }) =>
      !namesGeneratedFile(model, line.name) &&
      [true, false].some((isCxx) => isSwitchedOn(line, directives, { model, target, isCxx }) === "yes"),
  );
}
