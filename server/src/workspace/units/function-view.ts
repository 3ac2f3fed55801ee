import type { FunctionFacts } from '../../analyses/facts';
import type { Graph } from '../../cfg/graph';
import type { SourceFile, Span, Token } from '../../preprocess/token';
import { countLineEnds } from '../../preprocess/text/scan';
import type { DefinedFunction, SourceRange } from '../unit';
import type { Failure, FunctionRecord } from './function-record';
import { locate } from './locate';
import type { UnitView } from './unit-view';

/** A function as the features see it. */
export class FunctionView implements DefinedFunction {
  readonly name: string;
  readonly nameToken: Token;
  readonly tokens: readonly Token[];
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;

  constructor(
    readonly unit: UnitView,
    readonly record: FunctionRecord,
  ) {
    this.name = record.name;
    this.tokens = record.declaration.tokens;
    this.nameToken = this.tokens[record.nameToken];
    this.file = this.nameToken.file;
    const first = this.tokens.findIndex(({ file }) => file === this.file);
    const last = this.tokens.findLastIndex(({ file }) => file === this.file);
    ({ start: this.start, end: this.end } = this.locate({ first, last }));
  }

  locate(span: Span): SourceRange {
    return locate(this.tokens, span);
  }

  graph(): Graph | undefined {
    return this.facts()?.paths.graph;
  }

  facts(): FunctionFacts | undefined {
    const { record } = this;
    const reading = record.reading();
    record.latest = reading;
    if (!reading.typed || (reading.crash && !reading.crash.facts)) return undefined;
    try {
      const facts = this.unit.program().factsOf(record);
      record.latest = facts;
      if (reading.crash?.facts !== facts) reading.crash = undefined;
      return reading.crash ? undefined : facts;
    } catch (error) {
      reading.crash = { ...record.failureOf(error), facts: undefined };
      return undefined;
    }
  }

  attempt<Result>(work: (facts: FunctionFacts) => Result): Result | undefined {
    const facts = this.facts();
    try {
      return facts && work(facts);
    } catch (error) {
      this.record.reading().crash = { ...this.record.failureOf(error), facts };
      return undefined;
    }
  }

  incomplete(): string | undefined {
    const limit = this.attempt((facts) => facts.limit());
    const { failure, crash } = this.record.reading();
    const cause = failure ?? crash;
    return cause ? this.describe(cause) : limit;
  }

  unknownNames(): readonly string[] {
    return this.record.reading().unknownNames;
  }

  release(): void {
    const { record } = this;
    const program = this.unit.program();
    // A caller that is still to come would otherwise have the function analyzed a second time.
    if (this.unit.callersOf(this.name).length > 0) this.attempt(() => program.summaryOf(record));
    program.release(record);
    record.latest = record.counted = undefined;
  }

  /** Where the preprocessor left a gap, its own notice says more than the syntax error does. */
  private describe({ message, span }: Failure): string {
    const gap = this.tokens.find(({ kind, fromMacroBody }) => kind === 'other' && fromMacroBody);
    const notice =
      gap && this.unit.notices.find(({ file, start }) => file === gap.file && start === gap.start);
    if (notice) return notice.message;
    if (!span) return message;
    const { file, start } = this.locate(span);
    const sentence = message[0].toUpperCase() + message.slice(1).replace(/\.$/, '');
    return `${sentence} (line ${countLineEnds(file.text.slice(0, start)) + 1}).`;
  }
}
