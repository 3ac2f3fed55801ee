import { valueTypeOf } from '../../semantics/c-type';
import { calledSymbol } from '../../semantics/check-call';
import type { Typed, TypedOf } from '../../semantics/typed-expression';
import { isDiscrete } from '../../semantics/value-type';
import type { Call } from '../instruction';
import type { Place, Term } from '../term';
import { applySummary } from './apply-summary';
import { returnsTwice } from './call-summaries';
import { lowerValue, temporaryFor } from './expression';
import { nonzero } from './fold';
import type { Lowering } from './lowering';
import { lowerOperands } from './operands';
import { load, locate, requirePointer } from './place';

/** Returns the call's value, which is right only if it is `wanted`. */
export function lowerCall(lowering: Lowering, node: TypedOf<'call'>, wanted: boolean): Term {
  const { graph, terms, jumps, summaries } = lowering;
  const symbol = calledSymbol(node);
  const type = valueTypeOf(node.type);
  const hasResult = wanted && node.type.kind !== 'void';
  const result = hasResult
    ? temporaryFor(lowering, node, `${symbol?.name ?? '(*...)'}()`)
    : undefined;
  if (summaries.mayBeMacro(node)) {
    lowerPossibleMacro(lowering, node, result);
    return result ? terms.read(result) : terms.unknown(type);
  }

  const [callee, ...values] = lowerOperands(lowering, [node.callee, ...node.arguments]);
  requirePointer(lowering, callee, node.span, node.callee.span);
  if (summaries.someCallReturnsTwice) jumps.longJumps.push(graph.sideExit());
  jumps.faults?.push(graph.sideExit());
  const summary = lowering.lent.sharpened(node);
  const isRepeated = Boolean(summary.effects?.isDeterministic) && summaries.isRepeated(node);
  applySummary(lowering, callOf(lowering, node, callee, values, result), summary, isRepeated);
  if (returnsTwice(node)) returnAgain(lowering, node, result);
  if (!result) return terms.unknown(type);
  const isConstant = symbol?.traits.constant && summary.outcomes.every((each) => !each.returns);
  if (!isConstant || values.some((value) => value.type.kind !== 'integer'))
    return terms.read(result);
  return terms.term({ kind: 'pure', name: symbol.name, operands: values }, type);
}

function callOf(
  { summaries }: Lowering,
  node: TypedOf<'call'>,
  callee: Term,
  values: readonly Term[],
  result: Place | undefined,
): Call {
  return {
    kind: 'call',
    callee,
    targets: summaries.targetsOf(node),
    arguments: values,
    argumentSpans: node.arguments.map(({ span }) => span),
    result,
    unsequenced: false,
    effects: undefined,
    span: node.span,
  };
}

/** `setjmp` returns again when later code calls `longjmp`, which may have written anything. */
function returnAgain(lowering: Lowering, node: TypedOf<'call'>, result: Place | undefined): void {
  const { graph, terms, jumps } = lowering;
  const name = calledSymbol(node)?.name ?? '';
  const isSetJump = name.includes('setjmp') && result && isDiscrete(result.shape.type);
  // A signal handler may jump at any time, so the second return needs no call to lead to it.
  const again = graph.sideExit();
  if (isSetJump) lowering.assignInternal(result, terms.constant(0n, result.shape.type), node.span);
  const first = graph.leave();
  graph.arrive([again]);
  jumps.secondReturns.push(graph.startBlock());
  jumps.clobberAll(node.span);
  if (isSetJump) {
    const guards = [{ term: terms.read(result), values: nonzero(result.shape.type) }];
    const label = {
      kind: 'outcome',
      description: 'returns again',
      site: { functions: [name] },
    } as const;
    graph.arrive(graph.fork({ kind: 'call', span: node.span }, [{ guards, label }]));
  }
  graph.arrive(first);
}

/** A macro need not evaluate its arguments, may do so many times, and may assign to them. */
function lowerPossibleMacro(
  lowering: Lowering,
  node: TypedOf<'call'>,
  result: Place | undefined,
): void {
  const { graph, sequencer } = lowering;
  const named: Place[] = [];
  const values: Term[] = [];
  const wasInDoubt = lowering.inDoubt;
  lowering.inDoubt = true;
  const assigned = lowering.collectAssigned(() => {
    for (const argument of node.arguments) values.push(lowerInDoubt(lowering, argument, named));
  });
  lowering.inDoubt = wasInDoubt;
  if (lowering.summaries.someCallReturnsTwice) lowering.jumps.longJumps.push(graph.sideExit());
  graph.emit(callOf(lowering, node, lowerValue(lowering, node.callee), values, result));
  const { instructions } = graph.block;
  sequencer.noteCall({
    writes: true,
    parts: [{ list: instructions, index: instructions.length - 1 }],
  });
  const places = [...new Set([...named, ...assigned])];
  if (places.length > 0) graph.emit({ kind: 'clobber', places, escaped: true, span: node.span });
}

function lowerInDoubt(lowering: Lowering, argument: Typed, named: Place[]): Term {
  const { graph } = lowering;
  const skipped = argument.effects ? [graph.sideExit()] : [];
  let value: Term;
  if (argument.kind === 'load') {
    const place = locate(lowering, argument.operand, true);
    named.push(place);
    value = load(lowering, place, argument.operand, 'possible');
  } else value = lowerValue(lowering, argument);
  graph.arrive(skipped);
  return value;
}
