import { lowerCase } from "../../core/bytes.js";
import { groupBy } from "../../core/graphs.js";
import { extensionOf, isWithin, nameOf, parentOf, withoutExtension } from "../../core/paths.js";
import { answeredFromText } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import type { ArgumentNode } from "../../parser/syntax.js";
import { projectFilesByName } from "./project-files.js";

const WORD = /[\w+-]+/g;
const VARYING = /\$\{[^{}]*\}+|@\w+@|\*+|\?/;
const OTHER_BUILD_FILE =
  /^(?:(?:GNU)?[Mm]akefile.*|BUILD.*|SCons\w+|Jamfile.*|wscript|Kbuild|.*\.(?:am|ac|mk|mak|build|bazel|bzl|bp|gni?|gypi?|pr[oi]|qbs|\w*proj|dsp|lua|zig|rs|swift|podspec|py|pl|sh|bat|cmd|ps1|in|inc|list|lst|json|ya?ml|toml|txt))$/;
const MAY_INCLUDE = /\.(?:[chm]|cc|hh|[chit]pp|[ch]xx|mm|cuh?|inl|[ily])$/i;

const writtenWords = answeredFromText((listFiles) => {
  const nodes = listFiles
    .flatMap(({ commands }) => commands)
    .flatMap(({ name, args }) => (name === "message" ? [] : args));
  return {
    words: new Set(nodes.flatMap(({ text }) => lowerCase(text).match(WORD) ?? [])),
    patterns: nodes.filter(({ text }) => VARYING.test(nameOf(text))),
    listedFolders: listFiles.flatMap(({ commands }) => commands.filter(({ name }) => name === "aux_source_directory")),
  };
});

/** A pattern counts for the folder that it names, or else for those below its own file. */
function couldMatch({ text, file }: ArgumentNode, path: string): boolean {
  const parts = nameOf(text).split(VARYING);
  if (!/\w/.test(parts.join("")) && !text.includes("*")) return false;
  const pattern = new RegExp(`^${parts.map((part) => part.replace(/[^\w]/g, "\\$&")).join(".*")}$`, "s");
  if (!pattern.test(nameOf(path))) return false;
  const isDistinct = /\w/.test(withoutExtension(parts.join("")));
  const folder = nameOf(parentOf(text));
  if (/^[\w+-]+$/.test(folder)) return path.includes(`/${folder}/`);
  return isDistinct || file.path.endsWith(".cmake") || isWithin(path, parentOf(file.path));
}

function isNamedByCMake(model: Model, path: string): boolean {
  const { words, patterns, listedFolders } = writtenWords(model);
  const stem = lowerCase(withoutExtension(nameOf(path))).match(WORD) ?? [];
  return (
    stem.every((word) => words.has(word)) ||
    patterns.some((node) => couldMatch(node, path)) ||
    listedFolders.some(({ file }) => isWithin(path, parentOf(file.path)))
  );
}

function isNamedByOtherFile(model: Model, path: string): boolean {
  const name = nameOf(path);
  const stem = withoutExtension(name);
  const asWord = new RegExp(`(?<![\\w-])${stem.replace(/[^\w]/g, "\\$&")}(?![\\w-]|\\.h)`);
  for (const [other, paths] of projectFilesByName(model)) {
    const isBuildFile = other !== "CMakeLists.txt" && OTHER_BUILD_FILE.test(other);
    if (!isBuildFile && !MAY_INCLUDE.test(other)) continue;
    for (const each of paths) {
      const isAbove = isWithin(path, parentOf(each));
      // What lies far away is not read: it would have to spell out the way here.
      if (each === path || !(isAbove || isBuildFile || isWithin(each, parentOf(parentOf(path))))) continue;
      const content = model.configuration.files.read(each);
      if (content.status !== "read") continue;
      const { text } = content;
      if (
        isBuildFile
          ? asWord.test(text) || (isAbove && text.includes(`*${extensionOf(name)}`))
          : text.includes(`${name}"`) || text.includes(`${name}>`)
      )
        return true;
    }
  }
  return false;
}

const answers = answeredFromText(() => new Map<string, boolean>());

/** Whether no CMake code, reached or not, no other build system and no `#include` names the file or could compute its name. */
export function isNamedNowhere(model: Model, path: string): boolean {
  const answer = answers(model).get(path) ?? (!isNamedByCMake(model, path) && !isNamedByOtherFile(model, path));
  answers(model).set(path, answer);
  return answer;
}

const spellings = answeredFromText((listFiles) =>
  groupBy(
    listFiles.flatMap(({ commands }) => commands).flatMap(({ args }) => args),
    ({ text }) => nameOf(text),
  ),
);

/** The word that spells out a file's name, in a CMake file of its folder or of one above, the nearest first. */
export function wordNaming(model: Model, path: string): ArgumentNode | undefined {
  const words = spellings(model).get(nameOf(path)) ?? [];
  const above = words.filter(({ file }) => isWithin(path, parentOf(file.path)));
  return (
    above.toSorted((left, right) => parentOf(right.file.path).length - parentOf(left.file.path).length)[0] ?? words[0]
  );
}
