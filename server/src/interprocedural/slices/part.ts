/**
 * A slice is made of *parts*, each inside one function. The part that holds the criterion goes on
 * into all callers. Every other is a *summary node* (Bodík, Gupta and Soffa, Fig. 5): what one
 * callee does with one thing that is asked of it, worked out once for all its calls. What comes out
 * at its other end goes back only to the calls that asked, so one caller never leaks into another.
 */
import type { FunctionFacts } from '../../analyses/facts';
import { type Direction, PlaceQuery, type Terrain, type Visitor } from '../../analyses/place-query';
import type { Block } from '../../cfg/graph';
import type { Call } from '../../cfg/instruction';
import type { Site } from '../../cfg/site';
import type { Place } from '../../cfg/term';
import type { Span } from '../../preprocess/token';
import type { ControlDependence } from './control-dependence';
import type { Routine } from './routine';

/** What passes between a call and its callee. A place is in the callee's terms. */
export type Port = Place | { readonly argument: number } | 'result' | 'control';

/** A function, with the paths that one solution leaves open. */
export interface Ground extends Terrain {
  readonly routine: Routine;
  readonly control: ControlDependence;
}

/** What a part needs of the slice that it belongs to. */
export interface Whole {
  summaryNode(callee: Routine, port: Port): Part;
  /** Empty if the call is not followed, and so depends on all that it may read. */
  calleesOf(caller: Routine, call: Call): readonly Routine[];
  include(facts: FunctionFacts, span: Span): void;
  /** Queues work, which gives the number of steps that it took. */
  later(work: () => number): void;
}

/** To find what may touch a new place takes about as long as to visit so many blocks. */
const stepsPerQuery = 10;

export abstract class Part {
  protected readonly routine: Routine;
  private readonly reached = new Set<Port | number>();
  private readonly ports: Port[] = [];
  private readonly listeners: ((port: Port) => void)[] = [];
  private readonly joined = new Map<Site, Set<Part>>();
  private readonly queries = {
    own: new Map<Place, PlaceQuery>(),
    asked: new Map<Place, PlaceQuery>(),
  };

  constructor(
    protected readonly whole: Whole,
    protected readonly ground: Ground,
    private readonly direction: Direction,
  ) {
    this.routine = ground.routine;
  }

  /** Starts from the criterion: a read, or a write. */
  abstract startAt(site: Site): void;

  /** Starts from what a call asks of this function. */
  abstract startFrom(port: Port): void;

  /** Goes on, at a call in this function, with what has come out of the callee. */
  abstract resume(call: Site<Call>, callee: Routine, port: Port): void;

  /**
   * `isAsked` is for a query that a caller raised. Whether that one gets through the function
   * untouched is not reported, since the summary's writes tell the caller so for each outcome.
   */
  protected abstract visitorFor(place: Place, isAsked: boolean): Visitor;

  /** Hears of each port that the part reaches at its far end, earlier ones included. */
  listen(listener: (port: Port) => void): void {
    this.listeners.push(listener);
    for (const port of [...this.ports]) listener(port);
  }

  protected report(port: Port): void {
    const key = typeof port === 'object' && 'argument' in port ? port.argument : port;
    if (this.reached.has(key)) return;
    this.reached.add(key);
    this.whole.later(() => {
      this.ports.push(port);
      for (const listener of [...this.listeners]) listener(port);
      return this.listeners.length;
    });
  }

  protected ask(call: Site<Call>, callee: Routine, port: Port): void {
    const node = this.whole.summaryNode(callee, port);
    let nodes = this.joined.get(call);
    if (!nodes) this.joined.set(call, (nodes = new Set()));
    if (nodes.has(node)) return;
    nodes.add(node);
    node.listen((found) => this.resume(call, callee, found));
  }

  protected raise(place: Place, block: Block, index: number, isAsked = false): void {
    const queries = isAsked ? this.queries.asked : this.queries.own;
    const cost = queries.has(place) ? 0 : stepsPerQuery;
    const query =
      queries.get(place) ??
      new PlaceQuery(this.ground, place, this.direction, this.visitorFor(place, isAsked));
    queries.set(place, query);
    const hasMoved = this.routine.memory.isErratic(place) && !this.routine.memory.isFixed(place);
    this.whole.later(() => cost + query.raise(block, index, hasMoved));
  }

  protected include(span: Span): void {
    this.whole.include(this.routine.facts, span);
  }
}
