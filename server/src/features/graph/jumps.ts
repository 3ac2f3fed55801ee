/**
 * In a large graph the arrows that pass many rows are neither quick to lay out nor possible to
 * follow. Each is drawn as two short ones, with a note that says where its other end is.
 */
import { mostNodesDrawnWhole, mostRowsOfArrow } from '../../budgets';
import type { Arrow, Node } from './outline';

/** The arrows to cut. Every node keeps one that comes from the row above, so the graph stays whole. */
export function jumpsOf(nodes: readonly Node[], arrows: readonly Arrow[]): Set<Arrow> {
  if (nodes.length <= mostNodesDrawnWhole) return new Set();
  const rows = rowsOf(nodes, arrows);
  const rowOf = (node: Node): number => rows.get(node) ?? 0;
  return new Set(
    arrows.filter(({ from, to }) => Math.abs(rowOf(to) - rowOf(from)) > mostRowsOfArrow),
  );
}

/** The longest way down to each node. Both lists are in reverse postorder, the arrows by `from`. */
function rowsOf(nodes: readonly Node[], arrows: readonly Arrow[]): Map<Node, number> {
  const places = new Map(nodes.map((node, index) => [node, index]));
  const rows = new Map<Node, number>();
  for (const { from, to } of arrows) {
    if ((places.get(to) ?? 0) <= (places.get(from) ?? 0)) continue;
    rows.set(to, Math.max(rows.get(to) ?? 0, (rows.get(from) ?? 0) + 1));
  }
  return rows;
}
