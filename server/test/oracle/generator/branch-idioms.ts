import { anyTest, asInteger, compare, condition, negated, spell } from './conditions';
import { computation, constant, operand, value } from './expressions';
import { again, gap, Guarded, lines, slip } from './guarded';
import type { Scope } from './scope';
import { body } from './statements';

export const branchIdioms = [
  sameConditionTwice,
  sameConditionTwice,
  flagSetWithValue,
  conditionInBoolean,
  exhaustiveChain,
  switchThenIf,
  nestedSwitches,
  impliedRange,
  bitMasks,
  copyWithOffset,
  copyThroughCast,
  sameExpressionTwice,
  conditionalValue,
  errorCodeAndGoto,
  assertedCondition,
  jumpOverInitializer,
  guardedOperation,
];

function sameConditionTwice(scope: Scope): string {
  const v = new Guarded(scope);
  const test = condition(scope);
  const first = lines(v.writeIf(spell(scope, test)), gap(scope));
  if (scope.random.chance(0.7)) return lines(first, v.readIf(again(scope, test)));
  return lines(first, v.writeIf(again(scope, negated(test))), v.read());
}

function flagSetWithValue(scope: Scope): string {
  const v = new Guarded(scope);
  const flag = scope.declare(scope.integerType(), 'flag');
  const [off, on, test] = scope.random.pick([
    [0, 1, flag],
    [1, 0, `!${flag}`],
    [0, 2, `${flag} > 0`],
    [3, 4, `${flag} != 3`],
  ]);
  return lines(
    `${flag} = ${slip(scope, off, on)};`,
    `if (${anyTest(scope)}) {\n${v.write()}\n${flag} = ${on};\n}`,
    gap(scope),
    v.readIf(test),
  );
}

function conditionInBoolean(scope: Scope): string {
  const v = new Guarded(scope);
  const kept = scope.declare(scope.random.pick(['int', '_Bool', 'char']), 'is');
  const test = condition(scope);
  const tests = [kept, again(scope, test)];
  if (scope.random.chance(0.5)) tests.reverse();
  const text = spell(scope, test);
  const stored = scope.random.chance(0.6) ? asInteger(scope, text) : `!!(${text})`;
  return lines(`${kept} = ${stored};`, v.writeIf(tests[0]), gap(scope), v.readIf(tests[1]));
}

function exhaustiveChain(scope: Scope): string {
  const v = new Guarded(scope);
  const left = scope.doubles[0] ?? operand(scope);
  const right = scope.random.chance(0.7) ? constant(scope) : operand(scope);
  const arms = (['<', '==', '>'] as const).map((operator) => {
    return `if (${again(scope, compare(left, operator, right))}) {\n${v.write()}\n}`;
  });
  return lines(arms.join(scope.random.pick([' else ', '\n'])), gap(scope), v.read());
}

function switchThenIf(scope: Scope): string {
  const v = new Guarded(scope);
  const x = operand(scope);
  const last = slip(scope, 2, 3);
  return lines(
    `switch (${x}) {\ncase 1:\n${v.write()}\nbreak;\ncase 2:\n${v.write()}\nbreak;`,
    `${scope.random.pick(['case 3', 'default'])}:\n${body(scope, 1, 1)}\n}`,
    gap(scope),
    v.readIf(scope.random.pick([`${x} == 1 || ${x} == ${last}`, `BETWEEN(${x}, 1, ${last})`])),
  );
}

function nestedSwitches(scope: Scope): string {
  const v = new Guarded(scope);
  const x = operand(scope);
  const arms = ['IDLE', 'BUSY', slip(scope, 'DONE', '3')].map((label) => {
    return `case ${label}:\n${v.write()}\nbreak;`;
  });
  const inner = lines(`switch (${x}) {`, ...arms, '}', v.read());
  if (scope.random.chance(0.4)) return `if (${x} >= 0 && ${x} < 3) {\n${inner}\n}`;
  return lines(`switch (${x}) {\ncase 0:\ncase 1:\ncase 2:`, gap(scope), inner, '}');
}

function impliedRange(scope: Scope): string {
  const v = new Guarded(scope);
  const x = operand(scope);
  const bound = scope.random.between(0, 4);
  const stronger = compare(x, scope.random.pick(['>', '==']), bound + scope.random.between(1, 3));
  return lines(v.writeIf(`${x} > ${bound}`), gap(scope), v.readIf(again(scope, stronger)));
}

function bitMasks(scope: Scope): string {
  const v = new Guarded(scope);
  const x = scope.random.pick(scope.integers);
  const bit = slip(scope, 'FLAG_B', 'FLAG_C');
  const arms = [0, 1, 2, slip(scope, 3, 4)].map((at) => `case ${at}:\n${v.write()}\nbreak;`);
  return scope.random.weighted([
    [1, () => lines(v.writeIf(`${x} & (FLAG_A | FLAG_B)`), gap(scope), v.readIf(`${x} & ${bit}`))],
    [1, () => lines(`switch (${x} & 3) {`, ...arms, '}', v.read())],
    [
      1,
      () =>
        lines(
          `${x} &= ~FLAG_B;\nif (${anyTest(scope)}) {\n${v.write()}\n${x} |= FLAG_B;\n}`,
          gap(scope),
          v.readIf(`IS_SET(${x}, ${bit})`),
        ),
    ],
    [
      1,
      () =>
        lines(
          `if (${x} & 3) {\nif (${x} & FLAG_A) {\n${v.write()}\n}`,
          `else if (${x} & ${bit}) {\n${v.write()}\n}\n${v.read()}\n}`,
        ),
    ],
  ]);
}

function copyWithOffset(scope: Scope): string {
  const v = new Guarded(scope);
  const x = operand(scope);
  const copy = scope.declare(scope.integerType(), 'copy');
  const [bound, offset] = [scope.random.between(0, 4), scope.random.between(0, 3)];
  return lines(
    v.writeIf(`${x} > ${bound}`),
    `${copy} = ${x}${offset ? ` + ${offset}` : ''};`,
    gap(scope),
    v.readIf(again(scope, compare(copy, '>', bound + offset))),
  );
}

function copyThroughCast(scope: Scope): string {
  const v = new Guarded(scope);
  const x = operand(scope);
  const copy = scope.declare(scope.integerType(), 'copy');
  const operator = scope.random.pick(['!=', '>', '<', '=='] as const);
  const bound = constant(scope);
  return lines(
    `${copy} = (${scope.integerType()})${x};`,
    v.writeIf(spell(scope, compare(x, operator, bound))),
    gap(scope),
    v.readIf(spell(scope, compare(copy, operator, bound))),
  );
}

function sameExpressionTwice(scope: Scope): string {
  const v = new Guarded(scope);
  const test = compare(computation(scope), scope.random.pick(['>', '==', '<=']), value(scope));
  return lines(v.writeIf(spell(scope, test)), gap(scope), v.readIf(again(scope, test)));
}

function conditionalValue(scope: Scope): string {
  const v = new Guarded(scope);
  const choice = scope.declare(scope.integerType(), 'choice');
  const test = condition(scope);
  return lines(
    `${choice} = (${spell(scope, test)}) ? 2 : ${slip(scope, 0, 2)};`,
    v.writeIf(`${choice} == 2`),
    gap(scope),
    `result ^= (${again(scope, test)}) ? ${v.name} : 0;`,
  );
}

function errorCodeAndGoto(scope: Scope): string {
  const v = new Guarded(scope);
  const error = scope.declare('int', 'error');
  const label = scope.name('out');
  return lines(
    `${error} = 0;`,
    `if (${anyTest(scope)}) {\n${error} = ${slip(scope, -1, 0)};\ngoto ${label};\n}`,
    scope.random.chance(0.5) ? `${error} = input();\nif (${error} < 0)\ngoto ${label};` : '',
    v.write(),
    `${label}:\nresult++;`,
    gap(scope),
    v.readIf(scope.random.pick([`!${error}`, `${error} >= 0`])),
  );
}

function assertedCondition(scope: Scope): string {
  const v = new Guarded(scope);
  const test = condition(scope);
  const text = spell(scope, test);
  const claim = scope.random.pick([`assert(${text});`, `ASSUME(${text});`, `CHECK(${text}, -1);`]);
  return lines(claim, gap(scope), v.writeIf(again(scope, test)), v.read());
}

function jumpOverInitializer(scope: Scope): string {
  const [late, label] = [scope.name('late'), scope.name('over')];
  const test = condition(scope);
  return lines(
    `{\nif (${spell(scope, test)})\ngoto ${label};\nint ${late} = ${value(scope)};`,
    `${label}:\nif (${again(scope, negated(test))})\nresult ^= ${late};\n}`,
  );
}

function guardedOperation(scope: Scope): string {
  const { random, arrays } = scope;
  const n = scope.declare('int', 'n');
  const test = condition(scope);
  const indexes = arrays.length > 0 && random.chance(0.7);
  const operation = indexes ? `${random.pick(arrays)}[${n}]` : `100 / ${n}`;
  return lines(
    `${n} = ${indexes ? 4 : 0};\nif (${spell(scope, test)})\n${n} = ${random.between(1, 3)};`,
    gap(scope),
    `if (${again(scope, test)})\nresult ^= ${operation};`,
  );
}
