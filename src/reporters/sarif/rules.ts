import type { ReportingDescriptor } from "sarif";
import type { RuleInfo } from "../../core/findings.js";
import { pageText } from "../pages/explanation.js";
import { blocksOf, type PageBlock, rulePage } from "../pages/rule-pages.js";
import { paletteFor } from "../shared/palette.js";
import { shorten } from "../shared/wording.js";

const LONGEST_DESCRIPTION = 1024;

function markdownOf(block: PageBlock): string {
  if (block.kind !== "code") return block.kind === "heading" ? `## ${block.text}` : block.text;
  return `${block.path ? `\`${block.path}\`:\n` : ""}\`\`\`${block.language}\n${block.text}\n\`\`\``;
}

export function describeRule(rule: RuleInfo): ReportingDescriptor {
  const { id, severity, precision, summary } = rule;
  const blocks = blocksOf(rulePage(id) ?? summary);
  const introduction = blocks.find(({ kind }) => kind === "prose")?.text.replaceAll("\n", " ") ?? summary;
  return {
    id,
    name: id.replace(/(?:^|-)(.)/g, (_, initial: string) => initial.toUpperCase()),
    shortDescription: { text: shorten(summary, LONGEST_DESCRIPTION) },
    fullDescription: { text: shorten(introduction, LONGEST_DESCRIPTION) },
    help: { text: pageText(rule, paletteFor(false)), markdown: blocks.map(markdownOf).join("\n\n") },
    defaultConfiguration: { level: severity },
    properties: {
      precision,
      "problem.severity": severity === "note" ? "recommendation" : severity,
      tags: ["cmake", severity === "note" ? "maintainability" : "correctness"],
    },
  };
}
