import { groupBy, groupsOf } from "../../core/graphs.js";
import { asLines } from "../shared/wording.js";
import { label } from "./dot.js";
import { captionOf, type Drawing, FAULT_COLOR, type GraphEdge, type GraphNode, identifiers } from "./drawing.js";

const MOST_NAMES = 6;
const LONGEST_LINE = 22;
const GREY = "#6e7781";
/** Graphviz knows its widths. It is wide, so that the text also fits where a viewer takes another font. */
const FONT = "Verdana";
const SHAPES = {
  source: 'shape=note, fillcolor="white"',
  generated: 'shape=note, fillcolor="#fff8c5"',
  rule: 'shape=box, fillcolor="#e4e7eb", color="#e4e7eb"',
  target: 'shape=box, style="rounded,filled", fillcolor="#ddf4ff"',
} as const;
const LINES = {
  declared: "style=solid",
  undeclared: "style=dashed",
  order: `style=dotted, penwidth=1.5, color="${GREY}"`,
} as const;
const AT_FAULT = `color="${FAULT_COLOR}", fontcolor="${FAULT_COLOR}", penwidth=1.6`;
const LEGEND = [
  "White: an input.  Yellow: written by the build.  Grey: a custom command.  Blue: a target.",
  "Solid: declared.  Dashed: CMake is not told.  Dotted: only waits.  Red: a finding.",
];

/** A long path stands below its folder, since the widest box decides the width of a column. */
function folded(line: string): string[] {
  const cut = line.lastIndexOf("/") + 1;
  return line.length > LONGEST_LINE && cut > 0 ? [line.slice(0, cut), line.slice(cut)] : [line];
}

/** Files and targets with the very same arrows share a box. */
function withTwinsJoined(drawing: Drawing): Drawing {
  const ids = identifiers(drawing);
  const [leaving, arriving] = [groupBy(drawing.edges, ({ from }) => from), groupBy(drawing.edges, ({ to }) => to)];
  const arrows = (edges: readonly GraphEdge[] = [], end: "from" | "to"): string[] =>
    edges.map((edge) => [ids.get(edge[end]), edge.kind, ...edge.faults].join()).sort();
  const keyOf = (node: GraphNode): unknown =>
    node.kind === "rule" || node.faults.size > 0
      ? node
      : JSON.stringify([
          node.kind,
          node.directory,
          arrows(leaving.get(node), "to"),
          arrows(arriving.get(node), "from"),
        ]);
  const boxes = new Map<GraphNode, GraphNode>();
  for (const twins of groupsOf(drawing.nodes, keyOf)) {
    const names = twins.flatMap((twin) => twin.label);
    const shown = names.length > MOST_NAMES ? names.slice(0, MOST_NAMES - 1) : names;
    const more = shown.length < names.length ? [`and ${names.length - shown.length} more`] : [];
    boxes.set(twins[0], { ...twins[0], label: twins.length === 1 ? names.flatMap(folded) : [...shown, ...more] });
  }
  const edges = drawing.edges.flatMap((edge) => {
    const [from, to] = [boxes.get(edge.from), boxes.get(edge.to)];
    return from && to ? { ...edge, from, to } : [];
  });
  return { nodes: [...boxes.values()], edges };
}

/** DOT that is meant to be looked at whole: a legend takes the place of most words on the arrows. */
export function toPicture(whole: Drawing): string {
  const drawing = withTwinsJoined(whole);
  const ids = identifiers(drawing);
  const nodeLine = (node: GraphNode): string =>
    `${ids.get(node)} [${label(captionOf(node))}, ${SHAPES[node.kind]}${node.faults.size > 0 ? `, ${AT_FAULT}` : ""}];`;
  const edgeLine = ({ from, to, kind, faults }: GraphEdge): string =>
    `${ids.get(from)} -> ${ids.get(to)} [${LINES[kind]}${faults.size > 0 ? `, ${AT_FAULT}, ${label(faults)}` : ""}];`;
  const folders = [...groupBy(drawing.nodes, ({ directory }) => directory)];
  const groups = folders.flatMap(([directory, members], at) =>
    folders.length === 1
      ? members.map(nodeLine)
      : [`subgraph cluster_${at} { ${label([directory])}; labelloc=t; fontsize=12;`, ...members.map(nodeLine), "}"],
  );
  return asLines([
    "digraph build {",
    `graph [rankdir=LR, ranksep=0.3, nodesep=0.18, pad=0.15, fontname="${FONT}", color="#afb8c1", labeljust=l];`,
    `graph [${label(LEGEND).replace(/\\n|(?="$)/g, "\\l")}, labelloc=b, fontsize=10, fontcolor="${GREY}"];`,
    `node [fontname="${FONT}", fontsize=11, style=filled, height=0.3, margin="0.12,0.05"];`,
    `edge [fontname="${FONT}", fontsize=9, arrowsize=0.7];`,
    ...groups,
    ...drawing.edges.map(edgeLine),
    "}",
  ]);
}
