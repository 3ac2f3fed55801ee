import type { Span } from '../preprocess/token';
import type { Expression } from './expression';
import type { Block } from './statement';

/** What one top-level declaration parses to. */
export type TopLevelNode = FunctionDefinition | Declaration | StaticAssertion | Ignored | Unparsed;

export interface Name {
  readonly text: string;
  readonly span: Span;
}

/** A K&R definition arrives with its parameter declarations merged into the declarator. */
export interface FunctionDefinition {
  readonly kind: 'function-definition';
  readonly span: Span;
  readonly specifiers: Specifiers;
  readonly declarator: Declarator;
  readonly body: Block;
  /** What had to be guessed for want of a declaration. The user should be told. */
  readonly guesses: readonly Guess[];
}

export interface Guess {
  /** An undeclared name read as a type, a macro, some vendor's keyword, or in `(N) - 1` a value. */
  readonly kind: 'type' | 'macro' | 'keyword' | 'value';
  readonly name: Name;
}

export interface Declaration {
  readonly kind: 'declaration';
  readonly span: Span;
  readonly specifiers: Specifiers;
  readonly declarators: readonly InitializedDeclarator[];
}

export interface InitializedDeclarator {
  readonly span: Span;
  readonly declarator: Declarator;
  readonly initializer: Initializer | undefined;
}

export interface StaticAssertion {
  readonly kind: 'static-assertion';
  readonly span: Span;
}

/** Top-level text that declares nothing: a stray `;`, or `asm("...");`. */
export interface Ignored {
  readonly kind: 'ignored';
  readonly span: Span;
}

/** Code that is not C as far as we can tell. Nothing may be claimed about it. */
export interface Unparsed {
  readonly kind: 'unparsed';
  /** Where the trouble is. */
  readonly span: Span;
  readonly cause: 'syntax' | 'limit';
  readonly message: string;
}

export type StorageClass = 'typedef' | 'extern' | 'static' | 'auto' | 'register';

/** `_Atomic(T)` arrives as a `typeof` with the qualifier `atomic`. */
export type Qualifier = 'const' | 'volatile' | 'restrict' | 'atomic';

export interface Specifiers {
  readonly span: Span;
  readonly type: TypeSpecifier;
  readonly storage: StorageClass | undefined;
  readonly qualifiers: readonly Qualifier[];
  readonly isInline: boolean;
  readonly isThreadLocal: boolean;
  readonly isConstexpr: boolean;
  readonly attributes: readonly Attribute[];
}

/**
 * Any of `__attribute__((a))`, `[[gnu::a]]` and `__declspec(a)`, named without prefix or
 * surrounding underscores. Some keywords arrive as attributes too: `_Noreturn` as `noreturn`,
 * `_Alignas(n)` as `aligned`, `[[maybe_unused]]` as `unused`, `__packed` and `__weak` as `packed`
 * and `weak`, a label `asm("name")` as `asm`, and a fixed address (`@ 0x10`, `__at`) as `at`.
 * An undeclared word in a keyword's place arrives as `unknown`: it may be a macro for anything,
 * `static` and `volatile` included.
 */
export interface Attribute {
  readonly name: string;
  readonly span: Span;
  /** Words such as `read_only` or `__DI__` arrive as identifiers. */
  readonly arguments: readonly (Expression | TypeName)[];
}

export type TypeSpecifier =
  | BasicType
  | TypedefName
  | UnknownType
  | RecordSpecifier
  | EnumSpecifier
  | TypeOf
  | BitIntType
  | InferredType;

/** Keywords in their standard spelling: `__signed__` is `signed`, and `bool` is `_Bool`. */
export type BasicWord =
  | 'void'
  | 'char'
  | 'short'
  | 'int'
  | 'long'
  | 'signed'
  | 'unsigned'
  | 'float'
  | 'double'
  | '_Bool'
  | '_Complex'
  | '__int8'
  | '__int16'
  | '__int32'
  | '__int64'
  | '__int128'
  | '__uint128_t'
  | '_Float16'
  | '_Float32'
  | '_Float64'
  | '_Float128'
  | '__builtin_va_list';

export interface BasicType {
  readonly kind: 'basic';
  readonly span: Span;
  /** In source order. Empty for an implicit `int`. */
  readonly words: readonly BasicWord[];
}

export interface TypedefName {
  readonly kind: 'typedef-name';
  readonly span: Span;
  readonly name: string;
}

/** A name that stands where only a type can, but that nothing in sight declares. */
export interface UnknownType {
  readonly kind: 'unknown-type';
  readonly span: Span;
  readonly name: string;
}

export interface RecordSpecifier {
  readonly kind: 'struct' | 'union';
  readonly span: Span;
  readonly tag: Name | undefined;
  /** Undefined where there are no braces. */
  readonly members: readonly MemberDeclaration[] | undefined;
  /** The alignment in bytes that a `#pragma pack` in force sets. */
  readonly packing: number | undefined;
  readonly attributes: readonly Attribute[];
}

export interface MemberDeclaration {
  readonly span: Span;
  readonly specifiers: Specifiers;
  /** Empty for an anonymous struct or union. */
  readonly declarators: readonly MemberDeclarator[];
}

export interface MemberDeclarator {
  readonly declarator: Declarator;
  readonly bitWidth: Expression | undefined;
}

export interface EnumSpecifier {
  readonly kind: 'enum';
  readonly span: Span;
  readonly tag: Name | undefined;
  readonly underlyingType: Specifiers | undefined;
  readonly enumerators: readonly Enumerator[] | undefined;
  readonly attributes: readonly Attribute[];
}

export interface Enumerator {
  readonly name: Name;
  readonly value: Expression | undefined;
}

export interface TypeOf {
  readonly kind: 'typeof';
  readonly span: Span;
  readonly operand: Expression | TypeName;
  readonly isUnqualified: boolean;
}

export interface BitIntType {
  readonly kind: 'bit-int';
  readonly span: Span;
  readonly width: Expression;
  readonly isUnsigned: boolean;
}

/** `__auto_type`, or `auto` with no type and an initializer. */
export interface InferredType {
  readonly kind: 'inferred';
  readonly span: Span;
}

export interface Declarator {
  readonly span: Span;
  /** Undefined in a type name, an unnamed parameter and an unnamed bit-field. */
  readonly name: Name | undefined;
  /** As C is read aloud, from the name outwards: `*a[3]` is an array, then a pointer. */
  readonly derivations: readonly Derivation[];
  readonly attributes: readonly Attribute[];
}

export type Derivation = PointerDerivation | ArrayDerivation | FunctionDerivation;

export interface PointerDerivation {
  readonly kind: 'pointer';
  readonly qualifiers: readonly Qualifier[];
}

export interface ArrayDerivation {
  readonly kind: 'array';
  /** Undefined for `[]` and `[*]`. */
  readonly length: Expression | undefined;
  readonly qualifiers: readonly Qualifier[];
}

export interface FunctionDerivation {
  readonly kind: 'function';
  /** Empty for `(void)` and `()`. */
  readonly parameters: readonly Parameter[];
  readonly isVariadic: boolean;
  /** False for `()` and for a K&R list of names. */
  readonly isPrototype: boolean;
}

export interface Parameter {
  readonly span: Span;
  readonly specifiers: Specifiers;
  readonly declarator: Declarator;
}

export interface TypeName {
  readonly kind: 'type-name';
  readonly span: Span;
  readonly specifiers: Specifiers;
  readonly declarator: Declarator;
}

export type Initializer = Expression | InitializerList;

export interface InitializerList {
  readonly kind: 'initializer-list';
  readonly span: Span;
  readonly items: readonly InitializerItem[];
}

export interface InitializerItem {
  readonly designators: readonly Designator[];
  readonly value: Initializer;
}

export type Designator =
  | { readonly kind: 'member'; readonly name: Name }
  /** `last` is the end of a range, `[1 ... 3]`. */
  | { readonly kind: 'index'; readonly index: Expression; readonly last: Expression | undefined };
