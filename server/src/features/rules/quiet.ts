/**
 * Code that cannot run in this configuration is often there on purpose. `constant-condition`,
 * `unreachable-code` and `dead-store` say nothing where the cause is a macro, `sizeof`, a
 * configuration constant, an `assert` or a defensive `default:`.
 */
import { mostStartsTraced } from '../../budgets';
import type { Edge } from '../../cfg/graph';
import type { Use } from '../../cfg/instruction';
import { isSiteOf, type Site, sitesIn } from '../../cfg/site';
import type { Place } from '../../cfg/term';
import type { Evidence, Explanation } from '../../mips/segment';
import type { Span, Token } from '../../preprocess/token';
import { type Analyzed, remembered } from '../analyzed';
import { closure } from '../collections';
import { encloses, type FunctionSource } from '../source/function-source';
import { blockedEdge } from '../wording/reasons';

/** Macros that mean the same in every configuration. */
const fixedMacros = new Set(['NULL', 'true', 'false', 'TRUE', 'FALSE', 'EOF', 'bool']);
const sizeOperators = new Set([
  'sizeof',
  '_Alignof',
  'alignof',
  '__alignof__',
  '__builtin_offsetof',
]);

/** Whether an edge that cannot be taken is there on purpose, for any of the paths to it. */
export function isDeliberate(analyzed: Analyzed, edge: Edge): boolean {
  const { paths } = analyzed.facts;
  if (isDefensive(analyzed.source, edge)) return true;
  const segment = segmentsByEnd(analyzed).get(edge);
  const starts = segment?.starts.slice(0, mostStartsTraced) ?? [];
  const explanation = paths.whyNot(edge);
  if (!explanation || restsOnConfiguration(analyzed, explanation)) return true;
  return starts.some(
    (start) => segment && restsOnConfiguration(analyzed, paths.explain(segment, start)),
  );
}

const segmentsByEnd = remembered(
  ({ facts }) => new Map(facts.paths.segments().map((segment) => [segment.end, segment])),
);

/** Whether a path might be feasible with other macros, on another target, or without `assert`. */
export function restsOnConfiguration(analyzed: Analyzed, explanation: Explanation): boolean {
  const { source } = analyzed;
  const blocked = blockedEdge(explanation);
  if (isDefensive(source, blocked)) return true;
  if (explanation.evidence.some((piece) => isConfigured(piece))) return true;

  const tested = spansOfEdge(blocked);
  const causes = explanation.evidence.flatMap(spansOfEvidence);
  const origins = originsOfTest(analyzed, blocked, explanation.evidence);
  if (origins === undefined) return true;
  if ([...tested, ...causes].some((span) => isInMacroCall(source, span))) return true;

  // `if (n > LIMIT)` inside `if (n > LIMIT)` is constant whatever `LIMIT` is.
  const inTest = constantsIn(source, tested);
  const inCauses = constantsIn(source, [...causes, ...origins]);
  return inTest.size !== inCauses.size || [...inTest].some((name) => !inCauses.has(name));
}

function isDefensive(source: FunctionSource, edge: Edge): boolean {
  if (edge.label?.kind === 'default') return true;
  return spansOfEdge(edge).some((span) => isInMacroCall(source, span));
}

/** A callee's code is not looked at: what it returns may be a stub's, or a macro's. */
function isConfigured(piece: Evidence): boolean {
  if (piece.kind === 'range') return isSetting(piece.place);
  if (piece.kind === 'assignment') return isSetting(piece.site.instruction.place);
  const label = piece.kind === 'test' ? piece.edge.label : undefined;
  return label?.kind === 'outcome' && /assert/i.test(label.site.functions[0]);
}

function isSetting({ base }: Place): boolean {
  return base.kind === 'variable' && base.constant;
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

/**
 * Where value ranges settle a test, the evidence names no line. Then these are the assignments
 * that the tested value comes from, or `undefined` if it comes from a constant variable.
 */
function originsOfTest(
  analyzed: Analyzed,
  edge: Edge,
  evidence: readonly Evidence[],
): Span[] | undefined {
  const { definitions } = analyzed.facts;
  const tested = edge.from.test ? usesIn(analyzed, edge.from, edge.from.test.span) : [];
  if (tested.some((use) => isSetting(use.instruction.place))) return undefined;
  if (evidence.length > 0 && evidence.every((piece) => piece.kind !== 'range')) return [];

  const origins: Span[] = [];
  const uses = closure(tested, (use) =>
    definitions.definitionsOf(use).reaching.flatMap(({ kind, site }) => {
      if (kind !== 'assignment' || !site) return [];
      origins.push(site.instruction.span);
      return usesIn(analyzed, site.block, site.instruction.span);
    }),
  );
  return [...uses].some((use) => isSetting(use.instruction.place)) ? undefined : origins;
}

function usesIn({ graph }: Analyzed, block: Edge['from'], span: Span): Site<Use>[] {
  return sitesIn(graph, block)
    .filter((site) => isSiteOf(site, 'use'))
    .filter((use) => encloses(span, use.instruction.span));
}

/** Whether any of it comes out of a macro with arguments, or is only a part of a macro. */
export function isInMacroCall(source: FunctionSource, span: Span): boolean {
  return !source.isExact(span) || source.tokens(span).some(isFromMacroWithArguments);
}

function isFromMacroWithArguments({ macro }: Token): boolean {
  return macro !== undefined && macro.end - macro.start > macro.name.length;
}

/** The macros that stand for values in the spans, and each `sizeof`. */
function constantsIn(source: FunctionSource, spans: readonly Span[]): Set<string> {
  const names = spans.flatMap((span) =>
    source.tokens(span).flatMap(({ macro, text }, index) => {
      if (macro) return fixedMacros.has(macro.name) ? [] : [macro.name];
      return sizeOperators.has(text) ? [`${text} at ${span.first + index}`] : [];
    }),
  );
  return new Set(names);
}
