import type { Block } from '../cfg/graph';
import type { Analysis, Solution, Solved } from '../dataflow/analysis';
import type { Paths } from './paths';

type ValueOf<Problem> = Problem extends Analysis<infer Value> ? Value : never;

interface Reading<Value> {
  readonly solved: Solved<Value>;
  block?: Block;
  values: readonly (Value | undefined)[];
}

/** One analysis of one function, made and solved when first asked for. */
export class Solutions<Problem extends Analysis<ValueOf<Problem>>> {
  private made: Problem | undefined;
  private readonly readings = new Map<Solution, Reading<ValueOf<Problem>>>();

  constructor(
    private readonly paths: Paths,
    private readonly make: () => Problem,
  ) {}

  get analysis(): Problem {
    return (this.made ??= this.make());
  }

  solved(solution?: Solution): Solved<ValueOf<Problem>> {
    return this.reading(solution).solved;
  }

  /** The value before an instruction. Asking about each one of a block in turn costs one pass. */
  before(block: Block, index: number, solution?: Solution): ValueOf<Problem> | undefined {
    const reading = this.reading(solution);
    if (reading.block !== block) {
      reading.values = reading.solved.through(block);
      reading.block = block;
    }
    return reading.values[index];
  }

  private reading(solution = this.paths.solution): Reading<ValueOf<Problem>> {
    let reading = this.readings.get(solution);
    if (!reading) {
      reading = { solved: this.paths.solve(this.analysis, solution), values: [] };
      this.readings.set(solution, reading);
    }
    return reading;
  }
}
