import { describe, expect, test } from 'vitest';
import { buggy, clean, Scratch } from './scratch';

const deadStore = 'int g(int a) {\n    int y;\n    y = a;\n    y = 2;\n    return y;\n}\n';

describe('text', () => {
  test('reads like a compiler, with results and notices on separate streams', () => {
    const { status, stdout, stderr } = new Scratch({ 'a.c': buggy() }).run('check a.c');
    const [heading, ...rest] = stdout.split('\n');
    expect(heading).toMatch(/^a\.c:5:12: warning: `x` .* \[maybe-uninitialized\]$/);
    expect(rest.slice(0, 2)).toEqual(['    5 |     return x;', '      |            ^']);
    expect(stdout.match(/^\S+(?=: note: )/gm)).toEqual(['a.c:2:9', 'a.c:3:9']);
    expect(stdout + stderr).not.toContain('\x1b');
    expect(stderr).toBe('1 warning in 1 file (1 function).\n');
    expect(status).toBe(1);
  });

  test('says so when there is nothing to report', () => {
    expect(new Scratch({ 'a.c': clean() }).run('check')).toEqual({
      status: 0,
      stdout: '',
      stderr: 'No findings in 1 file (1 function).\n',
    });
  });

  test('puts the mark under the name, past tabs and wide characters', () => {
    const source = 'int f(void) {\n\tint count;\n\t/* 数値 */ return count;\n}\n';
    const [heading, line, mark] = new Scratch({ 'a.c': source }).run('check').stdout.split('\n');
    expect(heading).toMatch(/^a\.c:3:18: error:/);
    expect(line).toBe('    3 |         /* 数値 */ return count;');
    expect(mark).toBe(`      | ${' '.repeat(8 + 11 + 7)}^~~~~`);
  });

  test('shows control characters as text, and only a part of a long line', () => {
    const source = `int f(void) { int x; ${';'.repeat(900)} return x; /* \x1b[2J */ }\n`;
    const { stdout } = new Scratch({ 'a.c': source }).run('check');
    const [, line, mark] = stdout.split('\n');
    expect(line).toMatch(/^ {4}1 \| \.\.\.;{1,80} return x; \/\* \uFFFD\[2J/);
    expect(line[mark.indexOf('^')]).toBe('x');
  });
});

test('JSON counts lines and UTF-16 columns from 1', () => {
  const source = 'int f(void) {\n  int x;\n  /* 😀 */ return x;\n}\n';
  expect(new Scratch({ 'a.c': source }).json('check --format json')).toMatchObject({
    version: 1,
    findings: [
      {
        rule: 'uninitialized',
        severity: 'error',
        file: 'a.c',
        line: 3,
        column: 19,
        endColumn: 20,
        function: 'f',
        variable: 'x',
        path: [
          { file: 'a.c', line: 2, column: 7 },
          { file: 'a.c', line: 3, column: 19 },
        ],
      },
    ],
    incomplete: [],
  });
});

test('a syntax error costs its own function only', () => {
  const scratch = new Scratch({ 'a.c': `int broken(void) { int y; y = ) + ; }\n${buggy()}` });
  const { findings, incomplete } = scratch.json('check --format json');
  expect(findings).toMatchObject([{ function: 'f' }]);
  expect(incomplete).toMatchObject([{ file: 'a.c', line: 1, function: 'broken' }]);
});

describe('rules', () => {
  test('only errors and warnings fail', () => {
    const scratch = new Scratch({ 'a.c': deadStore });
    const { status, stdout } = scratch.run('check');
    expect(stdout).toContain('[dead-store]');
    expect(status).toBe(0);
    expect(scratch.run('check --rule dead-store=error').status).toBe(1);
    expect(scratch.findings('--min-severity warning')).toEqual([]);
  });

  test('the command line wins over the project file', () => {
    const scratch = new Scratch({
      'a.c': buggy() + deadStore,
      'feasible.json': { rules: { 'maybe-uninitialized': 'off', 'dead-store': 'off' } },
    });
    expect(scratch.findings('--rule dead-store=hint')).toEqual(['a.c:9 dead-store']);
  });

  test('`--solution mfp` follows the infeasible paths too', () => {
    const scratch = new Scratch({ 'a.c': clean() });
    expect(scratch.findings('--solution mfp')).toEqual(['a.c:6 maybe-uninitialized']);
  });
});

test("the project file's flags and function models change what is found", () => {
  const source = `void report(void);
int f(int on) {
    int x;
    if (on) x = 1; else FAIL();
    return x;
}
`;
  const scratch = new Scratch({ 'src/a.c': source, 'feasible.json': { flags: ['-DFAIL=report'] } });
  expect(scratch.findings('a.c', { cwd: 'src' })).toEqual(['a.c:5 maybe-uninitialized']);
  scratch.write('feasible.json', {
    flags: ['-DFAIL=report'],
    functions: { report: { noreturn: true } },
  });
  expect(scratch.findings('a.c', { cwd: 'src' })).toEqual([]);
});
