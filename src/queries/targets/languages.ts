import { addTo } from "../../core/graphs.js";
import { hasHole } from "../../core/holes.js";
import { extensionOf } from "../../core/paths.js";
import { answeredFromText, answeredOnce } from "../../model/answers.js";
import type { Call } from "../../model/call.js";
import type { Directory, EnabledLanguage } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import type { CommandNode } from "../../parser/syntax.js";
import { sourceProperty } from "./generated-marks.js";

/** The languages that claim each extension, the usual one first. */
const CLAIMS: readonly (readonly [extensions: string, languages: string])[] = [
  ["c", "C"],
  ["C c++ cc cpp cxx CPP mpp ixx cppm ccm cxxm c++m", "CXX"],
  ["m", "OBJC OBJCXX C CXX"],
  ["M mm", "OBJCXX CXX"],
  ["cu", "CUDA"],
  ["hip", "HIP"],
  ["ispc", "ISPC"],
  ["f F fpp FPP f77 F77 f90 F90 for For FOR f95 F95 f03 F03 f08 F08", "Fortran"],
  ["swift", "Swift"],
  ["s", "ASM ASM-ATT"],
  ["S", "ASM"],
  ["asm", "ASM ASM-ATT ASM_NASM ASM_MASM ASM_MARMASM"],
  ["nasm", "ASM_NASM"],
];

/** Commands that bring in another directory, whose languages do not reach this one. */
const ADDS_DIRECTORY = /^(?:add_subdirectory|subdirs|fetchcontent_)/;

interface Languages {
  readonly byExtension: ReadonlyMap<string, readonly string[]>;
  readonly enabled: ReadonlyMap<string, readonly EnabledLanguage[]>;
  readonly areKnown: boolean;
}

const languagesOf = answeredOnce(({ configuration }: Model): Languages => {
  const byExtension = new Map(
    CLAIMS.flatMap(([extensions, languages]) =>
      extensions.split(" ").map((each) => [`.${each}`, languages.split(" ")]),
    ),
  );
  const enabled = new Map<string, EnabledLanguage[]>();
  for (const each of configuration.languages) addTo(enabled, each.language, each);
  const ordinary = new Set([...byExtension.values(), "RC", "NONE"].flat());
  const changesExtensions = [...configuration.variables.assigned()].some(({ name }) =>
    name.endsWith("_SOURCE_FILE_EXTENSIONS"),
  );
  const areKnown = !changesExtensions && [...enabled.keys()].every((language) => ordinary.has(language));
  return { byExtension, enabled, areKnown };
});

/** Whether the model knows which languages there are, and which extensions they claim. */
export function areLanguagesKnown(model: Model): boolean {
  return languagesOf(model).areKnown;
}

/** Whether code that the model did not see could have enabled a language. */
export const couldEnableLanguages = answeredOnce(({ configuration }: Model): boolean =>
  configuration.gaps.some(({ call, variables }) => variables === true && !(call && ADDS_DIRECTORY.test(call.name))),
);

/** The languages that could compile a source, by its LANGUAGE or else by its extension. */
export function languagesFor(model: Model, directory: Directory, path: string): readonly string[] {
  const language = sourceProperty(directory, path, "LANGUAGE");
  return language ? [language] : (languagesOf(model).byExtension.get(extensionOf(path)) ?? []);
}

/** Whether the source could be of any language, because its name or its LANGUAGE is not known. */
export function hasUnknownLanguage(directory: Directory, path: string): boolean {
  const extension = extensionOf(path);
  return hasHole(extension || path) || hasHole(sourceProperty(directory, path, "LANGUAGE") ?? "");
}

/** Every call that enables the language, anywhere in the project. */
export function enablingsOf(model: Model, language: string): readonly EnabledLanguage[] {
  return languagesOf(model).enabled.get(language) ?? [];
}

function sharesCaller(first: Call, second: Call): boolean {
  const callers = new Set<Call>();
  for (let each = first.caller; each?.directory === first.directory; each = each.caller) callers.add(each);
  for (let each = second.caller; each; each = each.caller) if (callers.has(each)) return true;
  return false;
}

/** Enabling sets variables, so it reaches its own directory's end and the directories added while it is in scope. */
export function reachesDirectory({ call, isInsideFunction }: EnabledLanguage, directory: Directory): boolean {
  if (call.directory === directory) return !isInsideFunction;
  let child: Directory | undefined = directory;
  while (child && child.parent !== call.directory) child = child.parent;
  if (!child?.call) return false;
  return call.order < child.call.order && (!isInsideFunction || sharesCaller(call, child.call));
}

const languageCommands = answeredFromText((listFiles) =>
  listFiles.flatMap(({ commands }) => commands.filter(({ name }) => name === "enable_language" || name === "project")),
);

const optionalLanguages = answeredOnce((model: Model): readonly string[] => {
  const { configuration } = model;
  const ownProjects = new Set(configuration.languages.map(({ call }) => call.node.file));
  const words = languageCommands(model).flatMap(({ name, args, file }) => {
    if (name === "enable_language") return args;
    if (!ownProjects.has(file)) return [];
    return args.slice(1).filter((_, at) => !/^(?:VERSION|DESCRIPTION|HOMEPAGE_URL)$/.test(args[at]?.text ?? ""));
  });
  return [...new Set(words.map(({ text }) => text))];
});

/** Whether the project has code to enable the language under other conditions than this configuration's. */
export function isEnabledSometimes(model: Model, language: string): boolean {
  const isSpelled = ({ args }: CommandNode): boolean => args.some(({ text }) => text.split(";").includes(language));
  return (
    optionalLanguages(model).includes(language) ||
    (optionalLanguages(model).some((word) => word.includes("${")) &&
      model.listFiles.some(({ commands }) => commands.some(isSpelled)))
  );
}
