/** For editors that lack what VS Code and Feasible's extension have. */
import { MarkupKind, type Hover, type MarkupContent } from 'vscode-languageserver';
import type { FunctionSegments } from '../../../shared/src/messages';

const maxReasonsInMessage = 10;

/** A code span, an escaped character, a link, or a mark of emphasis. */
const markup = /(`+) ?(.+?) ?\1(?!`)|\\(.)|\[((?:\\.|`[^`]*`|[^\]])*)\]\([^)]*\)|~~|\*\*/g;

export function plainHover({ contents, range }: Hover): Hover {
  const value = withoutMarkup((contents as MarkupContent).value);
  return { range, contents: { kind: MarkupKind.PlainText, value } };
}

function withoutMarkup(markdown: string): string {
  return markdown.replace(markup, (_, fence?: string, code?: string, escaped?, label?) =>
    fence ? `\`${code}\`` : (escaped ?? withoutMarkup(label ?? '')),
  );
}

/** What a lens says where nothing can draw the paths. */
export function listSegments({ name, segments }: FunctionSegments): string {
  const reasons = segments.slice(0, maxReasonsInMessage).map(({ reason }) => `- ${reason}`);
  const more = segments.length - reasons.length;
  return [
    `Infeasible paths in ${name}:`,
    ...reasons,
    ...(more > 0 ? [`and ${more} more`] : []),
  ].join('\n');
}
