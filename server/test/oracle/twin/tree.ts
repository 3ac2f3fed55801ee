/** The syntax tree of a generated program. Types are C text, and the compiler does the rest. */
import type { Range } from './tokens';

export interface Variable {
  readonly name: string;
  /** Unique in the program, whatever shadows what. */
  readonly twinName: string;
  /** As in a cast: `int *`, `int [4]`. */
  readonly type: string;
  readonly storage: 'local' | 'parameter' | 'static' | 'global';
  /** Its name in its declaration. */
  readonly range: Range;
}

export type Place = { readonly type: string; readonly range: Range } & (
  | { readonly kind: 'variable'; readonly variable: Variable }
  | { readonly kind: 'member'; readonly record: Place; readonly name: string }
  | { readonly kind: 'element'; readonly array: Place; readonly index: Expression }
  | { readonly kind: 'target'; readonly pointer: Expression }
);

export type ExpressionData =
  /** Also a function's name, and `sizeof`. */
  | { readonly kind: 'constant'; readonly text: string }
  | { readonly kind: 'read' | 'address'; readonly place: Place }
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: Expression }
  | { readonly kind: 'cast'; readonly type: string; readonly operand: Expression }
  | {
      readonly kind: 'binary';
      readonly operator: string;
      readonly left: Expression;
      readonly right: Expression;
    }
  | {
      readonly kind: 'conditional';
      readonly test: Expression;
      readonly whenTrue: Expression;
      readonly whenFalse: Expression;
    }
  | {
      readonly kind: 'assign';
      readonly place: Place;
      /** Empty for `=`. */
      readonly operator: string;
      readonly value: Expression;
      readonly postfix: boolean;
    }
  | { readonly kind: 'call'; readonly callee: Expression; readonly values: readonly Expression[] };

/** The range leaves out parentheses around the whole. */
export type Expression = ExpressionData & { readonly range: Range };

export type StatementData =
  | { readonly kind: 'expression'; readonly value: Expression | undefined }
  /** `constants` is an initializer in braces, or that of a static variable. */
  | {
      readonly kind: 'declaration';
      readonly variable: Variable;
      readonly value?: Expression;
      readonly constants?: string;
    }
  | { readonly kind: 'block'; readonly body: readonly Statement[] }
  | {
      readonly kind: 'if';
      readonly test: Expression;
      readonly body: Statement;
      readonly otherwise: Statement | undefined;
    }
  | { readonly kind: 'do' | 'switch'; readonly test: Expression; readonly body: Statement }
  | {
      readonly kind: 'loop';
      readonly first?: Statement;
      readonly test?: Expression;
      readonly step?: Expression;
      readonly body: Statement;
    }
  /** Labels are statements of their own. The text and the range leave out the colon. */
  | { readonly kind: 'case' | 'label' | 'jump'; readonly text: string }
  | { readonly kind: 'return'; readonly value: Expression | undefined };

export type Statement = StatementData & { readonly range: Range };

export interface FunctionDefinition {
  readonly name: string;
  readonly isStatic: boolean;
  readonly returns: string;
  readonly parameters: readonly Variable[];
  readonly body: Statement;
  readonly range: Range;
}

export interface Program {
  /** The file that the product is given: the prelude's lines, then `body`. */
  readonly text: string;
  readonly body: string;
  readonly functions: readonly FunctionDefinition[];
  /** Every statement and expression, inner ones first. */
  readonly statements: readonly Statement[];
  readonly expressions: readonly Expression[];
}

/** The named variable that a place is a part of, unless a pointer leads to it. */
export function variableOf(place: Place): Variable | undefined {
  switch (place.kind) {
    case 'variable':
      return place.variable;
    case 'member':
      return variableOf(place.record);
    case 'element':
      return variableOf(place.array);
    case 'target':
      return undefined;
  }
}

export function isRecord(type: string): boolean {
  return /^(struct|union) \w+$/.test(type);
}
