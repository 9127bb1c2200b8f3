import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

/** A page with the pages that it includes. */
export function readPage(path, folder = dirname(path)) {
  return readFileSync(path, "utf8").replace(/^ *\.\. include:: (include\/\S+)$/gm, (_, included) =>
    readPage(join(folder, included), folder),
  );
}

/** The pages of one folder. The title is the name, with placeholders such as <LANG>. */
export function pagesIn(folder) {
  return readdirSync(folder)
    .filter((file) => file.endsWith(".rst"))
    .sort()
    .map((file) => {
      const text = readPage(join(folder, file));
      return { file: basename(file, ".rst"), name: /^(.+)\n-{2,}$/m.exec(text)?.[1] ?? basename(file, ".rst"), text };
    });
}

/** The version of a note that comes first in `text`. A later note is about a detail, not about the whole. */
export function leadingVersion(text) {
  return /^\s*\.\. versionadded:: (\d+\.\d+)\n(?:\s*\n|$)/.exec(text)?.[1];
}

export function pageVersion({ text }) {
  return leadingVersion(text.replace(/^.*\n-{2,}\n/, ""));
}

export function captures(text, pattern) {
  return [...text.matchAll(pattern)].map((match) => match[1]);
}

/** The form of every list in the tables: sorted words, each once. */
export function words(names) {
  return [...new Set(names)].sort().join(" ");
}

export function versioned(name, version) {
  return version ? `${name}@${version}` : name;
}
