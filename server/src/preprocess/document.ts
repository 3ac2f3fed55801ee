import { maxMovedPieceSearches, maxPieceVariants } from '../budgets';
import type { Piece } from './piece';
import { sharedEnds } from './text/difference';
import type { SourceFile } from './token';

const trigraphs = /\?\?([=(/)'<!>-])/g;
const trigraphMeanings = new Map([..."=(/)'<!>-"].map((key, index) => [key, '#[\\]^{|}~'[index]]));

/** One file and the pieces that have been read of it. They follow its text through edits. */
export class Document {
  /** What is scanned. It has the length of the file's text, so offsets are the same in both. */
  text = '';
  private withTrigraphs: boolean | undefined;
  /** By offset, the latest first. A header has several where its includers' macros differ. */
  private pieces = new Map<number, Piece[]>();

  constructor(public file: SourceFile) {}

  update(file: SourceFile, withTrigraphs: boolean): void {
    if (file === this.file && withTrigraphs === this.withTrigraphs) return;
    const before = this.text;
    this.file = file;
    this.withTrigraphs = withTrigraphs;
    this.text = withTrigraphs ? replaceTrigraphs(file.text) : file.text;
    if (this.pieces.size > 0) this.follow(before);
  }

  piecesAt(offset: number): readonly Piece[] {
    return this.pieces.get(offset) ?? [];
  }

  add(piece: Piece): void {
    const variants = this.pieces.get(piece.anchor.offset);
    if (!variants) this.pieces.set(piece.anchor.offset, [piece]);
    else if (variants.unshift(piece) > maxPieceVariants) variants.pop();
  }

  /** Keeps the pieces whose text, with the character after it, is still somewhere in the file. */
  private follow(before: string): void {
    const { prefix, suffix } = sharedEnds(before, this.text);
    const changedEnd = before.length - suffix;
    const earlier = this.pieces;
    const between: Piece[] = [];
    this.pieces = new Map();
    earlier.forEach((variants, offset) => {
      for (let index = variants.length - 1; index >= 0; index--) {
        const piece = variants[index];
        if (offset + piece.length < prefix) this.add(piece);
        else if (offset >= changedEnd) this.move(piece, this.text.length - before.length);
        else if (offset >= prefix && offset + piece.length < changedEnd) between.push(piece);
      }
    });
    this.findAgain(between, before, prefix, this.text.length - suffix);
  }

  /** Between two changes, as when a function is moved, long rows of pieces shift together. */
  private findAgain(pieces: Piece[], before: string, start: number, end: number): void {
    const changed = this.text.slice(start, end);
    let shift = 0;
    let searches = 0;
    for (const piece of pieces.sort((a, b) => a.anchor.offset - b.anchor.offset)) {
      const { offset } = piece.anchor;
      const text = before.slice(offset, offset + piece.length + 1);
      if (offset + shift < 0 || !this.text.startsWith(text, offset + shift)) {
        const found = ++searches > maxMovedPieceSearches ? -1 : changed.indexOf(text);
        if (found < 0) continue;
        shift = start + found - offset;
      }
      this.move(piece, shift);
    }
  }

  private move(piece: Piece, shift: number): void {
    piece.anchor.offset += shift;
    this.add(piece);
  }
}

/** A line splice before the character fills the trigraph's three places, and means nothing. */
function replaceTrigraphs(text: string): string {
  return text.replace(trigraphs, (_, key: string) => `\\\n${trigraphMeanings.get(key)}`);
}
