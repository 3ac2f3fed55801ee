import { mostValuesReturned } from '../../budgets';
import type { CallEffects, Instruction } from '../../cfg/instruction';
import { encloses, subtractIntervals, tidyIntervals } from '../../semantics/intervals';
import type { Interval } from '../../semantics/value-type';
import { unlistedWrites } from './effects';
import type { Ending } from './endings';
import type { Origins } from './origins';
import type { SharedPlaces } from './shared-places';

/**
 * The arguments that a function writes through in ways that no summary lists, as with `out[i] = 0`
 * or `snprintf(out, ...)`, and does not keep. Its result may still tell that it wrote nothing.
 */
export class Buffers {
  readonly positions: readonly number[];
  private readonly all: number;

  constructor(
    private readonly origins: Origins,
    private readonly shared: SharedPlaces,
    { writesThrough, captures }: CallEffects,
    hasResult: boolean,
  ) {
    this.positions = hasResult ? writesThrough.filter((at) => !captures.includes(at)) : [];
    this.all = this.positions.reduce((set, at) => set | (1 << at), 0);
  }

  /** The set of those that the instruction may write. */
  filledBy(instruction: Instruction): number {
    return this.all && this.all & unlistedWrites(instruction, this.origins, this.shared);
  }

  /** Results that no ending has that writes the buffer, and that a caller takes for a failure. */
  failuresOf(position: number, endings: readonly Ending[]): readonly Interval[] {
    const resultsIf = (isFilled: boolean): readonly Interval[] =>
      tidyIntervals(
        endings
          .filter(({ filled }) => Boolean(filled & (1 << position)) === isFilled)
          .flatMap(({ returns }) => returns.intervals),
      );
    const failures = subtractIntervals(resultsIf(false), resultsIf(true));
    if (failures.every(([, high]) => high <= mostValuesReturned)) return failures;
    // An unknown error code may be anything, but callers test it for zero or else for its sign.
    if (encloses(failures, 0n, 0n)) return [[0n, 0n]];
    const negative = failures.filter(([, high]) => high < 0n);
    return negative.length > 0 ? negative : failures;
  }
}
