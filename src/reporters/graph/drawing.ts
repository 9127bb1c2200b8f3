/** A picture of the build, before it is spelled in any language. */
export interface Drawing {
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
}

export interface GraphNode {
  readonly kind: "source" | "generated" | "rule" | "target";
  /** Lines of ordinary text, not yet escaped. */
  readonly label: readonly string[];
  /** The source folder whose code brings it about. */
  readonly directory: string;
  /** The rules that report it. */
  readonly faults: Set<string>;
}

/** It points the way that data flows. */
export interface GraphEdge {
  readonly from: GraphNode;
  readonly to: GraphNode;
  /** `undeclared`: a command or a source uses the file, unknown to CMake. `order`: `to` only waits for `from`. */
  readonly kind: "declared" | "undeclared" | "order";
  readonly faults: Set<string>;
}

export const FAULT_COLOR = "#d1242f";

/** Identifiers are made up, so that none holds any of the project's text. */
export function identifiers({ nodes }: Drawing): ReadonlyMap<GraphNode, string> {
  return new Map(nodes.map((node, at) => [node, `n${at}`]));
}

/** A node's own lines, and then the rules that report it. */
export function captionOf({ label, faults }: GraphNode): string[] {
  return [...label, ...Array.from(faults, (rule) => `(${rule})`)];
}

export function edgeCaptionOf({ kind, faults }: GraphEdge): string[] {
  return [...(kind === "declared" ? [] : [kind]), ...faults];
}
