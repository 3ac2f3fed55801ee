import type { Token } from '../preprocess/token';

/** What the declarations before this one made of an identifier. Undefined: nothing declares it. */
export type FileScope = (name: string) => 'type' | 'value' | undefined;

export interface DeclaredName {
  readonly name: string;
  readonly kind: 'typedef' | 'tag' | 'enumerator' | 'object' | 'function';
  /** The name's token, counted from the start of the declaration. */
  readonly token: number;
}

/**
 * The names that one top-level declaration adds to file scope, found without parsing it and
 * without looking at a function's body. A tag counts where it has braces or stands alone.
 */
export function declaredNames(tokens: readonly Token[], scope: FileScope): DeclaredName[] {
  throw new Error(`Scanning ${tokens.length} tokens in ${scope.name} is not written yet.`);
}
