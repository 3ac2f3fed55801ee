import { type Command, Option } from 'commander';
import type { Position } from '../../../../shared/src/views';
import { mostSliceTokens } from '../../budgets';
import { groupBy } from '../../features/collections';
import { linesOf } from '../../features/positions';
import { type Direction, sliceAt, type SliceLine, type SliceView } from '../../features/slice';
import type { DefinedFunction, TranslationUnit } from '../../workspace/unit';
import { noticesOf, printNotices } from '../batch/notices';
import { Failure } from '../failure';
import { openFile, resultFor } from '../one-file';
import { fileCommand, formatOption, type SourceOptions } from '../options';
import { showPath } from '../places';
import { colorsFor, counted, print, printable, printJson, printLabelled } from '../terminal';

interface SliceOptions extends SourceOptions {
  readonly direction: Direction;
  readonly format: 'text' | 'json';
}

export function sliceCommand(): Command {
  const direction = new Option('--direction <name>', 'what it depends on, or what depends on it')
    .choices(['backward', 'forward'])
    .default('backward');
  const short = (name: Direction): Option =>
    new Option(`--${name}`, `short for --direction ${name}`).implies({ direction: name });
  return fileCommand('slice', 'file:line:column', 'where a variable is read or written')
    .description('print the lines that a variable depends on, or that depend on it')
    .addOption(direction)
    .addOption(short('forward').conflicts('backward'))
    .addOption(short('backward').hideHelp())
    .addOption(formatOption('text', 'json'))
    .action(slice);
}

async function slice(spot: string, options: SliceOptions): Promise<void> {
  const [, file, line, column] = /^(.+):([1-9]\d{0,8}):([1-9]\d{0,8})$/s.exec(spot) ?? [];
  if (!file) throw new Failure(`"${spot}" is not FILE:LINE:COLUMN. Count from 1, as in a.c:9:25.`);
  const { unit } = await openFile(file, options);
  printNotices(noticesOf(unit));
  const position = { line: Number(line) - 1, character: Number(column) - 1 };
  const fn = functionAt(unit, position, spot);
  const { direction } = options;
  const found = sliceAt(fn, position, direction, mostSliceTokens);
  if (!found && fn.facts()) throw new Failure(`no variable is read or written at ${spot}`);
  const view = resultFor(fn, found);
  if (!view.isWhole) {
    const message = 'the slice spans too many functions, and stops at the farthest calls';
    printLabelled('feasible', 'note', message);
  }
  if (options.format === 'text') return print(formatSlice(view, direction, spot));

  const list = (isRuledOut: boolean): object[] =>
    view.lines
      .filter((each) => each.isRuledOut === isRuledOut)
      .map((each) => ({ file: showPath(each.file), line: each.line, function: each.function }));
  await printJson({
    version: 1,
    variable: view.name,
    direction,
    lines: list(false),
    removed: list(true),
    complete: view.isWhole,
  });
}

function functionAt(unit: TranslationUnit, position: Position, spot: string): DefinedFunction {
  const lines = linesOf(unit.file);
  if (position.line >= lines.count || position.character > lines.text(position.line).length) {
    throw new Failure(
      `${spot} lies past the end of the ${position.line < lines.count ? 'line' : 'file'}`,
    );
  }
  const fn = unit.functionAt(lines.offsetAt(position));
  if (!fn) throw new Failure(`${spot} is not inside a function that is compiled`);
  return fn;
}

function formatSlice(
  { name, lines, linesRuledOut }: SliceView,
  direction: Direction,
  spot: string,
): string {
  const colors = colorsFor(process.stdout);
  const kept = lines.filter(({ isRuledOut }) => !isRuledOut);
  const removed = lines.filter(({ isRuledOut }) => isRuledOut);
  const width = String(lines.reduce((most, { line }) => Math.max(most, line), 0)).length;
  const listing = (listed: readonly SliceLine[]): string[] =>
    groupBy(listed, (each) => `${each.function} ${each.file}`).flatMap((group) => [
      colors.bold(printable(`${showPath(group[0].file)}: ${group[0].function}`)),
      ...group.map(({ line, text }) => `  ${String(line).padStart(width)} | ${printable(text)}`),
      '',
    ]);
  const size = counted(kept.length, 'line');
  return [
    ...listing(kept),
    printable(`The ${direction} slice of \`${name}\` at ${spot} has ${size}.`),
    `Infeasible paths removed ${counted(linesRuledOut, 'line')}${linesRuledOut > 0 ? ':' : '.'}`,
    '',
    ...listing(removed),
  ].join('\n');
}
