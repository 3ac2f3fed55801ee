import type { Span } from '../../preprocess/token';
import { subtractIntervals, tidyIntervals } from '../../semantics/intervals';
import type { Typed } from '../../semantics/typed-expression';
import type {
  Case,
  TypedBlock,
  TypedStatement,
  TypedStatementOf,
} from '../../semantics/typed-statement';
import { UnsupportedCode } from '../../semantics/unsupported-code';
import { isDiscrete, type Interval } from '../../semantics/value-type';
import type { Term, Variable } from '../term';
import { lowerCondition } from './condition';
import { evaluate, lowerValue } from './expression';
import type { Arm, Exit } from './graph-builder';
import type { JumpTarget } from './jumps';
import type { Lowering } from './lowering';
import { lowerAssembly, lowerMacroLoop, lowerTry, mayHideJump } from './opaque-statement';
import { initialize } from './store';

export function lowerStatement(lowering: Lowering, statement: TypedStatement): void {
  const { graph, jumps } = lowering;
  const { span } = statement;
  switch (statement.kind) {
    case 'empty':
      return;
    case 'block':
      return lowerBlock(lowering, statement);
    case 'evaluate':
      run(lowering, statement.expression, span);
      return mayHideJump(lowering, statement.expression);
    case 'define':
      return lowerDefinition(lowering, statement);
    case 'if':
      return lowerIf(lowering, statement);
    case 'switch':
      return lowerSwitch(lowering, statement);
    case 'loop':
      return lowerLoop(lowering, statement);
    case 'macro-loop':
      return lowerMacroLoop(lowering, statement);
    case 'label':
    case 'case':
      return jumps.reach(statement.label, statement.kind === 'label');
    case 'goto':
      mark(lowering, span);
      return jumps.goto(statement.label, span);
    case 'computed-goto':
      run(lowering, statement.target, span);
      jumps.computed.push(...graph.leave());
      return;
    case 'break':
    case 'continue':
    case 'leave': {
      const target = jumps[statement.kind];
      if (!target) throw new UnsupportedCode(`This ${statement.kind} has nothing to leave.`, span);
      mark(lowering, span);
      return jumps.jumpTo(target);
    }
    case 'return':
      return lowerReturn(lowering, statement);
    case 'asm':
      return lowerAssembly(lowering, statement);
    case 'try':
      return lowerTry(lowering, statement);
  }
}

/** `atEnd` runs while the block's variables still live. */
export function lowerBlock(lowering: Lowering, block: TypedBlock, atEnd?: () => void): void {
  const { jumps } = lowering;
  const outerCleanups = jumps.cleanups.length;
  jumps.declareSkipped(block.region);
  for (const item of block.items) {
    lowerStatement(lowering, item);
    if (item.kind !== 'define' || !item.cleanup) continue;
    const scope = { first: item.span.last, last: block.span.last };
    jumps.cleanups.push({ scope, call: item.cleanup });
  }
  atEnd?.();
  for (const { call } of jumps.cleanups.splice(outerCleanups).reverse()) {
    if (call && lowering.graph.isLive) evaluate(lowering, call);
  }
}

/** Notes that a statement, or the condition of one, starts to run. */
export function mark({ graph, jumps }: Lowering, span: Span): void {
  jumps.faults?.push(graph.sideExit());
  graph.emit({ kind: 'statement', span });
}

/** Lowers a loop's body, and returns the ways by which it breaks out. */
export function lowerLoopBody(
  lowering: Lowering,
  { body, span }: TypedStatementOf<'loop' | 'macro-loop'>,
  mayBeNoLoop: boolean,
): Exit[] {
  const { jumps } = lowering;
  const outer = { break: jumps.break, continue: jumps.continue };
  const target = (otherwise: JumpTarget | undefined): JumpTarget => ({
    exits: [],
    position: span.first,
    otherwise: mayBeNoLoop ? otherwise : undefined,
  });
  const breaks = (jumps.break = target(outer.break));
  const continues = (jumps.continue = target(outer.continue));
  lowerStatement(lowering, body);
  jumps.break = outer.break;
  jumps.continue = outer.continue;
  lowering.graph.arrive(continues.exits);
  return breaks.exits;
}

function run(lowering: Lowering, expression: Typed, span: Span): void {
  mark(lowering, span);
  evaluate(lowering, expression);
}

function lowerDefinition(lowering: Lowering, statement: TypedStatementOf<'define'>): void {
  const { symbol, parts, span } = statement;
  if (parts) mark(lowering, span);
  if (symbol.storage === 'local') {
    const variable = lowering.variables.of(symbol).base as Variable;
    lowering.graph.emit({ kind: 'declare', variable, span: symbol.span ?? span });
  }
  if (parts) initialize(lowering, parts, 'initializer', span, symbol.span ?? span);
}

function lowerIf(lowering: Lowering, { arms, otherwise }: TypedStatementOf<'if'>): void {
  const { graph } = lowering;
  const ends: Exit[][] = [];
  for (const { condition, body } of arms) {
    mark(lowering, condition.span);
    const { whenTrue, whenFalse } = lowerCondition(lowering, condition);
    graph.arrive(whenTrue);
    lowerStatement(lowering, body);
    ends.push(graph.leave());
    graph.arrive(whenFalse);
  }
  if (otherwise) lowerStatement(lowering, otherwise);
  for (const exits of ends) graph.arrive(exits);
}

function lowerLoop(lowering: Lowering, loop: TypedStatementOf<'loop'>): void {
  const { graph } = lowering;
  const { condition, testsFirst, step } = loop;
  const runsOnce = !testsFirst && condition?.kind === 'constant' && condition.value === 0n;
  if (runsOnce) return graph.arrive(lowerLoopBody(lowering, loop, false));

  const test = (): Exit[] => {
    if (!condition) return [];
    mark(lowering, condition.span);
    const { whenTrue, whenFalse } = lowerCondition(lowering, condition);
    graph.arrive(whenTrue);
    return whenFalse;
  };
  const head = graph.startBlock();
  const skips = testsFirst ? test() : [];
  const breaks = lowerLoopBody(lowering, loop, false);
  if (step) run(lowering, step, step.span);
  const ends = testsFirst ? skips : test();
  graph.connect(graph.leave(), head);
  graph.arrive(ends);
  graph.arrive(breaks);
}

function lowerSwitch(lowering: Lowering, statement: TypedStatementOf<'switch'>): void {
  const { graph, jumps } = lowering;
  const { subject, cases } = statement;
  mark(lowering, subject.span);
  const term = lowerValue(lowering, subject);
  jumps.declareEntered(
    cases.map(({ label }) => label),
    subject.span,
  );

  const breaks: JumpTarget = { exits: [], position: statement.span.first };
  const choices = choicesOf(term, cases);
  const isDecided = term.kind === 'constant' && choices.length === 1;
  const exits = isDecided
    ? [graph.leave()]
    : graph.fork({ kind: 'switch', span: subject.span }, choices).map((exit) => [exit]);
  choices.forEach(({ target }, index) => {
    if (target?.values === 'hidden') exits[index] = jumps.obscured(exits[index], target.span);
    if (target) jumps.send(exits[index], target.label);
    else breaks.exits.push(...exits[index]);
  });

  const outer = jumps.break;
  jumps.break = breaks;
  lowerStatement(lowering, statement.body);
  jumps.break = outer;
  graph.arrive(breaks.exits);
}

type Choice = Required<Arm> & { target: Case | undefined };

/** The edges of a switch. For a constant, only those that it can take. */
function choicesOf(term: Term, cases: readonly Case[]): Choice[] {
  const isKnown = isDiscrete(term.type) && term.kind !== 'unknown';
  const choice = (target: Case | undefined, values: readonly Interval[] | undefined): Choice => {
    const kind = target && target.values !== 'default' ? 'case' : 'default';
    const guards = values && isKnown ? [{ term, values }] : [];
    return { target, guards, label: { kind, span: target?.span } } as const;
  };
  const listed = cases.flatMap(({ values }) => (typeof values === 'string' ? [] : [values]));
  const rest = subtractIntervals([[term.type.min, term.type.max]], tidyIntervals(listed));
  const choices = cases.map((each) => {
    if (typeof each.values !== 'string') return choice(each, tidyIntervals([each.values]));
    return choice(each, each.values === 'default' ? rest : undefined);
  });
  if (!cases.some(({ values }) => values === 'default')) choices.push(choice(undefined, rest));
  if (term.kind !== 'constant') return choices;
  const holds = ([low, high]: Interval): boolean => low <= term.value && term.value <= high;
  return choices.filter(({ guards }) => guards.every(({ values }) => values.some(holds)));
}

function lowerReturn(lowering: Lowering, { value, span }: TypedStatementOf<'return'>): void {
  mark(lowering, span);
  if (value && lowering.result) {
    lowering.assignInternal(lowering.result, lowerValue(lowering, value), span);
  } else if (value) evaluate(lowering, value);
  lowering.jumps.jumpTo({ exits: lowering.jumps.returns, position: -1 });
}
