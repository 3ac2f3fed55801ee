/**
 * The text that tree-sitter parses is an outline of the code, in which nothing is left that needs
 * a symbol table or a dialect. With a typedef `T`,
 *
 *     T n = a + 1; if (!p) n = (T)-n++;
 *
 * becomes
 *
 *     0 + 0 ;   { ; if ( * 0 ) x = * * 0 ++ ; }
 *
 * Each word of it is a *piece*, and remembers its tokens. Every operand is spelled `0`, and every
 * prefix operator or cast `*`. What was read on the tokens (here the declaration, and the cast's
 * type) rides on a piece. An expression or block inside such a thing is a *hole*: it is written
 * out before the text that holds it, and its node is filled in when the tree comes back.
 *
 * A *path* such as `(p)->next.size` is one operand: much of all code is paths, and they can be read
 * in only one way.
 */
import { maxSyntaxNesting } from '../budgets';
import type { Span } from '../preprocess/token';
import type { Name, TypeName } from './declaration';
import type { Expression, UnknownMacroCall } from './expression';
import type { Statement } from './statement';

/** What stands before a statement and is not tree-sitter's to parse: labels, or a macro call. */
export interface StatementPrefix {
  readonly kind: 'prefix';
  readonly labels: readonly Statement[];
  readonly macro: UnknownMacroCall | undefined;
}

export type Payload = Expression | Statement | TypeName | StatementPrefix;

/** A piece of the outline, or several that the tree has put together. */
export interface Part {
  spelling: string;
  readonly first: number;
  readonly last: number;
  readonly payload: Payload | undefined;
  /** How deeply the payload nests. */
  height: number;
}

export interface Hole {
  /** Empty until the tree is converted. */
  readonly node: object;
  readonly pieces: Part[];
  /** The piece whose payload holds the node. */
  owner: Part | undefined;
}

export class Outline {
  /** Inner ones first. */
  readonly holes: Hole[] = [];
  private pieces: Part[] = [];
  private unowned: Hole[] = [];

  add(spelling: string, first: number, last: number, payload?: Payload): void {
    const piece = { spelling, first, last, payload, height: 0 };
    this.pieces.push(piece);
    while (this.unowned.length > 0) this.unowned.pop()!.owner = piece;
  }

  /** Makes the last piece reach over a following `.member` or `->member`, if it is a path. */
  extendPath(isArrow: boolean, member: Name): boolean {
    const path = this.pathAt(1);
    if (!path || path.height >= maxSyntaxNesting) return false;
    const span = { first: path.first, last: member.span.last };
    const object = path.payload as Expression;
    this.replace(1, span, { kind: 'member', span, object, isArrow, member }, path.height + 1);
    return true;
  }

  /** Makes one piece of the parentheses just written, if they hold only a path. */
  unwrapPath(parentheses: Span): void {
    const path = this.pathAt(2);
    const isAlone = this.pieces.at(-3)?.first === parentheses.first;
    if (path && isAlone) this.replace(3, parentheses, path.payload, path.height);
  }

  /** tree-sitter takes a name before `=`, though elsewhere it might take a name for a type. */
  makeAssignable(): void {
    const piece = this.pieces[this.pieces.length - 1];
    if (piece.spelling === '0') piece.spelling = 'x';
  }

  /** Gives the node for the one statement that `write` adds. It must not be looked into yet. */
  hole<Node extends Expression | Statement>(write: () => void): Node {
    const { pieces, unowned } = this;
    const hole: Hole = { node: {}, pieces: [], owner: undefined };
    this.pieces = hole.pieces;
    this.unowned = [];
    write();
    this.pieces = pieces;
    this.unowned = unowned;
    this.holes.push(hole);
    unowned.push(hole);
    return hole.node as Node;
  }

  /** Gives a function that takes back all that is added from now on. */
  checkpoint(): () => void {
    const { pieces, holes } = this;
    const unowned = this.unowned;
    const [pieceCount, holeCount, unownedCount] = [pieces.length, holes.length, unowned.length];
    return () => {
      this.pieces = pieces;
      this.unowned = unowned;
      pieces.length = pieceCount;
      holes.length = holeCount;
      unowned.length = Math.min(unowned.length, unownedCount);
    };
  }

  private pathAt(fromEnd: number): Part | undefined {
    const piece = this.pieces[this.pieces.length - fromEnd];
    const kind = piece.payload?.kind;
    return kind === 'identifier' || kind === 'member' || kind === 'number' ? piece : undefined;
  }

  private replace(
    count: number,
    { first, last }: Span,
    payload: Part['payload'],
    height: number,
  ): void {
    while (count-- > 0) this.pieces.pop();
    this.pieces.push({ spelling: '0', first, last, payload, height });
  }
}
