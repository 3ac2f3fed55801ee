/** The stores that nothing reads and that are no mistake, since a habit of the author put them there. */
import type { Assign } from '../../cfg/instruction';
import { placesReadBy } from '../../cfg/reads';
import { type Site, sitesOf } from '../../cfg/site';
import type { Analyzed } from '../analyzed';
import type { FunctionSource } from '../source/function-source';
import { withoutConversions } from '../wording/events';

export function isHabitual(analyzed: Analyzed, site: Site<Assign>): boolean {
  return isPrecaution(site) || isOperand(analyzed.source, site) || movesCursor(analyzed, site);
}

/** `p = NULL` after `free(p)`, or `n = 0` to silence a compiler, unless it is overwritten at once. */
function isPrecaution({ instruction: { place, value }, block, index }: Site<Assign>): boolean {
  const stored = withoutConversions(value);
  if (stored.kind !== 'constant' || stored.value !== 0n) return false;
  return !block.instructions
    .slice(index + 1)
    .some(
      (later) => later.kind === 'assign' && later.role === 'assignment' && later.place === place,
    );
}

/** In `if ((word = next()) == NULL)` and `*out++ = c` the value is used, if not by its name. */
function isOperand({ fn: { tokens } }: FunctionSource, { instruction }: Site<Assign>): boolean {
  let before = instruction.span.first - 1;
  let after = instruction.span.last + 1;
  while (tokens[before].text === '(' && tokens[after].text === ')')
    [before, after] = [before - 1, after + 1];
  // `return n++` is the one form of it that is mostly a mistake.
  if (tokens[before].text === 'return' && tokens[after].text === ';') return false;
  return !/^([;{}:(),]|else|do)$/.test(tokens[before].text) || !/^[;,)]$/.test(tokens[after].text);
}

/** The last `n++` of `out[n] = a; n++; out[n] = b; n++;` is ready for the next line to be added. */
function movesCursor({ source, graph }: Analyzed, site: Site<Assign>): boolean {
  const { place } = site.instruction;
  const isStep = ({ instruction: { value, span, place: stepped } }: Site<Assign>): boolean =>
    stepped === place &&
    placesReadBy(value).includes(place) &&
    [span.first, span.last].some((end) => /^(\+\+|--)$/.test(source.fn.tokens[end].text));
  return isStep(site) && sitesOf(graph, 'assign').some((other) => other !== site && isStep(other));
}
