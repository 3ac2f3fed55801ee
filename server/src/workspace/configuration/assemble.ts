import { createHash } from 'node:crypto';
import type { Files } from '../files/files';
import { isWindows } from '../files/paths';
import type { Configuration, Flag } from './configuration';
import { lastSwitch, lastValue } from './flags';
import type { HostCompiler } from './host-compiler';
import { isKnownStandard, predefinedMacros } from './predefined-macros';
import { machineTriple, sharesHeaders, targetOf, type Target } from './target';

/** The part of a configuration that many files share. */
export type Environment = Omit<Configuration, 'name' | 'flags' | 'includer'>;

/** Works out what a list of flags means on this machine. */
export function assemble(
  flags: readonly Flag[],
  searchedTrees: readonly string[],
  compiler: HostCompiler | undefined,
  files: Files,
): Environment {
  const native = targetOf(compiler?.triple ?? machineTriple());
  const target = chosenTarget(flags, native);
  // Another machine's headers would give `int32_t` and its kin the wrong sizes.
  const host = sharesHeaders(native, target) ? compiler : undefined;
  const standardHeaders = !lastSwitch(flags, ['-nostdinc'], []);
  const folders = (name: string): string[] => foldersOf(flags, name, files);
  const systemFolders = distinct([
    ...folders('-isystem'),
    ...(standardHeaders ? standardFolders(flags, target, host, files) : []),
    ...folders('-idirafter'),
  ]);
  const environment = {
    compiler: host?.path,
    target: describeTarget(target),
    notices: noticesOf(flags, target),
    macros: macroLines(flags, target, host),
    quoteFolders: folders('-iquote'),
    // Compilers drop an `-I` that names a system folder, to keep `#include_next` in order.
    includeFolders: folders('-I').filter((folder) => !systemFolders.includes(folder)),
    systemFolders,
    builtinHeaders: standardHeaders && !host,
    searchedTrees,
    macroIncludes: valuesOf(flags, '-imacros'),
    forcedIncludes: valuesOf(flags, '-include'),
    ...languageOptions(flags, target),
  };
  const key = createHash('sha256').update(JSON.stringify(environment)).digest('base64url');
  return { ...environment, key };
}

function chosenTarget(flags: readonly Flag[], native: Target): Target {
  const size = flags.findLast(({ name }) => /^-mx?\d+$/.test(name))?.name.slice(2);
  const triple = lastValue(flags, '--target=') ?? native.triple;
  const target =
    size === 'x32' ? targetOf(`${triple}x32`) : targetOf(triple, size ? Number(size) : undefined);
  return lastSwitch(flags, ['-fshort-wchar'], []) ? { ...target, wchar: 2 } : target;
}

type LanguageOptions = Pick<
  Environment,
  | 'trigraphs'
  | 'wrapv'
  | 'shortEnums'
  | 'strictAliasing'
  | 'unsignedBitFields'
  | 'nullIsValid'
  | 'unusualLayout'
  | 'unusualFloats'
>;

function languageOptions(flags: readonly Flag[], target: Target): LanguageOptions {
  const wrapping = ['-fwrapv', '-fno-strict-overflow'];
  const strictAliasing = lastSwitch(flags, ['-fstrict-aliasing'], ['-fno-strict-aliasing']);
  const hasTrigraphs = /^(c(89|90|99|9x|11|1x|17|18)|iso9899:(19|201).*)$/;
  const standard = target.dialect === 'msvc' ? '' : (lastValue(flags, '-std=') ?? '');
  return {
    trigraphs: lastSwitch(flags, ['-trigraphs'], []) ?? hasTrigraphs.test(standard),
    wrapv: lastSwitch(flags, wrapping, ['-fno-wrapv', '-fstrict-overflow']) ?? false,
    shortEnums: lastSwitch(flags, ['-fshort-enums'], ['-fno-short-enums']) ?? target.shortEnums,
    // Of the vendors' compilers, none promises it.
    strictAliasing: strictAliasing ?? target.dialect === 'gnu',
    unsignedBitFields:
      lastSwitch(flags, ['-funsigned-bitfields'], ['-fsigned-bitfields']) ??
      !['gnu', 'msvc'].includes(target.dialect),
    // Small processors have registers or memory at address 0.
    nullIsValid:
      lastSwitch(flags, ['-fno-delete-null-pointer-checks'], ['-fdelete-null-pointer-checks']) ??
      target.processor.int === 2,
    unusualLayout:
      lastSwitch(flags, ['-fpack-struct', '-mms-bitfields', '-malign-double'], []) ?? false,
    unusualFloats: lastSwitch(flags, ['-fsingle-precision-constant', '-ffast-math'], []) ?? false,
  };
}

function standardFolders(
  flags: readonly Flag[],
  target: Target,
  host: HostCompiler | undefined,
  files: Files,
): string[] {
  const sysroot = lastValue(flags, '--sysroot=');
  const exists = (folder: string): boolean => files.kindOf(folder) === 'folder';
  if (sysroot && exists(sysroot)) {
    const compilersOwn = host?.includeFolders.filter((folder) => /\b(gcc|clang)\b/.test(folder));
    const triple = host?.triple ?? target.triple;
    const inSysroot = ['usr/local/include', `usr/include/${triple}`, 'usr/include', 'include'];
    const libraries = inSysroot.map((folder) => files.resolve(sysroot, folder)).filter(exists);
    return [...(compilersOwn ?? []), ...libraries];
  }
  if (host) return [...host.includeFolders];
  if (target.dialect === 'msvc' && isWindows(files.paths)) {
    const named = (process.env.INCLUDE ?? '').split(';').filter(Boolean);
    return named.map((folder) => files.resolve(folder));
  }
  // Where Linux distributions put a cross compiler's C library.
  return [files.resolve('/usr', target.triple, 'include')].filter(exists);
}

function foldersOf(flags: readonly Flag[], name: string, files: Files): string[] {
  const sysroot = lastValue(flags, '--sysroot=') ?? '/';
  const inSysroot = (folder: string): string => files.resolve(sysroot, `./${folder.slice(1)}`);
  return valuesOf(flags, name).map((folder) => (folder[0] === '=' ? inSysroot(folder) : folder));
}

function valuesOf(flags: readonly Flag[], name: string): string[] {
  return distinct(flags.filter((flag) => flag.name === name).map((flag) => flag.value));
}

function distinct(values: readonly string[]): string[] {
  return [...new Set(values)];
}

function macroLines(
  flags: readonly Flag[],
  target: Target,
  host: HostCompiler | undefined,
): string {
  const predefined = [...predefinedMacros(target, flags, host)];
  const lines = predefined.map(([name, body]) => `#define ${name} ${body}`);
  for (const { name, value } of flags) {
    if (name === '-U') lines.push(oneDirective(`#undef ${value}`));
    if (name !== '-D') continue;
    const definition = value.includes('=') ? value.replace('=', ' ') : `${value} 1`;
    lines.push(oneDirective(`#define ${definition}`));
  }
  return `${lines.join('\n')}\n`;
}

/** Keeps a newline, a final backslash or an open comment in one flag from spilling into the next. */
function oneDirective(text: string): string {
  const [line] = text.split(/[\r\n]/);
  return /\\\s*$|\/\*/.test(line) ? `${line} /**/` : line;
}

function describeTarget({ triple, processor, long }: Target): string {
  const bits = [processor.int, long, processor.pointer].map((bytes) => bytes * 8);
  return `${triple}: int ${bits[0]}, long ${bits[1]}, pointer ${bits[2]} bits`;
}

function noticesOf(flags: readonly Flag[], target: Target): string[] {
  const notices: string[] = [];
  if (!target.processor.family) {
    notices.push(`unknown processor, so the sizes are assumed: ${describeTarget(target)}`);
  }
  const standard = lastValue(flags, '-std=');
  if (standard && !standard.includes('++') && !isKnownStandard(standard)) {
    notices.push(`-std=${standard} names no C standard, and is ignored`);
  }
  return notices;
}
