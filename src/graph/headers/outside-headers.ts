import { lowerCase } from "../../core/bytes.js";
import { replaceHoles } from "../../core/holes.js";
import { isOutsidePath } from "../../core/outside-values.js";
import { isAbsolute, isInSourceOrBuildTree, nameOf, withoutExtension } from "../../core/paths.js";
import { answeredPer } from "../../model/answers.js";
import type { Target } from "../../model/targets.js";
import { linkedTargets, linksPassedOn, ownLinksOf } from "../../queries/targets/index.js";
import { includeEntriesOf } from "./compile-settings.js";

/** Their headers are the system's. */
const BASIC_LIBRARY =
  /^(?:-l)?(?:m|c|dl|rt|pthread|atomic|util|stdc\+\+\w*|ws2_32|Threads::Threads)$|^-(?!l)|THREAD_LIBS_INIT/;

function isImportedFromMachine({ isImported, properties }: Target): boolean {
  const folders = properties.get("INTERFACE_INCLUDE_DIRECTORIES") ?? [];
  return isImported && !folders.some(({ value }) => isInSourceOrBuildTree(value));
}

/** The packages, libraries and folders of the machine that a target uses, as the project spells them. Each may bring headers. */
export const outsideSuppliersOf = answeredPer((model, target: Target): readonly string[] => {
  const libraries = linkedTargets(model, target);
  const links = [ownLinksOf(model, target), ...libraries.flatMap((library) => linksPassedOn(model, library))];
  const words = [
    ...includeEntriesOf(model, target).filter(
      (entry) => isOutsidePath(entry) || (isAbsolute(entry) && !isInSourceOrBuildTree(entry)),
    ),
    ...libraries.filter(isImportedFromMachine).map(({ name }) => name),
    ...links.flatMap(({ others, files }) => [
      ...others.map(({ value }) => value),
      ...files.map(({ path }) => path).filter((path) => !isInSourceOrBuildTree(path)),
    ]),
  ];
  return words.map((word) => replaceHoles(word, ({ label }) => label)).filter((word) => !BASIC_LIBRARY.test(word));
});

const COMMON_WORD = /^(?:lib|include|includes|dirs?|library|libraries|external|ext|project|src|usr|local|opt|build)$/;

function wordsIn(text: string): string[] {
  const words = lowerCase(text)
    .split(/[^a-z]+/)
    .filter((word) => word !== "" && !COMMON_WORD.test(word));
  return words.map((word) => word.replace(/^lib(?=.)|(?<=.)lib$/, ""));
}

/** Whether a header is named after a library or package: `zlib.h` after `z`, `boost/any.hpp` after `Boost::headers`. */
export function isNamedAfter(header: string, supplier: string): boolean {
  const own = wordsIn(header.includes("/") ? header.slice(0, header.indexOf("/")) : withoutExtension(nameOf(header)));
  const fits = (left: string, right: string): boolean => left === right || (right.length > 2 && left.startsWith(right));
  return wordsIn(supplier).some((word) => own.some((part) => fits(part, word) || fits(word, part)));
}
