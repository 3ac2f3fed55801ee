import { anyTest, compare, condition, negated, spell } from './conditions';
import { operand, value } from './expressions';
import { again, gap, Guarded, lines, slip } from './guarded';
import type { Helper } from './helpers';
import type { Scope } from './scope';

export const callIdioms = [useHelper, useHelper, useHelper, useHelper, callThroughPointer];

function useHelper(scope: Scope): string {
  const helper = scope.random.pick(scope.helpers);
  if (scope.hasKept && scope.random.chance(0.4)) return lendThroughStatic(scope, helper);
  switch (helper.contract) {
    case 'writes-on-success':
      return readOnSuccess(scope, helper.name, helper);
    case 'writes-in-mode':
      return readInMode(scope, helper);
    case 'reads-in-mode':
      return writeBeforeCall(scope, helper);
    case 'returns-few':
      return switchOnResult(scope, helper);
    case 'never-returns':
      return failOtherwise(scope, helper);
  }
}

function readOnSuccess(scope: Scope, callee: string, helper: Helper): string {
  const v = new Guarded(scope, 'int');
  const call = `${callee}(${value(scope)}, &${v.name})`;
  const success = (result: string) => compare(result, helper.success, 0);
  return scope.random.weighted([
    [2, () => v.readIf(again(scope, success(call)))],
    [1, () => lines(`if (${again(scope, negated(success(call)))})\nreturn -1;`, v.read())],
    [
      2,
      () => {
        const status = scope.declare('int', 'status');
        return lines(`${status} = ${call};`, gap(scope), v.readIf(again(scope, success(status))));
      },
    ],
  ]);
}

function readInMode(scope: Scope, helper: Helper): string {
  const v = new Guarded(scope, 'int');
  if (scope.random.chance(0.4)) {
    return lines(`${helper.name}(${slip(scope, 1, 0)}, &${v.name});`, gap(scope), v.read());
  }
  const mode = scope.random.pick(scope.ints);
  const test = again(scope, compare(mode, '>', 0));
  return lines(`${helper.name}(${mode}, &${v.name});`, gap(scope), v.readIf(test));
}

function writeBeforeCall(scope: Scope, helper: Helper): string {
  const v = new Guarded(scope, 'int');
  const mode = scope.random.pick(scope.ints);
  const write = v.writeIf(again(scope, compare(mode, '>', 0)));
  return lines(write, gap(scope), `${helper.name}(${mode}, &${v.name});`);
}

function switchOnResult(scope: Scope, helper: Helper): string {
  const v = new Guarded(scope);
  const arms = [0, 1, slip(scope, 2, 3)].map((label) => `case ${label}:\n${v.write()}\nbreak;`);
  const call = `${helper.name}(${operand(scope)}, &${scope.random.pick(scope.ints)})`;
  return lines(`switch (${call}) {`, ...arms, '}', v.read());
}

function failOtherwise(scope: Scope, helper: Helper): string {
  const v = new Guarded(scope);
  const fail = `${helper.name}(${slip(scope, 1, 0)}, &${scope.random.pick(scope.ints)});`;
  return lines(`${v.writeIf(spell(scope, condition(scope)))} else {\n${fail}\n}`, v.read());
}

/** The callee may change a variable that it is not given. */
function lendThroughStatic(scope: Scope, helper: Helper): string {
  const [lent, given] = [scope.declare('int', 'lent', '0'), scope.random.pick(scope.ints)];
  return lines(
    `kept = &${lent};\n${lent} = 1;\n${helper.name}(${value(scope)}, &${given});`,
    `kept = &${scope.random.pick(['level', 'verbose'])};\nif (${lent} == 1)\nresult++;`,
  );
}

function callThroughPointer(scope: Scope): string {
  const [first, second] = [scope.random.pick(scope.helpers), scope.random.pick(scope.helpers)];
  const callee = scope.declare(
    scope.random.pick(['handler', 'handler', 'static handler']),
    'callee',
  );
  const choice = `${callee} = ${first.name};\nif (${anyTest(scope)})\n${callee} = ${second.name};`;
  if (first.contract === 'writes-on-success' && second.contract === first.contract) {
    return lines(choice, readOnSuccess(scope, callee, first));
  }
  const x = scope.random.pick(scope.ints);
  return lines(choice, `${x} = 1;\n${callee}(${value(scope)}, &${x});\nif (${x} == 1)\nresult++;`);
}
