import type { Attribute } from '../syntax/declaration';
import { qualified, unknownType, type CType, type FunctionType } from './c-type';
import { constantOf } from './check-expression';
import { resolveTypeName } from './declared-type';
import { alignmentOf } from './layout';
import type { Scope } from './scope';
import type { FunctionTraits } from './symbol';

export function hasAttribute(attributes: readonly Attribute[], ...names: string[]): boolean {
  return attributes.some(({ name }) => names.includes(name));
}

/** The word that an attribute's first argument is, without the underscores around it. */
function wordOf(attribute: Attribute): string | undefined {
  const [first] = attribute.arguments;
  return first?.kind === 'identifier' ? first.name.replace(/^__(.+)__$/, '$1') : undefined;
}

/** In bits: 0 with no `aligned` attribute, and `NaN` if the alignment is not known. */
export function requestedAlignment(attributes: readonly Attribute[], scope: Scope): number {
  let alignment = 0;
  for (const { name, arguments: operands } of attributes) {
    if (name !== 'aligned' && name !== 'align') continue;
    const [operand] = operands;
    const bits =
      operand?.kind === 'type-name'
        ? alignmentOf(resolveTypeName(operand, scope), scope.types.target)
        : Number(operand && constantOf(operand, scope)) * 8;
    alignment = Math.max(alignment, bits ?? NaN);
  }
  return alignment;
}

const modeBits = new Map(Object.entries({ QI: 8, byte: 8, HI: 16, SI: 32, DI: 64, TI: 128 }));

/** Applies the attributes that make a type another one. */
export function withAttributes(type: CType, attributes: readonly Attribute[], scope: Scope): CType {
  for (const attribute of attributes) {
    if (attribute.name.endsWith('vector_type') || attribute.name === 'vector_size')
      return unknownType;
    // An undeclared macro in a keyword's place may stand for `volatile`, or change the size.
    if (attribute.name === 'unknown') type = qualified(type, { volatile: true, realigned: true });
    if (attribute.name === 'may_alias') type = qualified(type, { mayAlias: true });
    if (attribute.name === 'mode') {
      const bits = modeBits.get(wordOf(attribute) ?? '');
      if (bits === undefined || type.kind !== 'integer') return unknownType;
      const sized = scope.types.ofWidth(bits, type.value.signed);
      type = sized ? { ...type, ...sized } : unknownType;
    }
  }
  return type;
}

export function traitsOf(
  type: FunctionType,
  attributes: readonly Attribute[],
  scope: Scope,
): FunctionTraits {
  const named = (name: string): Attribute[] => attributes.filter((each) => each.name === name);
  const pointers = (type.parameters ?? []).flatMap(({ kind }, at) =>
    kind === 'pointer' ? at : [],
  );
  return {
    noreturn: hasAttribute(attributes, 'noreturn'),
    returnsTwice: hasAttribute(attributes, 'returns_twice'),
    weak: hasAttribute(attributes, 'weak', 'weakref', 'weak_import', 'naked', 'unknown'),
    pure: hasAttribute(attributes, 'pure'),
    constant: hasAttribute(attributes, 'const'),
    nonnull: named('nonnull').flatMap(({ arguments: operands }) =>
      operands.length === 0 ? pointers : positions(operands, scope),
    ),
    accesses: named('access').flatMap((attribute) =>
      positions(attribute.arguments.slice(1, 2), scope).map((argument) => ({
        mode: wordOf(attribute) ?? '',
        argument,
        sized: attribute.arguments.length > 2,
      })),
    ),
  };
}

function positions(operands: Attribute['arguments'], scope: Scope): number[] {
  return operands.flatMap((operand) => {
    const number = operand.kind === 'type-name' ? undefined : constantOf(operand, scope);
    return number === undefined ? [] : Number(number) - 1;
  });
}
