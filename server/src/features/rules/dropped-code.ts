/** What the code that `#if` or a macro drops would do in another configuration. */
import type { Place } from '../../cfg/term';
import { type Analyzed, remembered } from '../analyzed';
import { withoutCommentsOrLiterals } from '../source/spelling';

/** A name, and the operator after it if that writes it. */
const mention = /([\p{L}_$][\p{L}\w$]*)\s*(\+\+|--|(?:[-+*/%&|^]|<<|>>)?=(?!=))?/gu;

const droppedNames = remembered(({ source }) => {
  const { file, start, end, tokens } = source.fn;
  const kept = new Set(tokens.filter((token) => !token.fromMacroBody).map((token) => token.start));
  const mentions = withoutCommentsOrLiterals(file.text.slice(start, end)).matchAll(mention);
  const dropped = [...mentions].filter(({ index }) => !kept.has(start + index));
  return {
    named: new Set(dropped.map(([, name]) => name)),
    written: new Set(dropped.filter(([, , operator]) => operator).map(([, name]) => name)),
  };
});

/** As `status` is by `assert(status == 0)` under `NDEBUG`. */
export function isNamedInDroppedCode(analyzed: Analyzed, { base }: Place): boolean {
  return base.kind === 'variable' && droppedNames(analyzed).named.has(base.name);
}

/** As `has_threads` is by `has_threads = 1;` under `#ifdef THREADS`. */
export function isWrittenInDroppedCode(analyzed: Analyzed, { base }: Place): boolean {
  return base.kind === 'variable' && droppedNames(analyzed).written.has(base.name);
}
