import type { SourceFile } from "../../core/source.js";
import type { Model } from "../../model/model.js";
import { idOf } from "../../model/origins.js";
import { hasWord, ownListFiles } from "./profile.js";

const PLATFORM_COUNT = 3;

/** Whoever tests for UNIX has Windows in mind. */
const NAMES_PLATFORM = {
  macos: /APPLE|Darwin|MACOS|OSX|XCODE/i,
  windows: /WIN32|MSVC|MINGW|^UNIX$|Windows|Visual Studio/i,
};

/** Whether this platform was tried although neither the settings, the project's code nor this file's names it. */
export function isUnintendedPlatform(model: Model, { path }: SourceFile): boolean {
  const { host, flips } = model.configuration;
  if (host === "linux" || !flips.has(idOf({ type: "platform" })) || model.support.platforms.length < PLATFORM_COUNT)
    return false;
  const files = [...ownListFiles(model), ...model.listFiles.filter(({ source }) => source.path === path)];
  return !model.support.arePlatformsListed && !files.some((file) => hasWord(file, NAMES_PLATFORM[host]));
}
