/**
 * Whether a path on which an index or a divisor is bad is worth an alarm. Detection finds a path for
 * many a value that is merely not ruled out, as a counter can be followed for any number of turns.
 */
import type { Block, Edge, Graph } from '../../cfg/graph';
import type { Assign } from '../../cfg/instruction';
import { orderOf } from '../../cfg/order';
import { placesReadBy } from '../../cfg/reads';
import { sitesOf } from '../../cfg/site';
import type { Place } from '../../cfg/term';
import type { Evidence } from '../../mips/segment';
import type { Violation } from '../facts';
import type { Witness } from '../paths';

export function isToBlame(graph: Graph, violation: Violation): boolean {
  return !countsTurns(graph, violation) && !restsOnDistantTest(graph, violation);
}

/** The edges of the path from the block of its first cause on. */
export function fromCause({ path, evidence }: Witness, last: Block): readonly Edge[] {
  const cause = evidence.length > 0 ? blockOf(evidence[0]) : last;
  const start = path.findLastIndex(({ from }) => from === cause);
  return start < 0 ? [] : path.slice(start);
}

/** The places that are computed from themselves, as by `i++`. */
export function countersOf(graph: Graph): Set<Place> {
  const isStep = ({ place, value }: Assign): boolean => placesReadBy(value).includes(place);
  const assignments = sitesOf(graph, 'assign').map(({ instruction }) => instruction);
  return new Set(assignments.filter(isStep).map(({ place }) => place));
}

/**
 * Whether the value needs a loop to run some number of turns that nothing suggests. A loop that
 * runs none at all is to blame for a divisor, as in the mean of no numbers, but not for an index.
 */
function countsTurns(graph: Graph, violation: Violation): boolean {
  const { evidence, site, path } = violation;
  const order = orderOf(graph);
  const counters = countersOf(graph);
  const setting = evidence
    .flatMap((piece) => (piece.kind === 'assignment' ? piece.site : []))
    .find(({ instruction }) => counters.has(instruction.place));
  if (!setting) return false;
  const start = path.findIndex(({ from }) => from === setting.block);
  if (start >= 0 && path.slice(start).some((edge) => order.goesBack(edge))) return true;
  const isLoopTest = (piece: Evidence): boolean =>
    piece.kind === 'test' && order.isLoopHead(piece.edge.from);
  const { need, term } = site.instruction;
  const isAboutBound = !placesReadBy(term).includes(setting.instruction.place);
  return need === 'index' && isAboutBound && evidence.some(isLoopTest);
}

/**
 * `if (k < 0)` shows that `k` may be negative there. Behind a later test of something else, it may
 * well be that it never is.
 */
function restsOnDistantTest(graph: Graph, violation: Violation): boolean {
  const { evidence, site, values } = violation;
  if (values?.single !== undefined || evidence[0]?.kind !== 'test') return false;
  const order = orderOf(graph);
  const dominators = new Set<Block>();
  for (let at: Block | undefined = site.block; at; at = order.dominator(at)) dominators.add(at);

  const operands = placesReadBy(site.instruction.term);
  const isUnrelatedGuard = ({ label, to, guards }: Edge): boolean =>
    label?.kind === 'branch' &&
    dominators.has(to) &&
    to.incoming.length === 1 &&
    !guards.some(({ term }) => placesReadBy(term).some((place) => operands.includes(place)));
  return fromCause(violation, site.block).slice(1).some(isUnrelatedGuard);
}

function blockOf(evidence: Evidence): Block {
  if (evidence.kind === 'test') return evidence.edge.from;
  return evidence.kind === 'range' ? evidence.block : evidence.site.block;
}
