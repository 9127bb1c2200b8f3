import { lowerCase, upperCase } from "../../core/bytes.js";
import { isNotFound, isOff } from "../../core/truth.js";
import { packageKnowledge } from "../../knowledge/packages.js";
import type { PackageRequest } from "../outside/unseen-packages.js";
import type { Run } from "../state/run.js";

/** The entries in which a Find module keeps what it cannot do without. */
const ESSENTIALS = ["EXECUTABLE", "INCLUDE_DIR", "LIBRARY", "LIBRARY_RELEASE"];

/** Whether the observed configure found a package. Nothing where its cache does not tell. */
export function wasFound({ name, isQuiet }: PackageRequest, isStandard: boolean, run: Run): boolean | undefined {
  const cache = run.configuration.observed?.cache;
  if (!cache) return undefined;
  const folder = cache.get(`${name}_DIR`);
  if (folder !== undefined && !isOff(folder)) return true;
  if (!isStandard) return folder === undefined ? undefined : false;
  // A Find module notes there what it has printed about its success.
  if ([name, upperCase(name)].some((each) => cache.has(`FIND_PACKAGE_MESSAGE_DETAILS_${each}`))) return true;
  const prefixes = [name, upperCase(name), ...packageKnowledge(name).prefixes.map(upperCase)];
  const essentials = prefixes.flatMap((prefix) => ESSENTIALS.flatMap((each) => cache.get(`${prefix}_${each}`) ?? []));
  if (essentials.length > 0) return isQuiet && !essentials.some(isNotFound);
  const results = [...cache].filter(([entry]) =>
    lowerCase(entry)
      .replace(/^_/, "")
      .startsWith(`${lowerCase(name)}_`),
  );
  if (results.length === 0) return undefined;
  return isQuiet && !results.every(([, value]) => isOff(value));
}
