import type { ArithmeticOperator } from '../preprocess/exact-arithmetic';
import type { Span } from '../preprocess/token';
import type { Designator, InitializerList, Name, TypeName } from './declaration';
import type { Block } from './statement';

/**
 * Parentheses leave no node, but the span of an expression takes in those of its operands.
 * `a + b + c + ...` and `a ? b : c ? d : ...` may be chains of any length: follow `left` and
 * `otherwise` in a loop. All other nesting is bounded.
 */
export type Expression =
  | Identifier
  | Literal
  | StringLiteral
  | KeywordConstant
  | Unary
  | Update
  | Binary
  | Assignment
  | Conditional
  | Comma
  | Cast
  | Call
  | Member
  | Subscript
  | SizeQuery
  | CompoundLiteral
  | StatementExpression
  | GenericSelection
  | LabelAddress
  | OffsetOf
  | UnknownMacroCall;

export interface Identifier {
  readonly kind: 'identifier';
  readonly span: Span;
  readonly name: string;
}

export interface Literal {
  readonly kind: 'number' | 'character';
  readonly span: Span;
  /** As written, with prefix, quotes and suffix. A number never has a sign. */
  readonly text: string;
}

export interface StringLiteral {
  readonly kind: 'string';
  readonly span: Span;
  /** Adjacent literals as written, with prefix and quotes. */
  readonly pieces: readonly string[];
}

/** One of C23's constants, where no declaration in scope has its name. */
export interface KeywordConstant {
  readonly kind: 'keyword-constant';
  readonly span: Span;
  readonly name: 'true' | 'false' | 'nullptr';
}

export interface Unary {
  readonly kind: 'unary';
  readonly span: Span;
  readonly operator: '+' | '-' | '!' | '~' | '*' | '&' | '__real__' | '__imag__';
  readonly operand: Expression;
}

export interface Update {
  readonly kind: 'update';
  readonly span: Span;
  readonly operator: '++' | '--';
  readonly isPrefix: boolean;
  readonly operand: Expression;
}

export type { ArithmeticOperator };
export type BinaryOperator =
  ArithmeticOperator | '<' | '<=' | '>' | '>=' | '==' | '!=' | '&&' | '||';

export interface Binary {
  readonly kind: 'binary';
  readonly span: Span;
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Assignment {
  readonly kind: 'assignment';
  readonly span: Span;
  /** `+` for `+=`, and undefined for `=`. */
  readonly operator: ArithmeticOperator | undefined;
  readonly target: Expression;
  readonly value: Expression;
}

export interface Conditional {
  readonly kind: 'conditional';
  readonly span: Span;
  readonly condition: Expression;
  /** Undefined in `a ?: b`. */
  readonly then: Expression | undefined;
  readonly otherwise: Expression;
}

export interface Comma {
  readonly kind: 'comma';
  readonly span: Span;
  readonly operands: readonly Expression[];
}

export interface Cast {
  readonly kind: 'cast';
  readonly span: Span;
  readonly type: TypeName;
  readonly operand: Expression;
}

/** Only builtins take types: `__builtin_va_arg(ap, T)`, `__builtin_types_compatible_p(T, U)`. */
export interface Call {
  readonly kind: 'call';
  readonly span: Span;
  readonly callee: Expression;
  readonly arguments: readonly (Expression | TypeName)[];
}

export interface Member {
  readonly kind: 'member';
  readonly span: Span;
  readonly object: Expression;
  readonly isArrow: boolean;
  readonly member: Name;
}

export interface Subscript {
  readonly kind: 'subscript';
  readonly span: Span;
  readonly array: Expression;
  readonly index: Expression;
}

export interface SizeQuery {
  readonly kind: 'sizeof' | 'alignof';
  readonly span: Span;
  readonly operand: Expression | TypeName;
}

export interface CompoundLiteral {
  readonly kind: 'compound-literal';
  readonly span: Span;
  readonly type: TypeName;
  readonly initializer: InitializerList;
}

export interface StatementExpression {
  readonly kind: 'statement-expression';
  readonly span: Span;
  readonly body: Block;
}

export interface GenericSelection {
  readonly kind: 'generic';
  readonly span: Span;
  readonly control: Expression | TypeName;
  readonly associations: readonly GenericAssociation[];
}

export interface GenericAssociation {
  /** Undefined for `default`. */
  readonly type: TypeName | undefined;
  readonly value: Expression;
}

export interface LabelAddress {
  readonly kind: 'label-address';
  readonly span: Span;
  readonly label: Name;
}

export interface OffsetOf {
  readonly kind: 'offsetof';
  readonly span: Span;
  readonly type: TypeName;
  readonly path: readonly Designator[];
}

/**
 * A call of an undeclared name that can only be a macro, as its arguments are not all
 * expressions: `NEW(struct node, n)`. It may read and write whatever it mentions. A call of an
 * undeclared name with ordinary arguments is a `Call`, though it too may be a macro.
 */
export interface UnknownMacroCall {
  readonly kind: 'unknown-macro';
  readonly span: Span;
  readonly name: Name;
  /** The identifiers in its arguments, declared or not, except those after `.` and `->`. */
  readonly mentions: readonly Identifier[];
}
