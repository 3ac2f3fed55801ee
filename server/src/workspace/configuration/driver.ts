/** What a compiler's name says. The compiler itself is never run: a repository could ship it. */
export interface Driver {
  readonly clStyle: boolean;
  /** The target triple, for a compiler that builds for another machine or in another dialect. */
  readonly target: string | undefined;
}

/** Programs that run the command in their arguments. */
const launchers =
  /^(s?ccache|distcc|icecc|buildcache|gomacc|env|nice|time|xcrun|zig|cmake|libtool|(ba)?sh)$/;

const compilerNames = /(^|-)(gcc|cc|clang|cl)(-[\d.]+|-posix|-win32)*$/;

/** Vendors' compilers have no triple of their own: the last part names the dialect. */
const vendorTargets = new Map([
  ['sdcc', 'mcs51-none-sdcc'],
  ['c51', 'mcs51-none-keil'],
  ['cx51', 'mcs51-none-keil'],
  ['armcc', 'arm-none-armcc'],
  ['armclang', 'arm-none-eabi'],
  ['armcl', 'arm-none-eabi'],
  ['tiarmclang', 'arm-none-eabi'],
  ['cl430', 'msp430-none-elf'],
  ['iccarm', 'arm-none-iar'],
  ['iccavr', 'avr-none-iar'],
  ['icc430', 'msp430-none-iar'],
  ['icc8051', 'mcs51-none-iar'],
  ['iccrl78', 'rl78-none-iar'],
  ['iccstm8', 'stm8-none-iar'],
  ['iccriscv', 'riscv32-none-iar'],
  ['xc8', 'pic16-none-xc'],
  ['xc8-cc', 'pic16-none-xc'],
  ['xc16-gcc', 'pic24-none-elf'],
  ['xc32-gcc', 'mips-none-elf'],
  ['emcc', 'wasm32-unknown-emscripten'],
]);

/** The compiler and its arguments, without what a build puts before and after them. */
export function compilerCommand(words: readonly string[]): readonly string[] {
  const end = words.findIndex((word) => /^(&&|\|\|?|;)$/.test(word));
  if (end >= 0 && words[0] === 'cd') return compilerCommand(words.slice(end + 1));
  const command = end < 0 ? words : words.slice(0, end);
  const [first = '', second = '-'] = command;
  if (/^\w+=/.test(first)) return compilerCommand(command.slice(1));
  if (!launchers.test(programName(first))) return command;
  if (!second.startsWith('-')) return compilerCommand(command.slice(1));
  // Options follow: the launcher's own, or as in `distcc -c a.c`, those of an unnamed compiler.
  return command.slice(Math.max(0, command.findIndex(isCompiler)));
}

function isCompiler(word: string): boolean {
  const name = programName(word);
  return !word.startsWith('-') && (compilerNames.test(name) || vendorTargets.has(name));
}

export function driverOf(program: string, compilerArguments: readonly string[]): Driver {
  const name = programName(program);
  if (/^(cl|icl|clang-cl(-\d+)?)$/.test(name) || compilerArguments.includes('--driver-mode=cl')) {
    return { clStyle: true, target: `${clProcessor(program)}-pc-windows-msvc` };
  }
  const prefix = /^(.+)-(?:gcc|cc|clang)(?:-[\d.]+|-posix|-win32)*$/.exec(name)?.[1];
  const namesTarget = prefix !== undefined && /-|^(avr|msp430|mingw32)$/.test(prefix);
  return { clStyle: false, target: vendorTargets.get(name) ?? (namesTarget ? prefix : undefined) };
}

function programName(program: string): string {
  const name = program.split(/[\\/]/).at(-1) ?? '';
  return name.toLowerCase().replace(/\.(exe|bat|cmd)$/, '');
}

/** Visual Studio keeps one `cl.exe` for each target, in a folder named after it. */
function clProcessor(program: string): string {
  return /[\\/](x86|x64|arm|arm64)[\\/][^\\/]+$/i.exec(program)?.[1].toLowerCase() ?? 'x64';
}
