/**
 * Expressions with their names resolved, their conversions written out and their constants
 * folded. An *lvalue* (`object`, `dereference`, `member`, `element`, `compound`, `string`) names
 * storage and reads nothing: `load` does that.
 */
import type { Span } from '../preprocess/token';
import type { ArithmeticOperator } from '../syntax/expression';
import type { CType } from './c-type';
import type { Member, RecordType } from './record-type';
import type { FunctionSymbol, ObjectSymbol } from './symbol';
import type { TypedBlock } from './typed-statement';
import type { Comparison } from './value-arithmetic';

/** The bits of `Typed.effects`. */
export const writes = 1;
export const calls = 2;

interface Common {
  readonly type: CType;
  readonly span: Span;
  /** Whether evaluating it, operands included, `writes` or `calls`. */
  readonly effects: number;
}

export type Typed = Common & (Lvalue | Leaf | Operation | Control | Effect);

export type TypedOf<Kind extends Typed['kind']> = Typed & { readonly kind: Kind };

type Lvalue =
  | { readonly kind: 'object'; readonly symbol: ObjectSymbol }
  | { readonly kind: 'dereference'; readonly pointer: Typed }
  /** `record` is undefined where the object's type, or this member of it, is not known. */
  | {
      readonly kind: 'member';
      readonly object: Typed;
      readonly record: RecordType | undefined;
      readonly member: Member;
    }
  /** `array` is an array and not a pointer. `length` is how far the index may go, if we know. */
  | {
      readonly kind: 'element';
      readonly array: Typed;
      readonly index: Typed;
      readonly length: number | undefined;
    }
  | { readonly kind: 'compound'; readonly symbol: ObjectSymbol; readonly parts: Initialization }
  | { readonly kind: 'string'; readonly text: string };

type Leaf =
  | { readonly kind: 'constant'; readonly value: bigint }
  | { readonly kind: 'real'; readonly value: number }
  | { readonly kind: 'function'; readonly symbol: FunctionSymbol }
  | { readonly kind: 'label'; readonly name: string }
  /** The value of `source`, which the `update` or `hold` around it has evaluated. */
  | { readonly kind: 'held'; readonly source: Typed };

type Operation =
  | { readonly kind: 'load' | 'address' | 'convert' | 'cast' | 'not'; readonly operand: Typed }
  | { readonly kind: 'unary'; readonly operator: '-' | '~'; readonly operand: Typed }
  | {
      readonly kind: 'binary';
      readonly operator: ArithmeticOperator;
      readonly left: Typed;
      readonly right: Typed;
    }
  | {
      readonly kind: 'compare';
      readonly operator: Comparison;
      readonly left: Typed;
      readonly right: Typed;
    }
  | {
      readonly kind: 'offset';
      readonly pointer: Typed;
      readonly index: Typed;
      /** In bytes, and negative for a subtraction. */
      readonly stride: number | undefined;
    }
  /** Its value depends on its operands alone. */
  | { readonly kind: 'pure'; readonly name: string; readonly operands: readonly Typed[] }
  | { readonly kind: 'unknown'; readonly operands: readonly Typed[] };

type Control =
  | { readonly kind: 'and' | 'or' | 'sequence'; readonly operands: readonly Typed[] }
  | {
      readonly kind: 'conditional';
      readonly condition: Typed;
      readonly then: Typed;
      readonly otherwise: Typed;
    }
  /** Evaluates `operand` once, for `body` to use twice, as in `a ?: b`. */
  | { readonly kind: 'hold'; readonly operand: Typed; readonly body: Typed }
  | { readonly kind: 'statements'; readonly body: TypedBlock; readonly result: Typed | undefined };

type Effect =
  | { readonly kind: 'assign'; readonly target: Typed; readonly value: Typed }
  /** `x += y` and `x++`. `value` is the new `x`, made from the held `target` and `operand`. */
  | {
      readonly kind: 'update';
      readonly target: Typed;
      readonly operand: Typed;
      readonly value: Typed;
      readonly isPostfix: boolean;
    }
  | {
      readonly kind: 'call';
      readonly callee: Typed;
      readonly arguments: readonly Typed[];
      /** Its name is not declared, so it may be a macro. */
      readonly undeclared: boolean;
    };

/** How an object gets its first value, by assignments in order. */
export type Initialization = readonly { readonly target: Typed; readonly value: Typed }[];

export function constant(value: bigint, type: CType, span: Span): Typed {
  return { kind: 'constant', value, type, span, effects: 0 };
}

export function unknownValue(type: CType, span: Span, operands: readonly Typed[] = []): Typed {
  return { kind: 'unknown', operands, type, span, effects: effectsOf(operands) };
}

export function effectsOf(operands: readonly Typed[]): number {
  let effects = 0;
  for (const operand of operands) effects |= operand.effects;
  return effects;
}

export function isLvalue(expression: Typed): boolean {
  switch (expression.kind) {
    case 'object':
    case 'dereference':
    case 'member':
    case 'element':
    case 'compound':
    case 'string':
      return true;
    default:
      return false;
  }
}

/** The variable, dereference or value that members and elements are taken of. */
export function rootOf(lvalue: Typed): Typed {
  while (lvalue.kind === 'member' || lvalue.kind === 'element') {
    lvalue = lvalue.kind === 'member' ? lvalue.object : lvalue.array;
  }
  return lvalue;
}
