import type { HoverView, Position } from '../../../shared/src/views';
import type { DefinedFunction } from '../workspace/unit';
import { type Analyzed, remembered, withAnalysis } from './analyzed';
import { describeContexts } from './contexts/parameter';
import { accessesAt } from './cursor';
import { describeStore } from './hover/definition';
import { describeExpression } from './hover/expression';
import { type HoverLinks, renderSections } from './hover/sections';
import { describeRead } from './hover/use';

export type { HoverLinks };

/** What flows to and from the variable at a position, and what is known of the expression there. */
export function hoverAt(
  fn: DefinedFunction,
  position: Position,
  links: HoverLinks,
): HoverView | undefined {
  return withAnalysis(fn, (analyzed) => {
    const { read, store } = accessesAt(analyzed, position);
    const expression = describeExpression(analyzed, position);
    const access = read ?? store;
    const span = (access ?? expression)?.span;
    if (!span) return undefined;

    const sections = [
      ...(read ? describeRead(analyzed, read) : []),
      ...(store ? describeStore(analyzed, store) : []),
      ...(access ? describeContexts(analyzed, access) : []),
      ...(expression ? [expression.section] : []),
    ];
    if (sections.length === 0) return undefined;
    const { source } = analyzed;
    return {
      range: source.location(span).range,
      markdown: renderSections(source, sections, links),
    };
  });
}

/** Solves what nearly every hover in the function needs, so that the first one does not wait. */
export function prepareHovers(fn: DefinedFunction): void {
  withAnalysis(fn, solveForHovers);
}

const solveForHovers = remembered(({ facts }: Analyzed): true => {
  const { definitions, paths, values } = facts;
  const uses = definitions.uses().filter(({ block }) => paths.isReachable(block));
  // One question of each kind solves it for all uses. A constant is answered without a solve.
  const varying = uses.find(
    (use) =>
      use.instruction.place.shape.type.kind === 'integer' &&
      values.rangeOf(use, 'mfp')?.single === undefined,
  );
  if (uses.length > 0) definitions.definitionsOf(uses[0]);
  if (varying) values.rangeOf(varying);
  return true;
});
