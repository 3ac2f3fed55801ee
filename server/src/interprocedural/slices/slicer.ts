import type { FunctionFacts } from '../../analyses/facts';
import type { Direction } from '../../analyses/place-query';
import type { Call } from '../../cfg/instruction';
import type { Site } from '../../cfg/site';
import type { Solution } from '../../dataflow/analysis';
import type { Span } from '../../preprocess/token';
import { calledName, callsOf, type Neighbours } from '../neighbours';
import { BackwardPart } from './backward-part';
import { ControlDependence } from './control-dependence';
import { ForwardPart } from './forward-part';
import type { Ground, Part, Port, Whole } from './part';
import { Routine } from './routine';
import { isUnnamed } from './stand-ins';

export interface Criterion {
  readonly facts: FunctionFacts;
  /** The instructions of one read, or of one write. */
  readonly sites: readonly Site[];
  readonly direction: Direction;
}

/** The code that is in a slice, by function. */
export type Members = ReadonlyMap<FunctionFacts, ReadonlySet<Span>>;

/** Slices the same functions under any solution. */
export class Slicer {
  private readonly routines = new Map<FunctionFacts, Routine>();

  constructor(readonly neighbours: Neighbours) {}

  /** Undefined if it takes more than `mostSteps`. */
  slice(criterion: Criterion, solution: Solution, mostSteps: number): Members | undefined {
    const slice = new Slice(this, criterion.direction, solution);
    const part = slice.outerPart(this.routineOf(criterion.facts));
    for (const site of criterion.sites) part.startAt(site);
    return slice.finish(mostSteps);
  }

  routineOf(facts: FunctionFacts): Routine {
    return remembered(this.routines, facts, () => new Routine(facts));
  }
}

class Slice implements Whole {
  private readonly members = new Map<FunctionFacts, Set<Span>>();
  private readonly grounds = new Map<Routine, Ground>();
  private readonly outerParts = new Map<Routine, Part>();
  private readonly summaryNodes = new Map<Routine, Map<unknown, Part>>();
  private readonly started = new Map<Routine, Set<unknown>>();
  /** First in, first out, so that a budget on functions is spent on the nearest. */
  private queue: (() => number)[] = [];

  constructor(
    private readonly slicer: Slicer,
    private readonly direction: Direction,
    private readonly solution: Solution,
  ) {}

  finish(mostSteps: number): Members | undefined {
    for (let steps = 0; this.queue.length > 0;) {
      const round = this.queue;
      this.queue = [];
      for (const work of round) {
        steps += 1 + work();
        if (steps > mostSteps) return undefined;
      }
    }
    return this.members;
  }

  /** The part that the function was not entered from a call for, which goes on into every caller. */
  outerPart(routine: Routine): Part {
    return remembered(this.outerParts, routine, () => {
      const part = this.newPart(routine);
      let calls: ReturnType<typeof callsOf> | undefined;
      part.listen((port) => {
        for (const { caller, call } of (calls ??= callsOf(this.slicer.neighbours, routine.facts))) {
          this.outerPart(this.slicer.routineOf(caller)).resume(call, routine, port);
        }
      });
      return part;
    });
  }

  /** The places that the callee has no name for share one node, as there is no end to them. */
  summaryNode(callee: Routine, port: Port): Part {
    const key = typeof port === 'object' && 'argument' in port ? port.argument : port;
    const isShared = typeof key === 'object' && isUnnamed(key);
    const nodes = remembered(this.summaryNodes, callee, () => new Map<unknown, Part>());
    const node = remembered(nodes, isShared ? 'unnamed' : key, () => this.newPart(callee));
    const started = remembered(this.started, callee, () => new Set<unknown>());
    if (!started.has(key)) {
      started.add(key);
      this.later(() => {
        node.startFrom(port);
        return 0;
      });
    }
    return node;
  }

  calleesOf(caller: Routine, call: Call): readonly Routine[] {
    const { slicer } = this;
    const name = calledName(call);
    const names = name === undefined ? (call.targets ?? []) : [name];
    const callees = names.flatMap((each) => slicer.neighbours.callee(caller.facts, each) ?? []);
    return callees.length < names.length ? [] : callees.map((callee) => slicer.routineOf(callee));
  }

  include(facts: FunctionFacts, span: Span): void {
    remembered(this.members, facts, () => new Set<Span>()).add(span);
  }

  later(work: () => number): void {
    this.queue.push(work);
  }

  private newPart(routine: Routine): Part {
    const ground = remembered(this.grounds, routine, () => {
      const { graph, memory, facts } = routine;
      const feasibility = facts.paths.feasibilityUnder(this.solution);
      const control = new ControlDependence(graph, (edge) => feasibility.isFeasible(edge));
      return { routine, graph, memory, feasibility, control };
    });
    return new (this.direction === 'backward' ? BackwardPart : ForwardPart)(this, ground);
  }
}

function remembered<Key, Value>(known: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = known.get(key);
  if (value === undefined) known.set(key, (value = make()));
  return value;
}
