/** The labels of a drawn graph, in Graphviz's HTML-like markup. The user's code stays text. */
import { longestGraphValue, mostGraphCodeLines, mostGraphValueRows } from '../../budgets';
import type { Edge } from '../../cfg/graph';
import type { Place } from '../../cfg/term';
import type { Analyzed } from '../analyzed';
import { distinctBy } from '../collections';
import type { Listing, ListingEntry } from '../listings';
import { shorten } from '../source/spelling';
import { caseValueSpan } from '../wording/events';
import { counted } from '../wording/text';
import type { Node } from './outline';

/** One analysis, solved over all paths and over the feasible ones. */
export interface SideBySide {
  readonly plain: Listing;
  readonly refined: Listing;
}

export function nodeLabel(analyzed: Analyzed, node: Node, values: SideBySide | undefined): string {
  const rows = [
    ...(values ? valueRows(node, values) : []),
    ...codeLines(analyzed, node).map((line) => `<TD COLSPAN="3" ALIGN="LEFT">${escape(line)}</TD>`),
  ];
  const body = rows.map((row) => (row === '' ? '<HR/>' : `<TR>${row}</TR>`)).join('');
  return `<<TABLE BORDER="0" CELLSPACING="0" CELLPADDING="2">${body}</TABLE>>`;
}

function codeLines({ source, graph, facts }: Analyzed, { blocks, code }: Node): string[] {
  if (blocks[0] === graph.entry && code.length === 0) return [`${graph.name}()`];
  if (blocks[0] === graph.exit) return ['exit'];
  const test = blocks[blocks.length - 1].test;
  const spans = test?.kind === 'call' && code.length === 0 ? [test.span] : code;
  const lines = spans.map((span) => {
    const asks = span === test?.span && test.kind !== 'call';
    return `${source.line(span)}  ${source.code(span)}${asks ? ' ?' : ''}`;
  });
  if (lines.length > mostGraphCodeLines) {
    const hidden = lines.length - mostGraphCodeLines + 1;
    lines.splice(mostGraphCodeLines / 2, hidden, `… ${counted(hidden, 'more statement')}`);
  }
  if (blocks[0] === graph.entry) lines.unshift(`${graph.name}()`);
  if (!facts.paths.isReachable(blocks[0])) lines.push('(cannot run)');
  return lines.length > 0 ? lines : ['·'];
}

/** What holds on entering the node, for the places that it names. Differences come first. */
function valueRows({ blocks }: Node, values: SideBySide): string[] {
  const named = new Set<Place>();
  for (const instruction of blocks.flatMap((block) => block.instructions)) {
    if (instruction.kind === 'use' || instruction.kind === 'assign') named.add(instruction.place);
  }
  const [plainEntries, refinedEntries] = [values.plain, values.refined].map(
    (listing) => listing(blocks[0], 0, (place) => named.has(place)) ?? [],
  );
  const rows = distinctBy([...plainEntries, ...refinedEntries], ({ name }) => name).map(
    ({ name }) => [name, valueIn(plainEntries, name), valueIn(refinedEntries, name)],
  );
  if (rows.length === 0) return [];

  const differs = ([, before, after]: string[]): boolean => before !== after;
  const shown = rows
    .sort((a, b) => Number(differs(b)) - Number(differs(a)))
    .slice(0, mostGraphValueRows);
  return [
    ['before this', 'plain', 'refined'].map((title) => cell(title, 'I')).join(''),
    ...shown.map((row) => {
      const [name, before, after] = row;
      const cells = [name, ...contrasted(before, after)];
      return cells.map((value) => cell(value, differs(row) ? 'B' : undefined)).join('');
    }),
    '',
  ];
}

/** Two long lists that are cut short look alike, so what they share is only counted. */
function contrasted(plain: string, refined: string): string[] {
  if (Math.max(plain.length, refined.length) <= longestGraphValue) return [plain, refined];
  const lists = [plain, refined].map((value) => value.split(', '));
  if (plain === refined) return [abridged(lists[0]), 'the same'];
  const shared = lists[0].filter((item) => lists[1].includes(item));
  return lists.map((list) => {
    const own = list.filter((item) => !shared.includes(item));
    const parts = [abridged(own), shared.length > 0 && `${shared.length} in both`];
    return parts.filter(Boolean).join('; ');
  });
}

function abridged(items: readonly string[]): string {
  let kept = items.length;
  while (kept > 1 && items.slice(0, kept).join(', ').length > longestGraphValue) kept--;
  const more = kept < items.length ? ` and ${items.length - kept} more` : '';
  return items.slice(0, kept).join(', ') + more;
}

function valueIn(entries: readonly ListingEntry[], name: string): string {
  const entry = entries.find((candidate) => candidate.name === name);
  return entry ? entry.value : '–';
}

function cell(content: string, style: 'B' | 'I' | undefined): string {
  const shown = escape(shorten(content));
  const styled = style ? `<${style}>${shown}</${style}>` : shown;
  return `<TD ALIGN="LEFT"><FONT POINT-SIZE="9">${styled}&#160;&#160;</FONT></TD>`;
}

/** Which way the edge goes: "true", "case 3", "returns 0". */
export function edgeName({ source }: Analyzed, { label }: Edge): string | undefined {
  if (label?.kind === 'branch') return String(label.outcome);
  if (label?.kind === 'outcome') return label.description.replaceAll('`', '');
  if (label?.kind !== 'case' || !label.span) return label?.kind;
  return `case ${source.code(caseValueSpan(source, label.span))}`;
}

/** The note at the end of an arrow that was cut: "to line 610", "from lines 12, 40". */
export function jumpLabel(
  { source, graph }: Analyzed,
  direction: 'to' | 'from',
  nodes: readonly Node[],
): string {
  if (nodes[0].blocks[0] === graph.exit) return linesLabel(['to the exit']);
  const spans = nodes.flatMap(
    ({ code, blocks }) => code.at(direction === 'to' ? 0 : -1) ?? blocks.at(-1)?.test?.span ?? [],
  );
  const lines = [...new Set(spans.map((span) => source.line(span)))].sort((a, b) => a - b);
  const places = `line${lines.length > 1 ? 's' : ''} ${abridged(lines.map(String))}`;
  return linesLabel([`${direction} ${lines.length > 0 ? places : 'elsewhere'}`]);
}

export function linesLabel(lines: readonly string[]): string {
  return `<${lines.map((line) => ` ${escape(line)}`).join('<BR/>')}>`;
}

/** Graphviz also expands `\N` and its kin, and its parser takes a bracket for markup. */
function escape(content: string): string {
  return content
    .replaceAll('\\', '\\\\')
    .replace(/[&<>"'[\]]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}
