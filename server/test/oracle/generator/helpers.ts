/** Functions for others to call. Each is `int NAME(int a, int *out)`, and means to keep a contract. */
import { anyTest } from './conditions';
import { value } from './expressions';
import { gap, lines, slip } from './guarded';
import type { Random } from './random';
import type { Scope } from './scope';

const contracts = [
  'writes-on-success',
  'writes-on-success',
  'writes-on-success',
  'writes-in-mode',
  'reads-in-mode',
  'returns-few',
  'never-returns',
] as const;

export interface Helper {
  readonly name: string;
  readonly isStatic: boolean;
  /** The mode is `a > 0`. */
  readonly contract: (typeof contracts)[number];
  /** How a result that means success compares with 0. */
  readonly success: '==' | '!=' | '>=';
}

const results = {
  '==': { success: '0', failure: '-1' },
  '!=': { success: '1', failure: '0' },
  '>=': { success: '(a & 7)', failure: '-2' },
};

export function planHelper(random: Random, name: string): Helper {
  return {
    name,
    isStatic: random.chance(0.5),
    contract: random.pick(contracts),
    success: random.pick(['==', '==', '!=', '>=']),
  };
}

export function helperBody(scope: Scope, helper: Helper): string {
  const write = `*out = ${value(scope)};`;
  switch (helper.contract) {
    case 'writes-on-success':
      return writeOnSuccess(scope, helper, write);
    case 'writes-in-mode':
      return lines(`if (a > ${slip(scope, 0, 1)})\n${write}`, gap(scope), 'return result;');
    case 'reads-in-mode':
      return lines(`if (a > ${slip(scope, 0, -1)})\nresult ^= *out;`, gap(scope), 'return result;');
    case 'returns-few':
      return lines(
        `if (${anyTest(scope)})\nreturn 0;`,
        gap(scope),
        `return (${anyTest(scope)}) ? 1 : 2;`,
      );
    case 'never-returns':
      return lines(`sink(b);\nif (${scope.random.pick(['a', '1'])})\nexit(a);`, 'return 0;');
  }
}

function writeOnSuccess(scope: Scope, helper: Helper, write: string): string {
  const { random } = scope;
  const { success, failure } = results[helper.success];
  const delegate = scope.helpers.find(
    (other) => other.contract === helper.contract && other.success === helper.success,
  );
  const recursion = `if (a > 2 && a < 8)\nreturn ${helper.name}(a - 1, out);`;
  const handOver = delegate && `if (${anyTest(scope)})\nreturn ${delegate.name}(b, out);`;
  const first = lines(random.chance(0.25) ? recursion : '', handOver ?? '');
  if (random.chance(0.3)) {
    const status = scope.declare('int', 'status', failure);
    const attempt = `if (${anyTest(scope)}) {\n${write}\n${status} = ${success};\n}`;
    return lines(first, attempt, gap(scope), `return ${status};`);
  }
  const refusal = `if (${anyTest(scope)})\nreturn ${slip(scope, failure, success)};`;
  return lines(first, refusal, gap(scope), write, `return ${success};`);
}
