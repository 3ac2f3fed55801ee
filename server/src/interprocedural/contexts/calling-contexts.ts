/**
 * Call strings on demand, for one parameter and fast enough for a hover. They are followed upwards
 * only while callers pass on their own parameters, and only the values of parameters go down them.
 */
import type { FunctionFacts } from '../../analyses/facts';
import { valueRanges } from '../../analyses/value-ranges';
import { type EntryValues, withEntryValues } from '../../analyses/values/entry-values';
import type { PlaceValues } from '../../analyses/values/place-values';
import {
  hoverCallStringLength,
  mostContextBlocksInHover,
  mostContextsInHover,
} from '../../budgets';
import type { Call, Instruction } from '../../cfg/instruction';
import { placesReadBy } from '../../cfg/reads';
import type { Site } from '../../cfg/site';
import type { Term } from '../../cfg/term';
import type { Solution, Solved } from '../../dataflow/analysis';
import { ValueSet } from '../../semantics/value-set';
import { areAlike, isDiscrete } from '../../semantics/value-type';
import { callsOf, type Neighbours } from '../neighbours';

export interface CallIn {
  readonly caller: FunctionFacts;
  readonly call: Site<Call>;
}

export interface CallingContext {
  /** Innermost first. Empty for callers that are not known. */
  readonly calls: readonly CallIn[];
  readonly entered: EntryValues;
}

const anyCaller: CallingContext = { calls: [], entered: [] };

export class CallingContexts {
  private blocksLeft = mostContextBlocksInHover;
  private contextsLeft = mostContextsInHover;
  private readonly solutions = new Map<string, Solved<PlaceValues> | undefined>();
  private readonly chosen = new Map<FunctionFacts, Solution>();
  private readonly steady = new Map<Term, number>();

  constructor(private readonly neighbours: Neighbours) {}

  /** Contexts that together cover every call, told apart as far as these parameters differ. */
  of(callee: FunctionFacts, positions: readonly number[], depth = 1): CallingContext[] {
    const calls = callsOf(this.neighbours, callee);
    const isOpen = calls.length === 0 || !this.neighbours.isClosed(callee);
    this.contextsLeft -= calls.length;
    const contexts = calls
      .filter(({ caller, call }) => caller.paths.isReachable(call.block))
      .flatMap((last) =>
        this.above(last, positions, depth).flatMap((outer) => this.through(last, outer, callee)),
      );
    return isOpen ? [...contexts, anyCaller] : contexts;
  }

  /** What a term may be at a site of the function, when that is entered with these values. */
  valuesAt(
    facts: FunctionFacts,
    entered: EntryValues,
    term: Term,
    { block, index }: Site,
  ): ValueSet {
    const { graph, memory } = facts.paths;
    const open =
      term.kind === 'constant'
        ? ValueSet.of(term.value)
        : facts.values.valuesOf(term, block, index, this.solutionFor(facts));
    const solved = this.solvedWith(facts, entered);
    if (!solved) return open.intersect(entered[this.steadyPosition(facts, term)] ?? open);
    const { flow } = valueRanges(graph, memory);
    const all = solved.apart(block, index).map((state) => flow.evaluate(term, state));
    return open.intersect(all.reduce((one, other) => one.union(other), ValueSet.empty));
  }

  private above(
    { caller, call }: CallIn,
    positions: readonly number[],
    depth: number,
  ): CallingContext[] {
    const passed = call.instruction.arguments.filter((_, at) => positions.includes(at));
    const { parameters } = caller.paths.graph;
    const sources = passed
      .flatMap(placesReadBy)
      .filter(({ shape, parent }) => !parent && isDiscrete(shape.type))
      .map(({ base }) => parameters.findIndex((parameter) => parameter === base))
      .filter((at) => at >= 0);
    const goesOn = sources.length > 0 && depth < hoverCallStringLength && this.contextsLeft > 0;
    return goesOn && this.neighbours.isClosed(caller)
      ? this.of(caller, sources, depth + 1)
      : [anyCaller];
  }

  /** None if the call is not made in the caller's context. */
  private through(last: CallIn, outer: CallingContext, callee: FunctionFacts): CallingContext[] {
    const { caller, call } = last;
    const entered = callee.paths.graph.parameters.map(({ shape: { type } }, at) => {
      const term: Term | undefined = call.instruction.arguments[at];
      if (!isDiscrete(type) || !areAlike(term?.type, type)) return undefined;
      const values = this.valuesAt(caller, outer.entered, term, call);
      return ValueSet.all(type).isSubsetOf(values) ? undefined : values;
    });
    const isMade = !entered.some((values) => values?.isEmpty);
    return isMade ? [{ calls: [last, ...outer.calls], entered }] : [];
  }

  /** The plain ranges of every function are known already. Lifted ones have to be paid for. */
  private solutionFor(facts: FunctionFacts): Solution {
    let solution = this.chosen.get(facts);
    if (!solution) {
      solution =
        facts.paths.hasInfeasiblePaths() && this.pays(facts) ? facts.paths.solution : 'mfp';
      this.chosen.set(facts, solution);
    }
    return solution;
  }

  /** Undefined if nothing is known on entry, or the budget does not allow a solution. */
  private solvedWith(facts: FunctionFacts, entered: EntryValues): Solved<PlaceValues> | undefined {
    if (!entered.some(Boolean)) return undefined;
    const { paths } = facts;
    const { graph, memory } = paths;
    const key = [graph.name, ...entered.map((values) => values?.key)].join(';');
    if (!this.solutions.has(key)) {
      const analysis = withEntryValues(valueRanges(graph, memory), graph, entered);
      const solved = this.pays(facts) ? paths.solve(analysis, this.solutionFor(facts)) : undefined;
      this.solutions.set(key, solved);
    }
    return this.solutions.get(key);
  }

  private pays({ paths }: FunctionFacts): boolean {
    const cost = paths.graph.blocks.length;
    if (cost > this.blocksLeft) return false;
    this.blocksLeft -= cost;
    return true;
  }

  /** The position of the parameter that the term reads, if nothing ever changes that. Else -1. */
  private steadyPosition({ paths: { graph, memory } }: FunctionFacts, term: Term): number {
    if (term.kind !== 'read' || term.place.parent || memory.isErratic(term.place)) return -1;
    let position = this.steady.get(term);
    if (position === undefined) {
      const { id, base } = term.place;
      const isChanged = (instruction: Instruction): boolean =>
        !(instruction.kind === 'assign' && instruction.role === 'parameter') &&
        memory.writtenBy(instruction).has(id);
      position = graph.parameters.findIndex((parameter) => parameter === base);
      if (position >= 0 && graph.blocks.some((block) => block.instructions.some(isChanged)))
        position = -1;
      this.steady.set(term, position);
    }
    return position;
  }
}
