import type { Token } from '../preprocess/token';
import type { TopLevelNode } from './declaration';
import type { FileScope } from './names';

export interface Parser {
  readonly binding: 'native' | 'webassembly';
  /**
   * Parses the tokens of one top-level declaration. The result depends only on their kinds and
   * texts and on the answers of `scope`. Bad input gives an `Unparsed` node, not an exception.
   */
  parse(tokens: readonly Token[], scope: FileScope): TopLevelNode;
  /** The same, but a function definition comes back as a declaration, its body unread. */
  parseWithoutBody(tokens: readonly Token[], scope: FileScope): TopLevelNode;
}

/** Loads tree-sitter, once for each thread. */
export async function loadParser(): Promise<Parser> {
  throw new Error('The parser is not written yet.');
}
