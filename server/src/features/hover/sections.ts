/** A hover is a few sections, each a sentence and perhaps a list. This writes them as Markdown. */
import type { Location, PathView } from '../../../../shared/src/views';
import { mostHoverEntries } from '../../budgets';
import type { Place } from '../../cfg/term';
import type { Explanation } from '../../mips/segment';
import type { Analyzed } from '../analyzed';
import type { FunctionSource } from '../source/function-source';
import { reasonFor } from '../wording/reasons';
import { blockedSteps, presentSteps, type Step } from '../wording/steps';
import { markdown, markdownLink, plain, type Text, text } from '../wording/text';

/** Each gives the address of a link. An editor that cannot walk a path leaves `path` out. */
export interface HoverLinks {
  location(location: Location): string;
  path?(path: PathView): string;
}

export interface Section {
  readonly heading: Text;
  readonly entries?: readonly Entry[];
}

export interface Entry {
  /** Struck through, in front of `content`. */
  readonly struck?: Text;
  readonly content: Text;
  readonly path?: { readonly title: Text; readonly steps: readonly Step[] };
}

/** An entry for the first items, and one that counts the rest: "and 212 more ruled out". */
export function boundedEntries<Item>(
  items: readonly Item[],
  rest: string,
  entryOf: (item: Item) => Entry,
  limit = mostHoverEntries,
): Entry[] {
  if (items.length <= limit) return items.map(entryOf);
  const shown = items.slice(0, limit - 1).map(entryOf);
  return [...shown, { content: text`and ${items.length - shown.length} more${rest}` }];
}

/** `around` are the steps before and after the infeasible path: the definition, and the use. */
export function ruledOutEntry(
  analyzed: Analyzed,
  struck: Text,
  explanation: Explanation | undefined,
  around: { place: Place; title: Text; first: Step; last: Step },
): Entry {
  if (!explanation)
    return { struck, content: text`ruled out: every path from there is infeasible.` };
  const steps = [around.first, ...blockedSteps(analyzed, explanation), around.last];
  return {
    struck,
    content: text`ruled out: ${reasonFor(analyzed, explanation, around.place)}.`,
    path: { title: around.title, steps },
  };
}

export function renderSections(
  source: FunctionSource,
  sections: readonly Section[],
  links: HoverLinks,
): string {
  const render = (content: Text): string =>
    markdown(content, source, (location) => links.location(location));

  function renderEntry({ struck, content, path }: Entry): string {
    const pieces = struck ? [`~~${render(struck)}~~`, render(content)] : [render(content)];
    if (path && links.path) {
      const view = { title: plain(path.title, source), steps: presentSteps(source, path.steps) };
      pieces.push(markdownLink('Show path', links.path(view)));
    }
    return `- ${pieces.join(' ')}`;
  }

  const rendered = sections.map(({ heading, entries = [] }) =>
    [render(heading), ...entries.map(renderEntry)].join('\n'),
  );
  return rendered.join('\n\n');
}
