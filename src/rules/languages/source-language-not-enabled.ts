import { isOff } from "../../core/truth.js";
import { headersReachedBy } from "../../graph/index.js";
import { globsBehind } from "../../queries/code/index.js";
import {
  areLanguagesKnown,
  dependenciesOf,
  enablingsOf,
  hasUnknownLanguage,
  isCompiled,
  isEnabledSometimes,
  languagesFor,
  producersOf,
  reachesDirectory,
  resolveSource,
  type SourceUse,
  sourceProperty,
  sourcesOf,
} from "../../queries/targets/index.js";
import {
  answeredOnce,
  defineLintRule,
  doubtIf,
  type EnabledLanguage,
  extensionOf,
  type Model,
  nameOf,
  quote,
  type Report,
  type Target,
} from "../shared/index.js";
import { unseenEnabling } from "./unseen-enabling.js";

/** Properties that give a listed file another purpose than being compiled. */
const OTHER_PURPOSES = ["HEADER_FILE_ONLY", "EXTERNAL_OBJECT", "MACOSX_PACKAGE_LOCATION", "VS_TOOL_OVERRIDE"];

const inputsOfSteps = answeredOnce((model: Model): ReadonlySet<string> => {
  const inputs = new Set<string>();
  for (const step of model.configuration.steps) {
    for (const dependency of dependenciesOf(model, step)) if (dependency.kind === "file") inputs.add(dependency.path);
    const words = [
      ...step.commands.flatMap((command) => command.words),
      ...(step.mainDependency ? [step.mainDependency] : []),
    ];
    for (const { value } of words) {
      if (languagesFor(model, step.directory, value).length === 0) continue;
      const path = resolveSource(model, step.directory, value);
      if (!producersOf(model, path).some((producer) => producer.step === step)) inputs.add(path);
    }
  }
  return inputs;
});

/** A pattern such as `src/*` takes whatever is there, with no wish to compile it. */
function isSweptUp(model: Model, { path, argument: { origin } }: SourceUse): boolean {
  const globs = origin ? globsBehind(model, origin).filter(({ matches }) => matches.includes(path)) : [];
  const patterns = globs.flatMap((glob) => glob.patterns);
  return patterns.length > 0 && !patterns.some(({ value }) => value.endsWith(extensionOf(path)));
}

function hasOtherPurpose(model: Model, target: Target, { path, listedBy }: SourceUse): boolean {
  return (
    OTHER_PURPOSES.some((property) => !isOff(sourceProperty(target.directory, path, property))) ||
    listedBy.fileSets.some(({ type, files }) => type === "HEADERS" && files.some(({ value }) => value === path)) ||
    inputsOfSteps(model).has(path)
  );
}

function neverEnabled(target: Target, { path, argument }: SourceUse, language: string): Report {
  const [file, name] = [quote(nameOf(path)), quote(target.name)];
  const stops = sourceProperty(target.directory, path, "LANGUAGE");
  const outcome = stops ? `CMake stops at ${file} of ${name}` : `${name} is silently built without ${file}`;
  return {
    at: argument,
    message: `${outcome}, because the language ${quote(language)} is not enabled.`,
    harm: { effect: stops ? "stops" : "wrong-value" },
    help: `Add ${quote(language)} to the languages in project(), or call enable_language() for it.`,
    about: [target.name],
  };
}

function outOfReach(target: Target, { path, argument }: SourceUse, enabling: EnabledLanguage): Report {
  const isInFunction = enabling.isInsideFunction && enabling.call.directory === target.directory;
  const place = isInFunction ? "inside a function" : "where its directory does not see it";
  const language = quote(enabling.language);
  return {
    at: argument,
    message: `CMake stops at ${quote(nameOf(path))} of ${quote(target.name)}, because the language ${language} is enabled only ${place}.`,
    harm: { effect: "stops" },
    help: `Enable ${language} in the top directory's project(), outside any function.`,
    related: [{ at: enabling.call, label: "enabled only for this scope, and the directories added from it later" }],
    about: [target.name],
  };
}

function judge(model: Model, target: Target, source: SourceUse): Report | undefined {
  const languages = languagesFor(model, target.directory, source.path);
  const enablings = languages.flatMap((language) => enablingsOf(model, language));
  const [usual] = languages;
  if (!usual || enablings.some((enabling) => reachesDirectory(enabling, target.directory))) return undefined;
  // On Windows, each compiler enables the resource compiler along with itself.
  if (usual === "RC" && model.configuration.platform === "windows") return undefined;
  if (source.isConditional || hasUnknownLanguage(target.directory, source.path)) return undefined;
  if (hasOtherPurpose(model, target, source)) return undefined;
  const premises = [
    ...doubtIf(
      isSweptUp(model, source),
      "on-purpose",
      "A glob takes the file along with others, perhaps with no wish to compile it.",
    ),
    ...unseenEnabling(model),
  ];
  if (enablings[0]) return { ...outOfReach(target, source, enablings[0]), premises };
  if (headersReachedBy(model, target).has(source.path)) return undefined;
  const isOptional = languages.some((language) => isEnabledSometimes(model, language));
  premises.push(
    ...doubtIf(
      isOptional,
      "other-configuration",
      "The project enables the language under other conditions, and may mean to skip the file here.",
    ),
  );
  return { ...neverEnabled(target, source, usual), premises };
}

export const sourceLanguageNotEnabled = defineLintRule({
  id: "source-language-not-enabled",
  harm: "wrong-value",
  precision: "high",
  summary: "A target lists a source whose language is not enabled in its directory.",
  evidence: "project",

  *check(model) {
    // The project around a fragment is what enables its languages.
    if (!areLanguagesKnown(model) || model.configuration.gaps.some(({ call }) => !call)) return;
    for (const target of model.configuration.targets.filter(isCompiled)) {
      for (const source of sourcesOf(model, target)) {
        const report = judge(model, target, source);
        if (report) yield report;
      }
    }
  },
});
