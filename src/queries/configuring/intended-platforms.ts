import type { SourceFile } from "../../core/source.js";
import { answeredOnce } from "../../model/answers.js";
import type { Platform } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import { idOf } from "../../model/origins.js";

const PLATFORM_COUNT = 3;

/** Whoever tests for UNIX has Windows in mind. */
function mentions(platform: Platform, { text }: SourceFile): boolean {
  return platform === "macos"
    ? /APPLE|Darwin|MACOS|OSX|XCODE/i.test(text)
    : /WIN32|MSVC|MINGW|\bUNIX\b|Windows|Visual Studio/i.test(text);
}

/** Modules and nested projects do not count: they are often copies, written for more platforms than their user. */
const ownFilesMentionPlatform = answeredOnce(({ configuration, listFiles }: Model): boolean => {
  const own = new Set(
    configuration.directories
      .filter((directory) => directory.variable("PROJECT_SOURCE_DIR") === directory.variable("CMAKE_SOURCE_DIR"))
      .map(({ source }) => `${source}/CMakeLists.txt`),
  );
  return listFiles.some(({ source }) => own.has(source.path) && mentions(configuration.host, source));
});

/** Whether this platform was tried although neither the settings, the project nor this file ever speak of it. */
export function isUnintendedPlatform(model: Model, file: SourceFile): boolean {
  const { host, flips } = model.configuration;
  if (host === "linux" || !flips.has(idOf({ type: "platform" })) || model.support.platforms.length < PLATFORM_COUNT)
    return false;
  return !model.support.arePlatformsListed && !ownFilesMentionPlatform(model) && !mentions(host, file);
}
