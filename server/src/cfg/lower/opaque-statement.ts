/** Statements of which we see only a part: assembly, unknown macros, and structured exceptions. */
import { calledSymbol } from '../../semantics/check-call';
import type { Typed } from '../../semantics/typed-expression';
import type { TypedStatementOf } from '../../semantics/typed-statement';
import { looksLikeMacro } from '../../syntax/keywords';
import { evaluate } from './expression';
import type { Exit } from './graph-builder';
import type { Lowering } from './lowering';
import { lowerOperands } from './operands';
import { locate } from './place';
import { lowerLoopBody, lowerStatement, mark } from './statement';
import { store } from './store';

export function lowerAssembly(lowering: Lowering, statement: TypedStatementOf<'asm'>): void {
  const { graph, terms, jumps } = lowering;
  const { span } = statement;
  mark(lowering, span);
  const inputs = lowerOperands(lowering, statement.inputs).map((term, index) =>
    lowering.snapshot(term, statement.inputs[index].span),
  );
  const outputs = statement.outputs.map((output) => locate(lowering, output, true));
  const places = statement.mentions.map((mention) => locate(lowering, mention, false));
  if (statement.touchesMemory) {
    graph.emit({
      kind: 'call',
      callee: terms.term(
        { kind: 'function', name: 'asm', weak: false },
        lowering.typed.types.pointerValue,
      ),
      arguments: inputs,
      argumentSpans: statement.inputs.map((input) => input.span),
      result: undefined,
      unsequenced: false,
      span,
    });
  }
  if (places.length > 0) graph.emit({ kind: 'clobber', places, escaped: true, span });
  outputs.forEach((place, index) => {
    const value = terms.unknown(place.shape.type, inputs);
    store(lowering, place, value, 'assignment', span, statement.outputs[index].span);
  });
  for (const label of statement.labels) jumps.send([graph.sideExit()], label);
}

/**
 * An unknown macro that is a whole statement may jump to any label, after writing anything. One
 * that is spelled as a macro may also `break` or `continue`.
 */
export function mayHideJump(lowering: Lowering, expression: Typed): void {
  const { graph, jumps, summaries, typed } = lowering;
  if (expression.kind !== 'call' || !summaries.mayBeMacro(expression)) return;
  const destinations = typed.labels.length > 0 ? [jumps.hidden] : [];
  if (looksLikeMacro(calledSymbol(expression)?.name ?? '')) {
    destinations.push(...[jumps.break, jumps.continue].flatMap((to) => (to ? [to.exits] : [])));
  }
  for (const exits of destinations)
    exits.push(...jumps.obscured([graph.sideExit()], expression.span));
}

export function lowerMacroLoop(lowering: Lowering, loop: TypedStatementOf<'macro-loop'>): void {
  const { graph } = lowering;
  const { span } = loop.call;
  const head = graph.startBlock();
  mark(lowering, span);
  evaluate(lowering, loop.call);
  const done = graph.sideExit();
  let breaks: Exit[] = [];
  const assigned = lowering.collectAssigned(() => (breaks = lowerLoopBody(lowering, loop, true)));
  graph.connect(graph.leave(), head);
  graph.arrive([done]);
  // The macro may always run its body, so skipping that must raise no alarm.
  const places = assigned.filter(({ base }) => base.kind === 'variable');
  if (places.length > 0) graph.emit({ kind: 'clobber', places, escaped: false, span });
  graph.arrive(breaks);
}

/** Any statement of the body may fault half done, so the handler knows nothing of any value. */
export function lowerTry(lowering: Lowering, statement: TypedStatementOf<'try'>): void {
  const { graph, jumps } = lowering;
  const { body, filter, handler } = statement;
  const outer = { faults: jumps.faults, leave: jumps.leave };
  const faults: Exit[] = (jumps.faults = []);
  const leave = (jumps.leave = { exits: [], position: body.span.first });
  if (!filter) jumps.cleanups.push({ scope: body.span, call: undefined });
  lowerStatement(lowering, body);
  if (!filter) jumps.cleanups.pop();
  graph.arrive(leave.exits);
  if (graph.isLive) faults.push(graph.sideExit());
  const finished = graph.leave();
  jumps.faults = outer.faults;
  jumps.leave = outer.leave;

  graph.arrive(faults);
  jumps.clobberAll(body.span);
  if (filter) evaluate(lowering, filter);
  else graph.arrive(finished);
  lowerStatement(lowering, handler);
  if (filter) graph.arrive(finished);
}
