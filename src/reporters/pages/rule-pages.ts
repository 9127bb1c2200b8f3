/** The pages of docs/rules as JSON, put in by the bundler and by the test runner (see scripts/rule-pages.js). */
declare const RULE_PAGES: string;

let pages: ReadonlyMap<string, string> | undefined;

/** A rule's page in Markdown. */
export function rulePage(id: string): string | undefined {
  pages ??= new Map(JSON.parse(RULE_PAGES));
  return pages.get(id);
}

export type PageBlock =
  | { readonly kind: "heading" | "prose"; readonly text: string }
  /** `path` is the example's file, where the page names one. */
  | { readonly kind: "code"; readonly text: string; readonly language: string; readonly path: string | undefined };

/** Such a link leads nowhere from a terminal or a code scanning alert. */
const LINK_TO_PAGE = /\[([^\]]+)\]\([\w./-]+\.md(?:#[\w-]+)?\)/g;

/** A page below its title, without its links to other pages and the hidden lines that only its tests need. */
export function blocksOf(page: string): PageBlock[] {
  const blocks: PageBlock[] = [];
  const pattern = /^(`{3,})(\S*) *(.*)\n([\s\S]*?)\n?^\1$|^(#+) (.*)|^<!--[\s\S]*?-->|^.+(?:\n(?!```|#+ |<!--).+)*/gm;
  for (const [whole, fence, language = "", path, code = "", level, heading = ""] of page.matchAll(pattern)) {
    if (fence) blocks.push({ kind: "code", text: code, language, path: path || undefined });
    else if (level && level !== "#") blocks.push({ kind: "heading", text: heading });
    else if (!level && !whole.startsWith("<!--"))
      blocks.push({ kind: "prose", text: whole.replace(LINK_TO_PAGE, "$1") });
  }
  return blocks;
}
