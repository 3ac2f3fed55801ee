import { isDeepStrictEqual } from 'node:util';
import type { Flag } from './configuration';
import { lastSwitch, lastValue } from './flags';
import type { HostCompiler } from './host-compiler';
import { targetOf, type Dialect, type System, type Target } from './target';
import { typeMacros, type Macros } from './type-macros';

/** `NAME` is defined as 1. */
const commonMacros = `__STDC__ __STDC_HOSTED__ __STDC_VERSION__=201710L __CHAR_BIT__=8
  __ORDER_LITTLE_ENDIAN__=1234 __ORDER_BIG_ENDIAN__=4321 __ORDER_PDP_ENDIAN__=3412`;

const dialectMacros: Record<Dialect, string> = {
  gnu: `__GNUC__=12 __GNUC_MINOR__=2 __GNUC_PATCHLEVEL__=0 __GNUC_STDC_INLINE__ __VERSION__="12.2"
    __USER_LABEL_PREFIX__= __ATOMIC_RELAXED=0 __ATOMIC_CONSUME=1 __ATOMIC_ACQUIRE=2
    __ATOMIC_RELEASE=3 __ATOMIC_ACQ_REL=4 __ATOMIC_SEQ_CST=5`,
  msvc: '_MSC_VER=1930 _MSC_FULL_VER=193000000 _MSC_EXTENSIONS _INTEGRAL_MAX_BITS=64 _MT',
  iar: '__IAR_SYSTEMS_ICC__=9',
  keil: '__C51__=960 __CX51__=960',
  armcc: '__CC_ARM __ARMCC_VERSION=5060000',
  sdcc: '__SDCC=4_2_0 SDCC=420',
  xc: '__XC __XC8',
};

const systemMacros: Record<System, string> = {
  linux: '__linux__ __linux __gnu_linux__ linux __unix__ __unix unix __ELF__',
  darwin: '__APPLE__ __MACH__',
  windows: '_WIN32',
  cygwin: '__CYGWIN__ __unix__ __unix unix',
  freebsd: '__FreeBSD__=14 __unix__ __unix unix __ELF__',
  unix: '__unix__ __unix unix',
  none: '',
};

/** The host's macros that stop being true when the processor or the size of its types changes. */
const hostProcessorMacros =
  /^_?_(LP64|ILP32|SIZEOF_(INT128|FLOAT80)|FLT16|k8|code_model|MMX|SSE|AVX|FXSR|WIN64|MINGW64|ARM_|arm64)/;

const standardVersions: readonly [RegExp, string | undefined][] = [
  [/199409$/, '199409L'],
  [/(89|90)$/, undefined],
  [/(99|9x)$/, '199901L'],
  [/(11|1x)$/, '201112L'],
  [/(17|18)$/, '201710L'],
  [/2x$/, '202000L'],
  [/(23|2y|2024|latest)$/, '202311L'],
];

/**
 * The macros that the compiler defines before any `-D`. We ask the host's compiler once, with no
 * flags, so what each flag would change in its answer is worked out here.
 * @param host is given when its headers are used.
 */
export function predefinedMacros(
  target: Target,
  flags: readonly Flag[],
  host: HostCompiler | undefined,
): Macros {
  const macros = host ? hostMacros(host, target) : ownMacros(target);
  applyStandard(macros, lastValue(flags, '-std='), target);
  const unsignedChar = lastSwitch(flags, ['-funsigned-char'], ['-fsigned-char']);
  if (unsignedChar ?? (!host && target.unsignedChar)) {
    define(macros, '__CHAR_UNSIGNED__', target.dialect === 'msvc' ? '_CHAR_UNSIGNED' : '');
  } else if (unsignedChar === false) {
    macros.delete('__CHAR_UNSIGNED__');
  }
  if (lastSwitch(flags, ['-ffreestanding'], [])) macros.set('__STDC_HOSTED__', '0');
  return macros;
}

export function isKnownStandard(standard: string): boolean {
  return standardVersions.some(([pattern]) => pattern.test(standard));
}

function hostMacros(host: HostCompiler, target: Target): Macros {
  const macros: Macros = new Map(host.macros);
  const native = targetOf(host.triple);
  if (isDeepStrictEqual(native.processor, target.processor)) {
    const wide = [...typeMacros(target)].filter(([name]) => name.includes('WCHAR'));
    return native.wchar === target.wchar ? macros : new Map([...macros, ...wide]);
  }
  for (const name of macros.keys()) {
    const isStale = hostProcessorMacros.test(name) || native.processor.macros.includes(name);
    if (isStale) macros.delete(name);
  }
  defineProcessor(macros, target);
  return macros;
}

function ownMacros(target: Target): Macros {
  const macros: Macros = new Map();
  define(macros, commonMacros, dialectMacros[target.dialect], systemMacros[target.system]);
  defineProcessor(macros, target);
  return macros;
}

function defineProcessor(macros: Macros, target: Target): void {
  const { pointer, bigEndian } = target.processor;
  for (const [name, value] of typeMacros(target)) macros.set(name, value);
  macros.set('__BYTE_ORDER__', bigEndian ? '__ORDER_BIG_ENDIAN__' : '__ORDER_LITTLE_ENDIAN__');
  if (target.long === 8) define(macros, '__LP64__ _LP64');
  if (target.system === 'linux' && pointer === 4) define(macros, '__ILP32__ _ILP32');
  if (target.system === 'windows' && pointer === 8) define(macros, '_WIN64');
  define(macros, processorNames(target));
}

/** Each dialect has its own names for the processor. */
function processorNames({ dialect, system, processor }: Target): string {
  const isArm = processor.family === 'arm';
  const isWide = processor.pointer === 8;
  if (dialect === 'msvc' && isArm) return isWide ? '_M_ARM64' : '_M_ARM=7';
  if (dialect === 'msvc') return isWide ? '_M_X64=100 _M_AMD64=100' : '_M_IX86=600';
  const names = [...processor.macros];
  if (dialect === 'iar' && isArm) names.push('__ICCARM__');
  if (dialect === 'gnu' && isWide) names.push('__SIZEOF_INT128__=16');
  if (system === 'darwin' && isArm) names.push('__arm64__');
  if (system === 'windows') names.push('WIN32 __MINGW32__', isWide ? '__MINGW64__' : '');
  return names.join(' ');
}

function applyStandard(macros: Macros, standard: string | undefined, target: Target): void {
  const row = standardVersions.find(([pattern]) => pattern.test(standard ?? ''));
  if (!standard || !row || standard.includes('++')) return;
  const version = row[1];
  if (version) macros.set('__STDC_VERSION__', version);
  else macros.delete('__STDC_VERSION__');
  if (target.dialect !== 'gnu') return;

  const isStrict = !standard.startsWith('gnu');
  const isBeforeC99 = !version || version < '1999';
  if (isBeforeC99) {
    macros.delete('__GNUC_STDC_INLINE__');
    define(macros, '__GNUC_GNU_INLINE__');
  }
  if (isBeforeC99 || (isStrict && version < '2011')) {
    macros.delete('__STDC_UTF_16__');
    macros.delete('__STDC_UTF_32__');
  }
  if (!isStrict) return;
  define(macros, '__STRICT_ANSI__');
  for (const name of macros.keys()) {
    if (!name.startsWith('_')) macros.delete(name);
  }
}

function define(macros: Macros, ...lists: string[]): void {
  for (const definition of lists.join(' ').match(/\S+/g) ?? []) {
    const [name, value = '1'] = definition.split('=');
    macros.set(name, value);
  }
}
