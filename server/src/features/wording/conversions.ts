/** Names the implicit conversion that decides a test, which the user cannot see in the source. */
import type { Edge } from '../../cfg/graph';
import { operandsOf, type Term } from '../../cfg/term';
import type { Explanation } from '../../mips/segment';
import type { Span } from '../../preprocess/token';
import type { FunctionSource } from '../source/function-source';
import { termName } from './names';
import { code, type Text, text } from './text';

/** " (`n` is implicitly converted from `int` to `unsigned int`)", or nothing. */
export function conversionNote(source: FunctionSource, explanation: Explanation): Text {
  const { conversion, evidence, path } = explanation;
  if (conversion?.kind !== 'convert') return negativeLiteralNote(source, path[path.length - 1]);

  const { operand, type } = conversion;
  // The constant of a `?:` is told with the value that it becomes.
  const isTold = evidence.some(
    (piece) =>
      piece.kind === 'assignment' &&
      piece.site.instruction.value.kind === 'constant' &&
      operand.kind === 'read' &&
      piece.site.instruction.place === operand.place,
  );
  const name = termName(operand);
  if (isTold && name === undefined) return [];
  const subject = name ? code(name) : 'a value';
  return text` (${subject} is implicitly converted from ${code(operand.type.name)} to ${code(type.name)})`;
}

/** In `size > -1` the conversion was folded away, and only the source still has the sign. */
function negativeLiteralNote(source: FunctionSource, { from, guards }: Edge): Text {
  const span = from.test?.span;
  const type = guards.length === 1 ? comparedType(guards[0].term) : undefined;
  if (!span || type?.kind !== 'integer' || type.signed || type.bits < 32) return [];
  const comparison = source.tokens(span).findLastIndex(({ text }) => /^([<>]=?|[!=]=)$/.test(text));
  const right = { first: span.first + comparison + 1, last: span.last };
  const value = comparison < 0 ? undefined : literalValue(source, right);
  if (value === undefined || value >= 0n) return [];
  return text` (${code(source.code(right))} is implicitly converted to ${code(type.name)})`;
}

function comparedType(term: Term): Term['type'] {
  return term.kind === 'compare' ? operandsOf(term)[0].type : term.type;
}

/** The value of an integer as written, with at most a sign and parentheses around it. */
export function literalValue(source: FunctionSource, span: Span): bigint | undefined {
  if (span.last - span.first > 6) return undefined;
  const spelled = source.tokens(span).map(({ text }) => text);
  const match = /^\(*(-?)(0x[\da-f]+|[1-9]\d*|0)l*\)*$/i.exec(spelled.join(''));
  return match ? BigInt(match[2]) * (match[1] ? -1n : 1n) : undefined;
}
