import { areAlike, type Fingerprint } from './fingerprint';
import type { ClusterMarks, Draft } from './mark-edges';

/** What the search of one cluster came to. */
export interface ClusterResult {
  readonly marks: ClusterMarks;
  readonly steps: number;
  readonly isComplete: boolean;
}

/** The results for a function's clusters before an edit. It keeps nothing of that graph alive. */
export class EarlierResults {
  private readonly byHash = new Map<number, [Fingerprint, ClusterResult][]>();

  add(fingerprint: Fingerprint, result: ClusterResult): void {
    const known = this.byHash.get(fingerprint.hash);
    if (!result.isComplete || known?.some(([other]) => areAlike(other, fingerprint))) return;
    if (known) known.push([fingerprint, result]);
    else this.byHash.set(fingerprint.hash, [[fingerprint, result]]);
  }

  /** The result that a search would give, with its marks moved to the present edges. */
  find(fingerprint: Fingerprint): ClusterResult | undefined {
    const match = this.byHash.get(fingerprint.hash)?.find(([old]) => areAlike(old, fingerprint));
    if (!match) return undefined;
    const [old, result] = match;
    const edges = new Map<number, Draft>();
    old.edgeIds.forEach((id, index) => {
      const draft = result.marks.edges.get(id);
      if (draft) edges.set(fingerprint.edgeIds[index], draft);
    });
    return { ...result, marks: { ...result.marks, edges } };
  }
}
