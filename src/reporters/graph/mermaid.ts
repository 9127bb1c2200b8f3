import { groupBy } from "../../core/graphs.js";
import { printable } from "../shared/escape.js";
import { asLines } from "../shared/wording.js";
import { captionOf, type Drawing, edgeCaptionOf, FAULT_COLOR, identifiers } from "./drawing.js";

const MOST_EDGES = 500;
const TOO_LARGE = `  %% Mermaid refuses more than ${MOST_EDGES} edges: use --target, --file or --format dot.`;
const SHAPES = { source: ["[/", "/]"], generated: ["[", "]"], rule: ["{{", "}}"], target: ["([", "])"] } as const;

/** Mermaid reads HTML, Markdown and directives even inside quotes, so all but plain characters become entities. */
function label(lines: Iterable<string>): string {
  const special = /[^\p{L}\p{N} ./_+,()-]|(?<![\p{L}\p{N}])_|(?<=\bwww)\.|^[+-]|(?<=^\d+)[.)](?= )/gu;
  const escaped = Array.from(lines, (line) => printable(line).replace(special, (char) => `#${char.codePointAt(0)};`));
  return `"${escaped.join("<br>") || " "}"`;
}

export function toMermaid(drawing: Drawing): string {
  const { nodes, edges } = drawing;
  const ids = identifiers(drawing);
  const groups = [...groupBy(nodes, ({ directory }) => directory)].flatMap(([directory, members], at) => [
    `  subgraph d${at}[${label([directory])}]`,
    ...members.map((node) => `    ${ids.get(node)}${SHAPES[node.kind].join(label(captionOf(node)))}`),
    "  end",
  ]);
  const arrows = edges.map((edge) => {
    const caption = edgeCaptionOf(edge);
    const arrow = (edge.kind === "declared" ? "-->" : "-.->") + (caption.length > 0 ? `|${label(caption)}|` : "");
    return `  ${ids.get(edge.from)} ${arrow} ${ids.get(edge.to)}`;
  });
  const faultyNodes = nodes.filter(({ faults }) => faults.size > 0).map((node) => ids.get(node));
  const faultyEdges = edges.flatMap(({ faults }, at) => (faults.size > 0 ? [at] : []));
  const faultStyle = `stroke:${FAULT_COLOR},stroke-width:3px`;
  return asLines([
    "flowchart LR",
    ...(edges.length > MOST_EDGES ? [TOO_LARGE] : []),
    ...groups,
    ...arrows,
    ...faultyNodes.map((id) => `  style ${id} ${faultStyle}`),
    ...(faultyEdges.length > 0 ? [`  linkStyle ${faultyEdges.join(",")} ${faultStyle}`] : []),
  ]);
}
