import type { BasicWord } from '../syntax/declaration';
import {
  unknownType,
  unqualified,
  voidType,
  type ArithmeticType,
  type CType,
  type FloatType,
  type IntegerType,
  type PointerType,
} from './c-type';
import type { Target } from './target';
import { floatType, integerType, pointerType, type ValueType } from './value-type';

/** The types that a target builds in, and C's rules for converting among them. */
export class BasicTypes {
  readonly boolean: IntegerType;
  readonly char: IntegerType;
  readonly int: IntegerType;
  readonly long: IntegerType;
  readonly longLong: IntegerType;
  readonly size: IntegerType;
  readonly pointerDifference: IntegerType;
  readonly float: FloatType;
  readonly double: FloatType;
  readonly longDouble: FloatType;
  readonly pointerValue: ValueType;
  /** From `signed char` to `__int128`, by rank. */
  private readonly signed: readonly IntegerType[];
  private readonly unsigned: readonly IntegerType[];
  private readonly pointers = new WeakMap<CType, PointerType>();

  constructor(readonly target: Target) {
    const widths = [8, target.shortBits, target.intBits, target.longBits, target.longLongBits, 128];
    const names = ['char', 'short', 'int', 'long', 'long long', '__int128'];
    this.signed = names.map((name, rank) =>
      this.integer(rank === 0 ? 'signed char' : name, widths[rank], true, rank),
    );
    this.unsigned = names.map((name, rank) =>
      this.integer(`unsigned ${name}`, widths[rank], false, rank),
    );
    this.boolean = { ...this.integer('_Bool', 1, false, -1), bits: 8, isBoolean: true };
    this.char = this.integer('char', 8, target.charSigned, 0);
    [, , this.int, this.long, this.longLong] = this.signed;
    this.size = this.ofWidth(target.sizeBits, false) ?? this.unsigned[3];
    this.pointerDifference = this.ofWidth(target.sizeBits, true) ?? this.long;
    this.float = floating('float', 32, 0);
    this.double = floating('double', target.doubleBits, 1);
    this.longDouble = floating('long double', target.longDoubleBits, 2);
    this.pointerValue = pointerType(target.pointerBits);
  }

  named(words: readonly BasicWord[]): CType {
    let type: CType = this.int;
    let longs = 0;
    for (const word of words) {
      if (word === '_Complex') return unknownType;
      if (word === 'long') longs++;
      else if (word !== 'signed' && word !== 'unsigned' && word !== 'int') type = this.word(word);
    }
    if (longs > 0 && type === this.double) return this.longDouble;
    if (longs > 0 && type === this.int) type = longs === 1 ? this.long : this.longLong;
    if (type.kind !== 'integer' || type.isBoolean) return type;
    if (words.includes('unsigned')) return this.unsigned[type.rank];
    return words.includes('signed') ? this.signed[type.rank] : type;
  }

  /** What the standard makes of a name such as `uint8_t`, for when its header is missing. */
  standard(name: string): IntegerType | undefined {
    if (name === 'size_t') return this.size;
    if (name === 'ptrdiff_t') return this.pointerDifference;
    const [, unsigned, bits] = /^(u?)int(8|16|32|64|ptr)_t$/.exec(name) ?? [];
    if (bits === undefined) return undefined;
    return this.ofWidth(bits === 'ptr' ? this.target.pointerBits : Number(bits), !unsigned);
  }

  pointerTo(target: CType): PointerType {
    let pointer = this.pointers.get(target);
    if (!pointer) {
      this.pointers.set(target, (pointer = { kind: 'pointer', value: this.pointerValue, target }));
    }
    return pointer;
  }

  /** The standard integer types from `char` up, narrowest first. */
  integers(signed: boolean): readonly IntegerType[] {
    return signed ? this.signed : this.unsigned;
  }

  ofWidth(bits: number, signed: boolean): IntegerType | undefined {
    const types = this.integers(signed);
    return bits === this.target.intBits ? types[2] : types.find((type) => type.bits === bits);
  }

  bitPrecise(bits: number, signed: boolean): IntegerType {
    const name = `${signed ? '' : 'unsigned '}_BitInt(${bits})`;
    return { ...this.integer(name, bits, signed, -1), bits: undefined, isBitPrecise: true };
  }

  bitField(declared: IntegerType, width: number): IntegerType {
    const { name, signed, wraps } = declared.value;
    const value = integerType(`${name}:${width}`, width, signed, wraps);
    return { ...declared, value, bits: width, declared };
  }

  promoted<Type extends CType>(type: Type): Type | IntegerType {
    if (type.kind !== 'integer') return type;
    const declared = type.declared ?? type;
    if (type.isBitPrecise) return unqualified(declared);
    const { bits, signed } = type.value;
    if (bits < this.target.intBits) return this.int;
    const toInt = bits === this.target.intBits && (type.declared || type.rank <= this.int.rank);
    return this.integers(signed)[toInt ? this.int.rank : declared.rank];
  }

  /** The usual arithmetic conversions. */
  common(first: ArithmeticType, second: ArithmeticType): ArithmeticType {
    const left = this.promoted(first);
    const right = this.promoted(second);
    if (left.kind === 'float' || right.kind === 'float') {
      const leftWins = right.kind !== 'float' || (left.kind === 'float' && left.rank > right.rank);
      return unqualified(leftWins ? left : right);
    }
    const leftIsHigher = (left.value.bits - right.value.bits || left.rank - right.rank) >= 0;
    const [higher, lower] = leftIsHigher ? [left, right] : [right, left];
    const holdsLower = !higher.value.signed || higher.value.max >= lower.value.max;
    if (holdsLower) return higher;
    return higher.isBitPrecise ? lower : this.unsigned[higher.rank];
  }

  private word(word: BasicWord): CType {
    switch (word) {
      case 'void':
        return voidType;
      case '_Bool':
        return this.boolean;
      case 'char':
      case '__int8':
        return this.char;
      case 'short':
      case '__int16':
        return this.signed[1];
      case '__int32':
        return this.ofWidth(32, true) ?? unknownType;
      case '__int64':
        return this.longLong;
      case '__int128':
        return this.signed[5];
      case '__uint128_t':
        return this.unsigned[5];
      case 'float':
        return this.float;
      case 'double':
        return this.double;
      default:
        return unknownType;
    }
  }

  private integer(name: string, bits: number, signed: boolean, rank: number): IntegerType {
    const value = integerType(name, bits, signed, !signed || this.target.wrapv);
    return { kind: 'integer', value, bits, rank };
  }
}

function floating(name: string, bits: number | undefined, rank: number): FloatType {
  return { kind: 'float', value: floatType(name, bits ?? 128), bits, rank };
}
