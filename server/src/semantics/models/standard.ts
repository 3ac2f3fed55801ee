/** The C standard library and the compilers' built-ins. None has effects beyond those listed. */
import type { FunctionModel, LibraryModel } from './function-model';

/** The standard lets any function change `errno`. In practice the simplest never do. */
export const errno: FunctionModel = { mayChangeErrno: true };

const never: FunctionModel = { noreturn: true, otherEffects: 'reads' };

const computes: LibraryModel = { onlyComputes: true };

/** A stream may have been given a buffer, which it then reads. */
const output: FunctionModel = { ...errno, otherEffects: 'reads' };

const mathematics = `acos asin atan atan2 cos sin tan acosh asinh atanh cosh sinh tanh exp exp2
  expm1 ldexp log log10 log1p log2 logb cbrt hypot pow sqrt erf erfc tgamma fmod remainder lround`;
const exactMathematics = 'fabs ceil floor round trunc rint nearbyint fmin fmax copysign';

function inEachPrecision(names: string): string {
  return names
    .replace(/\w+\s*/g, (name) =>
      ['', 'f', 'l'].map((suffix) => `${name.trim()}${suffix} `).join(''),
    )
    .trim();
}

export const standardModels: Readonly<Record<string, LibraryModel>> = {
  'abort exit _Exit quick_exit thrd_exit longjmp __builtin_trap': never,
  '__assert_fail __assert __assert_rtn __assert_func __stack_chk_fail': never,
  __builtin_unreachable: { noreturn: true },

  'malloc calloc aligned_alloc': errno,
  realloc: { ...errno, mayRead: [1], mayWrite: [1] },
  free: { ...errno, mayRead: [1] },
  alloca: { returns: 'nonzero' },

  memset: { writes: [1], fill: 2, size: 3 },
  'memcpy memmove': { writes: [1], reads: [2], size: 3 },
  'memcmp strncmp': { ...computes, reads: [1, 2], size: 3 },
  memchr: { reads: [1], size: 3 },
  strlen: { ...computes, reads: [1] },
  'strchr strrchr': { reads: [1] },
  'strcmp strspn strcspn': { ...computes, reads: [1, 2] },
  'strcoll strpbrk': { reads: [1, 2] },
  strstr: { mayRead: [1], reads: [2] },
  strcpy: { mayWrite: [1], reads: [2] },
  strncpy: { writes: [1], reads: [2], size: 3 },
  strcat: { mayWrite: [1], reads: [1, 2] },
  strncat: { mayWrite: [1], reads: [1], mayRead: [2] },
  strdup: { ...errno, reads: [1] },
  strndup: { ...errno, mayRead: [1] },

  'atoi atol atoll atof': { ...errno, reads: [1] },
  'strtol strtoul strtoll strtoull strtod strtof strtold strtoimax strtoumax': {
    reads: [1],
    keeps: [1],
    writes: [2],
    outcomes: [{}, { setsErrno: true }],
  },
  'abs labs llabs imaxabs isdigit isxdigit': computes,
  'div ldiv lldiv difftime clock srand': {},
  rand: { returns: { min: 0 } },
  // These depend on the locale.
  'isalnum isalpha isblank iscntrl isgraph islower isprint ispunct isspace isupper': {},
  'tolower toupper': {},
  getenv: { reads: [1], otherEffects: 'reads' },
  time: { ...errno, writes: [1] },
  // Their results lie in storage of their own, and the first call sets `tzname`.
  'ctime localtime gmtime': { ...errno, reads: [1], otherEffects: 'any' },
  strftime: { ...errno, mayWrite: [1], mayRead: [3, 4], otherEffects: 'reads' },

  [inEachPrecision(mathematics)]: errno,
  [inEachPrecision(exactMathematics)]: {},
  [inEachPrecision('frexp modf')]: { writes: [2] },
  'isnan isinf isinf_sign isfinite isnormal signbit fpclassify': {},
  '__builtin_inf __builtin_inff __builtin_huge_val __builtin_huge_valf': {},

  printf: { ...output, printfFormat: 1 },
  fprintf: { ...output, stream: 1, printfFormat: 2 },
  sprintf: { ...errno, mayWrite: [1], printfFormat: 2 },
  snprintf: { ...errno, mayWrite: [1], printfFormat: 3 },
  'puts perror': { ...output, reads: [1] },
  putchar: output,
  fputs: { ...output, reads: [1], stream: 2 },
  'fputc putc ungetc': { ...output, stream: 2 },
  // Its third argument counts items and not bytes, but either way 0 means that nothing is read.
  fwrite: { ...output, reads: [1], size: 3, stream: 4 },
  // Flushing a stream from `open_memstream` also writes the variables that it was opened with.
  'fflush fclose fseek rewind': { ...output, mayWrite: [1] },
  'ftell clearerr': { ...output, stream: 1 },
  'feof ferror': { mayRead: [1] },
  rename: { ...errno, reads: [1, 2] },
  remove: { ...errno, reads: [1] },

  scanf: { ...errno, scanfFormat: 1 },
  fscanf: { ...errno, stream: 1, scanfFormat: 2 },
  sscanf: { ...errno, reads: [1], scanfFormat: 2 },
  getchar: { ...errno, returns: { min: -1, max: 255 } },
  'fgetc getc': { ...errno, stream: 1, returns: { min: -1, max: 255 } },
  fgets: {
    ...errno,
    stream: 3,
    outcomes: [{ returns: 'nonzero', mayWrite: [1] }, { returns: 0 }],
  },
  fread: { ...errno, mayWrite: [1], stream: 4 },

  '__builtin_popcount __builtin_popcountl __builtin_popcountll': {
    ...computes,
    returns: { min: 0, max: 64 },
  },
  'ffs ffsl ffsll': { ...computes, returns: { min: 0, max: 64 } },
  '__builtin_clz __builtin_clzl __builtin_clzll __builtin_ctz __builtin_ctzl __builtin_ctzll':
    computes,
  '__builtin_bswap16 __builtin_bswap32 __builtin_bswap64': computes,
  __builtin_prefetch: {},
  '__builtin_add_overflow __builtin_sub_overflow __builtin_mul_overflow': { writes: [3] },
};
