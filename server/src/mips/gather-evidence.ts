import { longestCopyChain, mostEvidence } from '../budgets';
import type { Block, Guard } from '../cfg/graph';
import type { Assign } from '../cfg/instruction';
import { isAutomatic } from '../cfg/memory/targets';
import { type Site, sitesIn } from '../cfg/site';
import { operandsOf, type Place, type Term } from '../cfg/term';
import { isDiscrete } from '../semantics/value-type';
import { agreeOnSomeValue } from './plain-tests';
import type { Refutation } from './refute';
import type { Evidence } from './segment';
import type { Trail } from './trail';
import type { ValueFlow } from './value-flow';
import { rangeOfType } from './value-table';

export interface Gathered {
  /** In the order of execution. */
  readonly evidence: readonly Evidence[];
  readonly conversion: Term | undefined;
  /** How far back on the trail the first piece lies. */
  readonly distance: number;
}

interface Asked {
  readonly terms: readonly Term[];
  /** The instruction of the trail's last block before which they are evaluated. */
  readonly index: number;
  /** Those of the blocked edge, if the question is about one. */
  readonly guards?: readonly Guard[];
}

/**
 * Detection speaks of values, and a reason must speak of the user's code. This walks the path back
 * from the terms in question and picks out the tests and assignments that their values came by.
 */
export function gatherEvidence(
  flow: ValueFlow,
  trail: Trail,
  asked: Asked,
  refutation: Refutation | undefined,
): Gathered {
  const gatherer = new Gatherer(flow, refutation ?? { distance: 0, tests: [], by: 'value' });
  for (const term of asked.terms) gatherer.follow(term, trail.block(0), asked.index);
  if (refutation) gatherer.walk(trail, asked);
  if (gatherer.found.length === 0) gatherer.noteRanges(asked, trail.block(0));
  return {
    evidence: gatherer.found.toReversed(),
    conversion: gatherer.conversion,
    distance: gatherer.furthest,
  };
}

class Gatherer {
  readonly found: Evidence[] = [];
  conversion: Term | undefined;
  furthest = 0;
  private distance = 0;
  private assignments = 0;
  /** Whether the question is about the address of a local, which no argument can equal. */
  private hasOwnAddress = false;
  /** The places whose values the question depends on, at the point that the walk has come to. */
  private readonly wanted = new Set<Place>();

  constructor(
    private readonly flow: ValueFlow,
    private readonly refutation: Refutation,
  ) {}

  walk(trail: Trail, { index: lastIndex, guards = [] }: Asked): void {
    for (; ; this.distance++) {
      const block = trail.block(this.distance);
      const sites = sitesIn(this.flow.graph, block);
      const end = this.distance === 0 ? lastIndex : sites.length;
      for (let index = end - 1; index >= 0; index--) this.pass(sites[index]);
      if (this.isSettled) this.leaveMerges(block);
      const edge = this.isDone ? undefined : trail.edge(this.distance);
      if (!edge) return;
      if (!this.refutation.tests.includes(this.distance)) continue;
      const terms = edge.guards.map((guard) => guard.term);
      const compared = terms.flatMap((term) => this.placesIn(term));
      const shared = compared.filter((place) => this.wanted.has(place));
      for (const term of terms) this.follow(term, edge.from, edge.from.instructions.length);
      // Two tests of one variable contradict each other wherever its value came from.
      const isSole = this.refutation.by === 'test' && this.refutation.tests.length === 1;
      for (const place of isSole ? shared : []) {
        if (!agreeOnSomeValue([...guards, ...edge.guards], place)) this.wanted.delete(place);
      }
      this.note({ kind: 'test', edge }, this.distance + 1);
    }
  }

  follow(term: Term, block: Block, index: number): void {
    for (const place of this.placesIn(term)) this.wanted.add(place);
    this.hasOwnAddress ||= mentionsOwnAddress(term);
    this.conversion ??= this.findConversion(term, block, index);
  }

  /** With nothing on the path to blame, it is what the places can hold at all. */
  noteRanges({ terms, index }: Asked, block: Block): void {
    const places = terms.flatMap((term) => this.placesIn(term));
    for (const place of new Set(places)) {
      // A place that is compared with itself settles the matter whatever it holds.
      const isRepeated = places.indexOf(place) !== places.lastIndexOf(place);
      if (isRepeated || !isDiscrete(place.shape.type)) continue;
      const values = this.flow.bounds.before(block, index, place);
      this.note({ kind: 'range', place, values, block }, 0);
    }
  }

  private get isSettled(): boolean {
    return this.distance >= this.refutation.distance;
  }

  private get isDone(): boolean {
    const isFar = this.found.length > 0 && this.distance > this.furthest + longestCopyChain;
    return this.isSettled && (this.wanted.size === 0 || isFar);
  }

  private pass(site: Site): void {
    const { by, distance } = this.refutation;
    if (site === by && this.distance === distance) {
      this.note({ kind: 'requirement', site: by }, distance);
      this.wanted.clear();
    }
    const changed = this.flow.memory.changedBy(site.instruction);
    const places = changed.isEmpty ? [] : [...this.wanted].filter(({ id }) => changed.has(id));
    for (const place of places) this.wanted.delete(place);
    if (places.some((place) => this.flow.assigns(site.instruction, place))) {
      this.passAssignment(site as Site<Assign>);
    }
  }

  private passAssignment(site: Site<Assign>): void {
    const { value, role } = site.instruction;
    if (role === 'parameter' && this.hasOwnAddress && value.type.kind === 'pointer') {
      this.note({ kind: 'assignment', site }, this.distance);
    }
    if (role === 'parameter' || this.assignments >= mostEvidence) return;
    const { range } = this.flow.valueOf(value, site.block, site.index);
    const isNarrow = !rangeOfType(value.type).isSubsetOf(range);
    const sources = this.placesIn(value);
    const isLink = sources.some((place) => this.wanted.has(place));
    if (this.isSettled && !isNarrow && !isLink && !this.lacksLink(sources)) return;
    this.assignments++;
    this.note({ kind: 'assignment', site }, this.distance);
    this.follow(value, site.block, site.index);
    if (this.isSettled && isLink && !isNarrow) this.wanted.clear();
  }

  /** A copy may be why two different names hold the same value. */
  private lacksLink(sources: readonly Place[]): boolean {
    const isNamed = (place: Place): boolean =>
      place.base.kind !== 'variable' || place.base.storage !== 'temporary';
    return this.wanted.size > 0 && sources.some(isNamed);
  }

  /** Past the refutation, what lies behind a merge matters only by its range. */
  private leaveMerges(block: Block): void {
    for (const place of this.wanted) {
      if (!this.flow.isMerged(place, block)) continue;
      this.wanted.delete(place);
      const values = isDiscrete(place.shape.type) && this.flow.bounds.atStart(block, place);
      if (values) this.note({ kind: 'range', place, values, block }, this.distance);
    }
  }

  private note(evidence: Evidence, distance: number): void {
    this.found.push(evidence);
    this.furthest = distance;
  }

  private placesIn(term: Term): Place[] {
    if (term.kind === 'read') return [this.flow.memory.resolve(term.place)];
    return term.kind === 'unknown' ? [] : operandsOf(term).flatMap((each) => this.placesIn(each));
  }

  private findConversion(term: Term, block: Block, index: number): Term | undefined {
    if (term.kind === 'read' || term.kind === 'unknown' || term.kind === 'address')
      return undefined;
    if (term.kind === 'convert' && term.implicit && term.type.kind === 'integer') {
      const { range } = this.flow.valueOf(term.operand, block, index);
      const changes = range.min < term.type.min || range.max > term.type.max;
      if (changes && term.operand.type.kind === 'integer') return term;
    }
    for (const operand of operandsOf(term)) {
      const conversion = this.findConversion(operand, block, index);
      if (conversion) return conversion;
    }
    return undefined;
  }
}

function mentionsOwnAddress(term: Term): boolean {
  if (term.kind === 'read' || term.kind === 'unknown') return false;
  if (term.kind !== 'address') return operandsOf(term).some(mentionsOwnAddress);
  const { base } = term.place;
  return base.kind === 'variable' && isAutomatic(base);
}
