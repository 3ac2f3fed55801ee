/** Has tree-sitter parse an outline, and fills its holes from one walk of the tree. */
import { maxSyntaxNesting } from '../budgets';
import type { Token } from '../preprocess/token';
import type { Binding, Cursor, TreeNode } from './binding';
import { converters, type Converter } from './convert';
import type { Hole, Part } from './outline';
import { nestedTooDeeply, Trouble } from './trouble';

/** What to do with a type of node. The children of a `list` go straight to its parent. */
type Action = Converter | 'leaf' | 'name' | 'list' | 'unexpected';

const lists = new Set(['argument_list', 'else_clause', 'seh_except_clause', 'seh_finally_clause']);

/** Asking a cursor for a number is much cheaper than for a string. The bindings agree on them. */
const actionsByTypeId: (Action | undefined)[] = [];

export function fillHoles(
  binding: Binding,
  holes: readonly Hole[],
  tokens: readonly Token[],
): void {
  if (holes.length === 0) return;
  const pieces: Part[] = [];
  let text = '{';
  for (const hole of holes) {
    for (const piece of hole.pieces) {
      pieces.push(piece);
      text += ' ' + piece.spelling;
    }
  }
  const tree = binding.parse(text + ' }');
  const cursor = tree.walk();
  try {
    const root = tree.rootNode;
    if (root.hasError) throw unexpected(pieceAt(pieces, errorOffset(root)), tokens);
    cursor.gotoFirstChild();
    cursor.gotoFirstChild();
    const walk = new Walk(cursor, pieces, tokens);
    for (const hole of holes) {
      cursor.gotoNextSibling();
      fill(hole, walk.convertStatement());
    }
  } finally {
    cursor.delete?.();
    tree.delete?.();
  }
}

function fill(hole: Hole, { payload, height }: Part): void {
  Object.assign(hole.node, payload?.kind === 'expression' ? payload.expression : payload);
  if (hole.owner !== undefined) hole.owner.height = Math.max(hole.owner.height, height);
}

/** The leaves of a tree without errors are the pieces, in order, so no offset is ever needed. */
class Walk {
  private nextPiece = 0;

  constructor(
    private readonly cursor: Cursor,
    private readonly pieces: readonly Part[],
    private readonly tokens: readonly Token[],
  ) {}

  /** Converts the node at the cursor, children first and without recursion. */
  convertStatement(): Part {
    const { cursor } = this;
    const parts: Part[] = [];
    const openActions: (Converter | 'list')[] = [];
    const openStarts: number[] = [];
    for (;;) {
      const action = this.action();
      if (action !== 'leaf') {
        // A chain of commas nests to the right, and is wanted as one list.
        const isChained = action === converters.comma_expression && openActions.at(-1) === action;
        openActions.push(action);
        openStarts.push(isChained ? -1 : parts.length);
        cursor.gotoFirstChild();
        continue;
      }
      parts.push(this.pieces[this.nextPiece++]);
      while (!cursor.gotoNextSibling()) {
        cursor.gotoParent();
        const finished = openActions.pop()!;
        const start = openStarts.pop()!;
        if (finished !== 'list' && start >= 0)
          parts.push(this.convert(finished, parts.splice(start)));
        if (openActions.length === 0) return parts[0];
      }
    }
  }

  private convert(converter: Converter, children: Part[]): Part {
    const part = converter(children, this.tokens);
    if (part.height > maxSyntaxNesting)
      throw nestedTooDeeply({ first: part.first, last: part.first });
    return part;
  }

  private action(): Converter | 'leaf' | 'list' {
    const action = (actionsByTypeId[this.cursor.nodeTypeId] ??= actionFor(this.cursor.nodeType));
    if (action !== 'name' && action !== 'unexpected') return action;
    // tree-sitter takes a keyword that is out of place, such as a stray `else`, for a name.
    const piece = this.pieces[this.nextPiece];
    if (action === 'name' && piece.spelling.length === 1) return 'leaf';
    throw unexpected(piece, this.tokens);
  }
}

function actionFor(type: string): Action {
  if (Object.hasOwn(converters, type)) return converters[type];
  if (lists.has(type)) return 'list';
  if (type === 'identifier' || type === 'field_identifier') return 'name';
  const isKeywordOrPunctuator = /^(\W+|(__)?[a-z]+)$/.test(type) && type !== 'declaration';
  return isKeywordOrPunctuator || type === 'number_literal' ? 'leaf' : 'unexpected';
}

function errorOffset(root: TreeNode): number {
  let node = root;
  while (!node.isError) {
    const child = node.children.find((candidate) => candidate?.hasError);
    if (!child) break;
    node = child;
  }
  return node.startIndex;
}

function pieceAt(pieces: readonly Part[], offset: number): Part {
  let end = '{'.length;
  for (const piece of pieces) {
    end += 1 + piece.spelling.length;
    if (end > offset) return piece;
  }
  return pieces[pieces.length - 1];
}

function unexpected({ first }: Part, tokens: readonly Token[]): Trouble {
  return new Trouble(
    { first, last: first },
    `the statement at '${tokens[first].text}' is incomplete or out of place`,
  );
}
