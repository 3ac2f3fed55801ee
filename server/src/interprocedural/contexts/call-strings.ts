/**
 * The call strings method (Sharir and Pnueli), in three forms. A *context* is a procedure, the
 * unfinished calls that led to it, and the value that they bring. Each is solved by itself, over
 * the procedure's feasible paths, and what leaves it goes back only to the calls that entered it.
 *
 * - `classical` builds every string in which no call occurs more than three times, which is enough
 *   for bit-vector analyses (Karkare and Khedker, 2007).
 * - A number k keeps the last k calls, and merges the contexts that end alike.
 * - `value-based` (Khedker and Karkare, 2008) lets the shortest string represent all that bring the
 *   same value, so recursion ends as soon as a value comes round again.
 *
 * Where a form or a budget allows no further context, values are merged into one that exists. That
 * is always sound. One string may have several contexts, as FPMFP keeps several values at a call.
 */
import {
  longestCallString,
  mostContextBlocks,
  mostContextsPerCall,
  mostMergesBeforeWidening,
} from '../../budgets';
import type { Solution, Solved } from '../../dataflow/analysis';
import { type CallFunction, liftCalls } from './lift-calls';
import { outsideValue, type Problem } from './passing';
import type { Link, Procedure } from './supergraph';

export type Form = 'classical' | 'value-based' | number;

export interface CallStringOptions<Value> {
  readonly form: Form;
  readonly solution: Solution;
  /** What a call gives back: by default, what leaves its context. Else the flow only goes down. */
  readonly returns?: CallFunction<Value> | 'as summarized';
}

export interface Context<Value> {
  readonly procedure: Procedure;
  /** Outermost first. Empty for a call from outside. Of a merged context, only its last calls. */
  readonly calls: readonly Link[];
  readonly entry: Value;
}

interface State<Value> extends Context<Value> {
  calls: readonly Link[];
  entry: Value;
  exit: Value | undefined;
  readonly isMerged: boolean;
  solved: Solved<Value> | undefined;
  isBeingSolved: boolean;
  /** How often its entry or exit has grown. */
  changes: number;
  readonly readers: Set<State<Value>>;
}

const occurrencesForBitVectors = 3;

export class CallStrings<Value> {
  /** False if a budget made it merge contexts that its form keeps apart. */
  isExact = true;
  private readonly exact = new Map<unknown, State<Value>[]>();
  private readonly merged = new Map<string, State<Value>>();
  private readonly countByCall = new Map<Link, number>();
  private readonly stale = new Set<State<Value>>();
  private readonly live: ReadonlySet<State<Value>>;
  private blocksSolved = 0;
  private changes = 0;

  constructor(
    private readonly problem: Problem<Value>,
    private readonly options: CallStringOptions<Value>,
  ) {
    const outside = outsideValue(problem);
    const roots = problem.supergraph.roots.map((root) => this.contextFor(root, [], outside, false));
    let before;
    do {
      before = this.changes;
      this.live = this.reachedFrom(roots);
      for (const context of this.stale) this.solve(context);
    } while (this.changes !== before);
  }

  /** Those that the final values lead to. None if no feasible path calls the procedure. */
  contextsOf(procedure: Procedure): Context<Value>[] {
    return [...this.live].filter((context) => context.procedure === procedure);
  }

  /** The values in a context, at the blocks of the procedure's own graph. */
  solutionIn(context: Context<Value>): Solved<Value> {
    return this.solve(context as State<Value>);
  }

  private reachedFrom(roots: readonly State<Value>[]): Set<State<Value>> {
    const { problem } = this;
    const offset = problem.analysis.direction === 'forward' ? 0 : 1;
    const reached = new Set(roots);
    for (const context of reached) {
      const { facts, links } = context.procedure;
      for (const link of links) {
        const { block, index } = link.site;
        if (!facts.paths.isReachable(block, this.options.solution)) continue;
        for (const value of this.solve(context).apart(block, index + offset)) {
          const entering = problem.enter(value, link);
          if (entering !== undefined) reached.add(this.contextAt(context, link, entering));
        }
      }
    }
    return reached;
  }

  private solve(context: State<Value>): Solved<Value> {
    const { problem, options } = this;
    const { paths } = context.procedure.facts;
    const { returns = (value, link) => this.call(context, link, value) } = options;
    const through = returns === 'as summarized' ? undefined : returns;
    const far = problem.analysis.direction === 'forward' ? paths.graph.exit : paths.graph.entry;
    context.isBeingSolved = true;
    while (!context.solved || this.stale.has(context)) {
      this.stale.delete(context);
      this.blocksSolved += paths.graph.blocks.length;
      const lifted = liftCalls(problem, context.procedure, context.entry, through);
      context.solved = paths.solve(lifted, options.solution);
      if (!options.returns) this.leave(context, context.solved.at(far, 0));
    }
    context.isBeingSolved = false;
    return context.solved;
  }

  /** Within a recursion this gives what is known so far, and the caller is solved again later. */
  private call(caller: State<Value>, link: Link, value: Value): Value | undefined {
    const callee = this.contextAt(caller, link, value);
    if (!callee.isBeingSolved) this.solve(callee);
    callee.readers.add(caller);
    return callee.exit;
  }

  private leave(context: State<Value>, value: Value | undefined): void {
    if (value === undefined) return;
    const exit = context.exit === undefined ? value : this.grown(context, context.exit, value);
    if (exit === context.exit) return;
    context.exit = exit;
    this.changes++;
    for (const reader of context.readers) this.stale.add(reader);
  }

  private contextAt(caller: State<Value>, link: Link, value: Value): State<Value> {
    const { form } = this.options;
    const calls = [...caller.calls, link];
    if (typeof form === 'number' && (calls.length > form || caller.isMerged)) {
      return this.contextFor(link.callee, form === 0 ? [] : calls.slice(-form), value, true);
    }
    const isRepeated =
      caller.calls.filter((each) => each === link).length >= occurrencesForBitVectors;
    if (form === 'classical' && isRepeated) {
      const shorter = calls.slice(0, caller.calls.lastIndexOf(link) + 1);
      return this.contextFor(link.callee, shorter, value, true);
    }
    return this.contextFor(link.callee, calls, value, false);
  }

  private contextFor(
    procedure: Procedure,
    calls: readonly Link[],
    value: Value,
    isMerged: boolean,
  ): State<Value> {
    const name = nameOf(procedure, calls);
    if (isMerged) {
      const isAllowed = this.merged.has(name) || calls.length <= 1 || this.hasRoom(calls);
      return this.mergeInto(procedure, isAllowed ? calls : calls.slice(-1), value);
    }
    const key = this.options.form === 'value-based' ? procedure : name;
    const alike = this.exact.get(key) ?? [];
    const equal = alike.find(({ entry }) => this.areEqual(entry, value));
    if (equal) {
      if (calls.length < equal.calls.length) equal.calls = calls;
      return equal;
    }
    if (!this.hasRoom(calls)) return this.mergeInto(procedure, calls.slice(-1), value);
    const context = this.create(procedure, calls, value, false);
    this.exact.set(key, [...alike, context]);
    return context;
  }

  private hasRoom(calls: readonly Link[]): boolean {
    const last = calls.at(-1);
    if (!last) return true;
    const { form } = this.options;
    const count = this.countByCall.get(last) ?? 0;
    const isCrowded = form === 'value-based' && count >= mostContextsPerCall;
    const hasRoom =
      !isCrowded && calls.length <= longestCallString && this.blocksSolved < mostContextBlocks;
    this.countByCall.set(last, count + 1);
    this.isExact &&= hasRoom;
    return hasRoom;
  }

  private mergeInto(procedure: Procedure, calls: readonly Link[], value: Value): State<Value> {
    const name = nameOf(procedure, calls);
    let context = this.merged.get(name);
    if (!context) this.merged.set(name, (context = this.create(procedure, calls, value, true)));
    const entry = this.grown(context, context.entry, value);
    if (entry !== context.entry) {
      context.entry = entry;
      this.changes++;
      if (context.solved || context.isBeingSolved) this.stale.add(context);
    }
    return context;
  }

  private create(
    procedure: Procedure,
    calls: readonly Link[],
    entry: Value,
    isMerged: boolean,
  ): State<Value> {
    const { analysis, supergraph } = this.problem;
    // Backwards there is always a value: the one that holds if nothing more runs.
    const isBackward = analysis.direction === 'backward';
    const exit = isBackward ? analysis.boundary(supergraph.graph.entry) : undefined;
    const work = { solved: undefined, isBeingSolved: false, changes: 0 };
    return { procedure, calls, entry, exit, isMerged, readers: new Set(), ...work };
  }

  private grown(context: State<Value>, known: Value, added: Value): Value {
    const { analysis } = this.problem;
    const joined = analysis.join(known, added);
    if (joined === known || ++context.changes <= mostMergesBeforeWidening) return joined;
    return analysis.widen?.(known, added, context.procedure.blocks[0]) ?? joined;
  }

  private areEqual(one: Value, other: Value): boolean {
    const { analysis } = this.problem;
    return analysis.join(one, other) === one && analysis.join(other, one) === other;
  }
}

function nameOf(procedure: Procedure, calls: readonly Link[]): string {
  return `${procedure.blocks[0].id} ${calls.map(({ id }) => id).join()}`;
}
