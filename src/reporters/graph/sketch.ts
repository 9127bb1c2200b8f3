import { show } from "../../core/display.js";
import type { Finding } from "../../core/findings.js";
import { groupBy } from "../../core/graphs.js";
import { isWithin, nameOf } from "../../core/paths.js";
import { lineOf } from "../../core/positions.js";
import type { Span } from "../../core/source.js";
import type { Directory } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import type { Step, Target } from "../../model/targets.js";
import { projectPath } from "../shared/model-names.js";
import { shorten } from "../shared/wording.js";
import type { Drawing, GraphEdge, GraphNode } from "./drawing.js";

const LONGEST_LABEL = 80;

function contains(outer: Span, inner: Span): boolean {
  return outer.file.path === inner.file.path && outer.start <= inner.start && inner.end <= outer.end;
}

function names(message: string, { kind, label: [path = ""] }: GraphNode): boolean {
  const isFile = kind === "source" || kind === "generated";
  return isFile && ["'", "/"].some((before) => message.includes(`${before}${nameOf(path)}'`));
}

/** A drawing in the making, which remembers the code behind each part. */
export class Sketch implements Drawing {
  readonly nodes: GraphNode[] = [];
  readonly edges: GraphEdge[] = [];
  readonly files = new Map<string, GraphNode>();
  readonly targets = new Map<Target, GraphNode>();
  private readonly rules = new Map<Step, GraphNode>();
  private readonly edgesFrom = new Map<GraphNode, Map<GraphNode, GraphEdge>>();
  private readonly origins: { readonly part: GraphNode | GraphEdge; readonly span: Span }[] = [];

  constructor(private readonly model: Model) {}

  /** The first mention of a file decides its kind and its group. */
  file(path: string, kind: "source" | "generated", directory: Directory): GraphNode {
    const isOwn = kind === "source" && isWithin(path, directory.source);
    const label = isOwn ? show(path.slice(directory.source.length + 1)) : projectPath(this.model, path);
    return this.nodeFor(this.files, path, { kind, label: [label] }, directory);
  }

  target(target: Target): GraphNode {
    const label = [show(target.name)];
    return this.nodeFor(this.targets, target, { kind: "target", label }, target.directory, target.call.node);
  }

  /** A custom target's own commands are drawn as that target. */
  step(step: Step): GraphNode {
    if (step.kind === "target" && step.target) return this.target(step.target);
    const { file, start } = step.call.node;
    const label = [step.timing ?? "rule", `${show(nameOf(file.path))}:${lineOf(file, start)}`];
    return this.nodeFor(this.rules, step, { kind: "rule", label }, step.directory, step.call.node);
  }

  generatedFile(path: string): GraphNode | undefined {
    const node = this.files.get(path);
    return node?.kind === "generated" ? node : undefined;
  }

  has(step: Step): boolean {
    return step.kind === "target" && step.target ? this.targets.has(step.target) : this.rules.has(step);
  }

  /** Two nodes get one edge, of the kind that is given first. */
  connect(from: GraphNode, to: GraphNode, kind: GraphEdge["kind"], cause?: Span): void {
    const outgoing = this.edgesFrom.get(from) ?? new Map<GraphNode, GraphEdge>();
    const edge = outgoing.get(to) ?? { from, to, kind, faults: new Set() };
    if (!outgoing.has(to)) this.edges.push(edge);
    this.edgesFrom.set(from, outgoing.set(to, edge));
    if (cause) this.origins.push({ part: edge, span: cause });
  }

  /** Marks what each error and warning points at: the edges that an argument makes, or else its command's node. */
  mark(findings: readonly Finding[]): void {
    const byFile = groupBy(this.origins, ({ span }) => span.file.path);
    const partsAt = (place: Span): (GraphNode | GraphEdge)[] => {
      const parts = (byFile.get(place.file.path) ?? []).filter(({ span }) => contains(span, place));
      const edges = parts.filter(({ part }) => "from" in part);
      return (edges.length > 0 ? edges : parts).map(({ part }) => part);
    };
    for (const { rule, severity, span, related, message } of findings) {
      if (severity === "note") continue;
      const direct = partsAt(span);
      const parts = direct.length > 0 ? direct : related.flatMap((other) => partsAt(other.span));
      // A list, or an argument inside a function, makes many edges. The message tells which file is meant.
      const named = parts.filter((part) => "from" in part && [part.from, part.to].some((end) => names(message, end)));
      for (const part of named.length > 0 ? named : parts) part.faults.add(rule);
    }
  }

  private nodeFor<Key>(
    known: Map<Key, GraphNode>,
    key: Key,
    { kind, label }: Pick<GraphNode, "kind" | "label">,
    { source }: Directory,
    span?: Span,
  ): GraphNode {
    let node = known.get(key);
    if (node) return node;
    const directory = `${projectPath(this.model, source)}/`;
    node = { kind, label: label.map((line) => shorten(line, LONGEST_LABEL)), directory, faults: new Set() };
    known.set(key, node);
    this.nodes.push(node);
    if (span) this.origins.push({ part: node, span });
    return node;
  }
}
