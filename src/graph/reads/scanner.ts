import { BYTE_ORDER_MARK, lowerCase } from "../../core/bytes.js";
import { PER_COMMAND, spend } from "../../core/effort.js";
import { lazy } from "../../core/lazy.js";
import { extensionOf } from "../../core/paths.js";
import { INCLUDE_SYNTAX, type IncludedName, type IncludeSyntax } from "../../knowledge/include-languages.js";
import { type IncludeLanguage, wordsOf } from "../../knowledge/tools/description.js";
import { answeredOnce } from "../../model/answers.js";

interface Directive {
  readonly names: readonly IncludedName[];
  readonly start: number;
  readonly end: number;
}

interface Scan {
  readonly directives: readonly Directive[];
  /** The folders that a script adds to its search path, from its own folder. */
  readonly addedFolders: readonly string[];
  /** Whether it holds anything but comments, strings and changes to the search path. */
  readonly hasCode: boolean;
}

const patternOf = answeredOnce(
  ({ directive, skipped }: IncludeSyntax) =>
    new RegExp([directive, ...skipped].map(({ source }) => source).join("|"), "gm"),
);

const OWN_PLACE = /__file__|__FILE__|Bin\b|\$0/;

/** Puts the definition in place of a variable that is made from the script's own path. */
function withOwnPlace(line: string, text: string): string {
  const definitions = new Map(
    [...text.matchAll(/^(\w+) *= *(.*__file__.*)/gm)].map(([, name, value]) => [name, value]),
  );
  return line.replace(/"[^"]*"|'[^']*'|\w+/g, (word) => definitions.get(word) ?? word);
}

/** Each step up, such as `dirname` or `.parent`, but the first, and then the texts that the line joins to that. */
function folderAddedBy(line: string): string {
  const stepsUp = Math.max(0, (line.match(/dirname|\.parent\b/g)?.length ?? 0) - 1);
  const texts = [...line.matchAll(/"([^"]*)"|'([^']*)'/g)].map(([, double, single]) => double ?? single ?? "");
  return `./${"../".repeat(stepsUp)}${texts.map((text) => text.replace(/^\$[\w:{}]+/, "")).join("/")}`;
}

function scan(written: string, syntax: IncludeSyntax): Scan {
  spend(written.length / PER_COMMAND.scannedBytes);
  const text = written.startsWith(BYTE_ORDER_MARK) ? `   ${written.slice(BYTE_ORDER_MARK.length)}` : written;
  const directives: Directive[] = [];
  let [from, hasCode] = [0, false];
  for (const match of text.matchAll(patternOf(syntax))) {
    const groups = match.slice(1).filter((group) => group !== undefined);
    hasCode ||= groups.length > 0 || /\S/.test(text.slice(from, match.index));
    from = match.index + match[0].length;
    const start = from - match[0].trimStart().length;
    if (groups.length > 0)
      directives.push({ names: syntax.names(...groups), start, end: start + match[0].trim().length });
  }
  const additions = (syntax.extendsPath && text.match(syntax.extendsPath)) ?? [];
  const addedFolders = additions
    .map((line) => withOwnPlace(line, text))
    .filter((line) => OWN_PLACE.test(line))
    .map(folderAddedBy);
  const onlySetsUp = syntax.onlySetsUp?.(text) ?? false;
  return { directives, addedFolders, hasCode: !onlySetsUp && (hasCode || /\S/.test(text.slice(from))) };
}

/** The workspace gives one object for each file's content, so one scan serves all configurations. */
const scansOf = answeredOnce((_: { readonly text: string }) => new Map<IncludeLanguage, Scan>());

/** What a file pulls in, by the names that it gives. */
export function scanIncludes(content: { readonly text: string }, language: IncludeLanguage): Scan {
  const scans = scansOf(content);
  const known = scans.get(language) ?? scan(content.text, INCLUDE_SYNTAX[language]);
  scans.set(language, known);
  return known;
}

const languagesByExtension = lazy(
  () =>
    new Map<string, IncludeLanguage>(
      Object.entries(INCLUDE_SYNTAX).flatMap(([language, { extensions }]) =>
        wordsOf(extensions).map((extension) => [`.${extension}`, language as IncludeLanguage] as const),
      ),
    ),
);

export function languageOfFile(path: string): IncludeLanguage | undefined {
  return languagesByExtension().get(lowerCase(extensionOf(path)));
}
