import { longestCallChain } from '../../budgets';
import type { CalleeSite } from '../../cfg/instruction';
import type { Summary } from '../../cfg/summary';
import type { Span } from '../../preprocess/token';

/**
 * A spot in a summarized function, or in one that it calls. Where the spot is, is no part of a
 * summary: an edit that only moves it updates it here, and redoes no caller.
 */
export class TracedSite implements CalleeSite {
  readonly functions: readonly string[];
  #spot: Pick<CalleeSite, 'file' | 'span'>;

  /** `through` leads on from the call at `span`. A model has no source, so the call is the spot. */
  constructor(name: string, file: string, span: Span, through?: CalleeSite) {
    const leadsOn =
      through?.span !== undefined &&
      through.functions.length < longestCallChain &&
      !through.functions.includes(name);
    this.functions = leadsOn ? [name, ...through.functions] : [name];
    this.#spot = leadsOn ? through : { file, span };
  }

  get file(): string | undefined {
    return this.#spot.file;
  }

  get span(): Span | undefined {
    return this.#spot.span;
  }

  /** Gives each site of a summary the spot that it has in an equal, newer one. */
  static move(kept: Summary, newer: Summary): void {
    const spots = sitesOf(newer);
    sitesOf(kept).forEach((site, at) => {
      const spot = spots[at];
      if (site instanceof TracedSite && spot instanceof TracedSite) site.#spot = spot.#spot;
    });
  }
}

function sitesOf({ reads, fills = [], outcomes }: Summary): CalleeSite[] {
  const parts = outcomes.flatMap((outcome) => [outcome, ...outcome.reads, ...outcome.writes]);
  return [...reads, ...fills, ...parts].map(({ site }) => site);
}
