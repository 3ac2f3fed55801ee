/** From declarations to symbols. */
import { longestKnownTable } from '../budgets';
import type {
  Attribute,
  InitializedDeclarator,
  Name,
  Parameter,
  Specifiers,
  TopLevelNode,
} from '../syntax/declaration';
import type { Expression } from '../syntax/expression';
import { hasAttribute, traitsOf } from './attributes';
import { qualified, type CType } from './c-type';
import { typeOfValue, unevaluated } from './check-expression';
import { completedByInitializer } from './check-initializer';
import { converted } from './conversions';
import {
  attributesOf,
  resolveDeclarator,
  resolveParameter,
  resolveSpecifiers,
  withQualifiers,
} from './declared-type';
import type { Scope } from './scope';
import { mergeSymbols, type NameSymbol, type ObjectSymbol, type Storage } from './symbol';
import type { Typed } from './typed-expression';

export function declareAtFileScope(node: TopLevelNode, scope: Scope): void {
  if (node.kind !== 'declaration' && node.kind !== 'function-definition') return;
  const base = resolveSpecifiers(node.specifiers, scope);
  const declarators =
    node.kind === 'declaration' ? node.declarators : [{ ...node, initializer: undefined }];
  for (const declarator of declarators) declareName(base, node.specifiers, declarator, scope);
}

export function declareName(
  base: CType,
  specifiers: Specifiers,
  declared: InitializedDeclarator,
  scope: Scope,
): NameSymbol | undefined {
  const { name } = declared.declarator;
  if (!name) return undefined;
  let symbol = symbolFor(name, typeOfDeclared(base, specifiers, declared, scope), {
    specifiers,
    declared,
    attributes: attributesOf(specifiers, declared.declarator),
    scope,
  });
  const hasLinkage = symbol.kind === 'function' || specifiers.storage === 'extern';
  const outer = scope.body && hasLinkage ? scope.lookupInFile(name.text) : undefined;
  if (outer) symbol = mergeSymbols(outer, symbol);
  scope.declare(symbol);
  if (symbol.kind === 'object' && declared.initializer) {
    symbol.type = completedByInitializer(symbol.type, declared.initializer, scope);
  }
  return symbol;
}

export function declareParameter(parameter: Parameter, scope: Scope): ObjectSymbol {
  const { name } = parameter.declarator;
  const type = resolveParameter(parameter, scope);
  const symbol = automaticObject(name ?? { text: '', span: parameter.span }, type, 'parameter');
  if (name) scope.declare(symbol);
  return symbol;
}

export function automaticObject(name: Name, type: CType, storage: Storage): ObjectSymbol {
  return {
    kind: 'object',
    name: name.text,
    type,
    storage,
    key: undefined,
    span: name.span,
    unplaced: false,
    addressTaken: false,
  };
}

export function externalObject(name: string, type: CType): ObjectSymbol {
  return {
    kind: 'object',
    name,
    type,
    storage: 'external',
    key: name,
    span: undefined,
    unplaced: false,
    addressTaken: true,
  };
}

interface Context {
  readonly specifiers: Specifiers;
  readonly declared: InitializedDeclarator;
  readonly attributes: readonly Attribute[];
  readonly scope: Scope;
}

function typeOfDeclared(
  base: CType,
  specifiers: Specifiers,
  { declarator, initializer }: InitializedDeclarator,
  scope: Scope,
): CType {
  if (specifiers.type.kind === 'inferred' && initializer) {
    if (initializer.kind === 'initializer-list') return base;
    const type = scope.firstLooks.take(initializer.span, () => typeOfValue(initializer, scope));
    return withQualifiers(type, specifiers.qualifiers);
  }
  return resolveDeclarator(base, specifiers, declarator, scope);
}

function symbolFor(name: Name, type: CType, context: Context): NameSymbol {
  const { specifiers, attributes, scope } = context;
  if (specifiers.storage === 'typedef') {
    const realigned = hasAttribute(attributes, 'aligned', 'align', 'packed');
    return { kind: 'typedef', name: name.text, type: realigned ? { ...type, realigned } : type };
  }
  if (type.kind === 'function') {
    return { kind: 'function', name: name.text, type, traits: traitsOf(type, attributes, scope) };
  }
  if (specifiers.isConstexpr && type.kind === 'integer') {
    return { kind: 'constant', name: name.text, type, value: initialValue(type, context) };
  }
  return objectFor(name, type, context);
}

function objectFor(name: Name, declaredType: CType, context: Context): ObjectSymbol {
  const { specifiers, attributes, scope } = context;
  // Hardware, or code that we do not see, changes a variable in a named register or at an address.
  // An undeclared macro among the specifiers may stand for `static` or `volatile`.
  const inRegister = specifiers.storage === 'register' && hasAttribute(attributes, 'asm');
  const outside = inRegister || hasAttribute(attributes, 'at', 'unknown');
  const type = outside ? qualified(declaredType, { volatile: true }) : declaredType;
  const storage = storageOf(specifiers, outside, scope);
  if (storage === 'local') return automaticObject(name, type, storage);

  const owner = storage === 'static' ? `${scope.body?.name} ${name.span.first} ` : '';
  return {
    ...externalObject(name.text, type),
    storage,
    key: storage === 'external' ? name.text : `${name.text} ${owner}${scope.unit}`,
    span: storage === 'static' ? name.span : undefined,
    unplaced: hasAttribute(attributes, 'weak', 'weakref', 'selectany', 'alias', 'asm', 'at'),
    fixedValue: isFixedInteger(type) ? initialValue(type, context) : undefined,
    fixedElements: type.kind === 'array' ? initialElements(type.element, context) : undefined,
  };
}

function storageOf(specifiers: Specifiers, outside: boolean, scope: Scope): Storage {
  if (!scope.body) return specifiers.storage === 'static' ? 'internal' : 'external';
  if (specifiers.storage === 'extern') return 'external';
  return specifiers.storage === 'static' || outside ? 'static' : 'local';
}

function isFixedInteger(type: CType): boolean {
  return type.kind === 'integer' && type.constant === true && !type.volatile;
}

function initialElements(element: CType, { declared, scope }: Context): bigint[] | undefined {
  const items = declared.initializer?.kind === 'initializer-list' && declared.initializer.items;
  if (!items || items.length > longestKnownTable || !isFixedInteger(element)) return undefined;
  const values: bigint[] = [];
  for (const { designators, value } of items) {
    if (designators.length > 0 || value.kind === 'initializer-list') return undefined;
    const item = converted(peek(value, scope), element, scope.types);
    if (item.kind !== 'constant') return undefined;
    values.push(item.value);
  }
  return values;
}

function peek(value: Expression, scope: Scope): Typed {
  return scope.firstLooks.take(value.span, () => unevaluated(value, scope));
}

function initialValue(type: CType, { declared, scope }: Context): bigint | undefined {
  const { initializer } = declared;
  if (!initializer || initializer.kind === 'initializer-list') return undefined;
  const value = converted(peek(initializer, scope), type, scope.types);
  return value.kind === 'constant' ? value.value : undefined;
}
