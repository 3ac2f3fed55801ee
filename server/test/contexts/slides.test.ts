/** The examples of Khedker's and Karkare's lectures on interprocedural data flow analysis. */
import { describe, expect, test } from 'vitest';
import type { Place, Term } from '../../src/cfg/term';
import type { Analysis } from '../../src/dataflow/analysis';
import { Neighbourhood } from '../../src/features/neighbourhood';
import { placeName } from '../../src/features/wording/names';
import { CallStrings } from '../../src/interprocedural/contexts/call-strings';
import { problemOfGlobals } from '../../src/interprocedural/contexts/passing';
import { Supergraph } from '../../src/interprocedural/contexts/supergraph';
import { openText } from '../fixtures/open';
import { tableOf } from './table';

const exactMethods = ['summaries', 'call-strings', 'call-strings:classical'];

/** The slides' text lacks the picture of this program, so it is rebuilt from their tables. */
const twoProcedures = (test: string) => `
int a, b, c, d;
volatile int io;
static void p(void), q(void);
int main(void) {
  a = 5, b = 3, c = 7, d = io;
  p();
  a = a + 2, io = c + d;
  d = a * b;
  q();
  io = a + c;
  a = b = c = d = 0;
}
static void p(void) {
  b = 2;
  if (${test})
    c = a + b;
  else
    q();
  io = c + d;
}
static void q(void) {
  a = 1;
  p();
  a = a * b;
}`;

describe.each(exactMethods)('%s', (method) => {
  test('liveness', async () => {
    const unit = await openText(twoProcedures('b < d + io'));
    const live = (name: string, code: string) =>
      tableOf(unit, name, 'liveness', method)
        .before(code)
        ?.filter((entry) => !entry.startsWith('io'))
        .map((entry) => entry[0])
        .join('');
    expect({
      Sm: live('main', 'a = 5, b = 3, c = 7, d = io;'),
      c1: live('main', 'p();'),
      n1: live('main', 'a = a + 2, io = c + d;'),
      n2: live('main', 'd = a * b;'),
      c2: live('main', 'q();'),
      Em: live('main', 'io = a + c;'),
      Sp: live('p', 'b = 2;'),
      n3: live('p', 'c = a + b;'),
      c4: live('p', 'q();'),
      Ep: live('p', 'io = c + d;'),
      Sq: live('q', 'a = 1;'),
      c3: live('q', 'p();'),
      Eq: live('q', 'a = a * b;'),
    }).toEqual({
      ...{ Sm: '', c1: 'ad', n1: 'abcd', n2: 'ab', c2: 'd', Em: 'ac' },
      ...{ Sp: 'ad', n3: 'abd', c4: 'd', Ep: 'abcd', Sq: 'd', c3: 'ad', Eq: 'abcd' },
    });
  });

  test('constant propagation', async () => {
    const unit = await openText(twoProcedures('b < d + io'));
    const main = tableOf(unit, 'main', 'constants', method);
    expect(main.before('p();')).toEqual(['a: 5', 'b: 3', 'c: 7']);
    expect(main.before('a = a + 2, io = c + d;')).toEqual(['b: 2']);
    expect(tableOf(unit, 'p', 'constants', method).before('io = c + d;')).toEqual(['b: 2']);
    // `q` sets `a` before it calls `p`. Only a context of its own shows that `c` is then 3.
    const afterQ = method === 'summaries' ? ['b: 2'] : ['b: 2', 'c: 3'];
    expect(main.before('io = a + c;')).toEqual(afterQ);
  });

  test('an expression that a recursion kills on the way back is not available', async () => {
    const unit = await openText(`
      int a, b, c;
      volatile int io;
      static void p(void) {
        if (io) {
          p();
          a = a * b;
        }
      }
      int main(void) {
        c = a * b;
        p();
      }`);
    const p = tableOf(unit, 'p', 'available-expressions', method);
    expect(p.before('p();')).toEqual(['a * b: line 11']);
    expect(p.before('a = a * b;')).toEqual([]);
  });

  test('one that only an invalid path kills is available', async () => {
    const unit = await openText(sharirAndPnueli);
    const main = tableOf(unit, 'main', 'available-expressions', method);
    expect(main.before('return a * b;')).toEqual(['a * b: line 7, line 12']);
  });
});

const sharirAndPnueli = `
  int a, b, t;
  static void p(void) {
    if (a != 0) {
      a = a - 1;
      p();
      t = a * b;
    }
  }
  int main(void) {
    a = b;
    t = a * b;
    p();
    return a * b;
  }`;

test('merging all contexts lets the invalid path through', async () => {
  const unit = await openText(sharirAndPnueli);
  const main = tableOf(unit, 'main', 'available-expressions', 'call-strings:0');
  expect(main.before('return a * b;')).toEqual([]);
});

test('points-to analysis ends after three call strings', async () => {
  const unit = await openText(`
    void *x, *y, *z;
    volatile int io;
    static void p(void) {
      if (io) {
        p();
        x = *(void **)x;
      }
    }
    int main(void) {
      x = &y, z = &x, y = &z;
      p();
    }`);
  const main = unit.functions[1];
  const facts = main.facts()!;
  const supergraph = new Supergraph(facts, new Neighbourhood(main, facts, Infinity));
  const problem = problemOfGlobals(supergraph, mayPointTo);
  const solved = new CallStrings(problem, { form: 'value-based', solution: 'fpmfp' });

  const [outermost] = solved.contextsOf(supergraph.centre);
  const atEnd = solved.solutionIn(outermost).at(facts.paths.graph.exit, 0);
  expect([...atEnd!].sort()).toEqual(['x>x', 'x>y', 'x>z', 'y>z', 'z>x']);
  // The third string, of `main` and then `p`, brings the value of the second, which represents it.
  const strings = solved.contextsOf(supergraph.procedures[1]).map(({ calls }) => calls.length);
  expect(strings).toEqual([1]);
});

/** Pairs such as "x>y". It knows nothing of calls, as no analysis needs to. */
const mayPointTo: Analysis<ReadonlySet<string>> = {
  direction: 'forward',
  boundary: () => new Set(),
  join: (known, added) =>
    [...added].every((pair) => known.has(pair)) ? known : new Set([...known, ...added]),
  transfer(before, block, start, end) {
    let pairs = [...before];
    const named = ({ base }: Place) => (base.kind === 'variable' ? [base.name] : targets(base));
    const targets = (term: Term): string[] => {
      if (term.kind === 'convert') return targets(term.operand);
      if (term.kind === 'address') return named(term.place);
      const pointers = term.kind === 'read' ? named(term.place) : [];
      return pairs.filter((pair) => pointers.includes(pair[0])).map((pair) => pair[2]);
    };
    for (const instruction of block.instructions.slice(start, end)) {
      if (instruction.kind !== 'assign') continue;
      const name = placeName(instruction.place);
      const added = targets(instruction.value).map((target) => `${name}>${target}`);
      pairs = [...pairs.filter((pair) => pair[0] !== name), ...added];
    }
    return new Set(pairs);
  },
};
