import type { FileSystem } from "../../core/file-system.js";
import { isWithin, parentOf, SOURCE_ROOT } from "../../core/paths.js";
import { answeredOnce } from "../../model/answers.js";
import type { Platform } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import { idOf } from "../../model/origins.js";

const PLATFORM_WORDS: Readonly<Record<Platform, RegExp>> = {
  linux: /linux|ubuntu|debian|fedora/i,
  macos: /mac ?os|os ?x\b|homebrew|xcode/i,
  windows: /windows|win32|win64|msvc|mingw|msys|visual studio|vcpkg/i,
};
const MULTI_CONFIG_IN_CODE =
  /\b(?:WIN32|MSVC\w*|Windows|XCODE\w*|MACOSX_BUNDLE\w*|IOS)\b|CONFIGURATION_TYPES|MULTI_CONFIG|\$<CONFIG/i;
/** The usual way to choose a default build type, which projects copy whatever their generators are. */
const DEFAULT_BUILD_TYPE = /NOT\s+CMAKE_CONFIGURATION_TYPES/g;
const MULTI_CONFIG_IN_TEXT = /visual studio|msvc|-G ?"?Xcode|multi-config/i;
const MANUAL = /^(?:readme|install|building|compiling)(?:\.\w+)?$/i;
const PLATFORM_COUNT = 3;
const GENERATOR_COUNT = 4;

function textsIn(files: FileSystem, folder: string, names: RegExp): string[] {
  return files.list(folder).flatMap((name) => {
    const content = names.test(name) ? files.read(`${folder}/${name}`) : undefined;
    return content?.status === "read" ? content.text : [];
  });
}

/** What the project tells its users, beside its top file and in the folders above. */
const manualOf = answeredOnce(({ configuration: { files, root } }: Model): string => {
  const texts: string[] = [];
  for (let folder = root; isWithin(folder, SOURCE_ROOT); folder = parentOf(folder))
    texts.push(...textsIn(files, folder, MANUAL));
  return texts.join("\n");
});

/** Whether the project's manual names both other platforms and never this one, and the settings name none. */
export const isLeftOutOfManual = answeredOnce((model: Model): boolean => {
  const { platform, flips } = model.configuration;
  if (!flips.has(idOf({ type: "platform" })) || model.support.platforms.length < PLATFORM_COUNT) return false;
  return Object.entries(PLATFORM_WORDS).every(([name, words]) => words.test(manualOf(model)) === (name !== platform));
});

/** Whether anything shows that the project is built with Visual Studio, Xcode or Ninja Multi-Config. */
export const showsMultiConfigUse = answeredOnce((model: Model): boolean => {
  const { files, root, kind, directories } = model.configuration;
  // The project around a fragment is not known.
  if (kind === "fragment" || model.support.generators.length < GENERATOR_COUNT) return true;
  // Modules do not count: they are often copies, written for more platforms than their user.
  const ownLists = new Set([root, ...directories.map(({ source }) => source)].map((each) => `${each}/CMakeLists.txt`));
  return (
    model.listFiles.some(
      ({ source }) =>
        ownLists.has(source.path) && MULTI_CONFIG_IN_CODE.test(source.text.replace(DEFAULT_BUILD_TYPE, "")),
    ) ||
    [manualOf(model), ...textsIn(files, root, /^CMakePresets\.json$/)].some((text) => MULTI_CONFIG_IN_TEXT.test(text))
  );
});
