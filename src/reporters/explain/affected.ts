import { compareBytes } from "../../core/bytes.js";
import { quote, show } from "../../core/display.js";
import { hasHole } from "../../core/holes.js";
import { nameOf } from "../../core/paths.js";
import {
  affectedBy,
  type Change,
  graphOf,
  isFolder,
  programOfTest,
  targetsOfTest,
  type Unfollowed,
} from "../../graph/index.js";
import type { Test } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import type { Target } from "../../model/targets.js";
import type { LintLocation } from "../shared/location.js";
import { ownLocationOf } from "../shared/location.js";
import { isInBuildSystem } from "../shared/model-names.js";
import { counted } from "../shared/wording.js";
import { type LineStyle, section } from "./lines.js";
import type { Question } from "./questions.js";

interface ChangedFile {
  readonly path: string;
  readonly how: "edited" | "added" | "removed" | "untracked";
}

interface Reason {
  readonly message: string;
  readonly location?: LintLocation;
}

const MOST_REASONS = 5;
const CMAKE_CODE = /^(?:CMakeLists\.txt|CMake(?:User)?Presets\.json|.*\.cmake)$/i;
const DOCUMENT =
  /\.(?:md|markdown|rst|adoc)$|\/(?:README|LICEN[CS]E|COPYING|NOTICE|AUTHORS|NEWS|CHANGES|CHANGELOG)(?:\.txt)?$/i;
const FOLDER_OF_DATA = /\/[^/]*(?:test|data|fixture|sample|spec)[^/]*\//i;

function isDocument(path: string): boolean {
  return DOCUMENT.test(path) && !FOLDER_OF_DATA.test(path);
}

function reasonOf(unfollowed: Unfollowed): Reason {
  if (unfollowed.kind === "configure-input")
    return { message: `CMake may read ${quote(unfollowed.path)} while it configures` };
  if (unfollowed.kind === "unnamed") {
    const message = "the change reaches tests or targets whose names are known only once the project is built";
    return { message, location: ownLocationOf(unfollowed.call) };
  }
  const { description, call } = unfollowed.gap;
  const message = `${description} could not be seen, and may add targets or tests`;
  return { message, ...(call && { location: ownLocationOf(call) }) };
}

/** Gathers names from one configuration after another. */
class Names {
  readonly targets = new Set<string>();
  readonly tests = new Set<string>();
  readonly toBuild = new Set<string>();

  add(model: Model, targets: readonly Target[], tests: readonly Test[]): void {
    const put = (names: Set<string>, subjects: readonly { readonly name: string }[]): void => {
      for (const { name } of subjects) if (!hasHole(name)) names.add(name);
    };
    put(this.targets, targets.filter(isInBuildSystem));
    put(this.tests, tests);
    if (model.configuration.kind === "sweep") return;
    const runsAnything = tests.some((test) => !programOfTest(model, test));
    const wanted = runsAnything ? model.configuration.targets : targets;
    const named = tests.flatMap((test) => targetsOfTest(model, test)).filter(({ type }) => type !== "UTILITY");
    const byDefault = wanted.filter((target) => graphOf(model).goalOf(target) === "default");
    put(this.toBuild, [...byDefault, ...named].filter(isInBuildSystem));
  }
}

const sorted = (names: Iterable<string>): string[] => [...names].sort(compareBytes).map(show);

/** Every configuration answers, and whatever cannot be followed gives everything. */
export function aboutChange(files: readonly ChangedFile[], realPath: Change["realPath"]): Question {
  const paths = files.map(({ path }) => realPath(path));
  const inert = new Set(paths.filter(isDocument));
  // A file that git does not know is often a log or a report, and counts only where the project uses it.
  const strays = new Set(files.flatMap(({ path, how }) => (how === "untracked" ? realPath(path) : [])));
  const [all, reached, used] = [new Names(), new Names(), new Set<string>()];
  const reasons = new Map<string, Reason>();
  const note = (reason: Reason): unknown => reasons.set(reason.message, reasons.get(reason.message) ?? reason);
  const folders = new Set<string>();
  const isCode = (path: string): boolean => CMAKE_CODE.test(nameOf(path));
  return {
    wantsUnreachedCode: true,
    look(model) {
      const { targets, tests, kind } = model.configuration;
      all.add(model, targets, tests);
      for (const { path } of files) if (isFolder(model, path)) folders.add(path);
      if (kind === "sweep") {
        // No configuration shows what these use.
        if (reached.targets.size + reached.tests.size > 0) reached.add(model, targets, tests);
        return false;
      }
      const seen = strays.size > 0 ? affectedBy(model, { paths: [...strays], inert, realPath }).usedPaths : [];
      const counting = [...paths.filter((path) => !strays.has(path)), ...seen];
      if (counting.length === 0) return false;
      const affected = affectedBy(model, { paths: counting, inert, realPath });
      reached.add(model, affected.targets, affected.tests);
      for (const path of affected.usedPaths) used.add(path);
      for (const each of affected.unfollowed) if (!("path" in each && isCode(each.path))) note(reasonOf(each));
      return false;
    },
    answer(isComplete) {
      const counting = files.filter(({ path, how }) => how !== "untracked" || used.has(realPath(path)));
      const ofFiles = counting.flatMap(({ path, how }) => {
        if (isCode(path)) return `${quote(path)} is CMake code`;
        if (folders.has(path)) return `${quote(path)} is a folder or a submodule, and not one file`;
        if ((how === "added" || how === "removed") && !isDocument(path))
          return `${quote(path)} ${how === "added" ? "is new" : "does not exist"}, which can change what CMake finds`;
        return used.has(realPath(path)) || isDocument(path)
          ? []
          : `nothing is seen to use ${quote(path)}, so anything may`;
      });
      const incomplete = isComplete || counting.length === 0 ? [] : ["the analysis is incomplete"];
      const why = [...[...ofFiles, ...incomplete].map((message): Reason => ({ message })), ...reasons.values()];
      const isEverything = why.length > 0;
      const names = isEverything ? all : reached;
      const [targets, tests, toBuild] = [sorted(names.targets), sorted(names.tests), sorted(names.toBuild)];
      const changed = sorted(counting.map(({ path }) => path));
      const lines = (style: LineStyle): string[] => {
        if (changed.length === 0) return ["No file has changed."];
        const said = why.map(({ message, location }) => message + (location ? ` (${style.place(location)})` : ""));
        if (isEverything) return section("Everything is affected, since", said, { ...style, mostItems: MOST_REASONS });
        const share = (some: readonly string[], of: ReadonlySet<string>, noun: string): string =>
          `${some.length} of ${counted(of.size, noun)}`;
        return [
          `The change affects ${share(targets, all.targets, "target")}${all.tests.size > 0 ? ` and ${share(tests, all.tests, "test")}` : ""}.`,
          ...section("Targets", targets, style),
          ...section("Tests", tests, style),
        ];
      };
      return { json: { changed, affected: { targets, tests, isEverything, toBuild, reasons: why } }, lines };
    },
  };
}
