/* What a traced twin is written in. The compiler computes every value; the runtime only watches. */

typedef unsigned char byte;
typedef int (*handler)(int, int *);
enum state { IDLE, BUSY, DONE };
struct node { int mode; int len; unsigned flags; struct node *next; };
struct bits { unsigned ready : 1; int delta : 3; unsigned kind : 2; };
union word { int whole; unsigned raw; short half; unsigned char bytes[4]; };

extern int verbose, level, *cursor;
extern unsigned char tiny;
extern struct node root;

typedef void (*action)(void);

/* How many runs in a row must show nothing new before a function is left. */
extern const int patience;

/* Inputs, and the functions that the product knows nothing of or has a model for. */
void begin_program(int index);
void set_up(const void *stack, int wraps);
void explore(action reset, const action *entries, const long long *constants, int count);
int any_value(void);
long long any_wide_value(void);
double any_double(void);
int *any_pointer(void);
struct node *any_node(void);
int outside_input(void);
void outside_sink(long value);
void outside_touch(int *pointer);
void outside_abort(void);
void outside_exit(int status);
int outside_abs(int value);
void *outside_memset(void *address, int value, unsigned long size);

/* Control. */
void stop(void) __attribute__((noreturn));
void step(void);
void enter(int function);
void leave(void);
void calling(int probe);
void ran(int probe);
int tested(int probe, int outcome);
void mute(int on);

/* Memory. */
void declare(int probe, const void *address, int size);
void *store(int probe, const volatile void *address, int size);
void copy(int probe, void *to, const void *from, int size);
void *load(int probe, const void *address, int size);
void *load_integer(int probe, const void *address, int size, int is_signed);
void *load_record(int probe, const void *address, int size);
void doubt(const void *address, int size);
void *leak(const void *pointer);
void watch_pointer(int **variable);
void reset_static(void *address, const void *value, int size);

/* Values, and undefined behaviour. */
void saw(int probe, __int128 value);
void computed(int probe, int kin, __int128 value);
void check(int probe, char operator, long long left, long long right, int size, int is_signed);
int within(int probe, __int128 index, int length);
void *not_null(const void *pointer);

#define DECLARE(probe, name) declare(probe, &name, sizeof name)
#define PARAMETER(probe, name) (DECLARE(probe, name), store(probe, &name, sizeof name))
#define RESET(name, ...) \
  { __typeof__(name) value = __VA_ARGS__; reset_static((void *)&name, &value, sizeof name); }
#define FILL(probe, name, ...) \
  { __typeof__(name) value = __VA_ARGS__; \
    __builtin_memcpy(store(probe, &name, sizeof name), &value, sizeof name); }

#define LOAD(probe, type, place) (*(type *)load(probe, &place, sizeof(type)))
#define LOAD_INTEGER(probe, type, place) \
  (*(type *)load_integer(probe, &place, sizeof(type), (type)-1 < 0))
#define LOAD_RECORD(probe, place) load_record(probe, &place, sizeof place)
#define STORE(probe, type, place, value) \
  ({ type stored = value; *(type *)store(probe, &place, sizeof(type)) = stored; })
#define COPY(probe, place, from) copy(probe, &place, from, sizeof place)

/* A bit-field has no address, so one byte of its record stands for it. */
#define LOAD_BITS(probe, record, field, slot) \
  (load(probe, (char *)&record + slot, 1), saw(probe, record.field), +record.field)
#define STORE_BITS(probe, record, field, slot, value) \
  ({ record.field = value; store(probe, (char *)&record + slot, 1); +record.field; })

#define COMPARE(left, operator, right) ({ __auto_type first = left; first operator right; })
#define COMPUTED(probe, kin, value) \
  ({ __auto_type result = value; computed(probe, kin, result); result; })
#define ARITHMETIC(probe, kin, left, operator, code, right) \
  ({ __auto_type l = left; __auto_type r = right; __typeof__(l operator r) result; \
     check(probe, code, l, r, sizeof result, (__typeof__(result))-1 < 0); \
     result = l operator r; computed(probe, kin, result); result; })
#define ASSUME_NOT(condition) \
  { mute(1); if (condition) stop(); mute(0); (void)(condition); }
