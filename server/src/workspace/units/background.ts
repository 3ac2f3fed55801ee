import { filesScannedPerStep } from '../../budgets';
import type { FunctionRecord } from './function-record';
import type { Linker } from './linker';
import type { LiveUnit } from './live-unit';

export interface Progress {
  readonly done: number;
  readonly total: number;
}

/** Names that are called, by the unit that calls them. */
class Calls {
  private readonly names = new Map<LiveUnit, Set<string>>();

  get size(): number {
    return [...this.names.values()].reduce((sum, { size }) => sum + size, 0);
  }

  has(caller: LiveUnit, name: string): boolean {
    return this.names.get(caller)?.has(name) ?? false;
  }

  add(caller: LiveUnit, name: string): void {
    if (!this.names.get(caller)?.add(name)) this.names.set(caller, new Set([name]));
  }

  delete(caller: LiveUnit, name?: string): void {
    if (name === undefined) this.names.delete(caller);
    else this.names.get(caller)?.delete(name);
  }

  clear(): void {
    this.names.clear();
  }

  *[Symbol.iterator](): Generator<[LiveUnit, string]> {
    for (const [caller, names] of this.names) for (const name of names) yield [caller, name];
  }
}

/**
 * Keeps open files from waiting for other files. A call into another file is of an unknown function
 * until background steps have found the callee and made its summary. All that was wanted is handed
 * over together, so that the open files are analyzed again just once.
 */
export class Background {
  private readonly wanted = new Calls();
  private readonly followed = new Calls();
  private readonly ready = new Calls();
  /** During a step every call is followed at once. */
  private isFollowing = false;
  private hasLinked = false;
  private done = 0;

  constructor(
    private readonly linker: Linker,
    private readonly summarize: (callee: FunctionRecord, caller: LiveUnit) => void,
  ) {}

  find(name: string, caller: LiveUnit): FunctionRecord | undefined {
    if (this.ready.has(caller, name)) return this.linker.find(name, caller);
    if (!this.linker.mayFind(name, caller)) return undefined;
    if (!this.isFollowing) {
      this.wanted.add(caller, name);
      return undefined;
    }
    const callee = this.linker.find(name, caller);
    this.followed.add(caller, name);
    this.hasLinked ||= callee !== undefined;
    return callee;
  }

  /** `undefined` when there was nothing to do. `linked` tells that more calls have callees now. */
  step(): (Progress & { linked: boolean }) | undefined {
    const [next] = this.wanted;
    if (!next) {
      this.done = 0;
      return undefined;
    }
    const unscanned = this.linker.unscanned(next[0].path);
    const scanSteps = Math.ceil(unscanned.length / filesScannedPerStep);
    const total = this.done + scanSteps + this.wanted.size;
    for (const path of unscanned.slice(0, filesScannedPerStep)) this.linker.scan(path);
    if (scanSteps === 0) this.follow(...next);
    return { done: ++this.done, total, linked: this.wanted.size === 0 && this.handOver() };
  }

  /** The other files must be read again, or are no longer needed. */
  startOver(): void {
    for (const calls of [this.wanted, this.followed, this.ready]) calls.clear();
  }

  forget(caller: LiveUnit): void {
    for (const calls of [this.wanted, this.followed, this.ready]) calls.delete(caller);
  }

  private follow(caller: LiveUnit, name: string): void {
    this.isFollowing = true;
    try {
      const callee = this.find(name, caller);
      if (callee) this.summarize(callee, caller);
      this.wanted.delete(caller, name);
    } finally {
      this.isFollowing = false;
    }
  }

  private handOver(): boolean {
    const { hasLinked } = this;
    for (const [caller, name] of this.followed) this.ready.add(caller, name);
    this.followed.clear();
    this.hasLinked = false;
    return hasLinked;
  }
}
