import type { Block, Edge } from '../cfg/graph';
import type { Analysis, Solved } from './analysis';

/** Reads a solution inside blocks, by running the analysis on from the values kept for each. */
export class Reader<Value> implements Solved<Value> {
  constructor(
    private readonly analysis: Analysis<Value>,
    private readonly edges: Pick<Solved<unknown>, 'carries'>,
    /** The values on the side of the block that the flow enters by. */
    private readonly arriving: (block: Block) => readonly Value[],
  ) {}

  at(block: Block, index: number): Value | undefined {
    return this.joined(this.apart(block, index));
  }

  apart(block: Block, index: number): readonly Value[] {
    const [start, end] = this.forward ? [0, index] : [index, block.instructions.length];
    return this.run(this.arriving(block), block, start, end);
  }

  through(block: Block): readonly (Value | undefined)[] {
    const count = block.instructions.length;
    let values = this.arriving(block);
    const joined = [this.joined(values)];
    for (let step = 0; step < count; step++) {
      const index = this.forward ? step : count - 1 - step;
      values = this.run(values, block, index, index + 1);
      joined.push(this.joined(values));
    }
    return this.forward ? joined : joined.reverse();
  }

  carries(edge: Edge): boolean {
    return this.edges.carries(edge);
  }

  private get forward(): boolean {
    return this.analysis.direction === 'forward';
  }

  private run(
    values: readonly Value[],
    block: Block,
    start: number,
    end: number,
  ): readonly Value[] {
    if (start === end) return values;
    return values
      .map((value) => this.analysis.transfer(value, block, start, end))
      .filter((value) => value !== undefined);
  }

  private joined(values: readonly Value[]): Value | undefined {
    if (values.length <= 1) return values[0];
    return values.reduce((known, added) => this.analysis.join(known, added));
  }
}
