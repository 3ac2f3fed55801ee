import type { Span, Token } from '../../preprocess/token';
import type { SourceRange } from '../unit';

/** Where the user typed a span. A span that only partly lies in a macro call takes the whole call. */
export function locate(tokens: readonly Token[], span: Span): SourceRange {
  const first = tokens[Math.min(span.first, tokens.length - 1)];
  const last = tokens[Math.min(span.last, tokens.length - 1)];
  const { file } = first;
  if (first.macro && first.macro === last.macro) {
    // A macro may put its arguments in any order.
    let { start, end } = first;
    for (let index = span.first + 1; index <= span.last && index < tokens.length; index++) {
      start = Math.min(start, tokens[index].start);
      end = Math.max(end, tokens[index].end);
    }
    return { file, start, end };
  }
  const { start, end } = first.macro ?? first;
  return { file, start, end: last.file === file ? Math.max(end, (last.macro ?? last).end) : end };
}
