/** The initializers whose removal is tried. */
import path from 'node:path';
import type { Program } from '../../bench/corpus';
import { sitesOf } from '../../src/cfg/site';
import { linesOf } from '../../src/features/positions';
import { Files } from '../../src/workspace/files/files';
import type { DefinedFunction } from '../../src/workspace/unit';
import { cached, digest } from './cache';
import { workspaceFor } from './product';

export interface Initializer {
  /** Its index among the program's. */
  readonly id: number;
  readonly file: string;
  readonly function: string;
  readonly variable: string;
  readonly line: number;
  /** The lines of the function. */
  readonly lines: readonly [first: number, last: number];
  /** The offsets of ` = value`. */
  readonly start: number;
  readonly end: number;
  readonly isConstant: boolean;
}

/**
 * One scalar initializer of each function that has any, in an order that the seed decides, so that
 * any first part is a fair sample. Constants, which are the ones that may be needless, are
 * preferred within a function.
 */
export async function initializersOf(program: Program, seed: number): Promise<Initializer[]> {
  const workspace = await workspaceFor(program);
  const rank = ({ file, start }: Initializer) => digest([seed, path.basename(file), start]);
  const byRank = (a: Initializer, b: Initializer) => rank(a).localeCompare(rank(b));
  // Kept, so that the sample stays the same while the product changes.
  return cached(['initializers', program.files, seed], () => {
    const chosen = program.files
      .flatMap((file) => workspace.unit(file).functions)
      .flatMap((fn) => {
        const all = initializersIn(fn).sort(byRank);
        return all.find(({ isConstant }) => isConstant) ?? all.slice(0, 1);
      });
    return chosen.sort(byRank).map((initializer, id) => ({ ...initializer, id }));
  });
}

function initializersIn(fn: DefinedFunction): Initializer[] {
  const graph = fn.graph();
  const lineAt = (offset: number) => linesOf(fn.file).positionAt(offset).line + 1;
  return (graph ? sitesOf(graph, 'assign') : []).flatMap(({ instruction }) => {
    const { role, place, value, span, target } = instruction;
    const { base, parent, shape } = place;
    if (role !== 'initializer' || base.kind !== 'variable' || base.storage !== 'local') return [];
    if (parent || base.constant || shape.type.kind === 'other') return [];
    const [start, end] = [fn.locate(target).end, fn.locate(span).end];
    const isPlainlyWritten = /^\s*=[^#{]*$/.test(fn.file.text.slice(start, end));
    if (fn.tokens[target.first].macro || !isPlainlyWritten) return [];
    return {
      id: 0,
      file: fn.file.path,
      function: fn.name,
      variable: base.name,
      line: lineAt(start),
      lines: [lineAt(fn.start), lineAt(fn.end)] as const,
      start,
      end,
      isConstant: value.kind === 'constant' || value.kind === 'real',
    };
  });
}

/** Blanks take their place, so that no position changes. */
export function without(text: string, initializers: readonly Initializer[]): string {
  return rewritten(text, initializers, (old) => old.replace(/\S/g, ' '));
}

export function rewritten(
  text: string,
  initializers: readonly Initializer[],
  rewrite: (old: string, initializer: Initializer) => string,
): string {
  let [result, position] = ['', 0];
  for (const initializer of initializers.toSorted((a, b) => a.start - b.start)) {
    const { start, end } = initializer;
    result += text.slice(position, start) + rewrite(text.slice(start, end), initializer);
    position = end;
  }
  return result + text.slice(position);
}

/** The text as the product decodes it, which the offsets count in. */
export function sourceText(file: string): string {
  const source = new Files().read(file);
  if ('reason' in source) throw new Error(`Cannot read ${file}: ${source.reason}`);
  return source.text;
}
