import type { Token } from '../preprocess/token';
import { loadBinding, type Binding, type BindingName } from './binding';
import type { TopLevelNode } from './declaration';
import type { FileScope } from './names';
import { readDeclaration } from './read-declarations';
import { Reader } from './reader';
import { Trouble } from './trouble';
import { fillHoles } from './walk';

export interface Parser {
  readonly binding: BindingName;
  /**
   * Parses the tokens of one top-level declaration. The result depends only on their kinds and
   * texts and on the answers of `scope`, except that a line break ends MSVC's `__asm` without
   * braces. Bad input gives an `Unparsed` node, not an exception.
   */
  parse(tokens: readonly Token[], scope: FileScope): TopLevelNode;
  /** The same, but a function definition comes back as a declaration, its body unread. */
  parseWithoutBody(tokens: readonly Token[], scope: FileScope): TopLevelNode;
}

/** Loads tree-sitter, once for each thread. `webassembly` passes over the native binding. */
export async function loadParser(wanted = process.env.FEASIBLE_PARSER): Promise<Parser> {
  const binding = await loadBinding(wanted);
  return {
    binding: binding.name,
    parse: (tokens, scope) => parse(binding, new Reader(tokens, scope, 'whole')),
    parseWithoutBody: (tokens, scope) => parse(binding, new Reader(tokens, scope, 'head')),
  };
}

function parse(binding: Binding, reader: Reader): TopLevelNode {
  const { tokens } = reader;
  if (declaresNothing(reader)) {
    return { kind: 'ignored', span: { first: 0, last: Math.max(0, tokens.length - 1) } };
  }
  try {
    const node = readDeclaration(reader, 'file');
    if (reader.position < tokens.length) throw strayTokens(reader);
    fillHoles(binding, reader.outline.holes, tokens);
    return node;
  } catch (error) {
    if (error instanceof Trouble) return error.node;
    throw error;
  }
}

function declaresNothing(reader: Reader): boolean {
  if (reader.text() === '' || reader.text() === ';') return true;
  return reader.keyword()?.role === 'asm' && reader.text(1) === '(';
}

function strayTokens(reader: Reader): Trouble {
  reader.position--;
  return reader.trouble("the function ends here, but more of it follows: a '{' may be missing");
}
