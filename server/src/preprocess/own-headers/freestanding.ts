/** The headers that describe the language and the target, not a library. */

const widths = [8, 16, 32, 64];

/** `INT8`, `INT_LEAST8`, `INTPTR` and so on: each has a signed and an unsigned type. */
const integerNames = [
  ...['INT', 'INT_LEAST', 'INT_FAST'].flatMap((family) => widths.map((bits) => family + bits)),
  'INTPTR',
  'INTMAX',
];

function integerType(name: string): string {
  return `
typedef __${name}_TYPE__ ${name.toLowerCase()}_t;
typedef __U${name}_TYPE__ u${name.toLowerCase()}_t;
#define ${name}_MAX __${name}_MAX__
#define ${name}_MIN (-__${name}_MAX__ - 1)
#define U${name}_MAX __U${name}_MAX__`;
}

function integerConstant(name: string): string {
  return `
#define ${name}_C(value) __${name}_C(value)
#define U${name}_C(value) __U${name}_C(value)`;
}

/** No analysis reads a format, so these lack the length modifier. */
function formats(name: string): string {
  const suffix = name.replace(/^INT_?/, '');
  return [...'diouxX']
    .map(
      (letter) =>
        `\n#define PRI${letter}${suffix} "${letter}"\n#define SCN${letter}${suffix} "${letter}"`,
    )
    .join('');
}

function floatLimits(prefix: string, type: string): string {
  const integers = ['MANT_DIG', 'DIG', 'MIN_EXP', 'MAX_EXP', 'MIN_10_EXP', 'MAX_10_EXP'];
  return (
    unknownConstants('int', integers.map((name) => `${prefix}_${name}`).join(' ')) +
    unknownConstants(type, `${prefix}_MAX ${prefix}_MIN ${prefix}_EPSILON ${prefix}_TRUE_MIN`)
  );
}

/** Each name is a macro, as `#ifdef` expects, for an object whose value is not known. */
export function unknownConstants(type: string, names: string): string {
  return names
    .trim()
    .split(/\s+/)
    .map((name) => `\nextern const ${type} ${name};\n#define ${name} ${name}`)
    .join('');
}

const atomicTypes = 'char short int long'
  .split(' ')
  .map(
    (type) =>
      `typedef _Atomic ${type} atomic_${type};\ntypedef _Atomic unsigned ${type} atomic_u${type};`,
  )
  .join('\n');

const atomicUpdates = ['exchange', 'fetch_add', 'fetch_sub', 'fetch_or', 'fetch_and', 'fetch_xor']
  .map((name) => {
    const builtIn = name === 'exchange' ? '__atomic_exchange_n' : `__atomic_${name}`;
    return `
#define atomic_${name}(object, value) ${builtIn}(object, value, 5)
#define atomic_${name}_explicit(object, value, order) ${builtIn}(object, value, order)`;
  })
  .join('');

const atomicComparisons = ['strong', 'weak']
  .map(
    (name, weak) => `
#define atomic_compare_exchange_${name}(object, expected, value) \\
  __atomic_compare_exchange_n(object, expected, value, ${weak}, 5, 5)
#define atomic_compare_exchange_${name}_explicit(object, expected, value, success, failure) \\
  __atomic_compare_exchange_n(object, expected, value, ${weak}, success, failure)`,
  )
  .join('');

export const freestandingHeaders: Record<string, string> = {
  'stddef.h': `
typedef __SIZE_TYPE__ size_t;
typedef __PTRDIFF_TYPE__ ptrdiff_t;
typedef __WCHAR_TYPE__ wchar_t;
typedef struct { long long __integer; long double __real; } max_align_t;
#undef NULL
#define NULL ((void *)0)
#define offsetof(type, member) __builtin_offsetof(type, member)
#if __STDC_VERSION__ > 201710L
typedef void *nullptr_t;
#define unreachable() __builtin_unreachable()
#endif
`,
  'stdarg.h': `
typedef __builtin_va_list va_list;
typedef __builtin_va_list __gnuc_va_list;
#define va_start(list, ...) __builtin_va_start(list, 0)
#define va_arg(list, type) __builtin_va_arg(list, type)
#define va_copy(to, from) __builtin_va_copy(to, from)
#define va_end(list) __builtin_va_end(list)
`,
  'stdbool.h': `
#define bool _Bool
#define true 1
#define false 0
#define __bool_true_false_are_defined 1
`,
  'stdalign.h': `
#define alignas _Alignas
#define alignof _Alignof
`,
  'stdnoreturn.h': `
#define noreturn _Noreturn
`,
  'iso646.h': `
#define and &&
#define and_eq &=
#define bitand &
#define bitor |
#define compl ~
#define not !
#define not_eq !=
#define or ||
#define or_eq |=
#define xor ^
#define xor_eq ^=
`,
  'limits.h': `
#define CHAR_BIT __CHAR_BIT__
#define SCHAR_MAX __SCHAR_MAX__
#define SCHAR_MIN (-SCHAR_MAX - 1)
#define UCHAR_MAX (SCHAR_MAX * 2 + 1)
#ifdef __CHAR_UNSIGNED__
#define CHAR_MIN 0
#define CHAR_MAX UCHAR_MAX
#else
#define CHAR_MIN SCHAR_MIN
#define CHAR_MAX SCHAR_MAX
#endif
#define SHRT_MAX __SHRT_MAX__
#define SHRT_MIN (-SHRT_MAX - 1)
#if __SHRT_MAX__ == __INT_MAX__
#define USHRT_MAX (SHRT_MAX * 2U + 1U)
#else
#define USHRT_MAX (SHRT_MAX * 2 + 1)
#endif
#define INT_MAX __INT_MAX__
#define INT_MIN (-INT_MAX - 1)
#define UINT_MAX (INT_MAX * 2U + 1U)
#define LONG_MAX __LONG_MAX__
#define LONG_MIN (-LONG_MAX - 1L)
#define ULONG_MAX (LONG_MAX * 2UL + 1UL)
#define LLONG_MAX __LONG_LONG_MAX__
#define LLONG_MIN (-LLONG_MAX - 1LL)
#define ULLONG_MAX (LLONG_MAX * 2ULL + 1ULL)
${unknownConstants('int', 'MB_LEN_MAX')}
`,
  'stdint.h': `
${integerNames.map(integerType).join('')}
${[...widths.map((bits) => `INT${bits}`), 'INTMAX'].map(integerConstant).join('')}
#define SIZE_MAX __SIZE_MAX__
#define PTRDIFF_MAX __PTRDIFF_MAX__
#define PTRDIFF_MIN (-__PTRDIFF_MAX__ - 1)
#define WCHAR_MAX __WCHAR_MAX__
#define WCHAR_MIN __WCHAR_MIN__
`,
  'inttypes.h': `
#include <stdint.h>
${integerNames.map(formats).join('')}
intmax_t imaxabs(intmax_t), strtoimax(const char *, char **, int);
uintmax_t strtoumax(const char *, char **, int);
`,
  'float.h': `
#define FLT_RADIX 2
${floatLimits('FLT', 'float')}
${floatLimits('DBL', 'double')}
${floatLimits('LDBL', 'long double')}
`,
  'stdatomic.h': `
#include <stddef.h>
#include <stdint.h>
typedef enum {
  memory_order_relaxed, memory_order_consume, memory_order_acquire,
  memory_order_release, memory_order_acq_rel, memory_order_seq_cst
} memory_order;
${atomicTypes}
typedef _Atomic _Bool atomic_bool;
typedef _Atomic long long atomic_llong;
typedef _Atomic unsigned long long atomic_ullong;
typedef _Atomic size_t atomic_size_t;
typedef _Atomic intptr_t atomic_intptr_t;
typedef _Atomic uintptr_t atomic_uintptr_t;
typedef struct { atomic_bool __set; } atomic_flag;
#define ATOMIC_FLAG_INIT { 0 }
#define ATOMIC_VAR_INIT(value) (value)
#define atomic_init(object, value) ((void)(*(object) = (value)))
#define atomic_load(object) __atomic_load_n(object, 5)
#define atomic_load_explicit(object, order) __atomic_load_n(object, order)
#define atomic_store(object, value) __atomic_store_n(object, value, 5)
#define atomic_store_explicit(object, value, order) __atomic_store_n(object, value, order)
${atomicUpdates}
${atomicComparisons}
_Bool atomic_flag_test_and_set(volatile atomic_flag *);
_Bool atomic_flag_test_and_set_explicit(volatile atomic_flag *, memory_order);
void atomic_flag_clear(volatile atomic_flag *);
void atomic_flag_clear_explicit(volatile atomic_flag *, memory_order);
void atomic_thread_fence(memory_order), atomic_signal_fence(memory_order);
`,
  'stdckdint.h': `
#define ckd_add(result, a, b) __builtin_add_overflow(a, b, result)
#define ckd_sub(result, a, b) __builtin_sub_overflow(a, b, result)
#define ckd_mul(result, a, b) __builtin_mul_overflow(a, b, result)
`,
};
