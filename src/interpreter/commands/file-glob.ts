import { lowerCase } from "../../core/bytes.js";
import { hold, spend } from "../../core/effort.js";
import { hasHole, variableHole } from "../../core/holes.js";
import { LIMITS, LimitExceeded } from "../../core/limits.js";
import { isAbsolute, normalize, relative, resolve } from "../../core/paths.js";
import { isOn } from "../../core/truth.js";
import { hasWildcard, isFoundAsSource, matchesWildcard } from "../../core/wildcards.js";
import { type Argument, type Call, withValue } from "../../model/call.js";
import type { Glob } from "../../model/configuration.js";
import { Topic } from "../../model/origins.js";
import type { Run } from "../state/run.js";
import { relativeDespiteHoles } from "./cmake-path.js";
import { argumentAt, checkCount, joinValues, valueAt } from "./subcommands.js";

interface Search {
  readonly isRecursive: boolean;
  listsFolders: boolean;
  followsLinks: boolean;
}

interface Visit {
  /** With a final slash, and with `..` as the pattern has it, since CMake's results keep that. */
  readonly written: string;
  readonly depth: number;
  readonly isBehindLink: boolean;
}

interface Found {
  readonly paths: string[];
  isComplete: boolean;
}

function findFiles(run: Run, pattern: string, search: Search): Found {
  const { files } = run;
  const fold = run.configuration.host === "linux" ? (name: string): string => name : lowerCase;
  const parts = pattern.split("/");
  const fixed = parts.findIndex((part, at) => hasWildcard(part) || at === parts.length - 1);
  const wanted = parts.slice(fixed).filter(Boolean).map(fold);
  const found: Found = { paths: [], isComplete: !hasHole(pattern) };
  const visits: Visit[] = found.isComplete
    ? [{ written: `${parts.slice(0, fixed).join("/")}/`, depth: 0, isBehindLink: false }]
    : [];
  for (const { written, depth, isBehindLink } of visits) {
    if (visits.length > LIMITS.directories)
      throw new LimitExceeded("a glob visits more than the limit of 50,000 folders");
    const folder = normalize(written);
    const isLast = depth >= wanted.length - 1;
    if (files.kind(folder) === "unknown" || files.holdsUnknownFiles(folder)) found.isComplete = false;
    for (const name of files.list(folder)) {
      spend(4);
      const matches = matchesWildcard(wanted[depth] ?? "", fold(name));
      if (!matches && !(isLast && search.isRecursive)) continue;
      const path = `${folder}/${name}`;
      const kind = files.kind(path);
      const isLink = kind !== "file" && files.isLink(path);
      // One link deep is far enough to end a cycle.
      const isEntered = isLast ? search.isRecursive && (!isLink || (search.followsLinks && !isBehindLink)) : true;
      if (isEntered && (kind === "directory" || kind === "unknown")) {
        visits.push({
          written: `${written}${name}/`,
          depth: isLast ? depth : depth + 1,
          isBehindLink: isBehindLink || isLink,
        });
        if (isLast && search.listsFolders) found.paths.push(written + name);
      } else if (isLast && matches && (search.listsFolders || search.isRecursive || kind !== "directory")) {
        found.paths.push(written + name);
      }
    }
  }
  return found;
}

function anchored(run: Run, pattern: string): string {
  return isAbsolute(pattern) ? pattern : `${run.directory.source}/${pattern}`;
}

function recordGlob(run: Run, glob: Glob): void {
  hold(200 * glob.matches.length);
  run.configuration.globs.push(glob);
  run.dependOn({ kind: "glob", glob, topics: Topic.glob, versionFloor: 0 });
}

export function glob(call: Call, run: Run): void {
  const isRecursive = valueAt(call, 0) === "GLOB_RECURSE";
  const output = valueAt(call, 1);
  const search: Search = { isRecursive, listsFolders: !isRecursive, followsLinks: false };
  const patterns: Argument[] = [];
  const [matches, results] = [new Set<string>(), new Set<string>()];
  let base: string | undefined;
  for (let at = 2; at < call.values.length; at++) {
    const value = valueAt(call, at);
    if (value === "LIST_DIRECTORIES") search.listsFolders = isOn(call.values[++at]);
    else if (value === "RELATIVE") base = resolve(run.directory.source, valueAt(call, ++at));
    else if (value === "FOLLOW_SYMLINKS") search.followsLinks = true;
    else if (value !== "CONFIGURE_DEPENDS") {
      const pattern = anchored(run, value);
      const { paths, isComplete } = findFiles(run, pattern, search);
      patterns.push(withValue(argumentAt(call, at), normalize(pattern)));
      for (const path of paths) {
        matches.add(normalize(path));
        results.add(
          base === undefined ? path : relativeDespiteHoles(normalize(path), base, (to, from) => relative(from, to)),
        );
      }
      if (!isComplete) results.add(variableHole(`glob ${pattern} ${base}`, output));
    }
  }
  const hasConfigureDepends = call.values.includes("CONFIGURE_DEPENDS", 2);
  recordGlob(run, { call, patterns, isRecursive, hasConfigureDepends, matches: [...matches].sort() });
  run.set(output, joinValues([...results].sort(), ";"));
}

export function auxSourceDirectory(call: Call, run: Run): void {
  if (!checkCount(call, run, 0, 2, 2)) return;
  const [given = "", output = ""] = call.values;
  const folder = resolve(run.directory.source, given);
  const names = run.files.list(folder).filter((name) => isFoundAsSource(name));
  const patterns = [withValue(argumentAt(call, 0), `${folder}/*`)];
  const matches = names.map((name) => `${folder}/${name}`);
  recordGlob(run, { call, patterns, isRecursive: false, hasConfigureDepends: false, matches });
  const results = names.map((name) => `${given}/${name}`);
  if (run.files.kind(folder) === "unknown" || run.files.holdsUnknownFiles(folder))
    results.push(variableHole(`sources in ${folder}`, output));
  const old = run.get(output);
  run.set(output, joinValues(old ? [old, ...results] : results, ";"));
}
