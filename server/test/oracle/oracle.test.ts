import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { Expressions } from '../../src/analyses/expression-facts';
import { UninitializedReads } from '../../src/analyses/initialization-facts';
import { Stores } from '../../src/analyses/store-facts';
import { Values } from '../../src/analyses/value-facts';
import { BitSet } from '../../src/cfg/bit-set';
import { Accesses } from '../../src/cfg/memory/accesses';
import { sitesOf } from '../../src/cfg/site';
import { ValueSet } from '../../src/semantics/value-set';
import { campaign, Tally, type Case } from './campaign';
import { Oracle } from './oracle';
import { complaintOf, shrink } from './shrink';
import { readProgram } from './twin/read-program';
import { hasCompiler } from './twin/runner';

/** About a minute's worth. `npm run oracle` goes on from the same seed. */
const functionsToJudge = 600;

const canRun = hasCompiler();
if (!canRun) {
  const trouble = 'The execution oracle needs a C compiler: install cc, or name one in CC.';
  if (process.env.CI) throw new Error(trouble);
  console.warn(`\n*** NOT RUN: ${trouble} ***\n`);
}

// Skipped with the warning above -- there is no C compiler to run the programs with.
describe.runIf(canRun)('the execution oracle', () => {
  let oracle: Oracle;
  beforeAll(() => void (oracle = new Oracle()));
  afterEach(() => void vi.restoreAllMocks());
  afterAll(() => oracle.dispose());

  test('no run contradicts a claim, and few claims are missing', { timeout: 900_000 }, async () => {
    const tally = new Tally();
    for await (const found of campaign(oracle, 0, functionsToJudge)) {
      if (found.wrongClaims.length > 0) expect.fail(await reportOn(oracle, found));
      tally.add(found);
    }
    console.log(String(tally));
    const { neverExecuted, ruledOut, alwaysInitialized, alarmed } = tally.precision;
    expect(ruledOut / neverExecuted).toBeGreaterThan(0.8);
    expect(alarmed / alwaysInitialized).toBeLessThan(0.02);
    expect(tally.precision.reported / tally.precision.unwrittenReads).toBeGreaterThan(0.8);
  });

  test('catches a broken alias rule, and shrinks the program that shows it', async () => {
    const { writes } = Accesses.prototype;
    vi.spyOn(Accesses.prototype, 'writes').mockImplementation(function (
      this: Accesses,
      instruction,
      index,
    ) {
      const written = writes.call(this, instruction, index);
      if (instruction.kind !== 'assign' || instruction.place.base.kind === 'variable')
        return written;
      // As if a store through a pointer changed nothing that goes by another name.
      return written.intersect(BitSet.of(instruction.place.id));
    });

    for await (const found of campaign(oracle, 0, functionsToJudge)) {
      if (!complaintOf(found, 'segment')) continue;
      const { program } = await shrink(oracle, found, found.flags, 'segment');
      expect(program.body.split('\n').length).toBeLessThan(25);
      vi.restoreAllMocks();
      const [mended] = await oracle.judge([program], found.flags);
      return expect(mended.wrongClaims).toEqual([]);
    }
    expect.fail('No program showed the broken rule.');
  });

  const program = `
    int run(int a, int b) {
      int x;
      int y = a + b;
      if (b > 0)
        x = y;
      a = 2;
      y = a + b;
      return x + y;
    }`;

  const faults: Record<string, () => void> = {
    range: () => vi.spyOn(Values.prototype, 'rangeOf').mockReturnValue(ValueSet.of(2n)),
    constant: () => vi.spyOn(Values.prototype, 'constantOf').mockReturnValue(2n),
    'dead-store': () => vi.spyOn(Stores.prototype, 'isNeeded').mockReturnValue(false),
    'missed-read': () => vi.spyOn(UninitializedReads.prototype, 'reads').mockReturnValue([]),
    available: () =>
      vi.spyOn(Expressions.prototype, 'alreadyComputed').mockImplementation(function (
        this: Expressions,
        site,
      ) {
        const [first, second] = sitesOf(this['paths'].graph, 'compute');
        return site === second ? [first] : [];
      }),
  };

  test.for(Object.keys(faults))('catches a wrong claim of the kind %s', async (kind) => {
    const judge = async () => (await oracle.judge([readProgram(program)], []))[0];
    expect((await judge()).wrongClaims).toEqual([]);
    faults[kind]();
    expect(complaintOf(await judge(), kind)).toBeDefined();
  });
});

async function reportOn(oracle: Oracle, found: Case): Promise<string> {
  const [{ kind }] = found.wrongClaims;
  const small = await shrink(oracle, found, found.flags, kind);
  return `Seed ${found.seed} ${found.flags.join(' ')}: ${complaintOf(small, kind)}\n${small.program.text}`;
}
