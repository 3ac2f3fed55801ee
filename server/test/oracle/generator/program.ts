import { anyTest } from './conditions';
import { constant, value } from './expressions';
import { lines } from './guarded';
import { helperBody, planHelper, type Helper } from './helpers';
import { idiom } from './idioms';
import { layOut } from './layout';
import { Random } from './random';
import { Scope } from './scope';
import { statements } from './statements';

/** A few helpers and a function that may call them, without the prelude. */
export function generateProgram(seed: number): string {
  const random = new Random(seed);
  const hasStatic = random.chance(0.15);
  const parts = hasStatic ? [`static int calls = ${random.between(0, 2)};`] : [];
  const helpers = Array.from({ length: random.pick([0, 0, 0, 1, 1, 2]) }, (_, index) =>
    planHelper(random, `helper${index + 1}`),
  );
  const hasKept = helpers.length > 0 && random.chance(0.15);
  if (hasKept) parts.push('static int *kept = &level;');
  const isMutual = helpers.length === 2 && random.chance(0.3);
  if (isMutual) parts.push(`${headOf(helpers[1])};`);

  const startScope = (callable: readonly Helper[], room: number) => {
    const scope = new Scope(random, callable, room, hasKept);
    if (hasStatic) scope.addInteger('calls', 'int');
    if (hasKept) scope.addInteger('(*kept)', 'int');
    return scope;
  };
  helpers.forEach((helper, index) => {
    const partner = isMutual ? helpers[1 - index] : undefined;
    parts.push(helperFunction(startScope(helpers.slice(0, index), 2), helper, partner));
  });
  parts.push(mainFunction(startScope(helpers, random.between(6, 18))));
  return layOut(lines(...parts));
}

/** With a `partner`, the two call each other. */
function helperFunction(scope: Scope, helper: Helper, partner: Helper | undefined): string {
  const { random } = scope;
  scope.addInteger('a', 'int');
  scope.declarations.push(`int b = ${random.pick(['input()', 'a + 1', 'level', 'a & 3'])};`);
  scope.addInteger('b', 'int');
  addGlobals(scope);
  if (random.chance(0.1)) scope.nodes.push(scope.declare('struct node *', 'item', 'root.next'));
  const out = random.pick(['&b', 'out']);
  const descent = partner ? `if (a > 3 && a < 9)\nb = ${partner.name}(a - 2, ${out});` : '';
  return definition(headOf(helper), scope, lines(descent, helperBody(scope, helper)));
}

function headOf({ name, isStatic }: Helper): string {
  return `${isStatic ? 'static ' : ''}int ${name}(int a, int *out)`;
}

function mainFunction(scope: Scope): string {
  const parameters = addParameters(scope);
  addGlobals(scope);
  addLocals(scope);
  const body = [statements(scope, 0, 2), idiom(scope)];
  while (scope.room > 0)
    body.push(scope.random.chance(0.3) ? idiom(scope) : statements(scope, 1, 1));
  return definition(`int run(${parameters.join(', ')})`, scope, lines(...body, 'return result;'));
}

function definition(head: string, scope: Scope, body: string): string {
  return lines(`${head} {`, 'unsigned result = 0;', ...scope.declarations, body, '}');
}

function addParameters(scope: Scope): string[] {
  const { random } = scope;
  const parameters = ['a', 'b', 'c', 'd'].slice(0, random.between(3, 4)).map((name) => {
    const type = name === 'a' ? 'int' : scope.integerType();
    return `${type} ${scope.addInteger(name, type)}`;
  });
  const extras = [
    { chance: 0.25, type: 'int *', name: 'p', list: scope.pointers },
    { chance: 0.08, type: 'int *', name: 'q', list: scope.pointers },
    { chance: 0.2, type: 'struct node *', name: 'item', list: scope.nodes },
    { chance: 0.06, type: 'double ', name: 'ratio', list: scope.doubles },
  ];
  for (const { type, name, list } of extras.filter(({ chance }) => random.chance(chance))) {
    list.push(name);
    parameters.push(type + name);
  }
  return parameters;
}

function addGlobals(scope: Scope): void {
  const { random } = scope;
  if (random.chance(0.3)) scope.addInteger(random.pick(['verbose', 'level', 'root.mode']), 'int');
  if (random.chance(0.05)) scope.addInteger('tiny', 'byte');
}

function addLocals(scope: Scope): void {
  const { random } = scope;
  for (let count = random.between(1, 2); count > 0; count--) {
    const type = scope.integerType();
    if (random.chance(0.5)) {
      scope.addInteger(scope.declare(type, 'x', random.pick(['a', 'b', 'input()'])), type);
      continue;
    }
    // Left constant, it would make much of the function dead, and that too easy to see.
    const x = scope.declare(type, 'x', constant(scope));
    scope.declarations.push(`if (${anyTest(scope)})\n${x} = ${value(scope)};`);
    scope.addInteger(x, type);
  }
  if (random.chance(0.05)) scope.addInteger(scope.declare('static int', 'seen', '0'), 'int');
  if (random.chance(0.15)) {
    const record = scope.declare('struct node', 'local', '{ 1, 2 }');
    scope.addInteger(`${record}.mode`, 'int');
    scope.addInteger(`${record}.flags`, 'unsigned');
    if (random.chance(0.3)) scope.nodes.push(scope.declare('struct node *', 'self', `&${record}`));
  }
  if (random.chance(0.06)) {
    const record = scope.declare('struct bits', 'packed', '{ 0 }');
    scope.addInteger(`${record}.${random.pick(['ready', 'delta', 'kind'])}`, 'bit-field');
  }
  if (random.chance(0.15)) {
    scope.declarations.push('int table[4] = { 0, 1, 5 };');
    scope.arrays.push('table');
  }
  if (random.chance(0.2)) {
    scope.pointers.push(scope.declare('int *', 'r', `&${random.pick(scope.ints)}`));
  }
}
