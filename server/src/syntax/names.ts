import type { Token } from '../preprocess/token';
import { readDeclaration } from './read-declarations';
import { Reader } from './reader';
import { Trouble } from './trouble';

/** What the declarations before this one made of an identifier. Undefined: nothing declares it. */
export type FileScope = (name: string) => 'type' | 'value' | undefined;

export interface DeclaredName {
  readonly name: string;
  readonly kind: 'typedef' | 'tag' | 'enumerator' | 'object' | 'function';
  /** The name's token, counted from the start of the declaration. */
  readonly token: number;
}

/**
 * The names that one top-level declaration adds to file scope, found without tree-sitter and
 * without looking at a function's body. A tag counts where it has braces or stands alone. Of a
 * declaration with a syntax error, these are the names before the error.
 */
export function declaredNames(tokens: readonly Token[], scope: FileScope): DeclaredName[] {
  const reader = new Reader(tokens, scope, 'names');
  try {
    readDeclaration(reader, 'file');
  } catch (error) {
    if (!(error instanceof Trouble)) throw error;
  }
  return reader.declared;
}
