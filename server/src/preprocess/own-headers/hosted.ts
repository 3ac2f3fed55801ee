/** The headers of the C library, and the few of POSIX that most programs include. */
import { unknownConstants } from './freestanding';

/** Each function for `double`, `float` and `long double`. `T` in the parameters is that type. */
function mathFunctions(parameters: string, names: string, result = 'T'): string {
  const types = { '': 'double', f: 'float', l: 'long double' };
  const declarations = Object.entries(types).flatMap(([suffix, type]) =>
    names
      .trim()
      .split(/\s+/)
      .map((name) => `${result} ${name}${suffix}(${parameters});`.replace(/\bT\b/g, type)),
  );
  return declarations.join('\n');
}

const characterClasses = 'alnum alpha blank cntrl digit graph lower print punct space upper xdigit';

function characterTests(prefix: string, type: string): string {
  return characterClasses.replace(/(\w+) ?/g, `int ${prefix}$1(${type});\n`);
}

/** These have kept their numbers since Unix, on Windows too. Later ones differ. */
const errorNumbers = `EPERM=1 ENOENT=2 ESRCH=3 EINTR=4 EIO=5 ENXIO=6 E2BIG=7 ENOEXEC=8 EBADF=9 ECHILD=10
  ENOMEM=12 EACCES=13 EFAULT=14 EBUSY=16 EEXIST=17 EXDEV=18 ENODEV=19 ENOTDIR=20 EISDIR=21 EINVAL=22
  ENFILE=23 EMFILE=24 ENOTTY=25 EFBIG=27 ENOSPC=28 ESPIPE=29 EROFS=30 EMLINK=31 EPIPE=32 EDOM=33
  ERANGE=34`;

function constants(list: string): string {
  return list.replace(/\s*(\w+)=(\S+)/g, '\n#define $1 $2');
}

const seekOrigins = constants('SEEK_SET=0 SEEK_CUR=1 SEEK_END=2');

export const hostedHeaders: Record<string, string> = {
  'assert.h': `
#undef assert
#ifdef NDEBUG
#define assert(...) ((void)0)
#else
__attribute__((__noreturn__)) void __assert_fail(const char *, const char *, unsigned, const char *);
#define assert(...) ((__VA_ARGS__) ? (void)0 : __assert_fail(#__VA_ARGS__, __FILE__, __LINE__, __func__))
#endif
#define static_assert _Static_assert
`,
  'ctype.h': `
${characterTests('is', 'int')}
int isascii(int), tolower(int), toupper(int);
`,
  'errno.h': `
__attribute__((__const__)) int *__errno_location(void);
#define errno (*__errno_location())
${constants(errorNumbers)}
${unknownConstants('int', 'EAGAIN EWOULDBLOCK EDEADLK EILSEQ ENAMETOOLONG ENOSYS ENOTSUP EOVERFLOW ETIMEDOUT')}
`,
  'locale.h': `
#include <stddef.h>
struct lconv { char *decimal_point, *thousands_sep, *grouping, *currency_symbol; };
${unknownConstants('int', 'LC_ALL LC_COLLATE LC_CTYPE LC_MONETARY LC_NUMERIC LC_TIME')}
char *setlocale(int, const char *);
struct lconv *localeconv(void);
`,
  'math.h': `
#define HUGE_VAL __builtin_huge_val()
#define HUGE_VALF __builtin_huge_valf()
#define INFINITY __builtin_inff()
#define NAN __builtin_nanf("")
#define M_E 2.7182818284590452354
#define M_PI 3.14159265358979323846
#define M_SQRT2 1.41421356237309504880
#define isnan(x) __builtin_isnan(x)
#define isinf(x) __builtin_isinf(x)
#define isfinite(x) __builtin_isfinite(x)
#define isnormal(x) __builtin_isnormal(x)
#define signbit(x) __builtin_signbit(x)
${mathFunctions(
  'T',
  `acos acosh asin asinh atan atanh cbrt ceil cos cosh erf erfc exp exp2 expm1 fabs floor lgamma log
  log10 log1p log2 logb nearbyint rint round sin sinh sqrt tan tanh tgamma trunc`,
)}
${mathFunctions('T, T', 'atan2 copysign fdim fmax fmin fmod hypot nextafter pow remainder')}
${mathFunctions('T, T, T', 'fma')}
${mathFunctions('T, int', 'ldexp scalbn')}
${mathFunctions('T, int *', 'frexp')}
${mathFunctions('T, T *', 'modf')}
${mathFunctions('T', 'lrint lround', 'long')}
${mathFunctions('T', 'llrint llround', 'long long')}
`,
  'setjmp.h': `
typedef struct __jump_buffer *jmp_buf[32], *sigjmp_buf[32];
__attribute__((__returns_twice__)) int setjmp(jmp_buf), _setjmp(jmp_buf), sigsetjmp(sigjmp_buf, int);
__attribute__((__noreturn__)) void longjmp(jmp_buf, int), _longjmp(jmp_buf, int), siglongjmp(sigjmp_buf, int);
`,
  'signal.h': `
typedef int sig_atomic_t;
#define SIG_DFL ((void (*)(int))0)
#define SIG_IGN ((void (*)(int))1)
#define SIG_ERR ((void (*)(int))-1)
${constants('SIGINT=2 SIGILL=4 SIGFPE=8 SIGSEGV=11 SIGTERM=15')}
${unknownConstants('int', 'SIGABRT')}
void (*signal(int, void (*)(int)))(int);
int raise(int);
`,
  'stdio.h': `
#include <stddef.h>
typedef struct __file FILE;
typedef struct __file_position fpos_t;
extern FILE *stdin, *stdout, *stderr;
#define EOF (-1)
${seekOrigins}
${unknownConstants('int', 'BUFSIZ FILENAME_MAX FOPEN_MAX L_tmpnam _IOFBF _IOLBF _IONBF')}
FILE *fopen(const char *, const char *), *freopen(const char *, const char *, FILE *);
FILE *fdopen(int, const char *), *popen(const char *, const char *), *tmpfile(void);
int fclose(FILE *), pclose(FILE *), fflush(FILE *), fileno(FILE *), feof(FILE *), ferror(FILE *);
int remove(const char *), rename(const char *, const char *);
char *tmpnam(char *), *fgets(char *, int, FILE *);
void setbuf(FILE *, char *), clearerr(FILE *), rewind(FILE *), perror(const char *);
int setvbuf(FILE *, char *, int, size_t);
int printf(const char *, ...), fprintf(FILE *, const char *, ...);
int sprintf(char *, const char *, ...), snprintf(char *, size_t, const char *, ...);
int vprintf(const char *, __builtin_va_list), vfprintf(FILE *, const char *, __builtin_va_list);
int vsprintf(char *, const char *, __builtin_va_list);
int vsnprintf(char *, size_t, const char *, __builtin_va_list);
int scanf(const char *, ...), fscanf(FILE *, const char *, ...), sscanf(const char *, const char *, ...);
int fgetc(FILE *), getc(FILE *), getchar(void), ungetc(int, FILE *);
int fputc(int, FILE *), putc(int, FILE *), putchar(int), fputs(const char *, FILE *), puts(const char *);
size_t fread(void *, size_t, size_t, FILE *), fwrite(const void *, size_t, size_t, FILE *);
int fseek(FILE *, long, int), fgetpos(FILE *, fpos_t *), fsetpos(FILE *, const fpos_t *);
long ftell(FILE *);
`,
  'stdlib.h': `
#include <stddef.h>
typedef struct { int quot, rem; } div_t;
typedef struct { long quot, rem; } ldiv_t;
typedef struct { long long quot, rem; } lldiv_t;
${constants('EXIT_SUCCESS=0 EXIT_FAILURE=1')}
${unknownConstants('int', 'RAND_MAX')}
__attribute__((__noreturn__)) void abort(void), exit(int), _Exit(int), quick_exit(int);
void *malloc(size_t), *calloc(size_t, size_t), *realloc(void *, size_t), *aligned_alloc(size_t, size_t);
void free(void *), srand(unsigned);
int atexit(void (*)(void)), system(const char *), rand(void), atoi(const char *), abs(int);
char *getenv(const char *);
long atol(const char *), labs(long), strtol(const char *, char **, int);
long long atoll(const char *), llabs(long long), strtoll(const char *, char **, int);
unsigned long strtoul(const char *, char **, int);
unsigned long long strtoull(const char *, char **, int);
float strtof(const char *, char **);
double atof(const char *), strtod(const char *, char **);
long double strtold(const char *, char **);
div_t div(int, int);
ldiv_t ldiv(long, long);
lldiv_t lldiv(long long, long long);
void qsort(void *, size_t, size_t, int (*)(const void *, const void *));
void *bsearch(const void *, const void *, size_t, size_t, int (*)(const void *, const void *));
size_t mbstowcs(wchar_t *, const char *, size_t), wcstombs(char *, const wchar_t *, size_t);
`,
  'string.h': `
#include <stddef.h>
void *memcpy(void *, const void *, size_t), *memmove(void *, const void *, size_t);
void *memset(void *, int, size_t), *memchr(const void *, int, size_t);
int memcmp(const void *, const void *, size_t), strcoll(const char *, const char *);
int strcmp(const char *, const char *), strncmp(const char *, const char *, size_t);
char *strcpy(char *, const char *), *strncpy(char *, const char *, size_t);
char *strcat(char *, const char *), *strncat(char *, const char *, size_t);
char *strchr(const char *, int), *strrchr(const char *, int), *strerror(int);
char *strstr(const char *, const char *), *strpbrk(const char *, const char *);
char *strtok(char *, const char *), *strdup(const char *), *strndup(const char *, size_t);
size_t strlen(const char *), strnlen(const char *, size_t), strxfrm(char *, const char *, size_t);
size_t strspn(const char *, const char *), strcspn(const char *, const char *);
`,
  'strings.h': `
#include <stddef.h>
int strcasecmp(const char *, const char *), strncasecmp(const char *, const char *, size_t);
`,
  'time.h': `
#include <stddef.h>
typedef __INT64_TYPE__ time_t;
typedef long clock_t;
struct timespec { time_t tv_sec; long tv_nsec; };
struct tm { int tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst; };
${unknownConstants('clock_t', 'CLOCKS_PER_SEC')}
clock_t clock(void);
time_t time(time_t *), mktime(struct tm *);
double difftime(time_t, time_t);
struct tm *gmtime(const time_t *), *localtime(const time_t *);
char *asctime(const struct tm *), *ctime(const time_t *);
size_t strftime(char *, size_t, const char *, const struct tm *);
`,
  'wchar.h': `
#include <stddef.h>
typedef __WINT_TYPE__ wint_t;
#define WEOF ((wint_t)-1)
size_t wcslen(const wchar_t *);
int wcscmp(const wchar_t *, const wchar_t *), wcsncmp(const wchar_t *, const wchar_t *, size_t);
wchar_t *wcscpy(wchar_t *, const wchar_t *), *wcsncpy(wchar_t *, const wchar_t *, size_t);
wchar_t *wcscat(wchar_t *, const wchar_t *), *wcschr(const wchar_t *, wchar_t);
int wprintf(const wchar_t *, ...), swprintf(wchar_t *, size_t, const wchar_t *, ...);
`,
  'wctype.h': `
#include <wchar.h>
${characterTests('isw', 'wint_t')}
wint_t towlower(wint_t), towupper(wint_t);
`,
  'sys/types.h': `
#include <stddef.h>
typedef __PTRDIFF_TYPE__ ssize_t;
typedef __INT64_TYPE__ off_t;
typedef int pid_t;
`,
  'unistd.h': `
#include <sys/types.h>
${seekOrigins}
${constants('STDIN_FILENO=0 STDOUT_FILENO=1 STDERR_FILENO=2 F_OK=0 X_OK=1 W_OK=2 R_OK=4')}
extern char *optarg;
extern int optind, opterr, optopt;
__attribute__((__noreturn__)) void _exit(int);
ssize_t read(int, void *, size_t), write(int, const void *, size_t);
off_t lseek(int, off_t, int);
pid_t fork(void), getpid(void);
int close(int), dup(int), dup2(int, int), pipe(int *), isatty(int), access(const char *, int);
int unlink(const char *), chdir(const char *), getopt(int, char *const *, const char *);
char *getcwd(char *, size_t);
unsigned sleep(unsigned);
`,
};
