/** Widens a declared name to the declaration around it, where that is short and simple. */
import type { Span } from '../../preprocess/token';
import type { FunctionSource } from './function-source';

/** Tokens looked at on each side of the name. */
const reach = 12;

/** `int len;`, or else the name alone. */
export function declarationAround(source: FunctionSource, name: Span): Span {
  const first = startBefore(source, name, /^[;{}:]$/);
  const after = source.tokens({ first: name.last + 1, last: name.last + reach });
  const end = after.findIndex(({ text }) => text === ';');
  if (first === undefined || end < 0) return name;
  return exactOr(source, { first, last: name.last + end + 1 }, name);
}

/** `char *p = line`, or else `p = line`. The declarator alone would read as a write to `*p`. */
export function initializerAround(source: FunctionSource, name: Span, declarator: Span): Span {
  const fromName = { first: name.first, last: declarator.last };
  const first = startBefore(source, declarator, /^[;{}:,]$/);
  if (first === undefined || source.fn.tokens[first - 1].text === ',') return fromName;
  return exactOr(source, { first, last: declarator.last }, fromName);
}

/** `const char *path`, or else the name alone. */
export function parameterAround(source: FunctionSource, name: Span): Span {
  const { tokens } = source.fn;
  const first = startBefore(source, name, /^[(,);]$/);
  if (first === undefined) return name;
  const isSimple =
    /^[(,]$/.test(tokens[first - 1].text) && /^[,)]$/.test(tokens[name.last + 1].text);
  return isSimple ? exactOr(source, { first, last: name.last }, name) : name;
}

/** The token after the last boundary in front of the span, unless it starts a `for`. */
function startBefore(source: FunctionSource, span: Span, boundary: RegExp): number | undefined {
  const before = source.tokens({ first: Math.max(span.first - reach, 0), last: span.first - 1 });
  const index = before.findLastIndex(({ text }) => boundary.test(text));
  if (index < 0 || before[index + 1]?.text === 'for') return undefined;
  return span.first - before.length + index + 1;
}

function exactOr(source: FunctionSource, span: Span, otherwise: Span): Span {
  return source.isExact(span) ? span : otherwise;
}
