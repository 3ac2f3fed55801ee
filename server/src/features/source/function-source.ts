import type { Location, Position } from '../../../../shared/src/views';
import type { CalleeSite } from '../../cfg/instruction';
import type { Span, Token } from '../../preprocess/token';
import type { DefinedFunction, SourceRange } from '../../workspace/unit';
import { linesOf, locationOf } from '../positions';
import { shorten, shortenExpression, spell, withoutComments } from './spelling';

/** A spot in a callee, and the call that stands for it where the callee has no source. */
export interface CalleeAnchor {
  readonly site: CalleeSite;
  readonly call: Span;
}

/** Something to point at that stays valid when functions move. */
export type Anchor = Span | CalleeAnchor;

/** A function as its user typed it: where each span is, and what to call it. */
export class FunctionSource {
  constructor(public fn: DefinedFunction) {}

  location(anchor: Anchor): Location {
    return locationOf(this.locate(anchor));
  }

  /** The line on which it starts, counted from 1. */
  line(anchor: Anchor): number {
    const { file, start } = this.locate(anchor);
    return linesOf(file).lineAt(start) + 1;
  }

  /** The first and last line that it covers, counted from 1. */
  lines(span: Span): [first: number, last: number] {
    const { file, start, end } = this.fn.locate(span);
    const lines = linesOf(file);
    return [lines.lineAt(start) + 1, lines.lineAt(Math.max(start, end - 1)) + 1];
  }

  offsetAt(position: Position): number {
    return linesOf(this.fn.file).offsetAt(position);
  }

  /** Equal for the spans that start at one spot of the source, as those of a macro's body do. */
  startKey(span: Span): string {
    const { file, start } = this.fn.locate(span);
    return this.isOwn(span) ? String(start - this.fn.start) : `${file.path} ${start}`;
  }

  /** Sorts spans by where the user sees them. */
  readonly compare = (a: Span, b: Span): number =>
    this.fn.locate(a).start - this.fn.locate(b).start || a.first - b.first;

  /** Whether it lies in the function's own file, and not in one included from its body. */
  isOwn(span: Span): boolean {
    return this.fn.tokens[span.first].file.path === this.fn.file.path;
  }

  tokens(span: Span): readonly Token[] {
    return this.fn.tokens.slice(span.first, span.last + 1);
  }

  /** The span on one line: as typed if it is exact, and otherwise as macros expanded it. */
  code(span: Span): string {
    if (!this.isExact(span)) return shortenExpression(spell(this.tokens(span)));
    const { file, start, end } = this.fn.locate(span);
    return shortenExpression(withoutComments(file.text.slice(start, end)));
  }

  /** The whole line on which the span starts. */
  lineCode(span: Span): string {
    const { file, start } = this.fn.locate(span);
    const lines = linesOf(file);
    return shorten(withoutComments(lines.text(lines.lineAt(start))));
  }

  /** The macro that the span is only a part of, so that its code is not what the user sees. */
  hidingMacro(span: Span): string | undefined {
    if (this.isExact(span)) return undefined;
    return (this.fn.tokens[span.first].macro ?? this.fn.tokens[span.last].macro)?.name;
  }

  /**
   * Whether the source where it is located stands for this span and no more. With
   * `#define BOTH(a, b) ((a) && (b))`, the whole expansion is exact and `(a)` is not.
   */
  isExact(span: Span): boolean {
    const { tokens } = this.fn;
    if (!tokens[span.first].macro && !tokens[span.last].macro) return true;

    const range = this.fn.locate(span);
    let before = span.first - 1;
    let after = span.last + 1;
    while (tokens[before]?.text === '(' && tokens[after]?.text === ')') {
      if (!liesIn(tokens[before], range) || !liesIn(tokens[after], range)) break;
      before--;
      after++;
    }
    return !liesIn(tokens[before], range) && !liesIn(tokens[after], range);
  }

  locate(anchor: Anchor): SourceRange {
    if (!('site' in anchor)) return this.fn.locate(anchor);
    const { file, span, functions } = anchor.site;
    const callee = file
      ? this.fn.unit.functionIn(file, functions[functions.length - 1])
      : undefined;
    // A summary from another file may be older than that file's text.
    const isThere = callee && span && span.last < callee.tokens.length;
    return isThere ? callee.locate(span) : this.fn.locate(anchor.call);
  }
}

/** The spot in the callee if its source is known, else the call. */
export function anchorThrough(site: CalleeSite | undefined, call: Span): Anchor {
  return site?.span ? { site, call } : call;
}

/** Whether any of it comes out of a macro with arguments, or is only a part of a macro. */
export function isInMacroCall(source: FunctionSource, span: Span): boolean {
  return !source.isExact(span) || source.tokens(span).some(isFromMacroWithArguments);
}

function isFromMacroWithArguments({ macro }: Token): boolean {
  return macro !== undefined && macro.end - macro.start > macro.name.length;
}

export function encloses(outer: Span, inner: Span): boolean {
  return outer.first <= inner.first && inner.last <= outer.last;
}

function liesIn(token: Token | undefined, range: SourceRange): boolean {
  if (token?.file.path !== range.file.path) return false;
  return range.start <= token.start && token.end <= range.end;
}
