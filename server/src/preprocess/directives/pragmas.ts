/** The pragmas that change what a program means. All others are dropped. */
import { Macro } from '../macros/macro';
import type { MacroTable } from '../macros/macro-table';
import type { PieceReader } from '../piece-reader';
import { type Lexeme, stringContents } from '../text/lexeme';

/** An alignment of 0 is the target's own. */
interface Packing {
  readonly alignment: number;
  readonly saved: readonly { readonly label?: string; readonly alignment: number }[];
}

export function runPragma(tokens: readonly Lexeme[], reader: PieceReader): void {
  const { table } = reader;
  switch (tokens[0]?.text) {
    case 'once':
      markIncludedOnce(table, String(reader.ask({ kind: 'identity' })));
      break;
    case 'push_macro':
    case 'pop_macro':
      if (tokens[2]?.kind !== 'string') break;
      (tokens[0].text === 'push_macro' ? pushMacro : popMacro)(table, stringContents(tokens[2]));
      break;
    case 'pack':
      pack(table, reader.expandLine(tokens.slice(1)));
      break;
    case 'weak': {
      // In `#pragma weak a = b` the two may share an address, so neither has a place of its own.
      const names = tokens.slice(1).filter((token) => token.name);
      table.changeSetting('weak', [...weakNames(table), ...names.map(({ text }) => text)]);
      break;
    }
  }
}

export function markIncludedOnce(table: MacroTable, identity: string): void {
  table.changeSetting(`once ${identity}`, true);
}

export function isIncludedOnce(table: MacroTable, identity: string): boolean {
  return table.setting(`once ${identity}`) === true;
}

export function weakNames(table: MacroTable): readonly string[] {
  return table.setting<string[]>('weak') ?? [];
}

export function currentPacking(table: MacroTable): number {
  return table.setting<Packing>('pack')?.alignment ?? 0;
}

function pushMacro(table: MacroTable, name: string): void {
  const source = table.lookUp(table.nameOf(name))?.source ?? null;
  table.changeSetting(`pushed ${name}`, [...pushedSources(table, name), source]);
}

function popMacro(table: MacroTable, name: string): void {
  const sources = pushedSources(table, name);
  const source = sources.pop();
  if (source === undefined) return;
  table.changeSetting(`pushed ${name}`, sources);
  table.define(table.nameOf(name), source === null ? undefined : new Macro(source));
}

/** `null` stands for a name that was no macro. */
function pushedSources(table: MacroTable, name: string): (string | null)[] {
  return table.setting<(string | null)[]>(`pushed ${name}`) ?? [];
}

/** `pack()`, `pack(n)`, and `pack(push)` or `pack(pop)` with an optional label and `n`. */
function pack(table: MacroTable, tokens: readonly Lexeme[]): void {
  let { alignment, saved } = table.setting<Packing>('pack') ?? { alignment: 0, saved: [] };
  const [action, label] = tokens.filter((token) => token.name).map(({ text }) => text);
  const number = tokens.find((token) => token.kind === 'number');
  if (action === 'push') {
    saved = [...saved, { label, alignment }];
  } else if (action === 'pop') {
    const labelled = label ? saved.findLastIndex((entry) => entry.label === label) : -1;
    const index = labelled < 0 ? saved.length - 1 : labelled;
    alignment = saved[index]?.alignment ?? alignment;
    saved = saved.slice(0, Math.max(index, 0));
  } else if (action === undefined && !number) {
    alignment = 0;
  }
  const given = number && parseInt(number.text);
  if (given !== undefined && [0, 1, 2, 4, 8, 16].includes(given)) alignment = given;
  table.changeSetting('pack', { alignment, saved });
}
