/** The plain data that the server's features return, for the editor and the command line alike. */

/** As in the Language Server Protocol: both start at 0, and `character` counts UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

/** The end is exclusive. */
export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface Location {
  /** An absolute path. */
  readonly file: string;
  readonly range: Range;
}

export const ruleNames = [
  'uninitialized',
  'maybe-uninitialized',
  'division-by-zero',
  'index-out-of-bounds',
  'constant-condition',
  'unreachable-code',
  'dead-store',
] as const;

export type RuleName = (typeof ruleNames)[number];

export const severities = ['error', 'warning', 'information', 'hint'] as const;

export type Severity = (typeof severities)[number];

/** A rule left out has its default severity. */
export type RuleSettings = Readonly<Partial<Record<RuleName, Severity | 'off'>>>;

/** Messages are plain text with the user's code between backticks. They are not Markdown. */
export interface Finding {
  readonly rule: RuleName;
  readonly severity: Severity;
  readonly location: Location;
  readonly function: string;
  readonly variable?: string;
  readonly message: string;
  readonly path: readonly PathStep[];
}

export interface PathStep {
  readonly location: Location;
  readonly message: string;
  /** `cause` is what the conclusion rests on; `blocked` is the step that no run can take. */
  readonly role: 'cause' | 'way' | 'blocked' | 'end';
  /** 0 in the function itself, 1 in a function that it calls. */
  readonly depth: number;
}

export interface PathView {
  readonly title: string;
  readonly steps: readonly PathStep[];
}

/** All the infeasible paths that are blocked at one outcome of one test. */
export interface SegmentView {
  readonly starts: readonly SegmentMark[];
  /** The code between the starts and the end, as ranges within single lines. */
  readonly way: readonly Range[];
  readonly end: SegmentMark;
  /** "`sized` is false at line 5, so it cannot be true at line 8" */
  readonly reason: string;
  /** For the end of the blocked line: "never true if line 5 was false". */
  readonly summary: string;
  /** One of the paths. */
  readonly steps: readonly PathStep[];
}

export interface SegmentMark {
  readonly range: Range;
  /** On an edge that leaves a test. A `case` label is a test that is true when it is chosen. */
  readonly outcome?: boolean;
  /** "`sized` is false" */
  readonly message: string;
}

export interface LensView {
  readonly segments: number;
  readonly ruledOut: number;
  /** "2 infeasible paths · 1 definition ruled out" */
  readonly title: string;
}

/** The use at the cursor with its definitions, or the definition there with its uses. */
export interface FlowView {
  readonly kind: 'use' | 'definition';
  readonly name: string;
  readonly range: Range;
  readonly reaching: readonly Location[];
  /** Through a pointer or a call. */
  readonly possible: readonly Location[];
  readonly ruledOut: readonly Location[];
}

export interface HoverView {
  readonly range: Range;
  readonly markdown: string;
}

export interface TextEdit {
  readonly range: Range;
  readonly newText: string;
}

export interface GraphView {
  readonly function: string;
  readonly dot: string;
  /**
   * The code that each node stands for, by the node's `id` in the DOT and in the SVG. The note at
   * the end of a cut arrow has the id of the node that it names, then `_` and more.
   */
  readonly nodes: Readonly<Record<string, Range>>;
}

/** Something that was not analyzed in full, so that fewer claims are made about it. */
export interface Incomplete {
  readonly location: Location;
  /** Absent when the cause lies outside any function. */
  readonly function?: string;
  readonly reason: string;
}
