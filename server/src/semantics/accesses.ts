/** The operators that make lvalues: `*`, `[]`, `.` and `->`. */
import type { Span } from '../preprocess/token';
import type { BasicTypes } from './basic-types';
import { madeConstant, qualified, unknownType, type CType } from './c-type';
import { valueOf } from './conversions';
import { arithmetic } from './operators';
import type { Member } from './record-type';
import { constant, rootOf, unknownValue, type Typed } from './typed-expression';

export function dereference(operand: Typed, span: Span, types: BasicTypes): Typed {
  if (operand.type.kind === 'array') return element(operand, constant(0n, types.int, span), span);
  const value = valueOf(operand, types);
  const type = value.type.kind === 'pointer' ? value.type.target : unknownType;
  const pointer =
    value.type.kind === 'pointer' ? value : unknownValue(types.pointerTo(type), span, [value]);
  return { kind: 'dereference', pointer, type, span, effects: pointer.effects };
}

export function subscript(first: Typed, second: Typed, span: Span, types: BasicTypes): Typed {
  const reversed = second.type.kind === 'array' || second.type.kind === 'pointer';
  const array = reversed ? second : first;
  const index = valueOf(reversed ? first : second, types);
  if (array.type.kind !== 'array') {
    return dereference(arithmetic('+', valueOf(array, types), index, span, types), span, types);
  }
  const isInteger = index.type.kind === 'integer';
  return element(array, isInteger ? index : unknownValue(types.long, index.span, [index]), span);
}

export function element(array: Typed, index: Typed, span: Span): Typed {
  const type = array.type.kind === 'array' ? array.type.element : unknownType;
  const declared = array.type.kind === 'array' ? array.type.length : undefined;
  const length = declared === 0 || mayBeStretched(array) ? undefined : declared;
  const effects = array.effects | index.effects;
  return { kind: 'element', array, index, length, type, span, effects };
}

export function memberNamed(object: Typed, name: string, span: Span): Typed {
  const path = object.type.kind === 'record' ? object.type.record.pathTo(name) : undefined;
  if (path) return path.reduce((outer, each) => member(outer, each, span), object);
  const type = unknownType;
  const unknown: Member = { name, type, offset: undefined };
  const { effects } = object;
  return { kind: 'member', object, record: undefined, member: unknown, type, span, effects };
}

export function member(object: Typed, member: Member, span: Span): Typed {
  const record = object.type.kind === 'record' ? object.type.record : undefined;
  const type = inherited(member.type, object.type);
  return { kind: 'member', object, record, member, type, span, effects: object.effects };
}

function inherited(type: CType, outer: CType): CType {
  if (outer.constant) type = madeConstant(type);
  if (outer.mayAlias) type = qualified(type, { mayAlias: true });
  return outer.volatile || outer.atomic ? qualified(type, { volatile: true }) : type;
}

/** An array that ends an allocated struct is often used past its declared length. */
function mayBeStretched(array: Typed): boolean {
  if (array.kind !== 'member' || rootOf(array).kind !== 'dereference') return false;
  for (let part: Typed = array; part.kind === 'member'; part = part.object) {
    const isLast = part.record?.isUnion || part.record?.layout?.members.at(-1) === part.member;
    if (!isLast) return false;
  }
  return true;
}
