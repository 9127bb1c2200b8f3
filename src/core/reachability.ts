import { Components, type Successors } from "./graphs.js";

const NO_BITS = new Uint32Array(0);

/**
 * Which marked nodes a node reaches, itself included. Closures are bit sets, worked out on demand and shared where
 * they are equal, so a graph with few marks costs no more than one walk.
 */
export class Reachability<Node> {
  private readonly components: Components<Node>;
  private readonly closures = new Map<Node, Uint32Array>();
  private readonly marked: Node[] = [];
  private readonly bitOf = new Map<Node, number>();

  constructor(
    private readonly successors: Successors<Node>,
    private readonly isMarked: (node: Node) => boolean,
  ) {
    this.components = new Components(successors);
  }

  reaches(from: Node, to: Node): boolean {
    const closure = this.closureOf(from);
    const bit = this.bitOf.get(to);
    return bit !== undefined && ((closure[bit >>> 5] ?? 0) & (1 << (bit & 31))) !== 0;
  }

  /** Each node comes before those that it reaches. */
  marksFrom(starts: readonly Node[]): Node[] {
    return this.nodesIn(union(new Set(starts.map((start) => this.closureOf(start))), []));
  }

  /** Those of these marked nodes that reach none of the others. */
  lowestOf(nodes: readonly Node[]): Node[] {
    const closures = nodes.map((node) => this.closureOf(node));
    const bits = nodes.map((node) => this.bitOf.get(node) ?? 0);
    const mask = union(new Set(), bits);
    return nodes.filter((_, at) => {
      const own = bits[at] ?? 0;
      const others = (index: number): number => (mask[index] ?? 0) & ~(index === own >>> 5 ? 1 << (own & 31) : 0);
      return !closures[at]?.some((word, index) => (word & others(index)) !== 0);
    });
  }

  private closureOf(node: Node): Uint32Array {
    const known = this.closures.get(node);
    if (known) return known;
    for (const component of this.components.below(node)) this.close(component);
    return this.closures.get(node) ?? NO_BITS;
  }

  private close(component: readonly Node[]): void {
    const below = new Set<Uint32Array>();
    const ownBits: number[] = [];
    for (const member of component) {
      for (const successor of this.successors(member)) below.add(this.closures.get(successor) ?? NO_BITS);
      if (!this.isMarked(member)) continue;
      ownBits.push(this.marked.length);
      this.bitOf.set(member, this.marked.push(member) - 1);
    }
    const closure = union(below, ownBits);
    for (const member of component) this.closures.set(member, closure);
  }

  private nodesIn(bits: Uint32Array): Node[] {
    const nodes: Node[] = [];
    for (let index = bits.length - 1; index >= 0; index--) {
      for (let word = bits[index] ?? 0; word !== 0; word ^= 1 << (31 - Math.clz32(word))) {
        nodes.push(this.marked[index * 32 + 31 - Math.clz32(word)] as Node);
      }
    }
    return nodes;
  }
}

function union(sets: Set<Uint32Array>, extraBits: readonly number[]): Uint32Array {
  sets.delete(NO_BITS);
  if (extraBits.length === 0 && sets.size <= 1) return sets.values().next().value ?? NO_BITS;
  let length = extraBits.reduce((longest, bit) => Math.max(longest, (bit >>> 5) + 1), 0);
  for (const set of sets) length = Math.max(length, set.length);
  const result = new Uint32Array(length);
  for (const set of sets) {
    for (let index = 0; index < set.length; index++) result[index] = (result[index] ?? 0) | (set[index] ?? 0);
  }
  for (const bit of extraBits) result[bit >>> 5] = (result[bit >>> 5] ?? 0) | (1 << (bit & 31));
  return result;
}
