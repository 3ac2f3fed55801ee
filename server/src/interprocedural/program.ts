/**
 * The functions of a program, each analyzed with the summaries of those that it calls.
 *
 * Nothing is done until it is asked for. After a change a function is *settled* again, callees
 * first: it keeps its facts if its code is the same and its callees' summaries are equal.
 */
import type { AnalysisOptions } from '../analyses/analyze-function';
import type { FunctionFacts } from '../analyses/facts';
import type { EntryValues } from '../analyses/values/entry-values';
import type { FunctionModels } from '../semantics/models/function-model';
import type { TypedFunction } from '../semantics/typed-statement';
import { BoundedFacts, entryValuesOf } from './boundary';
import { cyclesFrom, type DefinedFunction } from './call-graph';
import { type Caller, Calls } from './calls';
import { type Assumed, type Known, orderOfCycle, solveCycle } from './recursion';
import { summarize } from './summaries/summarize';
import { type Inputs, Version } from './version';

export type { DefinedFunction };

export interface ProgramOptions extends Omit<AnalysisOptions, 'previous' | 'entered'> {
  readonly models?: FunctionModels;
  /** With `false`, nothing is known of a function that the program defines. */
  readonly summaries?: boolean;
}

interface Entry {
  /** The count of changes at which it was last settled. */
  settledAt: number;
  /** One for each attempt that settling it took. The last is the one that holds. */
  versions: Version[];
  /** What it was settled from. While each is the very same object, nothing need be compared. */
  grounds?: readonly unknown[];
  /** Its latest facts, from which the next take over what still holds. */
  previous?: FunctionFacts;
  /** What was last handed out, and the count of changes at which that was known to hold. */
  bounded?: BoundedFacts;
  boundedAt?: number;
}

export class Program {
  private readonly entries = new WeakMap<DefinedFunction, Entry>();
  private readonly models: FunctionModels;
  private changes = 0;
  private calls: Calls;

  constructor(private readonly options: ProgramOptions) {
    this.models = options.models ?? {};
    this.calls = this.newCalls();
  }

  /** For a function that has typed code. It throws `UnsupportedCode` where that cannot be lowered. */
  factsOf(fn: DefinedFunction): FunctionFacts {
    const open = this.factsIn(fn, this.settled(fn));
    const entry = this.entryOf(fn);
    const { bounded, boundedAt } = entry;
    const holds = bounded?.open === open && (boundedAt === this.changes || bounded.isCurrent());
    const findEntryValues = (): EntryValues | undefined =>
      entryValuesOf(fn, (each) => this.openFactsOf(each));
    entry.bounded = holds ? bounded : new BoundedFacts(open, findEntryValues, this.options);
    entry.boundedAt = this.changes;
    return entry.bounded.facts;
  }

  summaryOf(fn: DefinedFunction): Known {
    if (!this.calls.hasSummary(fn)) return 'unknown';
    return this.summaryIn(fn, this.settled(fn));
  }

  /** Any function may be another now, or call another. */
  changed(): void {
    this.changes++;
    this.calls = this.newCalls();
  }

  /** Frees the function's facts. Its summary stays. */
  release(fn: DefinedFunction): void {
    const entry = this.entryOf(fn);
    entry.previous = entry.bounded = undefined;
    for (const version of entry.versions) version.facts = undefined;
  }

  private openFactsOf(fn: DefinedFunction): FunctionFacts | undefined {
    try {
      return this.calls.hasSummary(fn) ? this.factsIn(fn, this.settled(fn)) : undefined;
    } catch (error) {
      fn.failureOf(error);
      return undefined;
    }
  }

  private settled(fn: DefinedFunction): Version {
    if (!this.isSettled(fn)) {
      const unsettled = (caller: Caller): Caller[] =>
        needsOf(caller).filter((callee) => !this.isSettled(callee.fn));
      for (const group of cyclesFrom(this.calls.callerOf(fn), unsettled)) this.settle(group);
    }
    return this.entryOf(fn).versions.at(-1) as Version;
  }

  /** The group's callees outside it are settled already. */
  private settle(group: readonly Caller[]): void {
    const entries = group.map(({ fn }) => this.entryOf(fn));
    const grounds = group.map((caller) => this.groundsOf(caller, group));
    if (!entries.every((entry, at) => areIdentical(entry.grounds, grounds[at]))) {
      for (const entry of entries) entry.grounds = undefined;
      this.findVersions(group);
    }
    entries.forEach((entry, at) => {
      entry.grounds = grounds[at];
      entry.settledAt = this.changes;
    });
  }

  private groundsOf(caller: Caller, group: readonly Caller[]): unknown[] {
    const grounds: unknown[] = [caller.fn.typed(), caller.pointers, group.length];
    for (const [name, callee] of caller.callees) {
      const isInCycle = group.includes(callee) && caller.needs?.has(callee);
      grounds.push(name, isInCycle ? callee.fn : this.summaryFor(caller, callee));
    }
    return grounds;
  }

  private findVersions(group: readonly Caller[]): void {
    const attempts = new Map<DefinedFunction, Version[]>(group.map(({ fn }) => [fn, []]));
    const attempt = (fn: DefinedFunction, assumed?: Assumed): Version => {
      const made = attempts.get(fn) as Version[];
      const inputs = this.inputsOf(this.calls.callerOf(fn), assumed);
      const known = [...made, ...this.entryOf(fn).versions].find((each) => each.adopts(inputs));
      const version = known ?? new Version(inputs);
      made.push(version);
      return version;
    };
    if (group.length === 1 && !group[0].needs?.has(group[0])) {
      attempt(group[0].fn);
    } else {
      const order = orderOfCycle(group, needsOf).map(({ fn }) => fn);
      solveCycle(order, (fn, assumed) => this.summaryIn(fn, attempt(fn, assumed)));
    }
    for (const [fn, versions] of attempts) {
      for (const version of versions) if (version !== versions.at(-1)) version.facts = undefined;
      this.entryOf(fn).versions = versions;
    }
  }

  private inputsOf(caller: Caller, assumed?: Assumed): Inputs {
    const callees = new Map<string, Known>();
    for (const [name, callee] of caller.callees) {
      callees.set(name, assumed?.get(callee.fn) ?? this.summaryFor(caller, callee));
    }
    return { typed: caller.fn.typed() as TypedFunction, pointers: caller.pointers, callees };
  }

  private summaryFor(caller: Caller, callee: Caller): Known {
    const { fn } = callee;
    return caller.needs?.has(callee) ? this.summaryIn(fn, this.settled(fn)) : 'unknown';
  }

  private factsIn(fn: DefinedFunction, version: Version): FunctionFacts {
    const entry = this.entryOf(fn);
    version.facts ??= version.analyze(this.models, { ...this.options, previous: entry.previous });
    return (entry.previous = version.facts);
  }

  private summaryIn(fn: DefinedFunction, version: Version): Known {
    try {
      return (version.summary ??= summarize(this.factsIn(fn, version).paths, fn.file));
    } catch (error) {
      fn.failureOf(error);
      return (version.summary = 'unknown');
    }
  }

  private newCalls(): Calls {
    return new Calls(this.models, this.options.summaries !== false);
  }

  private isSettled(fn: DefinedFunction): boolean {
    return this.entries.get(fn)?.settledAt === this.changes;
  }

  private entryOf(fn: DefinedFunction): Entry {
    let entry = this.entries.get(fn);
    if (!entry) this.entries.set(fn, (entry = { settledAt: -1, versions: [] }));
    return entry;
  }
}

function needsOf({ needs }: Caller): Caller[] {
  return [...(needs ?? [])];
}

function areIdentical(before: readonly unknown[] | undefined, now: readonly unknown[]): boolean {
  return before?.length === now.length && now.every((item, at) => item === before[at]);
}
