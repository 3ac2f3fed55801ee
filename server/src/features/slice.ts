/** The code that a variable depends on, or that depends on it, through data, control and calls. */
import type { Location, Position } from '../../../shared/src/views';
import type { Direction } from '../analyses/place-query';
import { mostSliceStepsPerToken, mostSliceTokensWhileTyping } from '../budgets';
import { type Criterion, type Members, Slicer } from '../interprocedural/slices/slicer';
import type { DefinedFunction } from '../workspace/unit';
import { type Analyzed, withAnalysis } from './analyzed';
import { distinctBy, groupBy } from './collections';
import { accessesAt } from './cursor';
import { Neighbourhood } from './neighbourhood';
import { comparePositions, linesOf, locationOf } from './positions';

export type { Direction };

export interface SliceView {
  readonly name: string;
  readonly locations: readonly Location[];
  /** By file and line, with those that would be in the slice if every path could run. */
  readonly lines: readonly SliceLine[];
  readonly linesRuledOut: number;
  /** False if it stops at some calls or callers, to stay within its budget. */
  readonly isWhole: boolean;
}

export interface SliceLine {
  readonly file: string;
  readonly function: string;
  /** Counted from 1. */
  readonly line: number;
  readonly text: string;
  readonly isRuledOut: boolean;
}

/** Undefined where no variable is. `mostTokens` bounds the size of the other functions entered. */
export function sliceAt(
  fn: DefinedFunction,
  position: Position,
  direction: Direction,
  mostTokens = mostSliceTokensWhileTyping,
): SliceView | undefined {
  return withAnalysis(fn, (analyzed) => {
    const { read, store } = accessesAt(analyzed, position);
    const access = store ?? read;
    if (!access) return undefined;
    const criterion = { facts: analyzed.facts, sites: access.sites, direction };
    return { name: access.name, ...slice(analyzed, criterion, mostTokens) };
  });
}

function slice(
  analyzed: Analyzed,
  criterion: Criterion,
  mostTokens: number,
): Omit<SliceView, 'name'> {
  const { source, facts } = analyzed;
  const mostSteps = mostTokens * mostSliceStepsPerToken;
  // A slice that takes too long is tried again with fewer functions, and at last with one.
  for (let tokens = mostTokens; ; tokens = tokens >> 3) {
    const around = new Neighbourhood(source.fn, facts, tokens, 'all files');
    const slicer = new Slicer(around);
    const limit = tokens > 0 ? mostSteps : Infinity;
    // The refined slice goes first, so that the budget is spent on the functions that it needs.
    const refined = slicer.slice(criterion, facts.paths.solution, limit);
    const isWhole = !around.isCut;
    const plain = refined && slicer.slice(criterion, 'mfp', limit);
    if (refined && plain) return { ...present(around, refined, plain), isWhole };
  }
}

function present(
  around: Neighbourhood,
  refined: Members,
  plain: Members,
): Omit<SliceView, 'name' | 'isWhole'> {
  const kept = piecesOf(around, refined);
  const lines = distinctBy(
    [...linesIn(kept, false), ...linesIn(piecesOf(around, plain), true)],
    ({ file, line }) => `${line} ${file}`,
  );
  return {
    locations: kept.map(({ location }) => location),
    lines: groupBy(lines, ({ file }) => file).flatMap((each) =>
      each.sort((a, b) => a.line - b.line),
    ),
    linesRuledOut: lines.filter(({ isRuledOut }) => isRuledOut).length,
  };
}

interface Piece {
  readonly function: string;
  readonly location: Location;
  textOf(line: number): string;
}

function piecesOf(around: Neighbourhood, members: Members): Piece[] {
  return [...members].flatMap(([facts, spans]) => {
    const fn = around.functionOf(facts);
    const ranges = [...spans].map((span) => fn.locate(span));
    return distinctBy(ranges, ({ file, start, end }) => `${start} ${end} ${file.path}`)
      .map((range) => ({
        function: fn.name,
        location: locationOf(range),
        textOf: (line: number) => linesOf(range.file).text(line),
      }))
      .sort((a, b) => comparePositions(a.location.range.start, b.location.range.start));
  });
}

function linesIn(pieces: readonly Piece[], isRuledOut: boolean): SliceLine[] {
  return pieces.flatMap((piece) => {
    const { file, range } = piece.location;
    return Array.from({ length: range.end.line - range.start.line + 1 }, (_, offset) => {
      const line = range.start.line + offset;
      return {
        file,
        function: piece.function,
        line: line + 1,
        text: piece.textOf(line),
        isRuledOut,
      };
    });
  });
}
