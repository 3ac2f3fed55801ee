//! ignore: dead-store
int next(void);
void emit(int);
void release(int *);
struct bits { unsigned flag : 1; int small : 3; unsigned long wide : 40; };

void bit_fields(struct bits *b, int n) {
    b->flag = 2;
    int promoted = b->flag - 1; //! range b->flag: 0
    int small = (b->small = n);
    emit(small);                //! range small: -4..3
    emit(promoted);             //! range promoted: -1
}

static void set_to_two(int **p) {
    **p = 2;
}

int cleanup_runs_on_every_way_out(int a) {
    int x = 1;
    for (;;) {
        int *p __attribute__((cleanup(set_to_two))) = &x;
        if (a) break;
        goto out;
    }
out:
    return x;                   //! range x: unknown
}

int result_is_taken_before_the_cleanup(void) {
    int y = ({ int x __attribute__((cleanup(release))) = 4; x; });
    return y;                   //! range y: 4
}

int assembly_may_jump(void) {
    int x = 1;
    asm goto("" : : : : away);
    x = 2;
away:
    return x;                   //! range x: 1..2
}

int size_with_a_side_effect(void) {
    int n = 1;
    emit(sizeof(int[n++]));
    emit(sizeof(n++));
    return n;                   //! range n: 2
}

__attribute__((naked)) static int from_assembly(void) {
    asm("mov $1, %eax; ret");
    __builtin_unreachable();
}

int after_a_naked_function(void) {
    from_assembly();
    return next();              //! reachable
}

int unknown_keyword(void) {
    PERSISTENT int count = 0;
    return count;               //! range count: unknown
}
