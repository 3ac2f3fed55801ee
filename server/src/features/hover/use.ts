/** The hover on a read: the definitions that reach it, those ruled out, and its values. */
import { mostHoverEntries } from '../../budgets';
import type { Span } from '../../preprocess/token';
import type { Analyzed } from '../analyzed';
import { type Read, type RuledOut, valuesOf, type Write, writesOf } from '../reads';
import { declarationAround, initializerAround, parameterAround } from '../source/declarations';
import { anchorThrough, type FunctionSource } from '../source/function-source';
import { functionName, quote } from '../wording/names';
import { step } from '../wording/steps';
import { code, counted, line, link, type Text, text } from '../wording/text';
import { describeValues } from '../wording/values';
import { boundedEntries, type Entry, ruledOutEntry, type Section } from './sections';

export function describeRead(analyzed: Analyzed, read: Read): Section[] {
  const { paths } = analyzed.facts;
  if (!read.sites.some((site) => paths.isReachable(site.block))) {
    return [
      {
        ...describeWrites(analyzed, read),
        heading: text`${code(read.name)}: no feasible path leads here`,
      },
    ];
  }
  return [describeWrites(analyzed, read), ...describeRange(analyzed, read)];
}

function describeWrites(analyzed: Analyzed, read: Read): Section {
  const { reaching, ruledOut } = writesOf(analyzed, read);
  const total = counted(reaching.length + ruledOut.length, 'definition');
  const share = ruledOut.length > 0 ? `${reaching.length} of ${total}` : total;
  const verb = reaching.length === 1 ? 'reaches' : 'reach';

  const entryOf = (write: Write): Entry => ({ content: describeWrite(analyzed.source, write) });
  const certain = reaching.filter(({ definition }) => definition.kind !== 'possible');
  const possible = reaching.filter(({ definition }) => definition.kind === 'possible');
  const entries = [
    ...boundedEntries(certain, '', entryOf),
    ...boundedEntries(
      nearestFirst(possible, read.span),
      ' possible',
      entryOf,
      mostHoverEntries / 2,
    ),
    ...boundedEntries(certainFirst(ruledOut), ' ruled out', (item) =>
      prunedEntry(analyzed, read, item),
    ),
  ];
  return { heading: text`${code(read.name)}: ${share} ${verb} here`, entries };
}

/** Of many calls that may have written it, those just above the read say the most. */
function nearestFirst(writes: readonly Write[], read: Span): Write[] {
  const above = writes.filter(({ target }) => target.first < read.first);
  if (writes.length <= mostHoverEntries / 2) return [...writes];
  return [...above.toReversed(), ...writes.slice(above.length)];
}

function certainFirst(items: readonly RuledOut[]): RuledOut[] {
  const rank = ({ write }: RuledOut): number => (write.definition.kind === 'possible' ? 1 : 0);
  return items.toSorted((a, b) => rank(a) - rank(b));
}

function prunedEntry(analyzed: Analyzed, read: Read, { write, use }: RuledOut): Entry {
  const explanation = analyzed.facts.definitions.whyPruned(write.definition, use);
  const name = code(read.name);
  return ruledOutEntry(analyzed, describeWrite(analyzed.source, write), explanation, {
    place: use.instruction.place,
    title: text`Why ${line(write.target)} does not reach ${name} at ${line(read.span)}`,
    first: step(write.target, text`${name} ${beginnings[write.definition.kind]}`, 'way'),
    last: step(read.span, text`so this path never gets to ${name}`, 'end'),
  });
}

const beginnings = {
  assignment: 'is set',
  parameter: 'is passed in',
  uninitialized: 'starts without a value',
  possible: 'may be set',
  entry: 'has its value from before the call',
};

/** "line 6 `len = read_size(fd)`" */
function describeWrite(source: FunctionSource, write: Write): Text {
  const { definition, target, span, through } = write;
  const at = line(target);
  switch (definition.kind) {
    case 'entry':
      return text`its value when ${link(functionName(source.fn.name), target)} is called`;
    case 'parameter':
      return text`${at} ${quote(source, parameterAround(source, span))} (parameter)`;
    case 'uninitialized':
      return text`${at} ${quote(source, declarationAround(source, span))} (uninitialized)`;
  }
  const callee = through && link(functionName(through.functions[0]), anchorThrough(through, span));
  const notes = [
    ...(definition.kind === 'possible' ? [text`possible`] : []),
    ...(callee ? [text`through ${callee}`] : []),
  ];
  const note = notes.length === 2 ? text`${notes[0]}, ${notes[1]}` : notes.at(0);
  const instruction = definition.site?.instruction;
  const isInitializer = instruction?.kind === 'assign' && instruction.role === 'initializer';
  const written = isInitializer ? initializerAround(source, target, span) : span;
  return text`${at} ${quote(source, written)}${note ? text` (${note})` : []}`;
}

function describeRange(analyzed: Analyzed, read: Read): Section[] {
  const values = valuesOf(analyzed, read);
  if (!values) return [];
  const { type } = read.sites[0].instruction.place.shape;
  const claim =
    values.single === undefined ? describeValues(values, type) : `always ${values.single}`;
  const onAllPaths = valuesOf(analyzed, read, 'mfp');
  const wider = onAllPaths ? describeValues(onAllPaths, type) : 'anything';
  const isNarrowed = wider !== describeValues(values, type);
  const note = isNarrowed ? ` (counting infeasible paths, it could be ${wider})` : '';
  return [{ heading: text`${code(read.name)} is ${claim} here${note}` }];
}
