import { filesScannedPerStep } from '../../budgets';
import type { FunctionRecord } from './function-record';
import type { Linker } from './linker';
import type { LiveUnit } from './live-unit';

export interface Progress {
  readonly done: number;
  readonly total: number;
}

interface Request {
  readonly name: string;
  readonly caller: LiveUnit;
}

/**
 * Keeps open files from waiting for other files. A call into another file is of an unknown function
 * until a background step has found the callee and made its summary.
 */
export class Background {
  private readonly wanted = new Map<string, Request>();
  private readonly ready = new Set<string>();
  /** During a step every call is followed at once. These are ready when it has ended. */
  private followed: Set<string> | undefined;
  private done = 0;

  constructor(
    private readonly linker: Linker,
    private readonly summarize: (callee: FunctionRecord) => void,
  ) {}

  find(name: string, caller: LiveUnit): FunctionRecord | undefined {
    const key = `${name} ${caller.path}`;
    this.followed?.add(key);
    if (this.followed || this.ready.has(key)) return this.linker.find(name, caller);
    if (this.linker.mayFind(name, caller)) this.wanted.set(key, { name, caller });
    return undefined;
  }

  /** `undefined` when there was nothing to do. `linked` tells whether any call found its callee. */
  step(): (Progress & { linked: boolean }) | undefined {
    const [next] = this.wanted;
    if (!next) {
      this.done = 0;
      return undefined;
    }
    const [key, request] = next;
    const unscanned = this.linker.unscanned(request.caller.path);
    const scanSteps = Math.ceil(unscanned.length / filesScannedPerStep);
    const total = this.done + scanSteps + this.wanted.size;
    for (const path of unscanned.slice(0, filesScannedPerStep)) this.linker.scan(path);
    const linked = scanSteps === 0 && this.follow(key, request);
    return { done: ++this.done, total, linked };
  }

  /** The other files must be read again, or are no longer needed. */
  startOver(): void {
    this.ready.clear();
    this.wanted.clear();
  }

  private follow(key: string, { name, caller }: Request): boolean {
    const followed = (this.followed = new Set([key]));
    try {
      const callee = this.linker.find(name, caller);
      if (callee) this.summarize(callee);
      for (const each of followed) {
        this.ready.add(each);
        this.wanted.delete(each);
      }
      return callee !== undefined;
    } finally {
      this.followed = undefined;
    }
  }
}
