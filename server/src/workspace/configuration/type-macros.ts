import type { Target } from './target';

export type Macros = Map<string, string>;

interface IntegerType {
  readonly spelling: string;
  readonly size: number;
  readonly signed: boolean;
  readonly suffix: string;
}

/** The macros by which GCC describes a target's types. Headers and our own types rest on them. */
export function typeMacros(target: Target): Macros {
  const macros: Macros = new Map();
  const { int, pointer } = target.processor;
  const basics = basicTypes(target);
  const ofSize = (size: number): IntegerType => preferredOfSize(basics, size, target);

  for (const [name, type] of Object.entries(basics)) defineLimits(macros, name, type);
  const sizes = { SHORT: 2, INT: int, LONG: target.long, LONG_LONG: 8, POINTER: pointer };
  for (const [name, size] of Object.entries(sizes)) macros.set(`__SIZEOF_${name}__`, `${size}`);

  const wchar = wideCharType(basics, target);
  const named = {
    SIZE: unsigned(ofSize(pointer), int),
    PTRDIFF: ofSize(pointer),
    WCHAR: wchar,
    WINT: unsigned(target.system === 'windows' ? wchar : basics.INT, int),
  };
  for (const [name, type] of Object.entries(named)) {
    defineType(macros, name, type);
    macros.set(`__SIZEOF_${name}_T__`, `${type.size}`);
  }
  macros.set('__WCHAR_MIN__', wchar.signed ? '(-__WCHAR_MAX__ - 1)' : '0');
  macros.set('__WINT_MIN__', '0U');
  defineType(macros, 'SIG_ATOMIC', basics.INT);
  macros.set('__SIG_ATOMIC_MIN__', '(-__SIG_ATOMIC_MAX__ - 1)');
  macros.set('__CHAR16_TYPE__', unsigned(ofSize(2), int).spelling);
  macros.set('__CHAR32_TYPE__', unsigned(ofSize(4), int).spelling);

  const defineBoth = (name: string, type: IntegerType, hasConstant = false): void => {
    for (const each of [type, unsigned(type, int)]) {
      const prefix = each.signed ? name : `U${name}`;
      defineType(macros, prefix, each);
      if (hasConstant) macros.set(`__${prefix}_C(c)`, each.suffix ? `c ## ${each.suffix}` : 'c');
    }
  };
  for (const size of [1, 2, 4, 8]) {
    defineBoth(`INT${size * 8}`, ofSize(size), true);
    defineBoth(`INT_LEAST${size * 8}`, ofSize(size));
    defineBoth(`INT_FAST${size * 8}`, ofSize(fastSize(size, target)));
  }
  defineBoth('INTMAX', ofSize(8), true);
  defineBoth('INTPTR', ofSize(pointer));
  defineFloats(macros, target);
  return macros;
}

type BasicTypes = Record<'SCHAR' | 'SHRT' | 'INT' | 'LONG' | 'LONG_LONG', IntegerType>;

function basicTypes(target: Target): BasicTypes {
  return {
    SCHAR: { spelling: 'signed char', size: 1, signed: true, suffix: '' },
    SHRT: { spelling: 'short int', size: 2, signed: true, suffix: '' },
    INT: { spelling: 'int', size: target.processor.int, signed: true, suffix: '' },
    LONG: { spelling: 'long int', size: target.long, signed: true, suffix: 'L' },
    LONG_LONG: { spelling: 'long long int', size: 8, signed: true, suffix: 'LL' },
  };
}

function wideCharType(basics: BasicTypes, { wchar, processor, system }: Target): IntegerType {
  if (wchar < processor.int) return unsigned(basics.SHRT, processor.int);
  const isUnsigned = processor.family === 'arm' && system !== 'darwin';
  return isUnsigned ? unsigned(basics.INT, processor.int) : basics.INT;
}

function preferredOfSize(basics: BasicTypes, size: number, target: Target): IntegerType {
  if (size === target.processor.int) return basics.INT;
  return Object.values(basics).find((type) => type.size === size) ?? basics.LONG_LONG;
}

function fastSize(size: number, { system, processor }: Target): number {
  if (system === 'darwin' || processor.family === 'avr') return size;
  if (size === 1 && system !== 'none') return size;
  return Math.max(size, system === 'linux' ? processor.pointer : processor.int);
}

/** A constant of a type narrower than `int` has no suffix, since it is promoted anyway. */
function unsigned(type: IntegerType, intSize: number): IntegerType {
  if (!type.signed) return type;
  const spelling = type.size === 1 ? 'unsigned char' : type.spelling.replace('int', 'unsigned int');
  const suffix = type.size < intSize ? '' : `U${type.suffix}`;
  return { spelling, size: type.size, signed: false, suffix };
}

function defineType(macros: Macros, name: string, type: IntegerType): void {
  macros.set(`__${name}_TYPE__`, type.spelling);
  defineLimits(macros, name, type);
}

function defineLimits(macros: Macros, name: string, type: IntegerType): void {
  const digits = (type.signed ? '7f' : 'ff') + 'ff'.repeat(type.size - 1);
  macros.set(`__${name}_MAX__`, `0x${digits}${type.suffix}`);
  if (!/^(U|INT\d)/.test(name)) macros.set(`__${name}_WIDTH__`, `${type.size * 8}`);
}

function defineFloats(macros: Macros, target: Target): void {
  const { family } = target.processor;
  const double = family === 'avr' || family === '8-bit' ? 4 : 8;
  macros.set('__FLT_EVAL_METHOD__', target.processor.macros.includes('__i386__') ? '2' : '0');
  macros.set('__SIZEOF_FLOAT__', '4');
  macros.set('__SIZEOF_DOUBLE__', `${double}`);
  macros.set('__SIZEOF_LONG_DOUBLE__', `${longDoubleSize(target) ?? double}`);
}

/** Undefined where `long double` is `double`. */
function longDoubleSize({ processor, dialect, system }: Target): number | undefined {
  const { family, pointer } = processor;
  if (dialect === 'msvc' || family === 'bpf') return undefined;
  if (system === 'darwin' && family === 'arm') return undefined;
  if (processor.macros.includes('__x86_64__')) return 16;
  if (family === 'riscv' || family === 'wasm' || family === 'powerpc' || pointer === 8) return 16;
  return family === 'x86' || family === 'm68k' ? 12 : undefined;
}
