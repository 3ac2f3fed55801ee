/** Tells the values that another configuration or target may change from those that it may not. */
import { sitesOf } from '../../cfg/site';
import type { Place } from '../../cfg/term';
import type { Span } from '../../preprocess/token';
import { type Analyzed, remembered } from '../analyzed';
import type { FunctionSource } from '../source/function-source';
import { withoutConversions } from '../wording/events';

/** Macros that mean the same in every configuration. */
const fixedMacros = new Set(['NULL', 'true', 'false', 'TRUE', 'FALSE', 'EOF', 'bool']);
const sizeOperators = new Set([
  'sizeof',
  '_Alignof',
  'alignof',
  '__alignof__',
  '__builtin_offsetof',
]);

/** The macros that stand for values in the spans, and each `sizeof`. */
export function constantsIn(source: FunctionSource, spans: readonly Span[]): Set<string> {
  const names = spans.flatMap((span) =>
    source.tokens(span).flatMap(({ macro, text }, index) => {
      if (macro) return fixedMacros.has(macro.name) ? [] : [macro.name];
      return sizeOperators.has(text) ? [`${text} at ${span.first + index}`] : [];
    }),
  );
  return new Set(names);
}

/** Whether the place is a variable that holds a configuration constant. */
export function isSetting(analyzed: Analyzed, place: Place): boolean {
  const { base } = place;
  if (base.kind !== 'variable' || base.storage === 'parameter') return false;
  return base.storage === 'local' ? localSettings(analyzed).has(place) : base.constant;
}

/** The locals that are given one constant and no other value, if `const` or a name says why. */
const localSettings = remembered(({ source, graph }): Set<Place> => {
  const settings = new Set<Place>();
  const changed = new Set<Place>();
  for (const { instruction } of sitesOf(graph, 'assign')) {
    const { place, value, role, span } = instruction;
    const isNamed = source.fn.tokens[span.last].kind === 'identifier';
    const isSet =
      role === 'initializer' &&
      withoutConversions(value).kind === 'constant' &&
      (isNamed || (place.base.kind === 'variable' && place.base.constant));
    (isSet ? settings : changed).add(place);
  }
  return new Set([...settings].filter((place) => !changed.has(place)));
});
