import { answeredOnce } from "../../model/answers.js";
import type { Model } from "../../model/model.js";

/** The keys of the presets file, among which are the cache variables of all its presets. */
export const presetKeysOf = answeredOnce(({ configuration: { files, root } }: Model): ReadonlySet<string> => {
  const presets = files.read(`${root}/CMakePresets.json`);
  return new Set(presets.status === "read" ? presets.text.match(/(?<=")\w+(?="\s*:)/g) : []);
});
