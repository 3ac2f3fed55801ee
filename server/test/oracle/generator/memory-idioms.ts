import { anyTest, condition, spell } from './conditions';
import { constant, value } from './expressions';
import { again, gap, Guarded, lines, slip } from './guarded';
import type { Scope } from './scope';
import { countingLoop } from './statements';

export const memoryIdioms = [
  pointerAsFlag,
  memberGuardsMember,
  writeThroughAlias,
  changeAfterEscape,
  initializeThroughPointer,
  fillThenRead,
  taggedUnion,
];

function pointerAsFlag(scope: Scope): string {
  const v = new Guarded(scope);
  const p = scope.declare('int *', 'chosen');
  const [first, second] = [scope.random.pick(scope.ints), scope.random.pick(scope.ints)];
  const [start, test] = scope.random.pick([
    ['0', p],
    ['0', `${p} == &${second}`],
    [`&${first}`, `${p} != &${first}`],
  ]);
  return lines(
    `${p} = ${start};\nif (${anyTest(scope)}) {\n${p} = &${second};\n${v.write()}\n}`,
    gap(scope),
    v.readIf(test),
  );
}

function memberGuardsMember(scope: Scope): string {
  const [type, guard, guarded] = scope.random.pick([
    ['struct node', 'mode', 'len'],
    ['struct node', 'flags', 'mode'],
    ['struct bits', 'ready', 'delta'],
  ]);
  const s = scope.declare(type, 'record');
  const copy = scope.random.chance(0.2) ? scope.declare(type, 'record') : s;
  const clear = scope.random.chance(0.2)
    ? `memset(&${s}, 0, sizeof(${type}));`
    : `${s}.${guard} = 0;`;
  return lines(
    `${clear}\nif (${anyTest(scope)}) {\n${s}.${guard} = 1;\n${s}.${guarded} = ${value(scope)};\n}`,
    copy === s ? gap(scope) : `${copy} = ${s};`,
    `if (${slip(scope, '', '!')}${copy}.${guard})\nresult ^= ${copy}.${guarded};`,
  );
}

/** The same test twice, and between them a write that may change it without naming it. */
function writeThroughAlias(scope: Scope): string {
  const { random } = scope;
  const v = new Guarded(scope);
  const p = scope.declare('int *', 'alias');
  const [tested, other] = [random.pick(scope.ints), random.pick(scope.ints)];
  return lines(
    `${p} = &${other};\nif (${anyTest(scope)})\n${p} = &${tested};`,
    v.writeIf(random.pick([tested, other, `*${p}`])),
    `${random.pick([`*${p}`, `*${p}`, tested])} = ${value(scope)};`,
    v.readIf(random.pick([tested, `*${p}`])),
  );
}

function changeAfterEscape(scope: Scope): string {
  const { random } = scope;
  const x = scope.declare('int', 'shared', '0');
  const escape = random.pick([`touch(&${x});`, `cursor = &${x};`, '']);
  const change = random.pick(['sink(0);', `*cursor = ${constant(scope)};`, 'level = 1;']);
  return lines(
    escape,
    `${x} = ${constant(scope)};`,
    change,
    `if (${x} > ${constant(scope)})\nresult ^= ${x};`,
    escape.startsWith('cursor') ? 'cursor = &level;' : '',
  );
}

function initializeThroughPointer(scope: Scope): string {
  const v = new Guarded(scope, 'int');
  const p = scope.declare('int *', 'alias');
  const test = condition(scope);
  const write = scope.random.pick([`*${p} = ${value(scope)};`, `touch(${p});`]);
  return lines(
    `${p} = &${v.name};\nif (${spell(scope, test)})\n${write}`,
    gap(scope),
    v.readIf(again(scope, test)),
  );
}

function fillThenRead(scope: Scope): string {
  const items = scope.name('items');
  scope.declarations.push(`int ${items}[4];`);
  const test = condition(scope);
  const fill = countingLoop(scope, '4', (i) => `${items}[${i}] = ${value(scope)};`);
  return lines(
    `if (${spell(scope, test)}) {\n${fill}\n}`,
    gap(scope),
    `if (${again(scope, test)})\nresult ^= ${items}[${scope.random.between(0, 3)}];`,
  );
}

function taggedUnion(scope: Scope): string {
  const { random } = scope;
  const u = scope.declare('union word', 'either');
  const member = () => `${u}.${random.pick(['whole', 'raw', 'half', 'bytes[0]', 'bytes[1]'])}`;
  return lines(
    `${u}.whole = ${value(scope)};\nif (${anyTest(scope)})\n${member()} = ${constant(scope)};`,
    gap(scope),
    `if (${member()} > ${constant(scope)})\nresult ^= ${member()};`,
  );
}
