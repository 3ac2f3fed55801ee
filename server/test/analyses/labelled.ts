import type { Instruction } from '../../src/cfg/instruction';
import { sitesOf } from '../../src/cfg/site';
import { solutions } from '../../src/dataflow/analysis';
import { openText } from '../fixtures/open';

/** The last function of some C text, whose instructions are found by a comment on their line. */
export async function labelled(text: string) {
  const source = `int next(void); void emit(int);\n${text}`;
  const fn = (await openText(source)).functions.at(-1)!;
  const facts = fn.facts()!;
  const lineOf = ({ instruction }) => {
    const { start } = fn.locate(instruction.span);
    return source.slice(start).split('\n')[0];
  };
  const site = <Kind extends Instruction['kind']>(kind: Kind, label: string) =>
    sitesOf(facts.paths.graph, kind).findLast((each) => lineOf(each).endsWith(`// ${label}`))!;
  return { facts, site };
}

/** An answer under `mfp`, `ppmfp` and `fpmfp`, in that order. */
export const underEach = <Answer>(ask: (solution) => Answer): Answer[] => solutions.map(ask);
