/**
 * The functions of a program, each analyzed with the summaries of those that it calls.
 *
 * Nothing is done until it is asked for. After a change a function is *settled* again, callees
 * first: it keeps its facts if its code is the same and its callees' summaries are equal.
 */
import type { AnalysisOptions } from '../analyses/analyze-function';
import type { FunctionFacts } from '../analyses/facts';
import type { EntryValues } from '../analyses/values/entry-values';
import { largestSummarizedFunction } from '../budgets';
import { noPointerFacts, type PointerFacts } from '../cfg/pointer-facts';
import type { FunctionModels } from '../semantics/models/function-model';
import { libraryModel } from '../semantics/models/library';
import type { TypedFunction } from '../semantics/typed-statement';
import { BoundedFacts, entryValuesOf } from './boundary';
import { cyclesFrom, type DefinedFunction } from './call-graph';
import { type Assumed, type Known, solveCycle } from './recursion';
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

  constructor(private readonly options: ProgramOptions) {
    this.models = options.models ?? {};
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
    if (!this.canSummarize(fn)) return 'unknown';
    return this.summaryIn(fn, this.settled(fn));
  }

  /** Any function may be another now, or call another. */
  changed(): void {
    this.changes++;
  }

  /** Frees the function's facts. Its summary stays. */
  release(fn: DefinedFunction): void {
    const entry = this.entryOf(fn);
    entry.previous = entry.bounded = undefined;
    for (const version of entry.versions) version.facts = undefined;
  }

  private openFactsOf(fn: DefinedFunction): FunctionFacts | undefined {
    try {
      return this.canSummarize(fn) ? this.factsIn(fn, this.settled(fn)) : undefined;
    } catch (error) {
      fn.failureOf(error);
      return undefined;
    }
  }

  private settled(fn: DefinedFunction): Version {
    if (!this.isSettled(fn)) {
      const unsettled = (caller: DefinedFunction): DefinedFunction[] =>
        this.summarizedCallees(caller).filter((callee) => !this.isSettled(callee));
      for (const group of cyclesFrom(fn, unsettled)) this.settle(group);
    }
    return this.entryOf(fn).versions.at(-1) as Version;
  }

  /** The group's callees outside it are settled already. */
  private settle(group: readonly DefinedFunction[]): void {
    const attempts = new Map<DefinedFunction, Version[]>(group.map((fn) => [fn, []]));
    const attempt = (fn: DefinedFunction, assumed?: Assumed): Version => {
      const made = attempts.get(fn) as Version[];
      const inputs = this.inputsOf(fn, assumed);
      const known = [...made, ...this.entryOf(fn).versions].find((each) => each.adopts(inputs));
      const version = known ?? new Version(inputs);
      made.push(version);
      return version;
    };
    const calleesOf = (fn: DefinedFunction): DefinedFunction[] => this.summarizedCallees(fn);
    if (group.length === 1 && !calleesOf(group[0]).includes(group[0])) attempt(group[0]);
    else solveCycle(group, calleesOf, (fn, assumed) => this.summaryIn(fn, attempt(fn, assumed)));
    for (const [fn, versions] of attempts) {
      const entry = this.entryOf(fn);
      for (const version of versions) if (version !== versions.at(-1)) version.facts = undefined;
      entry.versions = versions;
      entry.settledAt = this.changes;
    }
  }

  private inputsOf(fn: DefinedFunction, assumed?: Assumed): Inputs {
    const callees = new Map<string, Known>();
    for (const [name, callee] of this.calleesOf(fn)) {
      callees.set(name, assumed?.get(callee) ?? this.summaryOf(callee));
    }
    return { typed: fn.typed() as TypedFunction, pointers: this.pointersOf(fn), callees };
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

  /** The one place that lists a function's callees: those that the program defines, by name. */
  private calleesOf(fn: DefinedFunction): [string, DefinedFunction][] {
    const named = fn.typed()?.callees ?? [];
    const pointedAt = [...this.pointersOf(fn).callees.values()].flat();
    return (pointedAt.length > 0 ? [...new Set([...named, ...pointedAt])] : named).flatMap(
      (name) => {
        const callee = Object.hasOwn(this.models, name) ? undefined : fn.callee(name);
        return callee ? [[name, callee]] : [];
      },
    );
  }

  private pointersOf(fn: DefinedFunction): PointerFacts {
    return this.options.summaries === false ? noPointerFacts : fn.pointers();
  }

  private summarizedCallees(fn: DefinedFunction): DefinedFunction[] {
    return this.calleesOf(fn).flatMap(([, callee]) => (this.canSummarize(callee) ? callee : []));
  }

  /** A name that nothing declares may be a macro that returns, and a weak function may be replaced. */
  private canSummarize(fn: DefinedFunction): boolean {
    if (this.options.summaries === false || fn.size > largestSummarizedFunction) return false;
    const typed = fn.typed();
    const isFunction = ({ name }: { name: string }): boolean =>
      Boolean(Object.hasOwn(this.models, name) || libraryModel(name) || fn.callee(name));
    return typed !== undefined && !typed.symbol.traits.weak && typed.undeclared.every(isFunction);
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
