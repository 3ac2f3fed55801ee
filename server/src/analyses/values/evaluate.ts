/** Terms over sets of values: forwards to a term's values, and backwards to those of its places. */
import type { Place, Term } from '../../cfg/term';
import {
  beforeBinary,
  beforeConvert,
  beforeUnary,
  valuesWhere,
} from '../../semantics/operand-values';
import {
  binaryValues,
  compareValues,
  convertValues,
  mirrored,
  negated,
  unaryValues,
} from '../../semantics/value-arithmetic';
import { ValueSet } from '../../semantics/value-set';
import { isDiscrete } from '../../semantics/value-type';
import { fixedValues } from './fixed-values';

/** What a place holds, or `undefined` for anything of its type. */
export type ValuesOfPlace = (place: Place) => ValueSet | undefined;

type TermOf<Kind extends Term['kind']> = Extract<Term, { kind: Kind }>;

const zeroOrOne = ValueSet.range(0n, 1n);
const constants = new WeakMap<Term, ValueSet>();

/**
 * The values of an integer or pointer term. An operation that is certain to be undefined may give
 * any: calling the code after it unreachable would be true, and of no help to whoever wrote it.
 */
export function evaluate(term: Term, valuesOf: ValuesOfPlace): ValueSet {
  const values = isDiscrete(term.type) ? compute(term, valuesOf) : undefined;
  return values && !values.isEmpty ? values : ValueSet.all(term.type);
}

/**
 * Tells `narrow` what each place must hold for the term to have one of the `wanted` values.
 * Returns false if it cannot have any.
 */
export function constrain(
  term: Term,
  wanted: ValueSet,
  valuesOf: ValuesOfPlace,
  narrow: (place: Place, values: ValueSet) => void,
): boolean {
  if (!isDiscrete(term.type)) return true;
  const possible = compute(term, valuesOf) ?? ValueSet.all(term.type);
  if (possible.isEmpty) return true;
  const values = possible.intersect(wanted);
  if (values.isEmpty) return false;
  if (values === possible) return true;
  if (term.kind === 'read') narrow(term.place, values);
  for (const [operand, needed] of demandsOnOperands(term, values, valuesOf)) {
    if (!constrain(operand, needed, valuesOf, narrow)) return false;
  }
  return true;
}

function compute(term: Term, valuesOf: ValuesOfPlace): ValueSet | undefined {
  switch (term.kind) {
    case 'constant':
      return constantValues(term);
    case 'read':
      return valuesOf(term.place) ?? fixedValuesGiven(term.place, valuesOf);
    case 'address':
    case 'function':
    case 'literal':
      return isNeverNull(term) ? ValueSet.range(1n, term.type.max) : undefined;
    case 'unary':
      return unaryValues(term.operator, evaluate(term.operand, valuesOf), term.type);
    case 'binary':
      return binaryValues(term.operator, ...evaluateBoth(term, valuesOf), term.type);
    case 'compare':
      if (!comparesNumbers(term)) return zeroOrOne;
      return compareValues(term.operator, ...evaluateBoth(term, valuesOf));
    case 'convert':
      if (!isDiscrete(term.operand.type)) return undefined;
      return convertValues(evaluate(term.operand, valuesOf), term.type);
    default:
      return undefined;
  }
}

function fixedValuesGiven(place: Place, valuesOf: ValuesOfPlace): ValueSet | undefined {
  return fixedValues(place, (index) => evaluate(index, valuesOf));
}

type Demand = readonly [operand: Term, values: ValueSet];

function demandsOnOperands(term: Term, result: ValueSet, valuesOf: ValuesOfPlace): Demand[] {
  switch (term.kind) {
    case 'unary':
      return [[term.operand, beforeUnary(term.operator, result, term.type)]];
    case 'convert':
      return [[term.operand, beforeConvert(result, term.operand.type, term.type)]];
    case 'binary':
      return demandsOfBinary(term, result, valuesOf);
    case 'compare': {
      if (!comparesNumbers(term)) return [];
      const operator = result.has(0n) ? negated[term.operator] : term.operator;
      const [left, right] = evaluateBoth(term, valuesOf);
      return [
        [term.left, valuesWhere(operator, right, term.left.type)],
        [term.right, valuesWhere(mirrored[operator], left, term.right.type)],
      ];
    }
    default:
      return [];
  }
}

function demandsOfBinary(
  term: TermOf<'binary'>,
  result: ValueSet,
  valuesOf: ValuesOfPlace,
): Demand[] {
  const { operator, type } = term;
  const [left, right] = evaluateBoth(term, valuesOf);
  if (right.single !== undefined) {
    return [[term.left, beforeBinary(operator, result, right.single, false, type)]];
  }
  // The count of a shift has a type of its own, and is not held to its range.
  if (left.single !== undefined && operator !== '<<' && operator !== '>>') {
    return [[term.right, beforeBinary(operator, result, left.single, true, type)]];
  }
  if (operator === '+') {
    return [
      [term.left, binaryValues('-', result, right, type)],
      [term.right, binaryValues('-', result, left, type)],
    ];
  }
  if (operator !== '-') return [];
  return [
    [term.left, binaryValues('+', result, right, type)],
    [term.right, binaryValues('-', left, result, type)],
  ];
}

function evaluateBoth(
  term: TermOf<'binary' | 'compare'>,
  valuesOf: ValuesOfPlace,
): [ValueSet, ValueSet] {
  return [evaluate(term.left, valuesOf), evaluate(term.right, valuesOf)];
}

/** Floats may be NaN, and the order of pointers says nothing of which is null. */
function comparesNumbers({ left, operator }: TermOf<'compare'>): boolean {
  if (left.type.kind === 'pointer') return operator === '==' || operator === '!=';
  return left.type.kind === 'integer';
}

function isNeverNull(term: TermOf<'address' | 'function' | 'literal'>): boolean {
  if (term.kind !== 'address') return term.kind === 'literal' || !term.weak;
  const { base } = term.place;
  return base.kind === 'variable' && !base.unplaced;
}

/** One object for each constant lets equal states be told by `===`. */
function constantValues(term: TermOf<'constant'>): ValueSet {
  let values = constants.get(term);
  if (!values) constants.set(term, (values = ValueSet.of(term.value)));
  return values;
}
