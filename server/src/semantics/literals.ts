/** The types and values of numbers, characters and strings. */
import type { Span } from '../preprocess/token';
import type { BasicTypes } from './basic-types';
import { unknownType, type CType, type FloatType, type IntegerType } from './c-type';
import { constant, unknownValue, type Typed } from './typed-expression';
import { wrap } from './value-type';

const integerPattern = /^(0x[\da-f]+|0b[01]+|0o?[0-7]*|[1-9]\d*)(u?)(ll|l|i64|)(u?)$/;
const realPattern = /^(\d+\.?\d*(?:e[+-]?\d+)?|\.\d+(?:e[+-]?\d+)?|0x[\da-f.]+p[+-]?\d+)([fl]?)$/;

export function checkNumber(written: string, span: Span, types: BasicTypes): Typed {
  if (written.length === 1) return constant(BigInt(written), types.int, span);
  const text = written.toLowerCase().replaceAll("'", '');
  const integer = integerPattern.exec(text);
  if (integer) {
    const [, digits, before, length, after] = integer;
    const value = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits.replace(/^0o$/, '0'));
    const type = typeOfInteger(value, digits[0] !== '0', before + after !== '', length, types);
    return type ? constant(value, type, span) : unknownValue(unknownType, span);
  }
  const real = /[.ep]/.test(text) ? realPattern.exec(text) : undefined;
  if (!real) return unknownValue(unknownType, span);
  const type = { '': types.double, f: types.float, l: types.longDouble }[real[2]] as FloatType;
  const number = Number(real[1]);
  const known = mayBeMisread(real[1], number, type)
    ? undefined
    : realConstant(number, type, span, types);
  return known ?? { kind: 'pure', name: written, operands: [], type, span, effects: 0 };
}

/** Reading the digits as a JavaScript number has rounded them once already. */
function mayBeMisread(digits: string, number: number, type: FloatType): boolean {
  if (number === 0) return /^[^e]*[1-9]/.test(digits);
  const nearest = Math.fround(number);
  const opposite = 2 * number - nearest;
  const isHalfway = nearest !== number && Math.fround(opposite) === opposite;
  return type.bits === 32 && isHalfway;
}

/** The value rounded to a floating type, unless we cannot be sure of the rounding. */
export function realConstant(
  value: number,
  type: FloatType,
  span: Span,
  types: BasicTypes,
): Typed | undefined {
  const rounds = types.target.exactFloats && type.rank < types.longDouble.rank;
  if (Number.isNaN(value) || !(rounds || value === 0)) return undefined;
  const rounded = type.bits === 32 ? Math.fround(value) : value;
  return { kind: 'real', value: rounded, type, span, effects: 0 };
}

function typeOfInteger(
  value: bigint,
  isDecimal: boolean,
  isUnsigned: boolean,
  length: string,
  types: BasicTypes,
): IntegerType | undefined {
  const lowest = length === '' ? types.int : length === 'l' ? types.long : types.longLong;
  for (let rank = lowest.rank; rank <= types.longLong.rank; rank++) {
    const signed = types.integers(true)[rank];
    const unsigned = types.integers(false)[rank];
    if (!isUnsigned && value <= signed.value.max) return signed;
    const mayBeUnsigned =
      isUnsigned || !isDecimal || (types.target.isBeforeC99 && rank === types.long.rank);
    if (mayBeUnsigned && value <= unsigned.value.max) return unsigned;
  }
  return undefined;
}

export function checkCharacter(text: string, span: Span, types: BasicTypes): Typed {
  const prefix = text.slice(0, text.indexOf("'"));
  const element = prefix === 'u8' ? types.integers(false)[0] : elementType(prefix, types);
  const type = prefix === '' ? types.int : element;
  const units = codeUnits(text.slice(prefix.length + 1, -1));
  if (units?.length !== 1 || element.kind !== 'integer') {
    return { kind: 'pure', name: text, operands: [], type, span, effects: 0 };
  }
  return constant(wrap(BigInt(units[0]), element.value), type, span);
}

export function checkString(pieces: readonly string[], span: Span, types: BasicTypes): Typed {
  const prefixes = pieces.map((piece) => piece.slice(0, piece.indexOf('"')));
  let length: number | undefined = 1;
  pieces.forEach((piece, index) => {
    const units = codeUnits(piece.slice(prefixes[index].length + 1, -1));
    length = units && length && length + units.length;
  });
  const element = elementType(prefixes.find(Boolean) ?? '', types);
  const type: CType = { kind: 'array', element, length, open: false };
  return { kind: 'string', text: pieces.join(' '), type, span, effects: 0 };
}

/** The characters of adjacent string literals, as `checkString` joined them. */
export function stringContents(text: string): string | undefined {
  const pieces = [...text.matchAll(/"((?:[^"\\]|\\.)*)"/gs)];
  const units = pieces.map(([, piece]) => codeUnits(piece.replace(/[^\0-\x7f]/g, '?')));
  if (pieces.length === 0 || units.includes(undefined)) return undefined;
  return units
    .flatMap((piece) => piece ?? [])
    .map((unit) => String.fromCharCode(unit))
    .join('');
}

function elementType(prefix: string, types: BasicTypes): CType {
  const { wideCharBits, wideCharSigned } = types.target;
  if (prefix === 'L') return types.ofWidth(wideCharBits, wideCharSigned) ?? unknownType;
  if (prefix === 'u') return types.ofWidth(16, false) ?? unknownType;
  if (prefix === 'U') return types.ofWidth(32, false) ?? unknownType;
  return prefix.endsWith('R') ? unknownType : types.char;
}

const simpleEscapes = new Map(
  Object.entries({ a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27, E: 27 }),
);
const escapePattern = /\\(?:([0-7]{1,3})|x([\da-fA-F]{1,8})(?![\da-fA-F])|([^uUxNo]))/y;

/** Undefined past ASCII, where the answer depends on the encodings of the file and the target. */
function codeUnits(text: string): number[] | undefined {
  const units: number[] = [];
  for (let at = 0; at < text.length;) {
    if (text[at] !== '\\') {
      if (text.charCodeAt(at) > 127) return undefined;
      units.push(text.charCodeAt(at++));
      continue;
    }
    escapePattern.lastIndex = at;
    const escape = escapePattern.exec(text);
    if (!escape) return undefined;
    const [whole, octal, hexadecimal, letter] = escape;
    if (letter) units.push(simpleEscapes.get(letter) ?? letter.charCodeAt(0));
    else units.push(octal ? parseInt(octal, 8) : parseInt(hexadecimal, 16));
    at += whole.length;
  }
  return units;
}
