import { groupBy } from "../../core/graphs.js";
import { printable } from "../shared/escape.js";
import { asLines } from "../shared/wording.js";
import {
  captionOf,
  type Drawing,
  edgeCaptionOf,
  FAULT_COLOR,
  type GraphEdge,
  type GraphNode,
  identifiers,
} from "./drawing.js";

const SHAPES = {
  source: "shape=note",
  generated: 'shape=note, style=filled, fillcolor="#fff8c5"',
  rule: "shape=hexagon",
  target: 'shape=box, style="rounded,filled", fillcolor="#ddf4ff"',
} as const;
const AT_FAULT = `color="${FAULT_COLOR}", fontcolor="${FAULT_COLOR}", penwidth=2`;

/** Graphviz expands entities and backslash sequences inside quotes. */
export function label(lines: Iterable<string>): string {
  const escaped = Array.from(lines, (line) => printable(line).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;"));
  return `label="${escaped.join("\\n")}"`;
}

function nodeAttributes(node: GraphNode): string {
  return [label(captionOf(node)), SHAPES[node.kind], ...(node.faults.size > 0 ? [AT_FAULT] : [])].join(", ");
}

function edgeAttributes(edge: GraphEdge): string {
  const caption = edgeCaptionOf(edge);
  const attributes = [
    caption.length > 0 && label(caption),
    edge.kind !== "declared" && "style=dashed",
    edge.faults.size > 0 && AT_FAULT,
  ].filter(Boolean);
  return attributes.length > 0 ? ` [${attributes.join(", ")}]` : "";
}

export function toDot(drawing: Drawing): string {
  const ids = identifiers(drawing);
  const clusters = [...groupBy(drawing.nodes, ({ directory }) => directory)].flatMap(([directory, members], at) => [
    `  subgraph cluster_${at} {`,
    `    ${label([directory])};`,
    ...members.map((node) => `    ${ids.get(node)} [${nodeAttributes(node)}];`),
    "  }",
  ]);
  return asLines([
    "digraph build {",
    '  graph [rankdir=LR, fontname="Helvetica", color="#8c959f"];',
    '  node [fontname="Helvetica", fontsize=11];',
    '  edge [fontname="Helvetica", fontsize=10];',
    ...clusters,
    ...drawing.edges.map((edge) => `  ${ids.get(edge.from)} -> ${ids.get(edge.to)}${edgeAttributes(edge)};`),
    "}",
  ]);
}
