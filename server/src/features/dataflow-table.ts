/** An analysis's values before each line of a function, under one solution or several. */
import type { Block } from '../cfg/graph';
import { orderOf } from '../cfg/order';
import type { Solution } from '../dataflow/analysis';
import type { Span } from '../preprocess/token';
import type { DefinedFunction } from '../workspace/unit';
import { type Analyzed, withAnalysis } from './analyzed';
import { distinctBy } from './collections';
import { listingInContexts } from './contexts/listing';
import type { ContextMethod } from './contexts/method';

export { analysisNames } from './listings';

export interface DataflowOptions {
  /** One of `analysisNames`. */
  readonly analysis: string;
  readonly solutions: readonly Solution[];
  /** Without it, the values are those that hovers and findings rest on. */
  readonly contexts?: ContextMethod;
}

export interface DataflowTable extends Omit<DataflowOptions, 'contexts'> {
  readonly function: string;
  /** Those that the function was analyzed in, where the method has any. */
  readonly callStrings?: readonly string[];
  /** Set if a budget left out functions or merged contexts. */
  readonly approximate?: true;
  readonly rows: readonly DataflowRow[];
}

export interface DataflowRow {
  /** Counted from 1. */
  readonly line: number;
  readonly text: string;
  /** For each solution, entries such as "len: 1..64", or `null` where nothing runs. */
  readonly values: Readonly<Partial<Record<Solution, readonly string[] | null>>>;
}

export function dataflowTable(
  fn: DefinedFunction,
  options: DataflowOptions,
): DataflowTable | undefined {
  const { analysis, solutions, contexts = { kind: 'none' } } = options;
  return withAnalysis(fn, (analyzed) => {
    const listings = solutions.map((solution) =>
      listingInContexts(analyzed, analysis, solution, contexts),
    );
    const rows = firstPoints(analyzed).map(({ line, span, block, index }) => {
      const values = solutions.map((solution, column) => {
        const entries = listings[column].listing?.(block, index);
        return [solution, entries?.map(({ name, value }) => `${name}: ${value}`) ?? null];
      });
      return { line, text: analyzed.source.lineCode(span), values: Object.fromEntries(values) };
    });
    const callStrings = [...new Set(listings.flatMap((each) => each.contexts))];
    return {
      function: fn.name,
      analysis,
      solutions,
      ...(callStrings.length > 0 && { callStrings }),
      ...(listings.some(({ isExact }) => !isExact) && { approximate: true }),
      rows,
    };
  });
}

interface Point {
  readonly line: number;
  readonly span: Span;
  readonly block: Block;
  readonly index: number;
}

/** For each line, the first point at which its code runs. The closing brace stands for the exit. */
function firstPoints({ source, graph }: Analyzed): Point[] {
  const points = orderOf(graph).blocks.flatMap((block) => {
    const { instructions, test } = block;
    const inside = instructions.flatMap((instruction, index) => {
      const isParameter = instruction.kind === 'assign' && instruction.role === 'parameter';
      return instruction.kind === 'declare' || isParameter
        ? []
        : [{ span: instruction.span, block, index }];
    });
    return test ? [...inside, { span: test.span, block, index: instructions.length }] : inside;
  });
  const brace = source.fn.tokens.length - 1;
  const exit = { span: { first: brace, last: brace }, block: graph.exit, index: 0 };
  const located = [...points, exit]
    .filter(({ span }) => source.isOwn(span))
    .map((point) => ({ ...point, line: source.line(point.span) }));
  return distinctBy(located, ({ line }) => line).sort((a, b) => a.line - b.line);
}
