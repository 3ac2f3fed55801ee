import type { PointerFacts } from '../cfg/pointer-facts';
import type { TypedFunction } from '../semantics/typed-statement';

/** A function of the program. There is one object for each, kept across edits. */
export interface DefinedFunction {
  readonly name: string;
  /** The path of its translation unit. */
  readonly file: string;
  /** Its length in tokens, known without parsing it. */
  readonly size: number;
  /** The same object until an edit affects it. Undefined if it cannot be analyzed. */
  typed(): TypedFunction | undefined;
  /** The definition that a call of `name` reaches from here, if one is known. */
  callee(name: string): DefinedFunction | undefined;
  /** What the points-to analysis of its unit tells it. */
  pointers(): PointerFacts;
  /** The functions that call it, if it is static and nothing else can. */
  onlyCallers(): readonly DefinedFunction[] | undefined;
  /** Hears of an error in its analysis, and throws again one that is to end all work. */
  failureOf(error: unknown): unknown;
}

/**
 * The groups of nodes that lie on common cycles, each after those that it leads to. A node on no
 * cycle is a group alone. This is Tarjan's algorithm, with a stack of its own for long chains.
 */
export function* cyclesFrom<Node>(
  start: Node,
  successors: (node: Node) => readonly Node[],
): Generator<Node[]> {
  const open: Node[] = [];
  /** A node's place in `open`, or infinity once its group is out. */
  const depths = new Map<Node, number>();
  const visit = (node: Node): { depth: number; lowest: number; rest: Iterator<Node> } => {
    const depth = open.push(node) - 1;
    depths.set(node, depth);
    return { depth, lowest: depth, rest: successors(node).values() };
  };
  for (const path = [visit(start)]; path.length > 0;) {
    const top = path[path.length - 1];
    const next = top.rest.next();
    if (!next.done) {
      const depth = depths.get(next.value);
      if (depth === undefined) path.push(visit(next.value));
      else top.lowest = Math.min(top.lowest, depth);
      continue;
    }
    path.pop();
    if (top.lowest < top.depth) {
      const parent = path[path.length - 1];
      parent.lowest = Math.min(parent.lowest, top.lowest);
      continue;
    }
    const group = open.splice(top.depth);
    for (const node of group) depths.set(node, Infinity);
    yield group;
  }
}

/** The nodes that `start` leads to, each after those that it leads to except round a cycle. */
export function postorderFrom<Node>(
  start: Node,
  successors: (node: Node) => readonly Node[],
): Node[] {
  const order: Node[] = [];
  const seen = new Set([start]);
  for (const path = [{ node: start, rest: successors(start).values() }]; path.length > 0;) {
    const { node, rest } = path[path.length - 1];
    const next = rest.next();
    if (next.done) {
      order.push(node);
      path.pop();
    } else if (!seen.has(next.value)) {
      seen.add(next.value);
      path.push({ node: next.value, rest: successors(next.value).values() });
    }
  }
  return order;
}
