import type { Block, Edge } from '../../../src/cfg/graph';
import type { ExecutedPath, Turn } from '../twin/truth';
import type { Trial } from './trial';

/** Enough for every path without a loop, and for the first turns of those with one. */
const mostPrefixes = 400;

/** The tests that some run began with. */
export interface Prefix {
  readonly id: number;
  readonly turns: readonly Turn[];
  readonly longer: Map<string, Prefix>;
  returned: boolean;
}

/**
 * The paths that the twin took, as a tree of prefixes that can follow the product's graph. The
 * twin does not see every choice in that graph, such as a call's outcome: there any edge will do.
 */
export class ExecutedPaths {
  readonly prefixes: Prefix[] = [{ id: 0, turns: [], longer: new Map(), returned: false }];
  private readonly turns = new Map<Edge, string>();

  constructor(
    private readonly trial: Trial,
    paths: readonly ExecutedPath[],
  ) {
    const tests = new Set(trial.facts.paths.graph.blocks.map((block) => this.match(block)));
    for (const { turns, returned } of paths) {
      this.add(
        turns.filter(({ test }) => tests.has(test)),
        returned,
      );
    }
  }

  /** What a prefix becomes across an edge, unless no run went that way. */
  across(prefix: Prefix, edge: Edge): Prefix | undefined {
    const turn = this.turns.get(edge);
    return turn === undefined ? prefix : prefix.longer.get(turn);
  }

  describe({ turns }: Prefix): string {
    const { trial } = this;
    const steps = turns.map(({ test, outcome }) => {
      const way = outcome > 1 ? trial.textOf(trial.truth.probes.all[outcome]) : outcome === 1;
      return `${trial.describe(trial.truth.probes.all[test])}: ${way}`;
    });
    return steps.join(', ') || 'the empty path';
  }

  /** Finds the twin's test that a block ends in. */
  private match({ test, outgoing }: Block): number | undefined {
    const probe = test && test.kind !== 'call' && this.trial.probeAt('test', test.span);
    if (!probe || probe.isShared) return undefined;
    const outcomes = outgoing.map((edge) => this.outcomeOf(edge));
    if (outcomes.includes(undefined)) return undefined;
    outgoing.forEach((edge, index) => this.turns.set(edge, `${probe.id} ${outcomes[index]}`));
    return probe.id;
  }

  private outcomeOf({ label }: Edge): number | undefined {
    if (label?.kind === 'branch') return Number(label.outcome);
    if (label?.kind === 'default') return 0;
    if (label?.kind === 'case' && label.span) return this.trial.probeAt('case', label.span)?.id;
    return undefined;
  }

  private add(turns: readonly Turn[], returned: boolean): void {
    let prefix = this.prefixes[0];
    for (const turn of turns) {
      const key = `${turn.test} ${turn.outcome}`;
      if (!prefix.longer.has(key)) {
        const id = this.prefixes.length;
        if (id === mostPrefixes) return;
        this.prefixes.push({
          id,
          turns: [...prefix.turns, turn],
          longer: new Map(),
          returned: false,
        });
        prefix.longer.set(key, this.prefixes[id]);
      }
      prefix = prefix.longer.get(key)!;
    }
    prefix.returned ||= returned;
  }
}
