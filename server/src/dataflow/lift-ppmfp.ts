/**
 * The PPMFP lifter of Pathade and Khedker, "Computing Partially Path-Sensitive MFP Solutions in
 * Data Flow Analyses". It keeps one value for each cluster of segments and one for all other paths.
 * A cluster is named by its current query, so those that ask the same thing are one.
 */
import { BitSet } from '../cfg/bit-set';
import type { Block, Edge } from '../cfg/graph';
import { advance } from '../mips/marks';
import type { Analysis } from './analysis';
import type { Course, Lifted } from './lifter';

/** By query. A component that nothing reaches is absent. */
type Components<Value> = ReadonlyMap<number, Value>;

/** The component of the paths that are in no cluster. */
const common = -1;

export class PpmfpLifter<Value> implements Lifted<Value, Components<Value>> {
  readonly direction: Analysis<Value>['direction'];
  readonly narrow: Analysis<Components<Value>>['narrow'];

  constructor(
    private readonly analysis: Analysis<Value>,
    private readonly course: Pick<Course, 'marks'>,
  ) {
    this.direction = analysis.direction;
    this.narrow = analysis.narrow && ((_, recomputed) => recomputed);
  }

  boundary(block: Block): Components<Value> {
    return new Map([[common, this.analysis.boundary(block)]]);
  }

  transfer(
    components: Components<Value>,
    block: Block,
    start: number,
    end: number,
  ): Components<Value> | undefined {
    return mapValues(components, (value) => this.analysis.transfer(value, block, start, end));
  }

  join(known: Components<Value>, added: Components<Value>): Components<Value> {
    return merge(known, added, (old, value) => this.analysis.join(old, value));
  }

  widen(known: Components<Value>, added: Components<Value>, block: Block): Components<Value> {
    const { analysis } = this;
    return merge(
      known,
      added,
      (old, value) => analysis.widen?.(old, value, block) ?? analysis.join(old, value),
    );
  }

  /** Equations 10 to 12. A start edge gathers every component that it does not block. */
  cross(components: Components<Value>, edge: Edge): Components<Value> | undefined {
    const { analysis } = this;
    const marks = this.course.marks(edge);
    const isStart = !marks.starts.isEmpty;
    let moved = new Map<number, Value>();
    for (const [query, value] of components) {
      const next = advance(progressOf(query), marks);
      if (!next) continue;
      for (const target of isStart || next.isEmpty ? [common] : next.members()) {
        const known = moved.get(target);
        moved.set(target, known === undefined ? value : analysis.join(known, value));
      }
    }
    const gathered = moved.get(common);
    if (isStart && gathered !== undefined) {
      moved = new Map(marks.starts.members().map((query) => [query, gathered]));
    }
    return mapValues(moved, (value) => (analysis.cross ? analysis.cross(value, edge) : value));
  }

  values(components: Components<Value>, accepts: (progress: BitSet) => boolean): readonly Value[] {
    const accepted = [...components].filter(([query]) => accepts(progressOf(query)));
    return [...new Set(accepted.map(([, value]) => value))];
  }
}

function progressOf(query: number): BitSet {
  return query === common ? BitSet.empty : BitSet.of(query);
}

/** Components often share a value, which is then worked on once. */
function mapValues<Value>(
  components: Components<Value>,
  change: (value: Value) => Value | undefined,
): Components<Value> | undefined {
  const results = new Map<Value, Value | undefined>();
  const changed = new Map<number, Value>();
  for (const [query, value] of components) {
    if (!results.has(value)) results.set(value, change(value));
    const result = results.get(value);
    if (result !== undefined) changed.set(query, result);
  }
  return changed.size === 0 ? undefined : changed;
}

function merge<Value>(
  known: Components<Value>,
  added: Components<Value>,
  combine: (known: Value, added: Value) => Value,
): Components<Value> {
  let merged: Map<number, Value> | undefined;
  for (const [query, value] of added) {
    const old = known.get(query);
    const result = old === undefined || old === value ? value : combine(old, value);
    if (result !== old) (merged ??= new Map(known)).set(query, result);
  }
  return merged ?? known;
}
