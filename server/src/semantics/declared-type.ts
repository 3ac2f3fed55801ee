/** From specifiers and declarators to types. */
import type {
  ArrayDerivation,
  Attribute,
  Declarator,
  Derivation,
  FunctionDerivation,
  Parameter,
  Qualifier,
  Specifiers,
  TypeName,
  TypeSpecifier,
} from '../syntax/declaration';
import { withAttributes } from './attributes';
import { madeConstant, qualified, unknownType, unqualified, type CType } from './c-type';
import { checkValue, constantOf, measuredType } from './check-expression';
import { declareParameter } from './declare';
import { resolveEnum, resolveRecord } from './tagged-type';
import { BlockScope, type Scope } from './scope';

export function resolveTypeName(name: TypeName, scope: Scope): CType {
  const base = resolveSpecifiers(name.specifiers, scope);
  return resolveDeclarator(base, name.specifiers, name.declarator, scope);
}

export function resolveSpecifiers(specifiers: Specifiers, scope: Scope): CType {
  return withQualifiers(specifiedType(specifiers.type, scope), specifiers.qualifiers);
}

export function resolveDeclarator(
  base: CType,
  specifiers: Specifiers,
  declarator: Declarator,
  scope: Scope,
): CType {
  const element = withAttributes(base, attributesOf(specifiers, declarator), scope);
  return declarator.derivations.reduceRight((type, each) => derive(type, each, scope), element);
}

/** A parameter's type, where arrays and functions stand for pointers. */
export function resolveParameter({ specifiers, declarator }: Parameter, scope: Scope): CType {
  const base = resolveSpecifiers(specifiers, scope);
  const type = resolveDeclarator(base, specifiers, declarator, scope);
  if (type.kind === 'function') return scope.types.pointerTo(type);
  if (type.kind !== 'array') return type;
  const [outermost] = declarator.derivations;
  const qualifiers = outermost?.kind === 'array' ? outermost.qualifiers : [];
  return withQualifiers(scope.types.pointerTo(type.element), qualifiers);
}

export function attributesOf(specifiers: Specifiers, declarator: Declarator): readonly Attribute[] {
  if (specifiers.attributes.length === 0) return declarator.attributes;
  return [...specifiers.attributes, ...declarator.attributes];
}

export function withQualifiers(type: CType, qualifiers: readonly Qualifier[]): CType {
  for (const qualifier of qualifiers) {
    if (qualifier === 'const') type = madeConstant(type);
    else if (qualifier !== 'restrict') type = qualified(type, { [qualifier]: true });
  }
  return type;
}

function specifiedType(specifier: TypeSpecifier, scope: Scope): CType {
  switch (specifier.kind) {
    case 'basic':
      return scope.types.named(specifier.words);
    case 'typedef-name': {
      const symbol = scope.lookup(specifier.name);
      return symbol?.kind === 'typedef' ? symbol.type : unknownType;
    }
    case 'struct':
    case 'union':
      return resolveRecord(specifier, scope);
    case 'enum':
      return resolveEnum(specifier, scope);
    case 'typeof': {
      const type = measuredType(specifier.operand, scope);
      return specifier.isUnqualified ? unqualified(type) : type;
    }
    case 'bit-int': {
      const width = constantOf(specifier.width, scope) ?? 0n;
      const supported = width > 0n && width <= 128n;
      return supported ? scope.types.bitPrecise(Number(width), !specifier.isUnsigned) : unknownType;
    }
    case 'unknown-type':
      return scope.types.standard(specifier.name) ?? unknownType;
    case 'inferred':
      return unknownType;
  }
}

function derive(type: CType, derivation: Derivation, scope: Scope): CType {
  switch (derivation.kind) {
    case 'pointer':
      return withQualifiers(scope.types.pointerTo(type), derivation.qualifiers);
    case 'array':
      return arrayOf(type, derivation, scope);
    case 'function':
      return functionReturning(type, derivation, scope);
  }
}

function arrayOf(element: CType, derivation: ArrayDerivation, scope: Scope): CType {
  if (!derivation.length) return { kind: 'array', element, length: undefined, open: true };
  const size = checkValue(derivation.length, scope);
  if (size.kind !== 'constant') scope.body?.arraySizes.push(size);
  const length = size.kind === 'constant' && size.value >= 0n ? Number(size.value) : NaN;
  return {
    kind: 'array',
    element,
    length: Number.isSafeInteger(length) ? length : undefined,
    open: false,
  };
}

function functionReturning(result: CType, derivation: FunctionDerivation, scope: Scope): CType {
  // Nothing in a prototype is evaluated, so it is not part of the body around it.
  const inner = new BlockScope(scope, undefined);
  const parameters = derivation.isPrototype
    ? derivation.parameters.map((each) => unqualified(declareParameter(each, inner).type))
    : undefined;
  return { kind: 'function', result: unqualified(result), parameters };
}
