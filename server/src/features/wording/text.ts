/**
 * What the user reads, before it is written out as plain text or as Markdown. Their code stays
 * apart from our words so that it is never taken for markup, and lines are numbered only at the
 * end, so a text stays right when its function moves.
 */
import { basename } from 'node:path';
import type { Location } from '../../../../shared/src/views';
import type { Anchor, FunctionSource } from '../source/function-source';

export type Text = readonly Part[];

type Part =
  | string
  | { readonly kind: 'code'; readonly code: string }
  | { readonly kind: 'line'; readonly anchor: Anchor }
  | { readonly kind: 'link'; readonly label: Text; readonly anchor: Anchor };

/** A template tag: text`${code(name)} is read at ${line(span)}`. */
export function text(words: TemplateStringsArray, ...inserts: (Text | string | number)[]): Text {
  return words.flatMap((word, index) => {
    const insert = inserts[index] ?? [];
    return [word, ...(typeof insert === 'object' ? insert : [String(insert)])];
  });
}

export function code(code: string): Text {
  return [{ kind: 'code', code }];
}

/** "line 5", or "line 5 of util.c". */
export function line(anchor: Anchor): Text {
  return [{ kind: 'line', anchor }];
}

export function link(label: Text, anchor: Anchor): Text {
  return [{ kind: 'link', label, anchor }];
}

/** Words from a lower layer, which put code between backticks. */
export function parseText(words: string): Text {
  return words.split('`').flatMap((piece, index) => (index % 2 === 1 ? code(piece) : [piece]));
}

/** "a", "a and b", "a, b and c". */
export function listed(items: readonly Text[]): Text {
  return items.flatMap((item, index) => {
    if (index === 0) return item;
    return [index === items.length - 1 ? ' and ' : ', ', ...item];
  });
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** About how many characters it takes, whatever lines it is at. */
export function widthOf(content: Text): number {
  const widths = content.map((part) => {
    if (typeof part === 'string') return part.length;
    if (part.kind === 'code') return part.code.length;
    return part.kind === 'link' ? widthOf(part.label) : 'line 100'.length;
  });
  return widths.reduce((sum, width) => sum + width, 0);
}

export function plain(content: Text, source: FunctionSource): string {
  const pieces = content.map((part) => {
    if (typeof part === 'string') return part;
    if (part.kind === 'code') return `\`${part.code}\``;
    return part.kind === 'line' ? lineName(part.anchor, source) : plain(part.label, source);
  });
  return pieces.join('');
}

export function markdown(
  content: Text,
  source: FunctionSource,
  addressOf: (location: Location) => string,
): string {
  const pieces = content.map((part) => {
    if (typeof part === 'string') return escapeMarkdown(part);
    if (part.kind === 'code') return codeSpan(part.code);
    const label = part.kind === 'line' ? [lineName(part.anchor, source)] : part.label;
    const address = addressOf(source.location(part.anchor));
    return markdownLink(markdown(label, source, addressOf), address);
  });
  return pieces.join('');
}

export function markdownLink(label: string, address: string): string {
  const percentEncode = (character: string): string =>
    `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
  return `[${label}](${address.replace(/[()<>\\" \t\r\n]/g, percentEncode)})`;
}

function lineName(anchor: Anchor, source: FunctionSource): string {
  const { file, range } = source.location(anchor);
  const name = `line ${range.start.line + 1}`;
  return file === source.fn.file.path ? name : `${name} of ${basename(file)}`;
}

function escapeMarkdown(words: string): string {
  return words.replace(/[\\`*_[\]<>~&$]/g, '\\$&');
}

/** A code span ends only at a run of as many backticks as opened it. */
function codeSpan(content: string): string {
  const runs = content.match(/`+/g);
  if (!runs) return `\`${content}\``;
  const fence = '`'.repeat(Math.max(...runs.map((run) => run.length)) + 1);
  return `${fence} ${content} ${fence}`;
}
