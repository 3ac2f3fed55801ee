import type { Flag, Origin } from './configuration';

/** Turns a path in a flag into an absolute path on this machine. */
export type Locate = (path: string) => string;

/** One argument of a compiler, and where it was written. */
export interface Word {
  readonly text: string;
  readonly origin: Origin;
}

export interface FlagContext {
  readonly locate: Locate;
  /** Whether a file is at this absolute path. */
  readonly exists: (path: string) => boolean;
  /** Whether the driver takes `/D` and its kin. To any other, those are paths. */
  readonly clStyle: boolean;
}

/** Each flag with a value, under the name we give it, and the ways that drivers spell it. */
const spellings: Record<string, readonly string[]> = {
  '-D': ['-D', '--define-macro', '--define'],
  '-U': ['-U', '--undefine-macro', '--undefine'],
  '-I': ['-I', '--include-directory', '--include_path'],
  '-iquote': ['-iquote'],
  '-isystem': ['-isystem'],
  '-idirafter': ['-idirafter', '-isystem-after', '--include-directory-after'],
  '-include': ['-include', '--include', '--preinclude'],
  '-imacros': ['-imacros', '--imacros'],
  '--sysroot=': ['--sysroot', '-isysroot'],
  '-std=': ['-std', '--std'],
  '--target=': ['--target', '-target'],
};

const clSpellings: Record<string, readonly string[]> = {
  '-D': ['/D'],
  '-U': ['/U'],
  '-I': ['/I'],
  '-isystem': ['/external:I', '-external:I', '/imsvc', '-imsvc'],
  '-include': ['/FI', '-FI'],
  '-std=': ['/std:', '-std:'],
};

const switches = new Set([
  ...['-m16', '-m32', '-m64', '-mx32'],
  ...['-nostdinc', '-funsigned-char', '-fsigned-char', '-fshort-wchar'],
  ...['-fshort-enums', '-fno-short-enums', '-fwrapv', '-fno-wrapv', '-ffreestanding', '-trigraphs'],
  ...['-fno-strict-overflow', '-fstrict-overflow', '-fno-strict-aliasing', '-fstrict-aliasing'],
  ...['-funsigned-bitfields', '-fsigned-bitfields', '-fpack-struct', '-mms-bitfields'],
  ...['-malign-double', '-fsingle-precision-constant', '-ffast-math'],
  ...['-fno-delete-null-pointer-checks', '-fdelete-null-pointer-checks'],
]);

const switchSynonyms = new Map([
  ['-ansi', '-std=c89'],
  ['--c99', '-std=c99'],
  ['-Ofast', '-ffast-math'],
  ['-fno-signed-char', '-funsigned-char'],
  ['-fno-unsigned-char', '-fsigned-char'],
  ['--char_is_signed', '-fsigned-char'],
  ['--signed_chars', '-fsigned-char'],
]);

const clSwitchSynonyms = new Map([
  ['/J', '-funsigned-char'],
  ['-J', '-funsigned-char'],
  ['/X', '-nostdinc'],
]);

/** Ignored flags whose next argument is their value, and so is no flag. */
const ignoredWithValue = /^(-o|-x|-M[FJQT]|-Xlinker|-Xassembler|-mllvm|-include-pch)$/;

const folderFlags = new Set(['-I', '-iquote', '-isystem', '-idirafter', '--sysroot=']);
const fileFlags = new Set(['-include', '-imacros']);

const gnuTable = longestFirst(spellings);
const clTable = [...longestFirst(clSpellings), ...gnuTable];

/** Picks the flags that matter out of a compiler's arguments, and gives each one spelling. */
export function parseFlags(compilerArguments: readonly Word[], context: FlagContext): Flag[] {
  const words = compilerArguments.flatMap(({ text, origin }) => wordsFrom(unwrap(text), origin));
  const flags: Flag[] = [];
  for (let index = 0; index < words.length; index++) {
    const { text: word, origin } = words[index];
    if (word === '--' || (context.clStyle && /^[/-]link$/.test(word))) break;
    if (ignoredWithValue.test(word)) {
      index++;
      continue;
    }
    const synonym = synonymOf(word, context.clStyle);
    if (synonym || switches.has(word)) {
      const [name, value] = (synonym ?? word).split(/(?<==)/);
      flags.push(makeFlag(name, value ?? '', origin));
      continue;
    }
    const match = matchSpelling(word, context.clStyle ? clTable : gnuTable);
    const value = match && (match.value ?? words[++index]?.text);
    if (match && value && value !== '-') {
      flags.push(makeFlag(match.name, normalValue(match.name, value, context), origin));
    }
  }
  return flags;
}

export function wordsFrom(texts: readonly string[], origin: Origin): Word[] {
  return texts.map((text) => ({ text, origin }));
}

export function makeFlag(name: string, value: string, origin: Origin): Flag {
  const separator = value && /^-i/.test(name) ? ' ' : '';
  return { name, value, text: name + separator + value, origin };
}

export function takesPath(name: string): boolean {
  return folderFlags.has(name) || fileFlags.has(name);
}

/** The value of the last flag with this name. */
export function lastValue(flags: readonly Flag[], name: string): string | undefined {
  return flags.findLast((flag) => flag.name === name)?.value;
}

/** Whether the last of some opposite switches turns the thing on; undefined if none is given. */
export function lastSwitch(
  flags: readonly Flag[],
  on: readonly string[],
  off: readonly string[],
): boolean | undefined {
  const last = flags.findLast(({ name }) => on.includes(name) || off.includes(name));
  return last && on.includes(last.name);
}

function synonymOf(word: string, clStyle: boolean): string | undefined {
  // One RISC-V or MIPS compiler serves both widths, whichever its name gives.
  const bits = /^-m(?:abi=(?:ilp|lp|n)?|arch=rv)(32|64)/.exec(word)?.[1];
  if (bits) return `-m${bits}`;
  if (word.startsWith('-fpack-struct=') || (clStyle && /^[/-]Zp/.test(word)))
    return '-fpack-struct';
  return switchSynonyms.get(word) ?? (clStyle ? clSwitchSynonyms.get(word) : undefined);
}

/** Takes off what only passes an argument on to the preprocessor. */
function unwrap(word: string): string[] {
  if (word === '-Xclang' || word === '-Xpreprocessor') return [];
  if (word.startsWith('-Wp,')) return word.split(',').slice(1);
  return [word.replace(/^[/-]clang:/, '')];
}

type SpellingTable = readonly (readonly [spelling: string, name: string])[];

function longestFirst(table: Record<string, readonly string[]>): SpellingTable {
  return Object.entries(table)
    .flatMap(([name, all]) => all.map((spelling) => [spelling, name] as const))
    .sort(([first], [second]) => second.length - first.length);
}

/** With no `value`, the next argument is the value. */
function matchSpelling(
  word: string,
  table: SpellingTable,
): { name: string; value?: string } | undefined {
  for (const [spelling, name] of table) {
    if (!word.startsWith(spelling)) continue;
    const rest = word.slice(spelling.length);
    if (rest === '') return { name };
    const needsSeparator = spelling.startsWith('--') || /^-(std|target)$/.test(spelling);
    if (!needsSeparator) return { name, value: rest.trimStart() };
    if (/^[=\s]/.test(rest)) return { name, value: rest.slice(1).trimStart() };
  }
  return undefined;
}

function normalValue(name: string, written: string, context: FlagContext): string {
  // Where no shell takes them off, users still put quotes around a path with spaces.
  const value = takesPath(name) ? written.replace(/^"(.+)"$/, '$1') : written;
  if (name === '-D' && context.clStyle) return value.replace(/^(\w+)#/, '$1=');
  if (folderFlags.has(name)) {
    const inSysroot = value.replace(/^\$SYSROOT/, '=');
    return inSysroot.startsWith('=') ? inSysroot : context.locate(value);
  }
  if (!fileFlags.has(name)) return value;
  const beside = context.locate(value);
  return context.exists(beside) ? beside : value;
}
