import { compareBytes } from "../../core/bytes.js";
import type { RuleInfo } from "../../core/findings.js";
import { type Palette, paletteFor } from "../shared/palette.js";
import { asLines } from "../shared/wording.js";
import { blocksOf, type PageBlock, rulePage } from "./rule-pages.js";

const WIDTH = 100;

/** Wraps a paragraph, or each item of a list. */
function wrap(prose: string): string[] {
  return prose.split(/\n(?= *(?:[-|]|\d+\.) )/).flatMap((item) => {
    const indent = item.startsWith("- ") ? "  " : "";
    const lines: string[] = [];
    for (const word of item.trim().split(/\s+/)) {
      const last = lines.at(-1);
      if (last !== undefined && last.length + word.length < WIDTH) lines[lines.length - 1] = `${last} ${word}`;
      else lines.push(last === undefined ? word : indent + word);
    }
    return lines;
  });
}

function blockLines(block: PageBlock, { strong, faint }: Palette): string[] {
  if (block.kind !== "code") {
    return block.kind === "heading" ? [strong(block.text)] : wrap(block.text);
  }
  const code = block.text.split("\n").map((line) => `    ${line}`.trimEnd());
  return block.path ? [faint(`  ${block.path}:`), ...code] : code;
}

/** A rule's page for a terminal, below its title. */
export function pageText({ id, summary }: RuleInfo, palette: Palette): string {
  return blocksOf(rulePage(id) ?? summary)
    .map((block) => asLines(blockLines(block, palette)))
    .join("\n");
}

function ruleList(rules: readonly RuleInfo[], palette: Palette): string {
  const width = Math.max(...rules.map(({ id }) => id.length));
  const rows = rules
    .toSorted((left, right) => compareBytes(left.id, right.id))
    .map(({ id, severity, summary }) => `${id.padEnd(width)}  ${palette[severity](severity.padEnd(7))}  ${summary}`);
  return asLines([...rows, "", "'cmake-lint explain RULE' prints a rule's page."]);
}

/** The page of the rule `id`, or without one the list of rules. */
export function formatExplanation(
  rules: readonly RuleInfo[],
  id: string | undefined,
  options: { readonly color: boolean },
): string {
  const palette = paletteFor(options.color);
  if (id === undefined) return ruleList(rules, palette);
  const rule = rules.find((candidate) => candidate.id === id);
  if (!rule) throw new RangeError(`there is no rule '${id}'`);
  return `${palette.strong(id)} (${palette[rule.severity](rule.severity)})\n\n${pageText(rule, palette)}`;
}
