import { mostEquationSteps } from '../../budgets';
import { BitSet } from '../../cfg/bit-set';
import type { Block } from '../../cfg/graph';
import type { Assign } from '../../cfg/instruction';
import type { Memory } from '../../cfg/memory';
import { isErratic, placesReadBy } from '../../cfg/reads';
import type { Term } from '../../cfg/term';
import { isDiscrete } from '../../semantics/value-type';

/**
 * The last assignments of a block that still hold as equations at its end, and share a place with
 * the tested terms. In `while (n-- > 0)` the test reads a copy, and `n = copy - 1` ties `n` to it.
 */
export function equationsAtEnd(block: Block, tested: readonly Term[], memory: Memory): Assign[] {
  const last = block.instructions.slice(-mostEquationSteps).reverse();
  if (!last.some(({ kind }) => kind === 'assign')) return [];
  const related = new Set(tested.flatMap(placesReadBy));
  const equations: Assign[] = [];
  let changedLater = BitSet.empty;
  for (const instruction of last) {
    if (!memory.mayStore(instruction)) continue;
    const changedSince = changedLater.union(memory.changedBy(instruction));
    if (instruction.kind === 'assign' && isDiscrete(instruction.value.type)) {
      const { place, value } = instruction;
      const operands = placesReadBy(value);
      const holds =
        !changedLater.has(place.id) &&
        !memory.movedBy(instruction).has(place.id) &&
        !operands.some(({ id }) => changedSince.has(id));
      const places = operands.length > 0 ? [place, ...operands] : [];
      if (holds && places.some((each) => related.has(each)) && !isErratic(value)) {
        equations.push(instruction);
        for (const each of places) related.add(each);
      }
    }
    changedLater = changedSince;
  }
  return equations;
}
