import type { Incomplete, Location } from '../../../../shared/src/views';
import { locationOf } from '../../features/positions';
import type { Notice } from '../../preprocess/notice';
import type { TranslationUnit } from '../../workspace/unit';
import { showLocation } from '../places';
import { printLabelled } from '../terminal';

/** A notice without the text of its file, so that a worker can send it. */
export interface LocatedNotice {
  readonly kind: Notice['kind'] | 'unknown-names';
  readonly location: Location;
  readonly message: string;
}

export function noticesOf(unit: TranslationUnit): LocatedNotice[] {
  return unit.notices.map((notice) => {
    return { kind: notice.kind, location: locationOf(notice), message: notice.message };
  });
}

const namesShown = 5;

/** One notice for all the names in a file that nothing declares. Ask after analyzing. */
export function unknownNamesOf({ functions }: TranslationUnit): LocatedNotice[] {
  const first = functions.find((fn) => fn.unknownNames().length > 0);
  if (!first) return [];
  const names = [...new Set(functions.flatMap((fn) => fn.unknownNames()))];
  const shown = names.slice(0, namesShown).map((name) => `\`${name}\``);
  const more = names.length > namesShown ? ` and ${names.length - namesShown} more` : '';
  const message = `Nothing declares ${shown.join(', ')}${more}, so fewer claims are made here.`;
  return [{ kind: 'unknown-names', location: locationOf(first.nameToken), message }];
}

export function printNotices(notices: readonly LocatedNotice[]): void {
  for (const { location, message } of notices) {
    printLabelled(showLocation(location), 'note', asPhrase(message));
  }
}

export function describeIncomplete({ function: name, reason }: Incomplete): string {
  return name === undefined ? reason : `\`${name}\` is not fully analyzed: ${asPhrase(reason)}`;
}

/** An editor shows sentences. A compiler prints no capital and no full stop. */
function asPhrase(sentence: string): string {
  return sentence
    .replace(/^[A-Z](?=[a-z ])/, (first) => first.toLowerCase())
    .replace(/(?<!\.)\.$/, '');
}
