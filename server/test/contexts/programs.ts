/** Small recursive programs, each line of which is both C and, with a few changes, JavaScript. */
import { Random } from '../oracle/generator/random';

export const functionNames = ['f0', 'f1', 'f2', 'main'];
const globals = ['g', 'h', 'k'];

export function programFor(seed: number): string[] {
  const random = new Random(seed);
  const variable = () => random.pick([...globals, ...globals, 'n', 'x', 'x']);
  const constant = () => String(random.between(0, 3));
  const operand = () => (random.chance(0.6) ? variable() : constant());
  const call = () => `${random.pick(functionNames.slice(0, -1))}(${operand()})`;
  const value = () =>
    random.weighted<string>([
      [3, operand],
      [2, () => 'input()'],
      [2, () => `(${random.pick(['g + h', 'h * k', `${variable()} + 1`])}) & 7`],
    ]);
  const condition = () =>
    `${variable()} ${random.pick(['==', '!=', '>'])} ${random.pick([0, 0, 1])}`;
  const statements = (count: number, depth: number): string[] =>
    Array.from({ length: count }, () => statement(depth)).flat();
  const block = (head: string, depth: number) => [
    `${head} {`,
    ...statements(random.between(1, 2), depth - 1),
    '}',
  ];
  const statement = (depth: number): string[] =>
    random.weighted<string[]>([
      [5, () => [`${variable()} = ${value()};`]],
      [depth === 2 ? 0.7 : 2, () => [`${call()};`]],
      [depth === 2 ? 0.7 : 2, () => [`x = ${call()};`]],
      [depth === 2 ? 0 : 1, () => [`return ${operand()};`]],
      [depth > 0 ? 4 : 0, () => block(`if (${condition()})`, depth)],
      [depth > 0 ? 1 : 0, () => block('if (input() & 1)', depth)],
      [depth > 0 ? 0.5 : 0, () => block('while (input() & 1)', depth)],
    ]);

  const definitions = functionNames.flatMap((name) => [
    `${name === 'main' ? 'int' : 'static int'} ${name}(int n) {`,
    `int x = ${value().replace('x', 'n')};`,
    ...statements(random.between(1, 3), 2),
    ...(name === 'main' ? [1, 2, 3].flatMap(() => [`x = ${call()};`, ...statements(1, 2)]) : []),
    `return ${variable()};`,
    '}',
  ]);
  return [
    'volatile int port;',
    '#define input() (port & 3)',
    `int ${globals.join(', ')}; static int f0(int), f1(int), f2(int);`,
    ...definitions,
  ];
}

export interface Step {
  readonly line: number;
  readonly values: Readonly<Record<string, number>>;
}

/** The values before each simple statement. `input` is told its line and how often that has asked. */
export function execute(program: readonly string[], input: (line: number, turn: number) => number) {
  const lines = program.map((text, index) => {
    const line = index + 1;
    const code = text.replaceAll('input()', `input(${line})`);
    if (line <= 3) return '';
    if (/^(static )?int \w+\(/.test(code)) return code.replace(/.*int (\w+)\(int/, 'function $1(');
    if (code.startsWith('int ')) return `spend(); ${code.replace('int', 'let')}`;
    return code.endsWith(';') ? `step(${line}, { g, h, k, n, x }); ${code}` : code;
  });
  const steps: Step[] = [];
  const turns: number[] = [];
  let fuel = 200;
  const spend = () => {
    if (fuel-- < 0) throw new RangeError('The run is too long.');
  };
  const next = (line: number) => {
    spend();
    turns[line] = (turns[line] ?? 0) + 1;
    return input(line, turns[line]) & 3;
  };
  const text = `let g = input(1), h = input(1), k = input(1); ${lines.join('\n')} main(input(1));`;
  try {
    const step = (line: number, values: Step['values']) => steps.push({ line, values });
    new Function('input', 'step', 'spend', text)(next, step, spend);
    return { steps, hasEnded: true };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { steps, hasEnded: false };
  }
}

/** The same for the same seed, line and turn, and unrelated otherwise. */
export function inputsFor(seed: number) {
  return (line: number, turn: number) =>
    new Random(seed * 1_000_003 + line * 1009 + turn).between(0, 3);
}
