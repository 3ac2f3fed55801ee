import type { Span } from '../preprocess/token';
import type {
  Attribute,
  Declaration,
  FunctionDefinition,
  Name,
  StaticAssertion,
} from './declaration';
import type { Expression, UnknownMacroCall } from './expression';

/**
 * Labels are statements of their own, as in C23: `a: case 1: x++;` is three items of the block
 * around it. Where C wants one statement (`if (c) a: x++;`) a block is made up to hold them.
 */
export type Statement =
  | Block
  | Declaration
  | StaticAssertion
  | FunctionDefinition
  | ExpressionStatement
  | EmptyStatement
  | If
  | Switch
  | While
  | For
  | Label
  | CaseLabel
  | DefaultLabel
  | Goto
  | ComputedGoto
  | Jump
  | Return
  | Assembly
  | Try
  | UnknownMacroStatement;

export interface Block {
  readonly kind: 'block';
  readonly span: Span;
  readonly items: readonly Statement[];
  /** The names of `__label__ a, b;`, which are local to this block. */
  readonly localLabels: readonly Name[];
}

export interface ExpressionStatement {
  readonly kind: 'expression';
  readonly span: Span;
  readonly expression: Expression;
}

export interface EmptyStatement {
  readonly kind: 'empty';
  readonly span: Span;
  /** Such as `fallthrough`. */
  readonly attributes: readonly Attribute[];
}

/** `else if` chains may have any length: follow `otherwise` in a loop. */
export interface If {
  readonly kind: 'if';
  readonly span: Span;
  readonly condition: Expression;
  readonly then: Statement;
  readonly otherwise: Statement | undefined;
}

export interface Switch {
  readonly kind: 'switch';
  readonly span: Span;
  readonly subject: Expression;
  readonly body: Statement;
}

export interface While {
  readonly kind: 'while' | 'do-while';
  readonly span: Span;
  readonly condition: Expression;
  readonly body: Statement;
}

export interface For {
  readonly kind: 'for';
  readonly span: Span;
  readonly start: Declaration | ExpressionStatement | undefined;
  readonly condition: Expression | undefined;
  readonly step: Expression | undefined;
  readonly body: Statement;
}

export interface Label {
  readonly kind: 'label';
  readonly span: Span;
  readonly name: Name;
}

export interface CaseLabel {
  readonly kind: 'case';
  readonly span: Span;
  readonly value: Expression;
  /** The end of a range, `case 1 ... 3:`. */
  readonly last: Expression | undefined;
}

export interface DefaultLabel {
  readonly kind: 'default';
  readonly span: Span;
}

export interface Goto {
  readonly kind: 'goto';
  readonly span: Span;
  readonly label: Name;
}

/** `goto *target;` */
export interface ComputedGoto {
  readonly kind: 'computed-goto';
  readonly span: Span;
  readonly target: Expression;
}

/** `leave` is `__leave`, which jumps to the end of the innermost `__try` block. */
export interface Jump {
  readonly kind: 'break' | 'continue' | 'leave';
  readonly span: Span;
}

export interface Return {
  readonly kind: 'return';
  readonly span: Span;
  readonly value: Expression | undefined;
}

export interface Assembly {
  readonly kind: 'asm';
  readonly span: Span;
  readonly outputs: readonly AssemblyOperand[];
  readonly inputs: readonly AssemblyOperand[];
  /** Without quotes, such as `memory`. */
  readonly clobbers: readonly string[];
  readonly labels: readonly Name[];
  /**
   * Only for a block of instructions with no operand list (`__asm { mov x, 1 }`): the identifiers
   * in it. It may read and write any that is a variable, and jump to any that is a label.
   */
  readonly mentions: readonly Name[];
}

export interface AssemblyOperand {
  /** Without quotes, such as `+r`. */
  readonly constraint: string;
  readonly value: Expression;
}

/** `__try { } __except (filter) { }`, or without a filter `__try { } __finally { }`. */
export interface Try {
  readonly kind: 'try';
  readonly span: Span;
  readonly body: Block;
  readonly filter: Expression | undefined;
  readonly handler: Block;
}

/**
 * `FOREACH(x, list) body` with an undeclared `FOREACH`. The body may run any number of times, and
 * a `break` or `continue` in it may belong to the macro or to a statement around it.
 */
export interface UnknownMacroStatement {
  readonly kind: 'unknown-macro-statement';
  readonly span: Span;
  readonly call: UnknownMacroCall;
  readonly body: Statement;
}
