import type { Solution } from '../../src/dataflow/analysis';
import { parseContextMethod } from '../../src/features/contexts/method';
import { dataflowTable } from '../../src/features/dataflow-table';
import type { TranslationUnit } from '../../src/workspace/unit';

/** What `feasible dataflow --contexts METHOD` prints, with each row's entries by its line. */
export function tableOf(
  unit: TranslationUnit,
  name: string,
  analysis: string,
  method: string,
  solution: Solution = 'fpmfp',
) {
  const fn = unit.functions.find((each) => each.name === name)!;
  const contexts = parseContextMethod(method);
  const table = dataflowTable(fn, { analysis, solutions: [solution], contexts });
  if (!table) throw new Error(fn.incomplete());
  const byLine = new Map(table.rows.map(({ line, values }) => [line, values[solution]]));
  const before = (code: string) => table.rows.find(({ text }) => text === code)?.values[solution];
  return { ...table, byLine, before };
}
