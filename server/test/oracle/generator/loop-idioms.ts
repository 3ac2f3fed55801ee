import { anyTest, condition, spell } from './conditions';
import { again, gap, Guarded, lines, slip } from './guarded';
import type { Scope } from './scope';
import { countingLoop, loopBound } from './statements';

export const loopIdioms = [
  loopRunsOnce,
  firstIterationGuard,
  searchWithSentinel,
  bestSoFar,
  endlessLoop,
  loopUntilDone,
  freshOnEachTurn,
];

function loopRunsOnce(scope: Scope): string {
  const v = new Guarded(scope);
  const bound = loopBound(scope);
  const loop = countingLoop(scope, bound, () => lines(v.write(), gap(scope)));
  if (/^\d/.test(bound)) return lines(loop, v.read());
  const test = `${bound} ${slip(scope, '>', '>=')} 0`;
  if (scope.random.chance(0.5)) return lines(loop, v.readIf(test));
  return `if (${test}) {\n${loop}\n${v.read()}\n}`;
}

function firstIterationGuard(scope: Scope): string {
  const v = new Guarded(scope);
  if (scope.random.chance(0.5)) {
    return countingLoop(scope, loopBound(scope), (i) => {
      const later = scope.random.pick([`${i} > 0`, i, `${i} >= 1`]);
      return lines(v.readIf(slip(scope, later, `${i} >= 0`)), v.write(), gap(scope));
    });
  }
  const first = scope.declare('int', 'first');
  const inside = () => lines(v.readIf(`!${first}`), gap(scope), v.write(), `${first} = 0;`);
  return lines(`${first} = ${slip(scope, 1, 0)};`, countingLoop(scope, loopBound(scope), inside));
}

function searchWithSentinel(scope: Scope): string {
  const v = new Guarded(scope);
  const found = scope.declare('int', 'found');
  const exit = scope.random.pick(['break;', '']);
  const inside = (i: string) =>
    `if (${anyTest(scope)}) {\n${found} = ${i};\n${v.write()}\n${exit}\n}`;
  return lines(
    `${found} = -1;`,
    countingLoop(scope, loopBound(scope), inside),
    gap(scope),
    v.readIf(slip(scope, scope.random.pick([`${found} >= 0`, `${found} != -1`]), found)),
  );
}

function bestSoFar(scope: Scope): string {
  const v = new Guarded(scope, 'int');
  const [best, score] = [scope.declare('int', 'best'), scope.declare('int', 'score')];
  const inside = (i: string) =>
    lines(
      `${score} = input();`,
      `if (${best} ${slip(scope, '<', '>')} 0 || ${score} > ${v.name}) {`,
      `${best} = ${i};\n${v.name} = ${score};\n}`,
    );
  const loop = countingLoop(scope, loopBound(scope), inside);
  return lines(`${best} = -1;`, loop, v.readIf(`${best} >= 0`));
}

function endlessLoop(scope: Scope): string {
  const v = new Guarded(scope);
  const head = scope.random.pick(['for (;;)', 'while (1)']);
  const exit = `if (input()) {\n${slip(scope, v.write(), '')}\nbreak;\n}`;
  return lines(`${head} {`, exit, 'result++;', '}', v.read());
}

function loopUntilDone(scope: Scope): string {
  const v = new Guarded(scope);
  const phase = scope.declare(scope.random.pick(['int', 'enum state']), 'phase');
  return lines(
    `${phase} = IDLE;\nwhile (${phase} != DONE) {\nswitch (${phase}) {`,
    `case IDLE:\n${v.write()}\n${phase} = BUSY;\nbreak;`,
    `default:\n${v.read()}\nif (input())\n${phase} = DONE;\n}\n}`,
    v.read(),
  );
}

function freshOnEachTurn(scope: Scope): string {
  const fresh = scope.name('fresh');
  return countingLoop(scope, loopBound(scope), () => {
    const test = condition(scope);
    return lines(
      `int ${fresh};\nif (${spell(scope, test)})\n${fresh} = 1;`,
      gap(scope),
      `if (${again(scope, test)})\nresult ^= ${fresh};`,
    );
  });
}
