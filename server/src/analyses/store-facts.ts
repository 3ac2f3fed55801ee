import type { Assign } from '../cfg/instruction';
import { isAutomatic } from '../cfg/memory/targets';
import { type Site, sitesOf } from '../cfg/site';
import type { Place } from '../cfg/term';
import type { SeparableAnalysis, Solution } from '../dataflow/analysis';
import type { StoreFacts } from './facts';
import { liveVariables } from './live-variables';
import type { Paths } from './paths';
import { Solutions } from './solutions';

/** Only stores to a function's own variables can be unneeded: others may be read at any time. */
export class Stores implements StoreFacts {
  private readonly liveness: Solutions<SeparableAnalysis>;
  private candidates: ReadonlySet<Site<Assign>> | undefined;

  constructor(private readonly paths: Paths) {
    this.liveness = new Solutions(paths, () => {
      const places = [...this.stores()].map(({ instruction }) => instruction.place);
      return liveVariables(paths.graph, paths.memory, [...new Set(places)]);
    });
  }

  isNeeded(assignment: Site<Assign>, solution?: Solution): boolean {
    if (!this.stores().has(assignment)) return true;
    const { block, index, instruction } = assignment;
    return this.liveness.before(block, index + 1, solution)?.has(instruction.place.id) ?? false;
  }

  deadStores(solution?: Solution): readonly Site<Assign>[] {
    return [...this.stores()].filter(
      (site) =>
        site.instruction.role !== 'parameter' &&
        !this.isNeeded(site, solution) &&
        this.paths.isReachable(site.block, solution),
    );
  }

  private stores(): ReadonlySet<Site<Assign>> {
    return (this.candidates ??= new Set(this.findStores()));
  }

  private findStores(): Site<Assign>[] {
    const { graph } = this.paths;
    // After `setjmp`, any call may lead back there, along an edge that the graph does not have.
    const mayJumpBack = sitesOf(graph, 'clobber').some((site) => site.instruction.places === 'all');
    if (mayJumpBack) return [];
    return sitesOf(graph, 'assign').filter(
      ({ instruction: { role, place } }) =>
        role !== 'internal' && role !== 'callee' && this.isOwn(place),
    );
  }

  private isOwn(place: Place): boolean {
    const { base } = place;
    if (base.kind !== 'variable' || base.storage === 'temporary') return false;
    return isAutomatic(base) && !this.paths.memory.isErratic(place);
  }
}
