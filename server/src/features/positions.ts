import type { Location, Position } from '../../../shared/src/views';
import { sharedEnds } from '../preprocess/text/difference';
import type { SourceFile } from '../preprocess/token';
import type { SourceRange } from '../workspace/unit';

const linesByFile = new WeakMap<SourceFile, Lines>();

export function linesOf(file: SourceFile): Lines {
  let lines = linesByFile.get(file);
  if (lines?.content !== file.text) linesByFile.set(file, (lines = new Lines(file.text)));
  return lines;
}

/** Spares counting all the lines of a large file again on every keystroke. */
export function carryLines(before: SourceFile, after: SourceFile): void {
  const known = linesByFile.get(before);
  if (known && after !== before) linesByFile.set(after, known.edited(after.text));
}

export function locationOf({ file, start, end }: SourceRange): Location {
  const lines = linesOf(file);
  return { file: file.path, range: { start: lines.positionAt(start), end: lines.positionAt(end) } };
}

export function comparePositions(a: Position, b: Position): number {
  return a.line - b.line || a.character - b.character;
}

/** Converts between offsets and positions. A line ends at LF, CRLF or a lone CR. */
export class Lines {
  constructor(
    readonly content: string,
    private readonly starts = Int32Array.from(lineStarts(content)),
  ) {}

  /** The lines of another text. Only the part in which it differs from this one is searched. */
  edited(content: string): Lines {
    const { starts, count } = this;
    const { prefix, suffix } = sharedEnds(this.content, content);
    const shift = content.length - this.content.length;
    const first = this.lineAt(prefix - 1);
    const next = this.lineAt(this.content.length - suffix) + 1;
    const end = next < count ? starts[next] + shift : content.length;
    const found = lineStarts(content.slice(starts[first], end));
    const later = starts.subarray(next + 1);

    const now = new Int32Array(first + found.length + later.length);
    now.set(starts.subarray(0, first));
    let line = first;
    for (const start of found) now[line++] = starts[first] + start;
    for (let at = 0; at < later.length; at++) now[line++] = later[at] + shift;
    return new Lines(content, now);
  }

  get count(): number {
    return this.starts.length;
  }

  positionAt(offset: number): Position {
    const line = this.lineAt(offset);
    return { line, character: offset - this.starts[line] };
  }

  lineAt(offset: number): number {
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** A column past the end of its line means that end. */
  offsetAt({ line, character }: Position): number {
    if (line >= this.count) return this.content.length;
    return Math.min(this.starts[line] + character, this.endOf(line));
  }

  /** Without its line end. Empty for a line that the file does not have. */
  text(line: number): string {
    if (line < 0 || line >= this.count) return '';
    return this.content.slice(this.starts[line], this.endOf(line));
  }

  /** The line end that the file uses first. */
  get lineEnd(): string {
    return this.count > 1 ? this.content.slice(this.endOf(0), this.starts[1]) : '\n';
  }

  private endOf(line: number): number {
    if (line + 1 === this.count) return this.content.length;
    const next = this.starts[line + 1];
    return this.content.startsWith('\r\n', next - 2) ? next - 2 : next - 1;
  }
}

/** `indexOf` is several times faster than a loop or a pattern. */
function lineStarts(text: string): number[] {
  const starts = [0];
  let feed = text.indexOf('\n');
  let carriage = text.indexOf('\r');
  while (feed >= 0 || carriage >= 0) {
    const loneCarriage = carriage >= 0 && (feed < 0 || carriage + 1 < feed);
    const next = (loneCarriage ? carriage : feed) + 1;
    starts.push(next);
    if (feed >= 0 && feed < next) feed = text.indexOf('\n', next);
    if (carriage >= 0 && carriage < next) carriage = text.indexOf('\r', next);
  }
  return starts;
}
