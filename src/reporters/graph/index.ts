import { quote } from "../../core/display.js";
import type { Finding } from "../../core/findings.js";
import { groupBy } from "../../core/graphs.js";
import { didYouMean } from "../../core/suggest.js";
import { targetsBuiltWith } from "../../graph/index.js";
import type { Model } from "../../model/model.js";
import { pathsNamed } from "../shared/model-names.js";
import { sketchBuild } from "./build.js";
import { toDot } from "./dot.js";
import type { Drawing, GraphNode } from "./drawing.js";
import { toMermaid } from "./mermaid.js";
import { toPicture } from "./picture.js";
import type { Sketch } from "./sketch.js";

export const GRAPH_FORMATS = ["mermaid", "dot", "svg"] as const;
export type GraphFormat = (typeof GRAPH_FORMATS)[number];

interface GraphOptions {
  readonly format: GraphFormat;
  /** Bytes. Keeps what this target needs. */
  readonly target?: string | undefined;
  /** Bytes: a path, or its last parts. Keeps what leads to this file and what follows from it. */
  readonly file?: string | undefined;
}

/** The target or file to narrow the graph to is not in the project. */
export class UnknownGraphSubject extends Error {}

function reach({ edges }: Drawing, starts: readonly GraphNode[], towards: "from" | "to"): Set<GraphNode> {
  const leaving = groupBy(edges, (edge) => (towards === "to" ? edge.from : edge.to));
  const reached = new Set(starts);
  for (const node of reached) for (const edge of leaving.get(node) ?? []) reached.add(edge[towards]);
  return reached;
}

function keepOnly({ nodes, edges }: Drawing, kept: ReadonlySet<GraphNode>): Drawing {
  return {
    nodes: nodes.filter((node) => kept.has(node)),
    edges: edges.filter(({ from, to }) => kept.has(from) && kept.has(to)),
  };
}

function neededBy(model: Model, sketch: Sketch, name: string): Set<GraphNode> {
  const { targetsByName } = model.configuration;
  const target = targetsByName.get(name);
  if (!target) {
    const meant = didYouMean(name, targetsByName.keys());
    const hint = meant === undefined ? "" : `; did you mean ${quote(meant)}?`;
    throw new UnknownGraphSubject(`the project has no target ${quote(name)}${hint}`);
  }
  const awaited = targetsBuiltWith(model, target).flatMap((other) => sketch.targets.get(other) ?? []);
  const needed = reach(sketch, [sketch.target(target), ...awaited], "from");
  for (const { from, to } of sketch.edges) if (needed.has(from) && to.kind === "generated") needed.add(to);
  return needed;
}

function filesNamed(model: Model, sketch: Sketch, name: string): GraphNode[] {
  return pathsNamed(model, name, new Set(sketch.files.keys())).flatMap((path) => sketch.files.get(path) ?? []);
}

function aroundFile(model: Model, sketch: Sketch, name: string): Set<GraphNode> {
  const files = filesNamed(model, sketch, name);
  if (files.length === 0) throw new UnknownGraphSubject(`no rule makes or depends on a file ${quote(name)}`);
  // Whoever waits for the custom target that writes a file counts as a user of the file.
  const writers = sketch.edges.flatMap(({ from, to }) => (from.kind === "target" && files.includes(to) ? [from] : []));
  return new Set([...reach(sketch, files, "from"), ...reach(sketch, [...files, ...writers], "to")]);
}

/** A blank picture would look like a failure. */
function emptyDrawing(): Drawing {
  return { nodes: [{ kind: "source", label: ["no generated files"], directory: "./", faults: new Set() }], edges: [] };
}

/** Whether the model has the target and the file that are asked for, or else any generated file. */
export function hasGraphSubject(model: Model, { target, file }: GraphOptions): boolean {
  if (target !== undefined && !model.configuration.targetsByName.has(target)) return false;
  if (file !== undefined) return filesNamed(model, sketchBuild(model), file).length > 0;
  return target !== undefined || sketchBuild(model).nodes.length > 0;
}

/** For SVG it gives the DOT text, which is still to be laid out. */
export function formatGraph(model: Model, options: GraphOptions, findings: readonly Finding[]): string {
  const { format, target, file } = options;
  const sketch = sketchBuild(model);
  let drawing: Drawing = sketch;
  if (target !== undefined) drawing = keepOnly(drawing, neededBy(model, sketch, target));
  if (file !== undefined) drawing = keepOnly(drawing, aroundFile(model, sketch, file));
  if (drawing.nodes.length === 0) drawing = emptyDrawing();
  sketch.mark(findings);
  return { mermaid: toMermaid, dot: toDot, svg: toPicture }[format](drawing);
}
