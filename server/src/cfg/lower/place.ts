import type { Span } from '../../preprocess/token';
import { valueTypeOf } from '../../semantics/c-type';
import { automaticObject } from '../../semantics/declare';
import type { Typed, TypedOf } from '../../semantics/typed-expression';
import type { Require, Use } from '../instruction';
import type { Place, Term } from '../term';
import { lowerValue } from './expression';
import { targetOf } from './fold';
import type { Lowering } from './lowering';
import { unordered } from './operands';
import { initialize } from './store';

/** The place that an lvalue names. It is `accessed` unless only its address is wanted. */
export function locate(lowering: Lowering, node: Typed, accessed: boolean): Place {
  const { terms, variables } = lowering;
  if (node.kind === 'object') return variables.of(node.symbol);
  const shape = variables.shapeOf(node.type);
  switch (node.kind) {
    case 'dereference': {
      const pointer = lowerValue(lowering, node.pointer);
      const operand = node.pointer.kind === 'offset' ? node.pointer.pointer : node.pointer;
      if (accessed) requirePointer(lowering, pointer, node.span, operand.span);
      return targetOf(terms, pointer, shape);
    }
    case 'member': {
      const { record, member } = node;
      const step = {
        kind: 'member',
        name: member.name,
        record: record?.key ?? 'unknown',
        inUnion: record?.isUnion ?? true,
        offset: member.offset,
      } as const;
      return terms.part(locate(lowering, node.object, accessed), step, shape);
    }
    case 'element':
      return locateElement(lowering, node, accessed);
    case 'compound':
      initialize(lowering, node.parts, 'internal', node.span, node.span);
      return variables.of(node.symbol);
    case 'string':
      return terms.target(literal(lowering, node.text), shape);
    default:
      return locateValue(lowering, node, accessed);
  }
}

/** The value in a place, which the source reads at `node`. */
export function load(lowering: Lowering, place: Place, node: Typed, purpose: Use['purpose']): Term {
  const { graph, terms, sequencer } = lowering;
  const { span, type } = node;
  const races = sequencer.racesWithWrite && lowering.variables.isExposed(place);
  if (races) {
    sequencer.weakenRivals();
    const writer = sequencer.laterWriter;
    if (writer) graph.emit({ kind: 'clobber', places: [place], escaped: false, span: writer });
  }
  const isUnsure = lowering.inDoubt || type.kind === 'unknown';
  if (!isTemporary(place))
    graph.emit({ kind: 'use', place, purpose: isUnsure ? 'possible' : purpose, span });
  // After an atomic read, what other threads wrote may have become visible.
  if (type.atomic) graph.emit({ kind: 'clobber', places: [], escaped: true, span });

  const fixed =
    node.kind === 'object' && !node.symbol.unplaced ? node.symbol.fixedValue : undefined;
  if (fixed !== undefined) return terms.constant(fixed, place.shape.type);
  const value = terms.read(place);
  // An unknown type may be an array, whose value is its address.
  if (type.kind === 'unknown')
    return terms.unknown(value.type, [value, addressOf(lowering, place)]);
  // Another declaration of a global, in a block or in another file, may disagree on its type.
  const expected = valueTypeOf(type);
  const isUnknown = races || place.shape.volatile || value.type !== expected;
  return isUnknown ? terms.unknown(expected, [value]) : value;
}

export function addressOf({ terms, typed }: Lowering, place: Place): Term {
  const { base, parent } = place;
  if (!parent && base.kind !== 'variable') return base;
  return terms.term({ kind: 'address', place }, typed.types.pointerValue);
}

export function literal({ terms, typed }: Lowering, text: string): Term {
  return terms.term({ kind: 'literal', text }, typed.types.pointerValue);
}

/** Arithmetic on a null pointer is undefined too, so `p[i]` needs `p` not to be null. */
export function requirePointer(lowering: Lowering, term: Term, span: Span, operand: Span): void {
  if (lowering.typed.types.target.nullIsValid) return;
  while (term.kind === 'offset') term = term.pointer;
  const isFixed = ['constant', 'address', 'literal', 'function', 'unknown'].includes(term.kind);
  if (!isFixed)
    emitRequirement(lowering, { kind: 'require', need: 'pointer', term, span, operand });
}

export function emitRequirement(lowering: Lowering, requirement: Require): void {
  if (!lowering.inDoubt) lowering.graph.emit(requirement);
}

function locateElement(lowering: Lowering, node: TypedOf<'element'>, accessed: boolean): Place {
  const { length, span } = node;
  let array: Place;
  let index: Term;
  if (node.effects === 0) {
    array = locate(lowering, node.array, accessed);
    index = lowerValue(lowering, node.index);
  } else [array, index] = locateWith(lowering, node.array, node.index, accessed);
  const isInside = index.kind === 'constant' && index.value >= 0n && index.value < (length ?? 0);
  if (accessed && length !== undefined && !isInside) {
    const operand = node.index.span;
    emitRequirement(lowering, {
      kind: 'require',
      need: 'index',
      term: index,
      length,
      span,
      operand,
    });
  }
  const shape = lowering.variables.shapeOf(node.type);
  return lowering.terms.part(array, { kind: 'index', index, length }, shape);
}

/** A place and a value whose order C leaves open, as on the two sides of `=`. */
export function locateWith(
  lowering: Lowering,
  lvalue: Typed,
  operand: Typed,
  accessed: boolean,
): [Place, Term] {
  if (lvalue.kind === 'object' || (lvalue.effects | operand.effects) === 0) {
    const value = lowerValue(lowering, operand);
    return [locate(lowering, lvalue, accessed), value];
  }
  let place!: Place;
  let value!: Term;
  // The value goes first where both have calls, since a place cannot be put in a temporary.
  unordered(lowering, [operand, lvalue], (index, effectsFollow) => {
    if (index === 1) place = locate(lowering, lvalue, accessed);
    else value = lowerValue(lowering, operand);
    if (index === 0 && effectsFollow) value = lowering.snapshot(value, operand.span);
  });
  return [place, value];
}

/** Storage for a struct that is a value, as in `f().x`, or that an unknown macro stands for. */
function locateValue(lowering: Lowering, node: Typed, accessed: boolean): Place {
  const { terms, variables, typed } = lowering;
  const value = lowerValue(lowering, node);
  if (node.type.kind !== 'record') {
    const pointer = terms.unknown(typed.types.pointerValue, [value]);
    return terms.target(pointer, variables.shapeOf(node.type));
  }
  if (accessed && value.kind === 'read' && isTemporary(value.place)) return value.place;
  const symbol = automaticObject({ text: 'the value', span: node.span }, node.type, 'local');
  const place = variables.of({ ...symbol, addressTaken: !accessed });
  lowering.assignInternal(place, value, node.span);
  return place;
}

function isTemporary({ base }: Place): boolean {
  return base.kind === 'variable' && base.storage === 'temporary';
}
