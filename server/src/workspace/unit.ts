/**
 * What the workspace knows of a source file, as the features see it. A unit and its functions
 * describe the text at the time they were asked for: after any change, ask the workspace again.
 * Whatever the change left alone comes back with the very same `Graph` and `FunctionFacts`.
 */
import type { FunctionFacts } from '../analyses/facts';
import type { Graph } from '../cfg/graph';
import type { Notice } from '../preprocess/notice';
import type { SourceFile, Span, Token } from '../preprocess/token';
import type { Configuration } from './configuration/configuration';

export interface TranslationUnit {
  readonly file: SourceFile;
  readonly configuration: Configuration;
  /** Those of its headers too. */
  readonly notices: readonly Notice[];
  /** Those defined in `file` itself, in source order. Listing them analyzes none. */
  readonly functions: readonly DefinedFunction[];
  /** The function of `file` that an offset lies in. */
  functionAt(offset: number): DefinedFunction | undefined;
  /** The definition that a call of `name` reaches: in this unit, or else in another file. */
  callee(name: string): DefinedFunction | undefined;
  /** The functions of the unit, those of its headers too, that may call one that it defines. */
  callersOf(name: string): readonly DefinedFunction[];
  /** Its callers in other files, each read when its turn comes. None where nothing may wait for that. */
  callersElsewhere(name: string): Iterable<DefinedFunction>;
  /** Whether nothing but `callersOf` can run the function: it is static, and its address not taken. */
  isOnlyCalled(name: string): boolean;
  /** The function that a `CalleeSite` ends in. */
  functionIn(path: string, name: string): DefinedFunction | undefined;
  /** The work on `functions` since this was last called for the file. Call it after analyzing. */
  takeCounts(): WorkCounts;
}

export interface DefinedFunction {
  readonly unit: TranslationUnit;
  readonly name: string;
  readonly nameToken: Token;
  /** The file that has its name, and the offsets of the whole definition in it. */
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
  /** What a `Span` counts in. */
  readonly tokens: readonly Token[];
  /** Where the user typed a span. */
  locate(span: Span): SourceRange;
  /** Both are absent when it could not be parsed or lowered. */
  graph(): Graph | undefined;
  facts(): FunctionFacts | undefined;
  /** Why there are no facts, or fewer than there could be. Ask after using the facts. */
  incomplete(): string | undefined;
  /** The names that nothing declares. Less is claimed around them, but it is not incomplete. */
  unknownNames(): readonly string[];
  /** Runs work on the facts. An internal error gives `undefined`, and the function is incomplete. */
  attempt<Result>(work: (facts: FunctionFacts) => Result): Result | undefined;
  /** Frees its facts, for a walk that will not come back. Asked for again, they are made anew. */
  release(): void;
}

export interface SourceRange {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
}

export interface WorkCounts {
  readonly functionsRebuilt: number;
  readonly functionsReused: number;
  readonly branchesDetected: number;
  readonly branchesReused: number;
}
