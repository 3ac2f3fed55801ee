import type { Range } from './tokens';
import type { Place } from './tree';

export type ProbeKind =
  | 'statement'
  | 'read'
  /** An assignment or initializer, a parameter, a declaration without a value, or a call. */
  | 'write'
  | 'test'
  | 'case'
  | 'operation'
  | 'index';

/** A spot in the source at which the twin tells the runtime what happens. */
export interface Probe extends Range {
  readonly id: number;
  readonly kind: ProbeKind;
  readonly place: Place | undefined;
  /** A macro can put several things at one spot, and then their order says nothing. */
  isShared: boolean;
}

export class Probes {
  /** By id. Id 0 is no probe: the runtime uses it for "before the function was called". */
  readonly all: Probe[] = [];
  private readonly bySpot = new Map<string, Probe>();

  add(kind: ProbeKind, { start, end }: Range, place?: Place): number {
    let probe = this.at(kind, { start, end });
    if (probe) {
      probe.isShared = true;
      return probe.id;
    }
    probe = { id: this.bySpot.size + 1, kind, start, end, place, isShared: false };
    this.all[probe.id] = probe;
    this.bySpot.set(`${kind} ${start} ${end}`, probe);
    return probe.id;
  }

  at(kind: ProbeKind, { start, end }: Range): Probe | undefined {
    return this.bySpot.get(`${kind} ${start} ${end}`);
  }

  ofKind(kind: ProbeKind): Probe[] {
    return this.all.filter((probe) => probe.kind === kind);
  }

  /** The smallest probe that an offset lies in. */
  around(kind: ProbeKind, offset: number): Probe | undefined {
    let smallest: Probe | undefined;
    for (const probe of this.bySpot.values()) {
      if (probe.kind !== kind || offset < probe.start || offset >= probe.end) continue;
      if (!smallest || probe.end - probe.start < smallest.end - smallest.start) smallest = probe;
    }
    return smallest;
  }
}
