import type { Span } from '../../preprocess/token';
import { valueTypeOf } from '../../semantics/c-type';
import {
  type Initialization,
  type Typed,
  type TypedOf,
  writes,
} from '../../semantics/typed-expression';
import type { Assign } from '../instruction';
import type { Place, Term } from '../term';
import { lowerValue } from './expression';
import type { Lowering } from './lowering';
import { lowerOperands } from './operands';
import { load, locate, locateWith } from './place';

/** Returns the value of the assignment, which is right only if it is `wanted`. */
export function lowerAssignment(
  lowering: Lowering,
  node: TypedOf<'assign'>,
  wanted: boolean,
): Term {
  const [place, value] = locateWith(lowering, node.target, node.value, true);
  return assign(lowering, place, value, node, wanted);
}

export function lowerUpdate(lowering: Lowering, node: TypedOf<'update'>, wanted: boolean): Term {
  const { held } = lowering;
  const [place, operand] = locateWith(lowering, node.target, node.operand, true);
  const old = load(lowering, place, node.target, 'value');
  const before = wanted && node.isPostfix ? lowering.snapshot(old, node.span) : undefined;
  held.set(node.target, before ?? old).set(node.operand, operand);
  const value = lowerValue(lowering, node.value);
  held.delete(node.target);
  held.delete(node.operand);
  const after = assign(lowering, place, value, node, wanted && !node.isPostfix);
  return before ?? after;
}

export function initialize(
  lowering: Lowering,
  parts: Initialization,
  role: Assign['role'],
  span: Span,
  name: Span,
): void {
  // `{ n, ++n }` is defined, unlike `n + ++n`, and compilers take the items from left to right.
  const isInOrder = parts.some(({ value }) => value.effects & writes);
  const values = lowerOperands(lowering, isInOrder ? [] : parts.map(({ value }) => value));
  parts.forEach(({ target, value: item }, index) => {
    const value = isInOrder ? lowerValue(lowering, item) : values[index];
    const place = locate(lowering, target, false);
    lowering.graph.emit({ kind: 'assign', place, value, role, span, target: name });
  });
}

export function store(
  lowering: Lowering,
  place: Place,
  value: Term,
  role: Assign['role'],
  span: Span,
  target: Span,
): void {
  const { graph, terms, sequencer } = lowering;
  const races = sequencer.racesWithCall && lowering.variables.isExposed(place);
  // The call may run before the write or after it, and may read or write the place either time.
  const call = { kind: 'clobber', places: [place], escaped: false, span } as const;
  if (races) sequencer.weakenRivals();
  if (races && sequencer.laterWriter) graph.emit(call);
  if (value.type !== place.shape.type) value = terms.unknown(place.shape.type, [value]);
  graph.emit({ kind: 'assign', place, value, role, span, target });
  if (races) graph.emit(call);
  lowering.assigned?.push(place);
}

function assign(
  lowering: Lowering,
  place: Place,
  value: Term,
  node: Typed & { readonly target: Typed },
  wanted: boolean,
): Term {
  const { span, target } = node;
  // Reading the place back lets `if ((n = f()) < 0)` be a test of `n`.
  const readsBack = wanted && value.kind !== 'constant' && canReadBack(lowering, place, target);
  const stored = wanted && !readsBack ? lowering.snapshot(value, span) : value;
  // An atomic write lets other threads read what was written before it.
  if (target.type.atomic) lowering.graph.emit({ kind: 'clobber', places: [], escaped: true, span });
  store(lowering, place, stored, 'assignment', span, target.span);
  return readsBack ? lowering.terms.read(place) : stored;
}

function canReadBack({ variables, sequencer }: Lowering, place: Place, target: Typed): boolean {
  const races = sequencer.racesWithCall && variables.isExposed(place);
  const isAsDeclared = place.shape.type === valueTypeOf(target.type);
  return isAsDeclared && !races && !place.shape.volatile && !variables.movesItself(place);
}
