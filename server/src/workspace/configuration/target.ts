/** The machine that code is compiled for. Sizes are in bytes. */
export interface Target {
  readonly triple: string;
  readonly processor: Processor;
  readonly system: System;
  readonly dialect: Dialect;
  readonly long: number;
  readonly wchar: number;
  readonly unsignedChar: boolean;
  readonly shortEnums: boolean;
}

export interface Processor {
  /** Undefined for one that we do not know, whose sizes are guesses. */
  readonly family: string | undefined;
  readonly int: number;
  readonly pointer: number;
  readonly bigEndian: boolean;
  readonly macros: readonly string[];
}

export type System = 'linux' | 'darwin' | 'windows' | 'cygwin' | 'freebsd' | 'unix' | 'none';
export type Dialect = 'gnu' | 'msvc' | 'iar' | 'keil' | 'armcc' | 'sdcc' | 'xc';

type Row = [name: RegExp, family: string, int: number, pointer: number, macros: string];

const processors: readonly Row[] = [
  [/^(x86_64h?|amd64|x64)$/, 'x86', 4, 8, '__x86_64__ __x86_64 __amd64__ __amd64'],
  [/^(i[3-7]86|x86|ia32|mingw32)$/, 'x86', 4, 4, '__i386__ __i386 i386'],
  [/^(ia16|i8086)$/, 'ia16', 2, 2, '__ia16__'],
  [/^(aarch64|arm64)/, 'arm', 4, 8, '__aarch64__'],
  [/^thumb/, 'arm', 4, 4, '__arm__ __thumb__'],
  [/^arm/, 'arm', 4, 4, '__arm__'],
  [/^riscv64/, 'riscv', 4, 8, '__riscv __riscv_xlen=64'],
  [/^riscv/, 'riscv', 4, 4, '__riscv __riscv_xlen=32'],
  [/^(powerpc|ppc)64/, 'powerpc', 4, 8, '__powerpc__ __PPC__ __powerpc64__ __PPC64__'],
  [/^(powerpc|ppc)/, 'powerpc', 4, 4, '__powerpc__ __PPC__'],
  [/^mips(isa)?64/, 'mips', 4, 8, '__mips__ __mips64'],
  [/^mips/, 'mips', 4, 4, '__mips__'],
  [/^s390x/, 's390', 4, 8, '__s390__ __s390x__'],
  [/^sparc(64|v9)/, 'sparc', 4, 8, '__sparc__ __arch64__'],
  [/^sparc/, 'sparc', 4, 4, '__sparc__'],
  [/^(loongarch64|loong64)/, 'loongarch', 4, 8, '__loongarch__ __loongarch64'],
  [/^m68k/, 'm68k', 4, 4, '__m68k__'],
  [/^xtensa/, 'xtensa', 4, 4, '__xtensa__ __XTENSA__'],
  [/^wasm64/, 'wasm', 4, 8, '__wasm__ __wasm64__'],
  [/^wasm/, 'wasm', 4, 4, '__wasm__ __wasm32__'],
  [/^bpf/, 'bpf', 4, 8, '__bpf__ __BPF__'],
  [/^avr$/, 'avr', 2, 2, '__AVR__ __AVR'],
  [/^msp430/, 'msp430', 2, 2, '__MSP430__'],
  [/^rl78/, 'rl78', 2, 2, '__RL78__'],
  [/^(pic24|pic30|dspic)/, 'pic24', 2, 2, '__XC16__'],
  [/^(mcs51|stm8|z80|pic16|pic18|mos)/, '8-bit', 2, 2, ''],
];

const systems: readonly [RegExp, System][] = [
  [/linux|android/, 'linux'],
  [/darwin|macos|apple/, 'darwin'],
  [/cygwin|msys/, 'cygwin'],
  [/windows|win32|mingw|w64/, 'windows'],
  [/freebsd/, 'freebsd'],
  [/bsd|solaris|sunos|aix|emscripten/, 'unix'],
];

const bigEndian = /^(s390|sparc|m68k)|^(powerpc|ppc|mips)(?!.*(le|el)$)|(eb|_be)$/;
/** 64-bit processors used with 32-bit pointers. */
const narrowPointerAbi = /^\w+64_32|(x32|ilp32|abin32)$/;
const unsignedCharFamilies = new Set(['arm', 'riscv', 'powerpc', 's390', 'xtensa']);
const unsignedCharDialects = new Set<Dialect>(['iar', 'sdcc', 'xc']);

/** The target that a triple names. `bits` is that of `-m16`, `-m32` or `-m64`. */
export function targetOf(triple: string, bits?: number): Target {
  const lower = triple.toLowerCase();
  const [written] = lower.split('-');
  const name = resized(written, bits);
  const named = processorOf(name);
  const processor = narrowPointerAbi.test(lower) ? { ...named, pointer: 4 } : named;
  const system = systems.find(([pattern]) => pattern.test(lower))?.[1] ?? 'none';
  const dialect = dialectOf(lower, system);
  const isWindows = system === 'windows';
  const followsProcessor = !isWindows && system !== 'darwin';
  return {
    triple:
      processorOf(written).pointer === named.pointer ? triple : name + lower.slice(written.length),
    processor,
    system,
    dialect,
    long: isWindows ? 4 : Math.max(4, processor.pointer),
    wchar: isWindows || system === 'cygwin' ? 2 : processor.int,
    unsignedChar:
      unsignedCharDialects.has(dialect) ||
      (followsProcessor && unsignedCharFamilies.has(processor.family ?? '')),
    shortEnums: system === 'none' && processor.family === 'arm' && processor.pointer === 4,
  };
}

/** The triple of the machine that we run on, for when no compiler can be asked. */
export function machineTriple(): string {
  return `${process.arch}-${process.platform}`;
}

/** Whether one set of system headers serves both, as it does for `-m32` and `-m64`. */
export function sharesHeaders(first: Target, second: Target): boolean {
  if (first.system !== second.system || first.dialect !== second.dialect) return false;
  // Apple ships one SDK for all its processors.
  if (first.system === 'darwin') return true;
  if (first.processor.family !== second.processor.family) return false;
  return first.processor.family !== 'arm' || first.processor.pointer === second.processor.pointer;
}

/** `-m16` makes 32-bit code for a 16-bit mode: its types are those of `-m32`. */
function resized(name: string, bits: number | undefined): string {
  if (bits === undefined) return name;
  if (processorOf(name).family === 'x86') return bits === 64 ? 'x86_64' : 'i386';
  if (processorOf(name).family === 'riscv') return `riscv${bits}`;
  const narrow = name.replace(/^(powerpc|ppc|sparc|mips)64/, '$1');
  if (bits !== 64) return narrow.replace(/^(aarch64|arm64)$/, 'arm');
  return narrow.replace(/^(powerpc|ppc|sparc|mips)/, (family) => `${family}64`);
}

function processorOf(name: string): Processor {
  const row = processors.find(([pattern]) => pattern.test(name));
  if (!row) {
    const pointer = name.includes('64') ? 8 : 4;
    return { family: undefined, int: 4, pointer, bigEndian: false, macros: [] };
  }
  const [, family, int, pointer, macros] = row;
  return {
    family,
    int,
    pointer,
    bigEndian: bigEndian.test(name),
    macros: macros.match(/\S+/g) ?? [],
  };
}

function dialectOf(triple: string, system: System): Dialect {
  const vendor = /-(iar|keil|armcc|sdcc|xc)$/.exec(triple)?.[1];
  if (vendor) return vendor as Dialect;
  return system === 'windows' && !/mingw|gnu/.test(triple) ? 'msvc' : 'gnu';
}
