/**
 * Spells out what a callee does in its caller's own instructions. A call with several outcomes
 * ends its block, and each outcome is an edge, guarded by what it requires and returns:
 *
 *     t = get(k, &x)  ──  t == 0  ──>  x = unknown (through get)  ──>
 *                     └─  t < 0   ──────────────────────────────────>
 */
import type { Span } from '../../preprocess/token';
import { areAlike, isAnyValue, isDiscrete } from '../../semantics/value-type';
import type { Guard } from '../graph';
import type { Call, Instruction } from '../instruction';
import { isVolatile } from '../reads';
import {
  isRelation,
  type Location,
  mayWrite,
  type Outcome,
  type Read,
  type Requirement,
  type Summary,
  type Write,
} from '../summary';
import type { Place, Term } from '../term';
import { binary, targetOf, zeroOf } from './fold';
import { termOfFormula } from './formula';
import type { Arm } from './graph-builder';
import type { Lowering } from './lowering';
import { requirePointer } from './place';
import type { EmittedCall } from './sequencer';
import { distinctOutcomes } from './trim-summary';
import { anyShape } from './variables';

/** `isRepeated`: the function has another call of the same callee, whose result may be equal. */
export function applySummary(
  lowering: Lowering,
  call: Call,
  summary: Summary,
  isRepeated: boolean,
): void {
  const { graph } = lowering;
  const application = new Application(lowering, call, summary);
  for (const argument of summary.nonnull) {
    const term: Term | undefined = call.arguments[argument];
    if (term?.type.kind !== 'pointer' || term.kind === 'offset') continue;
    requirePointer(lowering, term, call.span, call.argumentSpans[argument]);
  }
  const possible = summary.outcomes.filter((outcome) => !needsNullAddress(outcome, call));
  const outcomes = distinctOutcomes({ ...summary, outcomes: possible }, call.result !== undefined);
  const branches = outcomes.map((outcome) => application.branchFor(outcome));
  const givenBack = application.givenBack();
  application.emitAll(summary.reads.flatMap((read) => application.use(read)));
  application.emitAll([{ ...call, effects: summary.effects }]);
  if (givenBack && call.result) lowering.assignInternal(call.result, givenBack, call.span);
  else if (isRepeated) application.nameResult();

  const differ = branches.some((each) => each.guards.length > 0 || each.instructions.length > 0);
  if (branches.length === 0) graph.fork(undefined, []);
  else if (branches.length === 1 && branches[0].guards.length === 0) {
    application.emitAll(branches[0].instructions);
  } else if (differ) {
    const exits = graph.fork({ kind: 'call', span: call.span }, branches);
    const ends = exits.flatMap((exit, index) => {
      graph.arrive([exit]);
      application.emitAll(branches[index].instructions);
      return graph.leave();
    });
    graph.arrive(ends);
  }
  lowering.sequencer.noteCall(application.emitted);
}

interface Branch extends Arm {
  readonly guards: readonly Guard[];
  readonly instructions: readonly Instruction[];
}

class Application {
  readonly emitted: EmittedCall;
  private readonly kept = new Map<number, Term>();

  constructor(
    private readonly lowering: Lowering,
    private readonly call: Call,
    private readonly summary: Summary,
  ) {
    this.emitted = { writes: mayWrite(summary), parts: [] };
  }

  emitAll(instructions: readonly Instruction[]): void {
    for (const instruction of instructions) {
      const list = this.lowering.graph.block.instructions;
      this.emitted.parts.push({ list, index: list.push(instruction) - 1 });
    }
  }

  /** To be called before the call is emitted, as it may put arguments in temporaries. */
  branchFor(outcome: Outcome): Branch {
    const { result } = this.call;
    const { terms } = this.lowering;
    const guards: Guard[] = [];
    for (const { subject, mask, values } of outcome.requires) {
      const whole = this.valueOf(subject);
      if (!whole || (!mask && isAnyValue(values, whole.type))) continue;
      const { type } = whole;
      const term = mask ? binary(terms, '&', whole, terms.constant(mask, type), type) : whole;
      guards.push({ term, values });
    }
    const { returns } = outcome;
    const isAlike = result && areAlike(result.shape.type, this.summary.result);
    if (isAlike && returns && !isAnyValue(returns, result.shape.type)) {
      guards.push({ term: terms.read(result), values: returns });
    }
    const { description, site } = outcome;
    const instructions = [
      ...outcome.reads.flatMap((read) => this.use(read)),
      ...outcome.writes.flatMap((write) => this.write(write, guards)),
    ];
    return { guards, label: { kind: 'outcome', description, site }, instructions };
  }

  /** The argument that the result equals. Like `branchFor`, it comes before the call. */
  givenBack(): Term | undefined {
    const { returnsArgument } = this.summary;
    const type = this.call.result?.shape.type;
    if (returnsArgument === undefined || !type) return undefined;
    const term = this.valueOf(returnsArgument);
    return term?.type === type ? term : undefined;
  }

  /** Makes the result a term of all that it depends on, so that `if (f(n))` twice is one test. */
  nameResult(): void {
    const { terms, sequencer } = this.lowering;
    const { callee, result, span } = this.call;
    const { effects, reads } = this.summary;
    if (!effects?.isDeterministic || effects.readsEscaped || sequencer.racesWithEffect) return;
    if (callee.kind !== 'function' || result?.shape.type.kind !== 'integer') return;
    const vague = reads.map(({ location }) => vagueArgumentOf(location));
    if (!effects.readsThrough.every((position) => vague.includes(position))) return;
    const named = reads.filter((_, at) => vague[at] < 0);
    const places = named.flatMap(({ location }) => this.place(location) ?? []);
    if (places.length < named.length) return;

    // Two literals with one text may have two addresses, but a function that reads them cannot tell.
    const name = [callee.name];
    const operands = places.map((place) => terms.read(place));
    this.call.arguments.forEach((term, at) => {
      const isRead = vague.includes(at);
      if (isRead && term.kind === 'literal') name.push(`${at} ${term.text}`);
      else operands.push(term, ...(isRead ? [this.contentsBehind(term)] : []));
    });
    const value = terms.term({ kind: 'pure', name: name.join(' '), operands }, result.shape.type);
    this.lowering.assignInternal(result, value, span);
  }

  /** Stands for all the bytes from a pointer on. As an integer, it is followed like any value. */
  private contentsBehind(pointer: Term): Term {
    const { terms, int } = this.lowering;
    return terms.read(terms.target(pointer, { ...anyShape, type: int }));
  }

  use({ location, certain, site }: Read): Instruction[] {
    const { root } = location;
    const isVague = root.kind === 'argument' && !root.shape;
    const pointer = root.kind === 'argument' ? this.call.arguments[root.argument] : undefined;
    if (isVague && pointer?.kind !== 'address') return [];
    const place = isVague && pointer?.kind === 'address' ? pointer.place : this.place(location);
    if (!place) return [];
    const isNeeded = certain && !this.lowering.inDoubt && !this.isPassedTwice(location);
    const purpose = isNeeded ? 'value' : 'possible';
    return [{ kind: 'use', place, purpose, span: this.spanOf(location), through: site }];
  }

  private write({ location, certain, values, site }: Write, guards: Guard[]): Instruction[] {
    const { terms, variables } = this.lowering;
    const { span } = this.call;
    const place = this.place(location);
    if (!place) return [];
    this.lowering.assigned?.push(place);
    if (!certain)
      return [{ kind: 'clobber', places: [place], escaped: false, span, through: site }];

    const { type } = place.shape;
    const known = type === shapeAt(location)?.type ? values : undefined;
    let value = terms.unknown(type);
    if (known?.length === 1 && known[0][0] === known[0][1]) {
      value = known[0][0] === 0n ? zeroOf(terms, type) : terms.constant(known[0][0], type);
    } else if (known && isDiscrete(type)) {
      // Only a guard can say that a value lies in a set, so the value is chosen before the call.
      const name = place.base.kind === 'variable' && !place.parent ? place.base.name : 'the value';
      const chosen = variables.temporary(name, type, span);
      this.lowering.assignInternal(chosen, value, span);
      value = terms.read(chosen);
      guards.push({ term: value, values: known });
    }
    const target = this.spanOf(location);
    return [{ kind: 'assign', place, value, role: 'callee', span, target, through: site }];
  }

  /** Undefined where the caller has no term for it, or none that C gives one value at the call. */
  private valueOf(subject: Requirement['subject']): Term | undefined {
    if (isRelation(subject)) {
      return termOfFormula(this.lowering.terms, subject.formula, (each) => this.valueOf(each));
    }
    if (typeof subject === 'number') {
      const passed = this.call.arguments[subject]?.type;
      const expected = this.summary.parameters[subject];
      const isAlike =
        areAlike(passed, expected) || (passed?.kind === 'float' && passed === expected);
      const term = isAlike ? this.argument(subject) : undefined;
      return term?.kind === 'address' || term?.kind === 'literal' ? undefined : term;
    }
    const place = this.lowering.sequencer.racesWithEffect ? undefined : this.place(subject);
    const isAlike = place && place.shape.type === shapeAt(subject)?.type && !isVolatile(place);
    return isAlike ? this.lowering.terms.read(place) : undefined;
  }

  /** Undefined where the argument is missing or null. */
  private place({ root, path }: Location): Place | undefined {
    const { terms, variables } = this.lowering;
    let place: Place;
    if (root.kind === 'global') place = variables.global(root.variable);
    else {
      if (!(root.argument in this.call.arguments)) return undefined;
      const passed = this.argument(root.argument);
      if (passed.kind === 'constant' && passed.value === 0n) return undefined;
      const { pointerValue } = this.lowering.typed.types;
      const pointer =
        passed.type.kind === 'pointer' ? passed : terms.unknown(pointerValue, [passed]);
      place = root.shape ? targetOf(terms, pointer, root.shape) : this.objectAround(pointer);
    }
    return path.reduce((parent, { step, shape }) => terms.part(parent, step, shape), place);
  }

  /** In `f(&x, &x)`, the callee may write through one argument what it reads through the other. */
  private isPassedTwice({ root }: Location): boolean {
    if (root.kind !== 'argument') return false;
    const objects = this.call.arguments.map((term) =>
      term.kind === 'address' ? term.place.base : term,
    );
    const object = objects[root.argument];
    return this.emitted.writes && objects.indexOf(object) !== objects.lastIndexOf(object);
  }

  /** All of a variable that the pointer leads into, or else all that follows the pointer. */
  private objectAround(pointer: Term): Place {
    const { terms } = this.lowering;
    let start = pointer;
    while (start.kind === 'offset') start = start.pointer;
    const base = start.kind === 'address' ? start.place.base : start;
    if (base.kind === 'variable') return terms.whole(base);
    return terms.target(start === pointer ? base : pointer, anyShape);
  }

  /** The value that the argument had at the call. */
  private argument(position: number): Term {
    let term = this.kept.get(position);
    if (!term) {
      term = this.call.arguments[position];
      const mayChange = this.emitted.writes && this.lowering.variables.isChangeable(term);
      if (mayChange) term = this.lowering.snapshot(term, this.call.argumentSpans[position]);
      this.kept.set(position, term);
    }
    return term;
  }

  private spanOf({ root }: Location): Span {
    return root.kind === 'argument' ? this.call.argumentSpans[root.argument] : this.call.span;
  }
}

/** The argument, if the location is whatever that points into, of any type and size. Else -1. */
function vagueArgumentOf({ root }: Location): number {
  return root.kind === 'argument' && !root.shape ? root.argument : -1;
}

function shapeAt({ root, path }: Location): Place['shape'] | undefined {
  return path.at(-1)?.shape ?? (root.kind === 'global' ? root.variable.shape : root.shape);
}

/** Like a constant condition, the outcome of `if (!out)` for `&x` is left out of the graph. */
function needsNullAddress({ requires }: Outcome, call: Call): boolean {
  return requires.some(({ subject, values }) => {
    const passed = typeof subject === 'number' ? call.arguments[subject] : undefined;
    const base = passed?.kind === 'address' ? passed.place.base : undefined;
    const isPlaced = passed?.kind === 'literal' || (base?.kind === 'variable' && !base.unplaced);
    return isPlaced && values.every(([, high]) => high === 0n);
  });
}
