/**
 * With a header missing, `if (mode == FAST) x = 1; ... if (mode == FAST) use(x);` has no infeasible
 * path that we can prove: `FAST` could be anything. Such a test is *blind*. An alarm is withheld if
 * seeing what its blind tests mean might well rule out its path.
 */
import type { Block, Edge } from '../../cfg/graph';
import { orderOf } from '../../cfg/order';
import { sitesOf } from '../../cfg/site';
import type { Place } from '../../cfg/term';
import { looksLikeMacro } from '../../syntax/keywords';
import { type Analyzed, remembered } from '../analyzed';
import { usesInTest } from '../origins';
import { encloses } from '../source/function-source';

/** @param turn is the edge of the path that is to blame, if there is one. */
export function needsMissingKnowledge(
  analyzed: Analyzed,
  path: readonly Edge[],
  turn?: Edge,
): boolean {
  if (turn && endsInUnknownMacro(analyzed, turn.to)) return true;
  const blind = path.filter(({ from }) => isBlind(analyzed, from));
  return blind.some((edge) => {
    const subjects = subjectsOf(analyzed, edge.from);
    const isLoop = orderOf(analyzed.graph).isLoopHead(edge.from);
    if (isLoop) return edge === turn;
    const followsTurn = !turn || path.indexOf(edge) > path.indexOf(turn);
    if (followsTurn && subjects.some((place) => flags(analyzed).has(place))) return true;
    return path.some(({ from, to }) => {
      const tested = from === edge.from ? [] : subjectsOf(analyzed, from);
      return [...tested, ...givenToMacros(to)].some((place) => subjects.includes(place));
    });
  });
}

/** In `if (n > 0) x = 1; else FAIL();` the macro most likely jumps away or ends the program. */
function endsInUnknownMacro({ source }: Analyzed, arm: Block): boolean {
  const last = arm.instructions.at(-1);
  if (!last || arm.test || !arm.incoming.every(({ label }) => label)) return false;
  const name = source.fn.tokens[last.span.first].text;
  return looksLikeMacro(name) && source.fn.unknownNames().includes(name);
}

function isBlind(analyzed: Analyzed, block: Block): boolean {
  const hasUnknownCase = block.outgoing.some(
    ({ label, guards }) => label?.kind === 'case' && guards.length === 0,
  );
  return hasUnknownCase || placesIn(analyzed, block).some((each) => obscured(analyzed).has(each));
}

/** What has an unknown type, is given to what may be a macro, or is set from an unknown name. */
const obscured = remembered(({ graph }): Set<Place> => {
  const doubtful = sitesOf(graph, 'use')
    .map(({ instruction }) => instruction)
    .filter(({ purpose, through }) => purpose === 'possible' && !through);
  const places = new Set(doubtful.map(({ place }) => place));
  const names = doubtful.filter(({ place }) => isUnknownName(place));
  for (const { instruction } of names.length > 0 ? sitesOf(graph, 'assign') : []) {
    if (names.some(({ span }) => encloses(instruction.span, span))) places.add(instruction.place);
  }
  return places;
});

/** The places that may record which way the path came: assigned twice, or of an unknown type. */
const flags = remembered(({ graph }): Set<Place> => {
  const once = new Set<Place>();
  const again = new Set<Place>();
  for (const { instruction } of sitesOf(graph, 'assign')) {
    const { place, role } = instruction;
    const isUnknown = place.shape.type.kind === 'other' && role === 'assignment';
    (once.has(place) || isUnknown ? again : once).add(place);
  }
  return again;
});

/** What a test is about: in `mode == FAST` only `mode`, but in `if (VERBOSE)` the name itself. */
function subjectsOf(analyzed: Analyzed, block: Block): Place[] {
  const places = placesIn(analyzed, block);
  const isLoneName = block.test !== undefined && block.test.span.last - block.test.span.first < 2;
  return isLoneName ? places : places.filter((place) => !isUnknownName(place));
}

/** An unknown macro may hide a test of its arguments, as `ASSERT(ready)` does. */
function givenToMacros({ instructions }: Block): Place[] {
  const macros = instructions.flatMap((each) =>
    each.kind === 'call' && each.callee.kind === 'function' && looksLikeMacro(each.callee.name)
      ? each.span
      : [],
  );
  return instructions.flatMap((each) =>
    each.kind === 'use' && macros.some((span) => encloses(span, each.span)) ? each.place : [],
  );
}

function placesIn(analyzed: Analyzed, block: Block): Place[] {
  return usesInTest(analyzed, block).map(({ instruction }) => instruction.place);
}

function isUnknownName({ base, parent, shape }: Place): boolean {
  const isGlobal = !parent && base.kind === 'variable' && base.storage === 'external';
  return isGlobal && shape.type.kind === 'other';
}
