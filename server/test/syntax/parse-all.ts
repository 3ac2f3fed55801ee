import type { Token } from '../../src/preprocess/token';
import { declaredNames } from '../../src/syntax/names';
import type { Parser } from '../../src/syntax/parse';
import { splitDeclarations } from '../../src/syntax/split';

/** Splits and parses a whole translation unit, in order. */
export function parseAll(parser: Parser, all: readonly Token[]) {
  const meanings = new Map<string, 'type' | 'value'>();
  const scope = (name: string) => meanings.get(name);
  return splitDeclarations(all).map(({ start, end }) => {
    const tokens = all.slice(start, end);
    const node = parser.parse(tokens, scope);
    const names = declaredNames(tokens, scope);
    for (const { name, kind } of names) {
      if (kind !== 'tag') meanings.set(name, kind === 'typedef' ? 'type' : 'value');
    }
    return { tokens, node, names };
  });
}
