export type Successors<Node> = (node: Node) => readonly Node[];

interface Visit<Node> {
  readonly node: Node;
  readonly successors: readonly Node[];
  /** Its place on the stack of nodes whose component is not complete yet. */
  readonly depth: number;
  lowestDepth: number;
  next: number;
}

/** Tarjan's strongly connected components, without recursion. Over all walks, each node is visited once. */
export class Components<Node> {
  private readonly complete = new Set<Node>();

  constructor(private readonly successors: Successors<Node>) {}

  /** The components below `start` that no earlier walk gave, each after those that it reaches. */
  below(start: Node): Node[][] {
    if (this.complete.has(start)) return [];
    const found: Node[][] = [];
    const open: Node[] = [];
    const depths = new Map<Node, number>();
    const path: Visit<Node>[] = [];
    const enter = (node: Node): void => {
      const depth = open.push(node) - 1;
      depths.set(node, depth);
      path.push({ node, successors: this.successors(node), depth, lowestDepth: depth, next: 0 });
    };
    enter(start);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const successor = visit.successors[visit.next++];
      if (successor === undefined) {
        path.pop();
        const parent = path.at(-1);
        if (parent) parent.lowestDepth = Math.min(parent.lowestDepth, visit.lowestDepth);
        if (visit.lowestDepth === visit.depth) found.push(this.close(open.splice(visit.depth)));
      } else if (!this.complete.has(successor)) {
        const depth = depths.get(successor);
        if (depth === undefined) enter(successor);
        else visit.lowestDepth = Math.min(visit.lowestDepth, depth);
      }
    }
    return found;
  }

  private close(component: Node[]): Node[] {
    for (const node of component) this.complete.add(node);
    return component;
  }
}

export function componentsOf<Node>(nodes: readonly Node[], successors: Successors<Node>): Node[][] {
  const components = new Components(successors);
  const found: Node[][] = [];
  for (const node of nodes) for (const component of components.below(node)) found.push(component);
  return found;
}

/** The starts and all that they reach, nearest first. */
export function reachedFrom<Node>(starts: Iterable<Node>, successors: Successors<Node>): Set<Node> {
  const reached = new Set(starts);
  for (const node of reached) for (const successor of successors(node)) reached.add(successor);
  return reached;
}

/** The edges of a shortest way from `from` to `to`. It has at least one edge, so from a node to itself it is a ring. */
export function shortestWay<Node, Edge extends { readonly to: Node }>(
  from: Node,
  to: Node,
  edgesOf: (node: Node) => readonly Edge[],
): Edge[] | undefined {
  const arrivals = new Map<Node, { readonly edge: Edge; readonly previous: Node }>();
  const queue = [from];
  for (const previous of queue) {
    for (const edge of edgesOf(previous)) {
      if (arrivals.has(edge.to)) continue;
      arrivals.set(edge.to, { edge, previous });
      queue.push(edge.to);
    }
    if (arrivals.has(to)) break;
  }
  const way: Edge[] = [];
  for (let arrival = arrivals.get(to); arrival; arrival = arrivals.get(arrival.previous)) {
    way.push(arrival.edge);
    if (arrival.previous === from) return way.reverse();
  }
  return undefined;
}

export function addTo<Key, Value>(index: Map<Key, Value[]>, key: Key, value: Value): void {
  const values = index.get(key);
  if (values) values.push(value);
  else index.set(key, [value]);
}

type Group<Item> = readonly [Item, ...Item[]];

/** Like `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Group<Item>> {
  const groups = new Map<Key, [Item, ...Item[]]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** The items that share a key, in the order of first appearance. */
export function groupsOf<Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): Group<Item>[] {
  return [...groupBy(items, keyOf).values()];
}
