import type { Instruction } from './instruction';
import { operandsOf, type Place, type Term } from './term';

const nothing: readonly never[] = [];

/** The terms that an instruction evaluates, those that locate its places included. */
export function termsOf(instruction: Instruction): readonly Term[] {
  switch (instruction.kind) {
    case 'assign':
      return [instruction.value, ...instruction.place.locators];
    case 'call':
      return [instruction.callee, ...instruction.arguments];
    case 'clobber':
      return instruction.places === 'all'
        ? nothing
        : instruction.places.flatMap((place) => place.locators);
    case 'use':
      return instruction.place.locators;
    case 'require':
    case 'compute':
      return [instruction.term];
    default:
      return nothing;
  }
}

/** Each place whose value the term depends on, once: `a[i] + 1` reads `a[i]` and `i`. */
export function placesReadBy(term: Term): readonly Place[] {
  if (term.kind === 'constant') return nothing;
  if (term.kind === 'read' && term.place.locators.length === 0) return [term.place];
  const places: Place[] = [];
  for (const inner of termsWithin(term)) {
    if (inner.kind === 'read') places.push(inner.place);
  }
  return places;
}

/** Whether evaluating the term twice in a row may give two values. */
export function isErratic(term: Term): boolean {
  return termsWithin(term).some(
    (inner) => inner.kind === 'unknown' || (inner.kind === 'read' && isVolatile(inner.place)),
  );
}

export function isVolatile(place: Place): boolean {
  return place.shape.volatile || (place.parent !== undefined && isVolatile(place.parent));
}

/** The term and all inside it. Terms share operands, so each is listed only once. */
function termsWithin(term: Term): Term[] {
  const terms = [term];
  for (const outer of terms) {
    for (const operand of operandsOf(outer)) {
      if (!terms.includes(operand)) terms.push(operand);
    }
  }
  return terms;
}
