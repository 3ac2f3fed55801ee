import type { BasicWord, Qualifier, StorageClass } from './declaration';

export type Keyword =
  | { readonly role: 'basic'; readonly word: BasicWord }
  /** A hardware register of the 8051 compilers, whose initializer is its address. */
  | { readonly role: 'register-type'; readonly words: readonly BasicWord[] }
  | { readonly role: 'qualifier'; readonly qualifier: Qualifier }
  | { readonly role: 'storage'; readonly storage: StorageClass }
  | { readonly role: 'flag'; readonly flag: 'isInline' | 'isThreadLocal' | 'isConstexpr' }
  /** A keyword that means an attribute, with or without arguments. */
  | { readonly role: 'modifier'; readonly attribute: string; readonly takesArguments: boolean }
  | { readonly role: SimpleRole };

type SimpleRole =
  | 'tag'
  | 'typeof'
  | 'bit-int'
  | 'inferred'
  | 'attribute-list'
  | 'extension'
  | 'asm'
  | 'static-assertion'
  | 'statement'
  | 'operator'
  | 'constant';

const keywords = new Map<string, Keyword>();

/** The keyword that a word is in some dialect of C. */
export function keywordOf(word: string): Keyword | undefined {
  return keywords.get(word);
}

/** Whether the keyword is an ordinary name in other dialects, so that programs may declare it. */
export function isSoftKeyword(word: string): boolean {
  return softKeywords.has(word);
}

export function isTypeKeyword(keyword: Keyword | undefined): boolean {
  return keyword !== undefined && typeRoles.has(keyword.role);
}

/** Whether it can stand among a declaration's specifiers without being the type. */
export function isDecoration(keyword: Keyword | undefined): boolean {
  return keyword !== undefined && decorationRoles.has(keyword.role);
}

/** Whether a name is spelled as macros and vendors' keywords are: `WINAPI`, `__init`, `_In_`. */
export function looksLikeMacro(name: string): boolean {
  return /^(__|_[A-Z]|[A-Z][A-Z0-9_]+$)/.test(name);
}

/** Keywords of embedded compilers that are common names elsewhere, and only a position tells. */
export const memorySpaces = wordSet(
  `code data idata xdata pdata bdata near far huge interrupt rom pascal cdecl low_priority
  high_priority`,
);

/** The same for those after a declarator, as in Keil's `void tick(void) interrupt 1 using 2`. */
export const declaratorSuffixes = wordSet('interrupt using reentrant small compact large _at_');

const typeRoles = wordSet('basic register-type tag typeof bit-int inferred');
const decorationRoles = wordSet('qualifier storage flag modifier attribute-list extension');
const softKeywords = wordSet(`
  bool true false nullptr typeof typeof_unqual asm _asm inline restrict alignas alignof constexpr
  static_assert thread_local bit sbit sfr sfr16 _cdecl _stdcall _fastcall _inline
  __int8 __int16 __int32 __int64 __int128_t _Float16 _Float32 _Float64 _Float128 _Float32x
  __float128 __fp16 __bit __sbit __sfr __sfr16 __at __try __except __finally __leave
  _Float64x __float80 __ibm128 __bf16 __uint128_t`);

function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}

function define(words: string, keyword: (word: string) => Keyword): void {
  for (const word of wordSet(words)) keywords.set(word, keyword(word));
}

function defineRole(role: SimpleRole, words: string): void {
  define(words, () => ({ role }));
}

function defineBasic(word: BasicWord, aliases = ''): void {
  define(`${word} ${aliases}`, () => ({ role: 'basic', word }));
}

function defineQualifier(qualifier: Qualifier, words: string): void {
  define(words, () => ({ role: 'qualifier', qualifier }));
}

function defineModifiers(words: string, takesArguments: boolean, attribute?: string): void {
  define(words, (word) => ({
    role: 'modifier',
    attribute: attribute ?? word.replace(/^_+/, '').toLowerCase(),
    takesArguments,
  }));
}

for (const word of [
  'void',
  'char',
  'short',
  'int',
  'long',
  'unsigned',
  'float',
  'double',
] as const) {
  defineBasic(word);
}
for (const word of ['__int8', '__int16', '__int32', '__int64', '_Float32'] as const) {
  defineBasic(word);
}
defineBasic('signed', '__signed __signed__');
defineBasic('_Bool', 'bool bit __bit');
defineBasic('_Complex', '__complex __complex__');
defineBasic('__int128', '__int128_t');
defineBasic('__uint128_t');
defineBasic('_Float16', '__fp16 __bf16');
defineBasic('_Float64', '_Float32x');
defineBasic('_Float128', '_Float64x __float128 __float80 __ibm128');
defineBasic('__builtin_va_list', '__builtin_ms_va_list __builtin_sysv_va_list');
define('sfr __sfr', () => ({ role: 'register-type', words: ['unsigned', 'char'] }));
define('sfr16 __sfr16', () => ({ role: 'register-type', words: ['unsigned', 'short'] }));
define('sbit __sbit', () => ({ role: 'register-type', words: ['_Bool'] }));

defineQualifier('const', 'const __const __const__');
defineQualifier('volatile', 'volatile __volatile __volatile__');
defineQualifier('restrict', 'restrict __restrict __restrict__');
defineQualifier('atomic', '_Atomic');

for (const storage of ['typedef', 'extern', 'static', 'auto', 'register'] as const) {
  keywords.set(storage, { role: 'storage', storage });
}
define('inline _inline __inline __inline__ __forceinline', () => ({
  role: 'flag',
  flag: 'isInline',
}));
define('_Thread_local thread_local __thread', () => ({ role: 'flag', flag: 'isThreadLocal' }));
define('constexpr', () => ({ role: 'flag', flag: 'isConstexpr' }));

defineModifiers('_Alignas alignas', true, 'aligned');
defineModifiers('__pragma __based', true);
defineModifiers('__at', true);
defineModifiers('_Nonnull _Nullable _Null_unspecified', false, 'nullability');
defineModifiers(
  `_Noreturn __cdecl _cdecl __stdcall _stdcall __fastcall _fastcall __thiscall __vectorcall
   __clrcall __unaligned __ptr32 __ptr64 __sptr __uptr __w64 __seg_fs __seg_gs`,
  false,
);

/**
 * Words of IAR, Keil, Arm and SDCC that mean the attribute of the same name. System headers use
 * some as names (glibc has members called `__data`), so here too only a position tells.
 */
export const vendorWords = wordSet(`
  __packed __weak __noreturn __pure __align __interrupt __irq __fiq __swi __svc __task __monitor
  __ramfunc __root __no_init __intrinsic __nested __naked __reentrant __critical __banked __using
  __near __far __huge __tiny __flash __eeprom __code __data __idata __xdata __pdata __arm __thumb
  __value_in_regs __stackless __persistent`);

defineRole('tag', 'struct union enum');
defineRole('typeof', 'typeof __typeof __typeof__ typeof_unqual __typeof_unqual __typeof_unqual__');
defineRole('bit-int', '_BitInt _ExtInt');
defineRole('inferred', '__auto_type');
defineRole('attribute-list', '__attribute__ __attribute __declspec');
defineRole('extension', '__extension__');
defineRole('asm', 'asm _asm __asm __asm__');
defineRole('static-assertion', '_Static_assert static_assert');
defineRole('constant', 'true false nullptr');
defineRole(
  'statement',
  `if else switch case default while do for goto break continue return __label__
   __try __except __finally __leave`,
);
defineRole(
  'operator',
  'sizeof _Alignof alignof __alignof __alignof__ _Generic __real __real__ __imag __imag__',
);
