import type { Declaration } from '../syntax/declaration';
import { checkInitializer } from './check-initializer';
import type { FileScope } from './file-scope';
import type { Target } from './target';
import type { Initialization, Typed } from './typed-expression';

/** A declaration at file scope that gives variables their first values. */
export interface TypedData {
  /** The names of the variables that it initializes. */
  readonly name: string;
  readonly target: Target;
  readonly initializers: readonly Initialization[];
  /** The tokens that declare a name, with an initializer or without. */
  readonly nameTokens: readonly number[];
  /** Whether the file's declarations still say what they did when it was checked. */
  isCurrent(): boolean;
}

export function checkData({ declarators }: Declaration, file: FileScope): TypedData {
  const scope = file.reader();
  const names: string[] = [];
  const initializers: Initialization[] = [];
  for (const { declarator, initializer } of declarators) {
    const symbol = declarator.name && scope.lookup(declarator.name.text);
    if (!declarator.name || symbol?.kind !== 'object' || !initializer) continue;
    const { type } = symbol;
    const object: Typed = { kind: 'object', symbol, type, span: declarator.name.span, effects: 0 };
    names.push(symbol.name);
    initializers.push(checkInitializer(object, initializer, scope));
  }
  const { target } = file.types;
  const nameTokens = declarators.flatMap(({ declarator }) => declarator.name?.span.first ?? []);
  return {
    name: names.join(),
    target,
    initializers,
    nameTokens,
    isCurrent: () => scope.isCurrent(),
  };
}
