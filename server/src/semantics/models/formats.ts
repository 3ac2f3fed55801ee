/** What `printf` and `scanf` do to their arguments, read off the format. */
import { stringContents } from '../literals';
import type { Typed } from '../typed-expression';
import type { FunctionModel, OutcomeModel } from './function-model';

/** The model with its format's arguments named one by one. */
export function withFormatExpanded(model: FunctionModel, passed: readonly Typed[]): FunctionModel {
  const position = model.scanfFormat ?? model.printfFormat;
  if (position === undefined) return model;
  const rest = passed.slice(position).map((_, index) => position + index + 1);
  const format = literalOf(passed[position - 1]);
  const mayRead = [...(model.mayRead ?? []), position];
  const isPlain =
    format !== undefined && !/%[^a-zA-Z%]*[hlLjztq]*n|%\d+\$/.test(format.replaceAll('%%', ''));
  if (!isPlain) {
    const mayWrite = [...(model.mayWrite ?? []), ...rest];
    return { ...model, mayRead: [...mayRead, ...rest], mayWrite };
  }
  if (model.scanfFormat === undefined) {
    const reads = [...(model.reads ?? []), ...printedStrings(format, rest)];
    return { ...model, reads, mayRead: [...mayRead, ...rest] };
  }
  return { ...model, mayRead, outcomes: scanOutcomes(format, rest) };
}

/** The arguments of `%s`. One with a precision may be read for no bytes at all. */
function printedStrings(format: string, passed: readonly number[]): number[] {
  const conversions = format.replaceAll('%%', '').matchAll(/%([^a-zA-Z]*)[hlLjztq]*([a-zA-Z])/g);
  const strings: number[] = [];
  let next = 0;
  for (const [, options, letter] of conversions) {
    if (!'diouxXfFeEgGaAcsp'.includes(letter)) break;
    next += options.split('*').length;
    if (letter === 's' && !options.includes('.') && next <= passed.length)
      strings.push(passed[next - 1]);
  }
  return strings;
}

/** The result counts the arguments that were written, which are always the first ones. */
function scanOutcomes(format: string, targets: readonly number[]): OutcomeModel[] {
  const conversions = [
    ...format.replaceAll('%%', '').matchAll(/%(\*?)[^a-zA-Z[]*[hlLjztqm]*(\[\^?.[^\]]*\]|.)/gs),
  ]
    .filter(([, suppressed]) => !suppressed)
    .map(([, , conversion]) => conversion[0]);
  const assigned = targets.slice(0, conversions.length);
  const isText = (index: number): boolean => 'sc['.includes(conversions[index]);
  const outcomes: OutcomeModel[] = [{ returns: { min: -1, max: 0 } }];
  for (let count = 1; count <= assigned.length; count++) {
    const written = assigned.slice(0, count);
    outcomes.push({
      returns: count,
      writes: written.filter((_, index) => !isText(index)),
      mayWrite: written.filter((_, index) => isText(index)),
    });
  }
  return outcomes;
}

function literalOf(argument: Typed | undefined): string | undefined {
  while (argument?.kind === 'cast') argument = argument.operand;
  const string = argument?.kind === 'address' ? argument.operand : undefined;
  return string?.kind === 'string' ? stringContents(string.text) : undefined;
}
