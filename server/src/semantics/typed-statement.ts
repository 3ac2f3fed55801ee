/** Statements with their names and labels resolved. */
import type { Span } from '../preprocess/token';
import type { BasicTypes } from './basic-types';
import type { CType } from './c-type';
import type { FunctionSymbol, ObjectSymbol } from './symbol';
import type { Initialization, Typed, TypedOf } from './typed-expression';

export interface TypedFunction {
  readonly name: string;
  readonly nameSpan: Span;
  readonly types: BasicTypes;
  readonly symbol: FunctionSymbol;
  readonly parameters: readonly ObjectSymbol[];
  readonly result: CType;
  readonly body: TypedBlock;
  /** Its calls, by where they end. */
  readonly calls: readonly TypedOf<'call'>[];
  /** The names of the functions that it calls directly, each once. */
  readonly callees: readonly string[];
  /** The names that follow a `.` or a `->` in it. */
  readonly members: ReadonlySet<string>;
  /** Those of its `static` locals, which no statement carries out. */
  readonly staticInitializers: readonly Initialization[];
  readonly labels: readonly Label[];
  /** The names that it uses and nothing declares. They make for fewer claims. */
  readonly undeclared: readonly { readonly name: string; readonly span: Span }[];
  /** Whether the file's declarations still say what they did when it was checked. */
  isCurrent(): boolean;
}

/** A block as the home of variables, which live from its start to its end. */
export interface Region {
  readonly span: Span;
  readonly outer: Region | undefined;
  readonly locals: ObjectSymbol[];
  /** Covers every declaration that some jump passes over. */
  skipped: Span | undefined;
}

/** A named label, or a `case` or `default`. */
export interface Label {
  /** Undefined until it is defined. */
  place: { readonly span: Span; readonly region: Region } | undefined;
  addressTaken: boolean;
}

export interface Case {
  readonly label: Label;
  readonly span: Span;
  /** `unknown` where the value is, say, an undeclared macro; `hidden` where the whole label may be. */
  readonly values: readonly [low: bigint, high: bigint] | 'default' | 'unknown' | 'hidden';
}

export interface TypedBlock {
  readonly kind: 'block';
  readonly span: Span;
  readonly region: Region;
  readonly items: readonly TypedStatement[];
}

export type TypedStatement = { readonly span: Span } & (
  | TypedBlock
  | { readonly kind: 'evaluate'; readonly expression: Typed }
  | {
      readonly kind: 'define';
      readonly symbol: ObjectSymbol;
      readonly parts: Initialization | undefined;
      /** The call that its `cleanup` attribute makes when it goes out of scope. */
      readonly cleanup: Typed | undefined;
    }
  /** An `if` with its `else if`s. */
  | {
      readonly kind: 'if';
      readonly arms: readonly { readonly condition: Typed; readonly body: TypedStatement }[];
      readonly otherwise: TypedStatement | undefined;
    }
  | {
      readonly kind: 'switch';
      readonly subject: Typed;
      readonly body: TypedStatement;
      readonly cases: readonly Case[];
    }
  | {
      readonly kind: 'loop';
      readonly condition: Typed | undefined;
      readonly testsFirst: boolean;
      readonly step: Typed | undefined;
      readonly body: TypedStatement;
    }
  /** The body after an undeclared macro, which runs it any number of times. */
  | { readonly kind: 'macro-loop'; readonly call: Typed; readonly body: TypedStatement }
  | { readonly kind: 'label' | 'case' | 'goto'; readonly label: Label }
  | { readonly kind: 'computed-goto'; readonly target: Typed }
  | { readonly kind: 'break' | 'continue' | 'leave' | 'empty' }
  | { readonly kind: 'return'; readonly value: Typed | undefined }
  | {
      readonly kind: 'asm';
      readonly inputs: readonly Typed[];
      /** Lvalues: those that it writes, and those that it may read and write. */
      readonly outputs: readonly Typed[];
      readonly mentions: readonly Typed[];
      readonly touchesMemory: boolean;
      readonly labels: readonly Label[];
    }
  /** `__try` with `__except (filter)`, or without a filter `__finally`. */
  | {
      readonly kind: 'try';
      readonly body: TypedStatement;
      readonly filter: Typed | undefined;
      readonly handler: TypedStatement;
    }
);

export type TypedStatementOf<Kind extends TypedStatement['kind']> = TypedStatement & {
  readonly kind: Kind;
};

export function contains(span: Span, position: number): boolean {
  return span.first <= position && position <= span.last;
}
