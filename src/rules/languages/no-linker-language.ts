import { isOff } from "../../core/truth.js";
import { gapCouldDefine } from "../../interpreter/state/gaps.js";
import {
  areLanguagesKnown,
  enablingsOf,
  hasUnknownLanguage,
  interfaceLinksOf,
  isCompiled,
  languagesFor,
  linkedTargets,
  ownLinksOf,
  rulesHeldBy,
  type SourceUse,
  sourcesOf,
} from "../../queries/targets/index.js";
import {
  defineLintRule,
  doubtIf,
  extensionOf,
  type Model,
  nameOf,
  type Premise,
  propertyValue,
  quote,
  REFUSED,
  type Report,
  type Target,
} from "../shared/index.js";
import { unseenEnabling } from "./unseen-enabling.js";

/** A static library hands its languages on to whatever links it, except these. */
const STAYS_IN_LIBRARY = /^(?:C|Fortran|ASM.*)$/;

/** Properties by which a target has a linker language without a source that shows it. */
const BRINGS_LANGUAGE = ["LINKER_LANGUAGE", "HAS_CXX", "AUTOMOC", "AUTOUIC", "AUTORCC"];

function hasProperty({ properties }: Target, name: string): boolean {
  return !isOff(propertyValue(properties, name));
}

function mayHaveLanguage(model: Model, { directory }: Target, { path }: Pick<SourceUse, "path">): boolean {
  if (hasUnknownLanguage(directory, path)) return true;
  const extension = extensionOf(path).toLowerCase();
  if (extension === ".rc") return model.configuration.platform === "windows" || enablingsOf(model, "RC").length > 0;
  // A name without an extension may be completed, and a file that is not there is another mistake.
  if (extension === "" && model.configuration.files.kind(path) !== "file") return true;
  return languagesFor(model, directory, path).some((language) => enablingsOf(model, language).length > 0);
}

function takesObjects({ properties }: Target, property: string): boolean {
  return properties.get(property)?.some(({ value }) => value.includes("TARGET_OBJECTS")) ?? false;
}

function handsOnLanguage(model: Model, library: Target): boolean {
  if (library.type === "OBJECT_LIBRARY" || takesObjects(library, "INTERFACE_SOURCES")) return true;
  if (library.isImported) return library.type !== "SHARED_LIBRARY";
  if (library.type !== "STATIC_LIBRARY") return false;
  if (takesObjects(library, "SOURCES") || BRINGS_LANGUAGE.some((name) => hasProperty(library, name))) return true;
  return sourcesOf(model, library).some(
    ({ path }) =>
      hasUnknownLanguage(library.directory, path) ||
      languagesFor(model, library.directory, path).some((language) => !STAYS_IN_LIBRARY.test(language)),
  );
}

function getsLanguageByLinking(model: Model, target: Target): boolean {
  return linkedTargets(model, target).some((library) => handsOnLanguage(model, library));
}

/** CMake adds the MAIN_DEPENDENCY of a rule to the sources of the target that holds it. */
function getsLanguageFromRule(model: Model, target: Target): boolean {
  return rulesHeldBy(model, target).some(
    ({ mainDependency }) => mainDependency && mayHaveLanguage(model, target, { path: mainDependency.value }),
  );
}

/** That nothing unseen gives the target a language. */
function premisesOf(model: Model, target: Target, sources: readonly SourceUse[]): Premise[] {
  const links = [
    ownLinksOf(model, target),
    ...linkedTargets(model, target).map((each) => interfaceLinksOf(model, each)),
  ];
  const unseenLink = links
    .flatMap(({ others }) => others)
    .find(({ value }) => value.includes("::") || gapCouldDefine(model.configuration, "targets", value));
  const hasForeignSource = sources.some(({ path }) => languagesFor(model, target.directory, path).length > 0);
  return [
    ...doubtIf(unseenLink, "unseen-code", "A library that could not be seen may hand a language on.", unseenLink),
    ...(hasForeignSource ? unseenEnabling(model) : []),
    { kind: "value", at: target.call },
  ];
}

function describe(model: Model, target: Target, sources: readonly SourceUse[]): Report {
  const languageOf = ({ path }: SourceUse): string | undefined => languagesFor(model, target.directory, path)[0];
  const foreign = sources.find(languageOf);
  const language = foreign && languageOf(foreign);
  const hasObjects = sources.some(({ path }) => /\.(?:o|obj|a|lib)$/.test(path));
  const cure =
    hasObjects || target.type === "EXECUTABLE"
      ? "Give it a source to compile, or set its LINKER_LANGUAGE property."
      : "Make it an INTERFACE library, or give it a source to compile.";
  const failure = target.type === "OBJECT_LIBRARY" ? "Generating for Ninja fails" : "CMake stops";
  return {
    at: target.nameArgument,
    message: `${failure}: ${quote(target.name)} has no source of an enabled language, by which to choose its linker.`,
    help: language ? `Add ${quote(language)} to the languages in project().` : cure,
    related: foreign
      ? [{ at: foreign.argument, label: `the language of ${quote(nameOf(foreign.path))} is not enabled` }]
      : [],
    about: [target.name],
  };
}

export const noLinkerLanguage = defineLintRule({
  id: "no-linker-language",
  harm: "stops",
  precision: "very-high",
  summary: "A compiled target has no source of any enabled language.",
  evidence: "project",
  shownBy: REFUSED,

  *check(model) {
    if (model.configuration.kind !== "project" || !areLanguagesKnown(model)) return;
    for (const target of model.configuration.targets.filter(isCompiled)) {
      const sources = sourcesOf(model, target);
      if (sources.length === 0 || sources.some((source) => mayHaveLanguage(model, target, source))) continue;
      if (BRINGS_LANGUAGE.some((name) => hasProperty(target, name)) || takesObjects(target, "SOURCES")) continue;
      if (getsLanguageByLinking(model, target) || getsLanguageFromRule(model, target)) continue;
      yield { ...describe(model, target, sources), premises: premisesOf(model, target, sources) };
    }
  },
});
