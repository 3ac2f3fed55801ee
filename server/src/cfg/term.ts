/**
 * Terms and places, the operands of instructions.
 *
 * A *term* is an expression without side effects, with every conversion written out. A *place* is
 * a variable or an access path: `n`, `s.len`, `p->mode`, `a[i]`. In `a[i] = p->len + 1`, the place
 * `a[i]` is assigned the term `read(p->len) + 1`. Both are interned by `Terms`, so `===` compares
 * them, and their ids are dense within a function.
 */
import type { Span } from '../preprocess/token';
import type { BinaryOperator, Comparison, UnaryOperator } from '../semantics/value-arithmetic';
import type { ValueType } from '../semantics/value-type';

/** What a piece of storage holds. */
export interface Shape {
  readonly type: ValueType;
  /** The size in bits: a bit-field's width, or `undefined` where the size is not known. */
  readonly bits: number | undefined;
  /** Volatile or atomic: it may change at any time. */
  readonly volatile: boolean;
  /** Whether an access of this type may touch objects of any type: `char`, `may_alias`. */
  readonly aliasesAll: boolean;
}

export interface Variable {
  readonly kind: 'variable';
  readonly id: number;
  readonly name: string;
  /** `static` is a static local; `internal` and `external` are file-scope variables by linkage. */
  readonly storage: 'local' | 'parameter' | 'temporary' | 'static' | 'internal' | 'external';
  readonly shape: Shape;
  /** Nothing writes it after its initializer: it is `const`, or `static` and only ever read. */
  readonly constant: boolean;
  /** Declared `weak` or `alias`, or at a fixed address: its address may be null or another's. */
  readonly unplaced: boolean;
  /** The name in its declaration, when that lies in this function. For a temporary, its source. */
  readonly span: Span | undefined;
  /** Names a global or a static local in the same way in every function of the program. */
  readonly key?: string;
  /** For a `static` one: no pointer leads to it, so only its name does. */
  readonly unaddressed?: boolean;
  /** For a `static` integer that nothing writes. */
  readonly fixedValue?: bigint;
  /** For a `const` table of integers. Any further elements are zero. */
  readonly fixedElements?: readonly bigint[];
  /** For a parameter: all the objects that its callers' arguments point into, where known. */
  readonly pointees?: readonly string[];
}

export type Step =
  | {
      readonly kind: 'member';
      /** Empty for an anonymous struct or union. */
      readonly name: string;
      /** Tells struct and union types apart: equal for members of the same type, and only then. */
      readonly record: string;
      readonly inUnion: boolean;
      /** Bits from the start of the record, or `undefined` where its layout is not known. */
      readonly offset: number | undefined;
    }
  | {
      readonly kind: 'index';
      readonly index: Term;
      /** The array's length; `undefined` for a variable or flexible one. */
      readonly length: number | undefined;
    };

export interface Place {
  readonly id: number;
  /** A variable, or the pointer that is dereferenced. `p[i]` has the base `offset(p, i)`. */
  readonly base: Variable | Term;
  /** The struct or array that this place is a part of, and the step from it to here. */
  readonly parent: Place | undefined;
  readonly step: Step | undefined;
  readonly shape: Shape;
  /** The terms that say where it is: its pointer and its indexes. */
  readonly locators: readonly Term[];
}

export type { BinaryOperator, Comparison, UnaryOperator };

export type TermData =
  /** An integer or a pointer, within its type. Zero of type `other` is an all-zero aggregate. */
  | { readonly kind: 'constant'; readonly value: bigint }
  /** A floating constant that a JavaScript number holds exactly, after rounding to its type. */
  | { readonly kind: 'real'; readonly value: number }
  /** What the place holds when the instruction runs. `pinned` is that, where it is one address. */
  | { readonly kind: 'read'; readonly place: Place; readonly pinned?: Term }
  | { readonly kind: 'address'; readonly place: Place }
  /** A function's address. It is not null unless the function is `weak`. */
  | { readonly kind: 'function'; readonly name: string; readonly weak: boolean }
  /** The address of a string literal or a label: not null, and nothing more is known. */
  | { readonly kind: 'literal'; readonly text: string }
  /** Integers only, with operands already of the result's type, but for a shift's count. */
  | { readonly kind: 'unary'; readonly operator: UnaryOperator; readonly operand: Term }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Term;
      readonly right: Term;
    }
  /** 0 or 1. The operands have one type: integer, pointer or float. `!x` is `x == 0`. */
  | {
      readonly kind: 'compare';
      readonly operator: Comparison;
      readonly left: Term;
      readonly right: Term;
    }
  /** Modulo 2^bits between integers and pointers. To `_Bool`, the operand is already `x != 0`. */
  | { readonly kind: 'convert'; readonly operand: Term; readonly implicit: boolean }
  /** `pointer + index`, for elements of `stride` bytes. `p - i` has a negative stride. */
  | {
      readonly kind: 'offset';
      readonly pointer: Term;
      readonly index: Term;
      readonly stride: number | undefined;
    }
  /** Any other operation whose result depends on its operands alone: float arithmetic, `p - q`. */
  | { readonly kind: 'pure'; readonly name: string; readonly operands: readonly Term[] }
  /**
   * Any value of the type, another each time it is evaluated. It may point where its operands
   * point; with no operands, at anything whose address has escaped.
   */
  | { readonly kind: 'unknown'; readonly operands: readonly Term[] };

export type Term = TermData & { readonly id: number; readonly type: ValueType };

export const noTerms: readonly Term[] = [];

/** The terms directly inside a term, those that locate a place included. */
export function operandsOf(term: Term): readonly Term[] {
  switch (term.kind) {
    case 'read':
    case 'address':
      return term.place.locators;
    case 'unary':
    case 'convert':
      return [term.operand];
    case 'binary':
    case 'compare':
      return [term.left, term.right];
    case 'offset':
      return [term.pointer, term.index];
    case 'pure':
    case 'unknown':
      return term.operands;
    default:
      return noTerms;
  }
}
