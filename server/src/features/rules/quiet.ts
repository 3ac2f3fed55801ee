/**
 * Code that cannot run in this configuration is often there on purpose. `constant-condition`,
 * `unreachable-code` and `dead-store` say nothing where the cause is a macro, `sizeof`, a
 * configuration constant, an `assert` or a defensive `default:`.
 */
import { mostStartsTraced } from '../../budgets';
import type { Edge, Guard } from '../../cfg/graph';
import { placesReadBy } from '../../cfg/reads';
import type { Place, Term } from '../../cfg/term';
import type { Evidence, Explanation } from '../../mips/segment';
import type { Span } from '../../preprocess/token';
import { type Analyzed, remembered } from '../analyzed';
import { originsOfTest, usesInTest } from '../origins';
import { type FunctionSource, isInMacroCall } from '../source/function-source';
import { blockedEdge } from '../wording/caveats';
import { isTemporary } from '../wording/names';
import { constantsIn, isSetting } from './configured';
import { isWrittenInDroppedCode } from './dropped-code';

const verdicts = remembered(() => new Map<Edge, boolean>());

/** Whether an edge that cannot be taken is there on purpose, for any of the paths to it. */
export function isDeliberate(analyzed: Analyzed, edge: Edge): boolean {
  const known = verdicts(analyzed);
  const verdict = known.get(edge) ?? judge(analyzed, edge);
  known.set(edge, verdict);
  return verdict;
}

function judge(analyzed: Analyzed, edge: Edge): boolean {
  const { paths } = analyzed.facts;
  if (isDefensive(analyzed.source, edge) || endsChainOfCases(analyzed, edge)) return true;
  if (followsFromViolation(analyzed, edge)) return true;
  const explanation = paths.whyNot(edge);
  if (!explanation || restsOnConfiguration(analyzed, explanation)) return true;
  const segment = paths.segmentTo(edge);
  const starts = segment?.starts.slice(0, mostStartsTraced) ?? [];
  return starts.some(
    (start) => segment && restsOnConfiguration(analyzed, paths.explain(segment, start)),
  );
}

/** A loop that could end only after dividing by zero has one mistake, and that one is reported. */
function followsFromViolation(analyzed: Analyzed, { from }: Edge): boolean {
  const tested = usesInTest(analyzed, from).map(({ instruction }) => instruction.place);
  return analyzed.facts.values.violations().some(({ site: { instruction } }) => {
    const divisors = instruction.need === 'divisor' ? placesReadBy(instruction.term) : [];
    return divisors.some((place) => tested.includes(place));
  });
}

/** Whether a path might be feasible with other macros, on another target, or without `assert`. */
export function restsOnConfiguration(analyzed: Analyzed, explanation: Explanation): boolean {
  const { source } = analyzed;
  const { evidence } = explanation;
  const blocked = blockedEdge(explanation);
  if (isDefensive(source, blocked)) return true;
  if (evidence.some((piece) => isConfigured(analyzed, piece))) return true;
  const uses = usesInTest(analyzed, blocked.from);
  if (uses.some((use) => isSetting(analyzed, use.instruction.place))) return true;

  const causes = evidence.flatMap(spansOfEvidence);
  if (causes.some((span) => isInMacroCall(source, span))) return true;
  const isByRanges = evidence.length === 0 || evidence.some(({ kind }) => kind === 'range');
  const origins = isByRanges ? originsOfTest(analyzed, blocked.from) : undefined;
  if (origins?.uses.some((use) => isSetting(analyzed, use.instruction.place))) return true;

  // `if (n > LIMIT)` inside `if (n > LIMIT)` is constant whatever `LIMIT` is.
  const inTest = constantsIn(source, spansOfEdge(blocked));
  const inCauses = constantsIn(source, [...causes, ...(origins?.spans ?? [])]);
  return inTest.size !== inCauses.size || [...inTest].some((name) => !inCauses.has(name));
}

function isDefensive(source: FunctionSource, edge: Edge): boolean {
  if (edge.label?.kind === 'default') return true;
  return spansOfEdge(edge).some((span) => isInMacroCall(source, span));
}

/** The last of `if (k == A) … else if (k == B) …` names its case, as a `switch` would. */
function endsChainOfCases({ source }: Analyzed, { from, label }: Edge): boolean {
  const [entrance, ...others] = from.incoming;
  if (label?.kind !== 'branch' || label.outcome || !from.test || others.length > 0) return false;
  const [tested, before] = [from, entrance?.from].map(
    (block) => block?.outgoing[0].guards[0]?.term,
  );
  const followsElse = source.fn.tokens[from.test.span.first - 3]?.text === 'else';
  if (!followsElse || !isCase(tested) || !isCase(before)) return false;
  return tested.left === before.left && tested.right !== before.right;
}

function isCase(term: Term | undefined): term is Term & { kind: 'compare' } {
  return term?.kind === 'compare' && term.operator === '==' && term.right.kind === 'constant';
}

function isConfigured(analyzed: Analyzed, piece: Evidence): boolean {
  const mayDiffer = (place: Place): boolean =>
    isSetting(analyzed, place) || isWrittenInDroppedCode(analyzed, place);
  if (piece.kind === 'range') return mayDiffer(piece.place);
  if (piece.kind === 'assignment') return mayDiffer(piece.site.instruction.place);
  if (piece.kind !== 'test' || piece.edge.label?.kind !== 'outcome') return false;
  return /assert/i.test(piece.edge.label.site.functions[0]) || neverFails(piece.edge);
}

/**
 * A callee that returns one constant, or never null, is a stub for this configuration or cannot
 * fail as it stands. Its callers are right to test it all the same.
 */
function neverFails({ from }: Edge): boolean {
  const results = from.outgoing.map(({ guards }) => guards.find(isOfResult));
  const spelled = new Set(results.map((guard) => guard?.values.join()));
  const [result] = results;
  if (!result || spelled.size > 1) return false;
  const [[low, high], ...rest] = result.values;
  return result.term.type.kind === 'pointer' || (low === high && rest.length === 0);
}

function isOfResult({ term }: Guard): boolean {
  return term.kind === 'read' && isTemporary(term.place);
}

function spansOfEdge({ from, label }: Edge): Span[] {
  const ownSpan = label?.kind === 'case' ? label.span : undefined;
  return [from.test?.span, ownSpan].filter((span) => span !== undefined);
}

function spansOfEvidence(piece: Evidence): Span[] {
  if (piece.kind === 'test') return spansOfEdge(piece.edge);
  if (piece.kind === 'range') return [];
  const { instruction } = piece.site;
  return [instruction.kind === 'require' ? instruction.operand : instruction.span];
}
