/** Statements chosen blindly. They fill the gaps of the idioms, and sometimes break them. */
import { anyTest, asInteger } from './conditions';
import { computation, constant, mask, operand, target, value } from './expressions';
import { idiom } from './idioms';
import type { Scope } from './scope';

const maxNesting = 3;

export function statements(scope: Scope, fewest: number, most: number): string {
  const count = scope.random.between(fewest, scope.room > 0 ? most : fewest);
  return Array.from({ length: count }, () => statement(scope)).join('\n');
}

/** The inside of a branch or loop. */
export function body(scope: Scope, fewest = 1, most = 2): string {
  scope.nesting++;
  const text = statements(scope, fewest, most);
  scope.nesting--;
  return text;
}

export function statement(scope: Scope): string {
  const nests = Number(scope.room-- > 0 && scope.nesting < maxNesting);
  return scope.random.weighted([
    [20, () => assignment(scope)],
    [4, () => call(scope)],
    [3, () => memoryStatement(scope)],
    [nests * 7, () => branch(scope)],
    [nests * 3, () => `if (${anyTest(scope)})\n${jump(scope)}`],
    [nests * 2, () => loop(scope)],
    [nests * 1, () => switchStatement(scope)],
    [nests * 1, () => forwardJump(scope)],
    [nests * 0.5, () => shadowingBlock(scope)],
    [nests * 3, () => idiom(scope)],
  ]);
}

function assignment(scope: Scope): string {
  const { random } = scope;
  const place = target(scope);
  const operand = place.startsWith('*') ? `(${place})` : place;
  return random.weighted([
    [10, () => `${place} = ${value(scope)};`],
    [6, () => `result ^= ${computation(scope)};`],
    [2, () => `${place} ${random.pick(['+=', '-='])} ${random.between(1, 3)};`],
    [2, () => random.pick([`${operand}++;`, `${operand}--;`, `++${operand};`, `BUMP(${place});`])],
    [2, () => `${place} ${random.pick(['|= ', '&= ~', '^= '])}${mask(scope)};`],
    [1, () => `${place} = ${asInteger(scope, anyTest(scope))};`],
    [1, () => `${place} = (${anyTest(scope)}) ? ${constant(scope)} : ${value(scope)};`],
    [0.5, () => `SET(${place}, ${value(scope)});`],
  ]);
}

function call(scope: Scope): string {
  const { random, helpers } = scope;
  const place = random.pick(scope.integers);
  return random.weighted([
    [3, () => `sink(${value(scope)});`],
    [3, () => `${place} = input();`],
    [1, () => `touch(${pointer(scope)});`],
    [0.5, () => `${place} = abs(${operand(scope)});`],
    [helpers.length * 3, () => `${place} = ${helperCall(scope, pointer(scope))};`],
  ]);
}

function helperCall(scope: Scope, out: string): string {
  return `${scope.random.pick(scope.helpers).name}(${value(scope)}, ${out})`;
}

function pointer(scope: Scope): string {
  const { random, pointers, nodes, arrays } = scope;
  return random.weighted([
    [6, () => `&${random.pick(scope.ints)}`],
    [pointers.length && 2, () => random.pick(pointers)],
    [nodes.length && 1, () => `&${random.pick(nodes)}->mode`],
    [arrays.length && 1, () => `&${random.pick(arrays)}[${random.between(0, 3)}]`],
  ]);
}

function memoryStatement(scope: Scope): string {
  const { random, pointers, nodes } = scope;
  const node = random.pick(nodes);
  const punned = `&${random.pick(scope.ints)}`;
  return random.weighted([
    [2, () => `result ^= ${operand(scope)};`],
    [pointers.length && 4, () => `${random.pick(pointers)} = ${pointer(scope)};`],
    [pointers.length && 4, () => `*${random.pick(pointers)} = ${value(scope)};`],
    [nodes.length && 1, () => `if (${node}->next)\n${node} = ${node}->next;`],
    [nodes.length && 1, () => random.pick([`root = *${node};`, `*${node} = root;`])],
    [0.3, () => `*(${random.pick(['byte', 'unsigned'])} *)${punned} = ${constant(scope)};`],
  ]);
}

function branch(scope: Scope): string {
  const { random } = scope;
  const first = `if (${branchTest(scope)}) {\n${body(scope)}\n}`;
  if (random.chance(0.6)) return first;
  return random.chance(0.3)
    ? `${first} else ${branch(scope)}`
    : `${first} else {\n${body(scope)}\n}`;
}

function branchTest(scope: Scope): string {
  const { random } = scope;
  const place = random.pick(scope.integers);
  return random.weighted([
    [30, () => anyTest(scope)],
    [1, () => `BETWEEN(${place}, ${random.between(-1, 2)}, ${random.between(2, 6)})`],
    [1, () => `(${place} = input()) ${random.pick(['<', '==', '>'])} ${constant(scope)}`],
    [1, () => `${random.pick([`${place}--`, `++${place}`])} > ${constant(scope)}`],
    [1, () => 'input()'],
  ]);
}

function jump(scope: Scope): string {
  const { random, counters, labels } = scope;
  return random.weighted([
    [3, () => `return ${value(scope)};`],
    [0.4, () => random.pick(['abort();', 'exit(1);'])],
    [counters.length && 6, () => random.pick(['break;', 'continue;'])],
    [labels.length && 6, () => `goto ${random.pick(labels)};`],
  ]);
}

/** A loop with a counter of its own, around whatever `inside` makes of that counter. */
export function countingLoop(scope: Scope, bound: string, inside: (i: string) => string): string {
  const { random } = scope;
  const inHead = random.chance(0.3);
  const i = inHead ? scope.name('i') : scope.declare('int', 'i');
  const text = scope.with(scope.counters, i, () => inside(i));
  return `for (${inHead ? 'int ' : ''}${i} = 0; ${i} < ${bound}; ${i}++) {\n${text}\n}`;
}

export function loopBound(scope: Scope): string {
  const { random } = scope;
  return random.chance(0.3) ? String(random.between(1, 4)) : random.pick(scope.integers);
}

function loop(scope: Scope): string {
  const { random } = scope;
  if (random.chance(0.6)) return countingLoop(scope, loopBound(scope), () => body(scope, 1, 3));
  const n = scope.declare(random.pick(['int', 'int', 'unsigned', 'byte']), 'n');
  const start = `${n} = ${value(scope)};`;
  if (random.chance(0.25)) {
    const label = scope.name('again');
    return `${start}\n${label}:\n${body(scope)}\nif (++${n} < 3)\ngoto ${label};`;
  }
  const inside = scope.with(scope.counters, n, () => body(scope));
  return random.pick([
    `${start}\nwhile (${n}-- > 0) {\n${inside}\n}`,
    `${start}\ndo {\n${inside}\n} while (++${n} < LIMIT);`,
    `for (${start} ${n} != 0; ${n} /= 2) {\n${inside}\n}`,
  ]);
}

function switchStatement(scope: Scope): string {
  const { random } = scope;
  const tested = random.chance(0.75) ? operand(scope) : computation(scope);
  const labels = ['case 0', 'case 1', 'case 2', 'case 3 ... 5', 'case -1', 'default'];
  const arms = labels
    .filter(() => random.chance(0.45))
    .map((label) => `${label}:\n${body(scope, 1, 1)}${random.chance(0.75) ? '\nbreak;' : ''}`);
  return `switch (${tested}) {\n${arms.join('\n')}\n}`;
}

/** Over a few statements, or into the middle of a branch. */
function forwardJump(scope: Scope): string {
  const label = scope.name('skip');
  const first = `if (${anyTest(scope)})\ngoto ${label};`;
  const skipped = scope.with(scope.labels, label, () => body(scope));
  const rest = `${skipped}\n${label}:\n${assignment(scope)}`;
  return `${first}\n${scope.random.chance(0.3) ? `if (${anyTest(scope)}) {\n${rest}\n}` : rest}`;
}

function shadowingBlock(scope: Scope): string {
  const name = scope.random.pick(['a', 'b']);
  const use = `if (${name} > ${constant(scope)})\nresult ^= ${name};`;
  return `{\n${scope.integerType()} ${name} = ${constant(scope)};\n${use}\n}`;
}
