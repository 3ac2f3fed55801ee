/** Which of the user's code can run. */
import type { Block, Graph } from '../cfg/graph';
import { orderOf } from '../cfg/order';
import type { Span } from '../preprocess/token';
import type { Analyzed } from './analyzed';
import { closure } from './collections';
import { encloses, type FunctionSource } from './source/function-source';

export interface LineRun {
  readonly line: number;
  readonly endLine: number;
}

/** The whole lines of which nothing can run, counted from 1. */
export function unreachableLines({ source, graph, facts }: Analyzed): LineRun[] {
  const [live, dead] = partition(graph.blocks, (block) => facts.paths.isReachable(block));
  const deadLines = new Set(dead.flatMap(codeOf).flatMap(linesOfSpan));
  if (deadLines.size === 0) return [];

  const liveSpans = live.flatMap((block) => [...codeOf(block), ...operationsOf(block)]);
  for (const line of [graph.nameSpan, ...liveSpans].flatMap(linesOfSpan)) deadLines.delete(line);
  return runsOf([...deadLines].sort((a, b) => a - b));

  function linesOfSpan(span: Span): number[] {
    if (!source.isOwn(span)) return [];
    const [first, last] = source.lines(span);
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  }
}

/** The block, then each block that every path to it passes, latest first. */
export function dominatorsOf(graph: Graph, block: Block): Set<Block> {
  const order = orderOf(graph);
  return closure([block], (later) => {
    const dominator = order.dominator(later);
    return dominator ? [dominator] : [];
  });
}

/** The statements that start in a block, and the test that ends it. */
export function codeOf({ instructions, test }: Block): Span[] {
  const spans = instructions.flatMap(({ kind, span }) => (kind === 'statement' ? [span] : []));
  return test && test.kind !== 'call' ? [...spans, test.span] : spans;
}

/** As `codeOf`, with a condition as its first test alone: the later ones have their own blocks. */
export function shownCodeOf({ fn }: FunctionSource, block: Block): Span[] {
  const { test } = block;
  if (!test || test.kind === 'call') return codeOf(block);
  const isCondition = (span: Span): boolean =>
    encloses(span, test.span) &&
    /^[(;]$/.test(fn.tokens[span.first - 1].text) &&
    fn.tokens[span.last].text !== ';';
  const statements = codeOf(block).slice(0, -1);
  return [...statements.filter((span) => !isCondition(span)), test.span];
}

/** Some run outside any statement: a parameter, a `cleanup` function. */
function operationsOf({ instructions }: Block): Span[] {
  return instructions
    .filter(({ kind }) => kind !== 'statement' && kind !== 'declare')
    .map(({ span }) => span);
}

function partition<Item>(items: readonly Item[], test: (item: Item) => boolean): [Item[], Item[]] {
  return [items.filter(test), items.filter((item) => !test(item))];
}

function runsOf(lines: readonly number[]): LineRun[] {
  const runs: { line: number; endLine: number }[] = [];
  for (const line of lines) {
    const last = runs.at(-1);
    if (last?.endLine === line - 1) last.endLine = line;
    else runs.push({ line, endLine: line });
  }
  return runs;
}
