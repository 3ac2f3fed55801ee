import { maxTermDepth } from '../../budgets';
import type { Span } from '../../preprocess/token';
import type { Typed } from '../../semantics/typed-expression';
import type { TypedFunction } from '../../semantics/typed-statement';
import type { ValueType } from '../../semantics/value-type';
import type { Callees } from '../summary';
import { operandsOf, type Place, type Term } from '../term';
import { Terms } from '../terms';
import { CallSummaries } from './call-summaries';
import { GraphBuilder } from './graph-builder';
import { Jumps } from './jumps';
import { LentVariables } from './lent-variables';
import { Sequencer } from './sequencer';
import { Variables } from './variables';

/** The state of lowering one function. */
export class Lowering {
  readonly graph = new GraphBuilder();
  readonly terms = new Terms();
  readonly sequencer = new Sequencer();
  readonly jumps: Jumps = new Jumps(this);
  readonly variables: Variables;
  readonly summaries: CallSummaries;
  readonly lent: LentVariables;
  readonly int: ValueType;
  /** The values of the `held` expressions in scope, by their source. */
  readonly held = new Map<Typed, Term>();
  /** Set in the arguments of what may be a macro, which need not evaluate them. */
  inDoubt = false;
  /** Collects the places that are assigned, while someone asks. */
  assigned: Place[] | undefined;
  result: Place | undefined;
  private readonly depths: number[] = [];

  constructor(
    readonly typed: TypedFunction,
    callees: Callees,
  ) {
    this.variables = new Variables(this.terms, typed.types.target, callees.pointers);
    this.summaries = new CallSummaries(typed, callees);
    this.lent = new LentVariables(typed.calls, (call) => this.summaries.of(call));
    this.int = typed.types.int.value;
  }

  /** The value that the term has now, whatever is written later. */
  snapshot(term: Term, span: Span, name = nameOf(term)): Term {
    if (isSettled(term)) return term;
    const bits = term.kind === 'read' ? term.place.shape.bits : undefined;
    const temporary = this.variables.temporary(name, term.type, span, bits);
    this.assignInternal(temporary, term, span);
    return this.terms.read(temporary);
  }

  assignInternal(place: Place, value: Term, span: Span): void {
    this.graph.emit({ kind: 'assign', place, value, role: 'internal', span, target: span });
  }

  /** Keeps terms small enough that everything after lowering may recurse on them. */
  bounded(term: Term, span: Span): Term {
    return this.depthOf(term) > maxTermDepth ? this.snapshot(term, span) : term;
  }

  /** Runs `work`, and returns the places that it assigns. */
  collectAssigned(work: () => void): Place[] {
    const outer = this.assigned;
    const assigned = (this.assigned = []);
    work();
    this.assigned = outer?.concat(assigned);
    return [...new Set<Place>(assigned)];
  }

  private depthOf(term: Term): number {
    let depth = this.depths[term.id];
    if (depth === undefined) {
      depth = 1;
      for (const operand of operandsOf(term)) depth = Math.max(depth, this.depthOf(operand) + 1);
      this.depths[term.id] = depth;
    }
    return depth;
  }
}

/** A temporary is not assigned again while its value is wanted. */
function isSettled(term: Term): boolean {
  if (term.kind === 'read') {
    const { base, parent } = term.place;
    return !parent && base.kind === 'variable' && base.storage === 'temporary';
  }
  return term.kind !== 'unknown' && operandsOf(term).every(isSettled);
}

function nameOf(term: Term): string {
  const named = term.kind === 'read' && !term.place.parent ? term.place.base : undefined;
  return named?.kind === 'variable' ? named.name : 'the value';
}
