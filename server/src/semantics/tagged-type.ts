/** Structs, unions and enums. */
import type {
  EnumSpecifier,
  MemberDeclaration,
  RecordSpecifier,
  Specifiers,
} from '../syntax/declaration';
import { hasAttribute, requestedAlignment } from './attributes';
import type { BasicTypes } from './basic-types';
import { qualified, unknownType, type CType, type IntegerType } from './c-type';
import { checkValue, constantOf } from './check-expression';
import { attributesOf, resolveDeclarator, resolveSpecifiers } from './declared-type';
import { layOut, type Field } from './layout';
import type { Scope } from './scope';

export function resolveRecord(specifier: RecordSpecifier, scope: Scope): CType {
  const { members, tag, attributes } = specifier;
  const isUnion = specifier.kind === 'union';
  if (!members) return tag ? scope.record(isUnion, tag.text) : unknownType;
  const type = scope.defineRecord(isUnion, tag?.text, () => {
    const packed = hasAttribute(attributes, 'packed');
    const fields = members.flatMap((member) => fieldsOf(member, packed, scope));
    const foreign = hasAttribute(attributes, 'ms_struct', 'randomize_layout', 'unknown');
    const alignment = requestedAlignment(attributes, scope);
    const packing = foreign ? NaN : specifier.packing && specifier.packing * 8;
    return layOut(fields, { isUnion, alignment, packing }, scope.types.target);
  });
  return hasAttribute(attributes, 'may_alias') ? qualified(type, { mayAlias: true }) : type;
}

function fieldsOf(member: MemberDeclaration, recordIsPacked: boolean, scope: Scope): Field[] {
  const { specifiers, declarators } = member;
  const base = resolveSpecifiers(specifiers, scope);
  if (declarators.length === 0) {
    if (base.kind !== 'record' && base.kind !== 'unknown') return [];
    // With a tag or a typedef name it is a member only under Microsoft's extensions.
    const isAnonymous = 'members' in specifiers.type && !specifiers.type.tag;
    const type = isAnonymous ? base : unknownType;
    const alignment = requestedAlignment(specifiers.attributes, scope);
    return [{ name: '', type, width: undefined, packed: recordIsPacked, alignment }];
  }
  const fields = declarators.map(({ declarator, bitWidth }): Field => {
    const attributes = attributesOf(specifiers, declarator);
    const declared = resolveDeclarator(base, specifiers, declarator, scope);
    const width = bitWidth && Number(constantOf(bitWidth, scope));
    return {
      name: declarator.name?.text ?? '',
      type: width === undefined ? declared : bitFieldType(declared, width, specifiers, scope.types),
      width,
      packed: recordIsPacked || hasAttribute(attributes, 'packed'),
      alignment: requestedAlignment(attributes, scope),
    };
  });
  // An undeclared word before a member, as in `OBJECT_HEAD int size;`, may be members of its own.
  if (!hasAttribute(specifiers.attributes, 'unknown')) return fields;
  return [
    { name: '', type: unknownType, width: undefined, packed: false, alignment: 0 },
    ...fields,
  ];
}

function bitFieldType(
  declared: CType,
  width: number,
  { type }: Specifiers,
  types: BasicTypes,
): CType {
  const valid = declared.kind === 'integer' && width >= 0 && width <= declared.value.bits;
  if (!valid) return unknownType;
  const isSpelledSigned = type.kind === 'basic' && type.words.includes('signed');
  const isInDoubt = declared.value.signed && !isSpelledSigned && !types.target.signedBitFields;
  return isInDoubt ? unknownType : types.bitField(declared, width);
}

export function resolveEnum(specifier: EnumSpecifier, scope: Scope): CType {
  const { tag, enumerators, underlyingType } = specifier;
  const fixed = underlyingType && resolveSpecifiers(underlyingType, scope);
  if (!enumerators) return (tag && scope.enumeration(tag.text)) ?? fixed ?? unknownType;

  const values = declareEnumerators(specifier, fixed, scope);
  const packed = hasAttribute(specifier.attributes, 'packed');
  const resized = hasAttribute(specifier.attributes, 'mode');
  const chosen = fixed ?? (resized ? undefined : underlyingTypeFor(values, packed, scope.types));
  const type = chosen?.kind === 'integer' ? { ...chosen, enumeration: specifier } : unknownType;
  enumerators.forEach(({ name }, index) => {
    const value = values[index];
    if (value === undefined || holds(scope.types.int, value)) return;
    const fits = type.kind === 'integer' && holds(type, value);
    scope.declare({ kind: 'constant', name: name.text, type, value: fits ? value : undefined });
  });
  if (tag) scope.defineEnum(tag.text, type);
  return type;
}

function declareEnumerators(
  specifier: EnumSpecifier,
  fixed: CType | undefined,
  scope: Scope,
): (bigint | undefined)[] {
  const { int, longLong } = scope.types;
  let next: bigint | undefined = 0n;
  let wide: CType = longLong;
  return (specifier.enumerators ?? []).map(({ name, value: given }) => {
    const checked = given && checkValue(given, scope);
    if (checked) {
      next = checked.kind === 'constant' ? checked.value : undefined;
      wide = checked.type;
    }
    const value = next;
    const type = fixed ?? (value === undefined || holds(int, value) ? int : wide);
    scope.declare({ kind: 'constant', name: name.text, type, value });
    next = value === undefined ? undefined : value + 1n;
    return value;
  });
}

/** GCC's choice: unsigned unless a value is negative, and no narrower than `int` unless asked. */
function underlyingTypeFor(
  values: readonly (bigint | undefined)[],
  packed: boolean,
  types: BasicTypes,
): IntegerType | undefined {
  if (types.target.intEnums) return types.int;
  const known = values.filter((value) => value !== undefined);
  if (known.length < values.length) return undefined;
  const narrowest = packed || types.target.shortEnums ? 0 : types.int.rank;
  return types
    .integers(known.some((value) => value < 0n))
    .find((type) => type.rank >= narrowest && known.every((value) => holds(type, value)));
}

function holds(type: IntegerType, value: bigint): boolean {
  return value >= type.value.min && value <= type.value.max;
}
