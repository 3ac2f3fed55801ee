/** How time and memory grow with the size of generated input. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { atMost, median, type Row } from './rows';
import { type Run, runFeasible } from './run';

type Cost = Omit<Run, 'output'>;

const prelude = 'int next(int);\nvoid use(int);\n';

export function* scale(): Generator<Row> {
  const start = costOf(manyFunctions(1));
  yield* growth('Ten times the functions', manyFunctions, 500, start, 12);
  yield* growth('A function ten times as long', longFunction, 200, start, 20);
}

/** What it costs to start the command at all is taken off both sizes. */
function* growth(
  title: string,
  generate: (size: number) => string,
  size: number,
  start: Cost,
  most: number,
): Generator<Row> {
  const [small, large] = [size, 10 * size].map((each) => costOf(generate(each)));
  const ratio = (of: keyof Cost): number => (large[of] - start[of]) / (small[of] - start[of]);
  yield atMost(`${title}, time`, ratio('milliseconds'), '×', most);
  yield atMost(`${title}, memory`, ratio('megabytes'), '×', most);
}

function manyFunctions(count: number): string {
  const definition = (index: number): string => {
    const result = index === 0 ? 'total' : `f${index >> 1}(total)`;
    return `int f${index}(int total) {\n${passage(0)}  return ${result};\n}\n`;
  };
  return prelude + Array.from({ length: count }, (_, index) => definition(index)).join('');
}

function longFunction(passages: number): string {
  const body = Array.from({ length: passages }, (_, index) => passage(index)).join('');
  return `${prelude}int run(int total) {\n${body}  return total;\n}\n`;
}

/** Ten lines with a loop, and a variable that only an infeasible path leaves unset. */
function passage(index: number): string {
  return `  int mode# = next(total), size#;
  if (mode# > 0)
    size# = next(mode#);
  for (int i = 0; i < total; i++) {
    if (next(i) < 0)
      break;
    use(i);
  }
  if (mode# > 1)
    total += size#;
`.replaceAll('#', String(index));
}

function costOf(text: string): Cost {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'feasible-bench-'));
  try {
    writeFileSync(path.join(folder, 'generated.c'), text);
    const runs = [1, 2, 3].map(() =>
      runFeasible(['check', '--jobs', '1', '--format', 'json', folder]),
    );
    const { findings, incomplete } = JSON.parse(runs[0].output) as Record<string, unknown[]>;
    // Giving up would be fast too.
    const [problem] = [...incomplete, ...findings];
    if (problem) throw new Error(`The generated file gave ${JSON.stringify(problem)}.`);
    return {
      milliseconds: median(runs.map((run) => run.milliseconds)),
      megabytes: median(runs.map((run) => run.megabytes)),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
