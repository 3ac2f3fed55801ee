/** C text of a given size, with its expectations in the notation of the fixtures. */

const times = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join('');

/** Shows that the rest of the file is still analyzed. */
const rest = `
int rest(void) {
    int unset;
    return unset; //! uninitialized unset
}`;

/** Large but ordinary. The results must be exact. */
export const withinLimits = {
  '3,000 else-ifs': (count = 3000) => `
int choose(int key) {
    int value;
    if (key == 0) value = 0;
${times(count, (index) => `    else if (key == ${index + 1}) value = ${index};\n`)}
    if (key >= 0 && key <= ${count}) return value;
    return value; //! uninitialized value
}`,

  '3,000 else-ifs with gaps between the keys': (count = 3000) => `
int choose(int key) {
    int value;
    if (key == 0) value = 0;
${times(count, (index) => `    else if (key == ${7 * index + 7}) value = ${index};\n`)}
    else return -1;
    return value;
}`,

  'a table of 500,000 numbers': (count = 500_000) => `
const int table[] = {
${times(count / 10, (index) => `    ${times(10, (column) => `${index - column}, `)}\n`)}};
int last(void) { return table[${count - 1}]; }
int beyond(void) { return table[${count}]; } //! index-out-of-bounds`,

  'forty flags, each guarding its own variable': (count = 40) => `
void use(int);
void guarded(${times(count, (index) => `int flag${index}, `)}int other) {
    int ${times(count, (index) => `value${index}, `)}wrong;
${times(count, (index) => `    if (flag${index}) value${index} = ${index};\n`)}
    if (flag0) wrong = 1;
${times(count, (index) => `    if (flag${index}) use(value${index});\n`)}
    if (other) use(wrong); //! maybe-uninitialized wrong
}`,

  '3,000 cases': (count = 3000) => `
int choose(int key) {
    int value;
    switch (key) {
${times(count, (index) => `    case ${index}: value = ${index}; break;\n`)}    }
    return key >= 0 && key < ${count} ? value : -1;
}`,

  'chains of 3,000 operators': (count = 3000) => `
int sum(const int *p) { return ${times(count, (index) => `p[${index}] + `)}0; }
int any(int key) { return ${times(count, (index) => `key == ${2 * index} || `)}key < 0; }
int map(int key) { return ${times(count, (index) => `key == ${index} ? ${index} : `)}0; }`,
};

/** Each costs one function, and says why. */
export const pastLimits = {
  'a macro that doubles forty times': () => `
#define M0 1
${times(40, (index) => `#define M${index + 1} M${index} + M${index}\n`)}
int doubled(void) { return M40; } //! incomplete "M40"; notice "M40"${rest}`,

  '100,000 nested parentheses': () => `
int deep(void) { //! incomplete "nested more than"
    return ${'('.repeat(100_000)}1${')'.repeat(100_000)};
}${rest}`,

  '100,000 nested blocks': () => `
void deep(void) { //! incomplete "nested more than"
    ${'{'.repeat(100_000)}${'}'.repeat(100_000)}
}${rest}`,

  '100,000 nested conditions': () => `
void deep(int a) { //! incomplete "nested more than"
    ${'if (a) '.repeat(100_000)};
}${rest}`,

  '100,000 nested macro calls': () => `
#define SAME(x) x
int deep(void) { return ${'SAME('.repeat(100_000)}1${')'.repeat(100_000)}; } //! incomplete; notice${rest}`,

  '100,000 parentheses in a directive': () => `
#if ${'('.repeat(100_000)}1${')'.repeat(100_000)} //! notice "nested more than"
#endif${rest}`,

  'forty inferred types, each inside the next': () => `
int deep(int a) { //! incomplete "nested more than"
    return ${'({ __auto_type x = '.repeat(40)}a${'; x; })'.repeat(40)};
}${rest}`,

  'a file that includes itself': () => `#include __FILE__ //! notice "includes itself"
#if __INCLUDE_LEVEL__ == 0${rest}
#endif`,

  'an included device': () => `#include "/dev/zero" //! notice "/dev/zero"${rest}`,
};
