import { SOURCE_ROOT } from "../../core/paths.js";
import { answeredOnce, answeredPerRoot } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import type { ListFile } from "../../parser/syntax.js";

/** What a project offers, by its settings, presets, conditions and CI files. Comments and prose never count. */
export interface Profile {
  /** Whether presets, CI files or the settings show how it is built, so that their silence means something. */
  readonly showsItsBuilds: boolean;
  readonly hasSignOf: Readonly<Record<"ninja" | "multi-config" | "destdir", boolean>>;
}

const GENERATOR_COUNT = 4;
const CI_FOLDERS = [".github/workflows", ".circleci", ".woodpecker", ".buildkite", ".gitlab", ".ci", "ci"];
const CI_FILE =
  /^(?:\.(?:gitlab-ci|travis|cirrus|drone|woodpecker)\.ya?ml|\.?(?:appveyor|azure-pipelines|bitbucket-pipelines)[\w-]*\.ya?ml|Jenkinsfile)$/;
const SCRIPT_OR_SETTINGS = /\.(?:ya?ml|sh|bat|cmd|ps1)$/;
const MULTI_CONFIG = /visual studio \d|msbuild|(?:-G|GENERATOR)\W*Xcode|"Xcode"|multi-config/i;
/** On Windows, CMake takes Visual Studio unless it is told otherwise. */
const ON_WINDOWS = /\bwindows-(?:latest|\d)|\bos: windows|appveyor/i;
const SINGLE_CONFIG = /ninja|mingw|msys|nmake|makefiles/i;
const TESTS_MULTI_CONFIG = /^(?:MSVC_IDE|XCODE\w*|Xcode|Visual Studio.*)$|MULTI_CONFIG/;
/** Where no file shows the builds, code for these platforms is the best sign of their usual generators. */
const TESTS_PLATFORM_WITH_IDE = /^(?:WIN32|MSVC\w*|Windows|MACOSX_BUNDLE\w*|IOS)$|CONFIGURATION_TYPES|\$<CONFIG/;

function textsIn({ configuration: { files } }: Model, folder: string, names: RegExp): string[] {
  return files.list(folder).flatMap((name) => {
    const content = names.test(name) ? files.read(`${folder}/${name}`) : undefined;
    return content?.status === "read" ? content.text : [];
  });
}

const ciTextsOf = answeredPerRoot((model): readonly string[] => {
  const texts = [
    ...textsIn(model, SOURCE_ROOT, CI_FILE),
    ...CI_FOLDERS.flatMap((folder) => textsIn(model, `${SOURCE_ROOT}/${folder}`, SCRIPT_OR_SETTINGS)),
  ];
  return texts
    .map((text) => text.replace(/(?:^|[ \t])#.*|^[ \t-]*name:.*|^[ \t]*(?:\/\/|@?rem\b|::).*/gim, ""))
    .filter((text) => /cmake/i.test(text));
});

/** Modules do not count: they are often copies, written for more platforms than their user. */
export const ownListFiles = answeredOnce(({ configuration, listFiles }: Model): readonly ListFile[] => {
  const own = configuration.directories.filter(
    (each) => each.variable("PROJECT_SOURCE_DIR") === each.variable("CMAKE_SOURCE_DIR"),
  );
  const paths = new Set(
    [configuration.root, ...own.map(({ source }) => source)].map((each) => `${each}/CMakeLists.txt`),
  );
  return listFiles.filter(({ source }) => paths.has(source.path));
});

/** The usual way to choose a default build type says nothing: projects copy it whatever their generators are. */
const wordsOf = answeredOnce(({ commands }: ListFile): readonly string[] => [
  ...new Set(
    commands.flatMap(({ args }) =>
      args.flatMap(({ text }, at) =>
        args[at - 1]?.text === "NOT" && text === "CMAKE_CONFIGURATION_TYPES" ? [] : text,
      ),
    ),
  ),
]);

/** Whether a word of the file's commands fits the pattern. */
export function hasWord(file: ListFile, pattern: RegExp): boolean {
  return wordsOf(file).some((word) => pattern.test(word));
}

export const profileOf = answeredOnce((model: Model): Profile => {
  const { configuration, support } = model;
  const presets = textsIn(model, configuration.root, /^CMakePresets\.json$/);
  const builds = [
    ...ciTextsOf(model),
    ...presets.map((text) => text.match(/"(?:generator|DESTDIR)"\s*:\s*"[^"]*"/g)?.join() ?? ""),
  ];
  const isListed = support.generators.length < GENERATOR_COUNT;
  const inCode = (pattern: RegExp): boolean => ownListFiles(model).some((file) => hasWord(file, pattern));
  const usesIde = (text: string): boolean =>
    MULTI_CONFIG.test(text) || (ON_WINDOWS.test(text) && !SINGLE_CONFIG.test(text));
  // The project around a fragment is not known.
  const mayUseIde = builds.length === 0 && (configuration.kind === "fragment" || inCode(TESTS_PLATFORM_WITH_IDE));
  return {
    showsItsBuilds: builds.length > 0,
    hasSignOf: {
      ninja: isListed || builds.some((text) => /ninja/i.test(text)) || inCode(/Ninja/),
      "multi-config": isListed || builds.some(usesIde) || inCode(TESTS_MULTI_CONFIG) || mayUseIde,
      destdir:
        builds.some((text) => text.includes("DESTDIR")) || model.listFiles.some((file) => hasWord(file, /DESTDIR/)),
    },
  };
});

const CONFIGURES_HERE =
  /\bcmake(?:[ \t]+-(?!B|-build|-install|E\b|P\b)\S+|[ \t]+"[^"\n]*")*[ \t]+(?:-B ?)?\.\/?(?=\s|;|$)(?![^\n;&]*\s-B)/m;

/** Whether a preset, a CI file or a script at the top configures with the source folder as the build folder. */
export const buildsInSource = answeredPerRoot((model): boolean => {
  const { root } = model.configuration;
  const scripts = textsIn(model, root, /\.(?:sh|bat|cmd|ps1)$|^(?:GNUm|M)akefile$/).map((text) =>
    text.replace(/(?:^|[ \t])#.*/gm, ""),
  );
  // After a change of folder, the dot may be another project or an existing build folder.
  const staysAtTop = (text: string): boolean =>
    !/\b(?:cd|pushd)\s|working-directory/.test(text.slice(0, text.search(CONFIGURES_HERE)));
  return (
    [...ciTextsOf(model), ...scripts].some((text) => CONFIGURES_HERE.test(text) && staysAtTop(text)) ||
    textsIn(model, root, /^CMakePresets\.json$/).some((text) =>
      /"binaryDir"\s*:\s*"(?:\$\{sourceDir\}|\.)\/?"/.test(text),
    )
  );
});
