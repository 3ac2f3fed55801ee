import type { Block } from '../../cfg/graph';
import type { Instruction } from '../../cfg/instruction';
import { isVolatile, termsOf } from '../../cfg/reads';
import { operandsOf, type Term } from '../../cfg/term';

/** Whether what these blocks compute depends on nothing but the arguments and the memory they read. */
export function isDeterministic(blocks: readonly Block[]): boolean {
  const seen = new Set<Term>();
  const isSteady = (term: Term): boolean => {
    if (seen.has(term)) return true;
    seen.add(term);
    return !mayVary(term) && operandsOf(term).every(isSteady);
  };
  const isRepeatable = (instruction: Instruction): boolean => {
    if (instruction.kind === 'assign' && instruction.role === 'parameter') return true;
    if (instruction.kind === 'call' && !instruction.effects?.isDeterministic) return false;
    return instruction.kind !== 'clobber' && termsOf(instruction).every(isSteady);
  };
  // A deterministic callee picks its outcome itself. Any other choice must be one that guards settle.
  const isDecided = ({ test, outgoing }: Block): boolean =>
    outgoing.length <= 1 ||
    test?.kind === 'call' ||
    outgoing.every(({ guards }) => guards.length > 0 && guards.every(({ term }) => isSteady(term)));
  return blocks.every((block) => isDecided(block) && block.instructions.every(isRepeatable));
}

/** The address of a local depends on how deep the stack is. */
function mayVary(term: Term): boolean {
  if (term.kind === 'read') return isVolatile(term.place);
  if (term.kind !== 'address') return term.kind === 'unknown';
  return term.place.base.kind === 'variable' && term.place.base.key === undefined;
}
