/** The evaluation of the papers, on the corpus. It takes program names, or measures all six. */
import { corpus, type Program } from '../bench/corpus';
import { addStats, emptyStats, statsOf, type Stats } from '../src/features/stats';
import { workspaceFor } from './evaluation/product';
import { runScript } from './evaluation/script';
import { percent, table } from './evaluation/table';

interface Measured {
  readonly name: string;
  readonly ppmfp: Stats;
  readonly fpmfp: Stats;
}

type Comparison = 'defUsePairs' | 'localDefUsePairs' | 'uninitializedAlarms';
type Counts = readonly [mfp: number, fpmfp: number];
type Published = { readonly segments: number } & Partial<Record<Comparison, Counts>>;

/** Tables 6 to 8 of the FPMFP paper, for other versions of the programs. */
const paper: Record<string, Published | undefined> = {
  bzip2: { segments: 501, defUsePairs: [82_548, 77_967], uninitializedAlarms: [72, 35] },
  ncompress: { segments: 30, defUsePairs: [1201, 1175], uninitializedAlarms: [7, 7] },
  sphinxbase: { segments: 213, defUsePairs: [9641, 8482], uninitializedAlarms: [46, 43] },
  hmmer: { segments: 595, defUsePairs: [70_597, 70_021], uninitializedAlarms: [636, 629] },
};

/** The means of its cuts, over all of its programs. */
const paperMeans: Partial<Record<Comparison, string>> = {
  defUsePairs: '2.87%',
  uninitializedAlarms: '18.5%',
};

runScript(main);

async function main() {
  const programs: Measured[] = [];
  for (const program of corpus(process.argv.slice(2))) programs.push(await measure(program));
  console.log(`Infeasible paths\n\n${detectionTable(programs)}`);
  console.log(`Def-use pairs\n\n${reductionTable(programs, 'defUsePairs')}`);
  console.log(`Def-use pairs of locals\n\n${reductionTable(programs, 'localDefUsePairs')}`);
  console.log(`Uninitialized alarms\n\n${reductionTable(programs, 'uninitializedAlarms')}`);
  console.log(`Variables with a narrower range\n\n${rangeTable(programs)}`);
}

async function measure(program: Program): Promise<Measured> {
  console.error(`Analyzing ${program.name}`);
  const workspace = await workspaceFor(program);
  let [ppmfp, fpmfp] = [emptyStats(), emptyStats()];
  for (const file of program.files) {
    for (const fn of workspace.unit(file).functions) {
      ppmfp = addStats(ppmfp, statsOf(fn, 'ppmfp'));
      fpmfp = addStats(fpmfp, statsOf(fn, 'fpmfp'));
    }
    workspace.release(file);
  }
  return { name: program.name, ppmfp, fpmfp };
}

function detectionTable(programs: readonly Measured[]): string {
  const head = ['Program', 'Functions', 'Analyzed in full', 'Branches', 'Correlated', 'Segments'];
  const rows = programs.map(({ name, fpmfp: stats }) => [
    name,
    stats.functions,
    stats.functionsAnalyzed,
    stats.branches,
    percent(stats.correlatedBranches / stats.branches),
    stats.segments,
    paper[name]?.segments ?? '',
  ]);
  return table([...head, 'Paper: segments'], rows);
}

function reductionTable(programs: readonly Measured[], what: Comparison): string {
  const cutOf = ({ fpmfp }: Measured) => 1 - fpmfp[what].refined / fpmfp[what].plain;
  const rows = programs.map((program) => {
    const { plain, refined } = program.fpmfp[what];
    const theirs = paper[program.name]?.[what];
    const published = theirs ? [...theirs, percent(1 - theirs[1] / theirs[0])] : ['', '', ''];
    const counts = [plain, program.ppmfp[what].refined, refined];
    return [program.name, ...counts, percent(cutOf(program)), ...published];
  });
  const cuts = programs.map(cutOf).filter(Number.isFinite);
  const mean = ['Mean', '', '', '', percent(cuts.reduce((a, b) => a + b, 0) / cuts.length)];
  const head = ['Program', 'mfp', 'ppmfp', 'fpmfp', 'Cut', 'Paper: mfp', 'fpmfp', 'Cut'];
  const columns = rows.some((row) => row.at(-1)) ? head.length : mean.length;
  const all = [...rows, [...mean, '', '', paperMeans[what] ?? '']];
  return table(
    head.slice(0, columns),
    all.map((row) => row.slice(0, columns)),
  );
}

function rangeTable(programs: readonly Measured[]): string {
  const rows = programs.map(({ name, ppmfp, fpmfp }) => {
    const { variables, narrowed } = fpmfp.narrowedVariables;
    return [
      name,
      variables,
      ppmfp.narrowedVariables.narrowed,
      narrowed,
      percent(narrowed / variables),
    ];
  });
  return table(['Program', 'Integer variables', 'ppmfp', 'fpmfp', 'Share'], rows);
}
