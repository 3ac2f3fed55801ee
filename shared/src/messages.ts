/** What Feasible adds to the Language Server Protocol. */
import type { GraphView, PathStep, Position, Range, SegmentView } from './views';

export interface CustomRequests {
  'feasible/flow': Exchange<FlowParams, Flow | null>;
  'feasible/segments': Exchange<FunctionParams, FunctionSegments | null>;
  /** The functions that have infeasible paths. */
  'feasible/functions': Exchange<DocumentParams, FunctionName[]>;
  /** The path of the finding on a line. */
  'feasible/path': Exchange<PositionParams, Path | null>;
  'feasible/slice': Exchange<SliceParams, Slice | null>;
  'feasible/graph': Exchange<GraphParams, Graph | null>;
  'feasible/configuration': Exchange<DocumentParams, FileConfiguration | null>;
  /** Publishes the diagnostics of every C file. Takes a `workDoneToken`, and can be cancelled. */
  'feasible/checkWorkspace': Exchange<{ workDoneToken?: string | number }, WorkspaceCheck>;
}

export interface ServerNotifications {
  'feasible/analyzed': Analyzed;
  'feasible/status': Status;
}

export interface ClientNotifications {
  /** The functions on these lines are analyzed first. */
  'feasible/visible': DocumentParams & { readonly ranges: readonly Range[] };
  /** Takes back what `feasible/checkWorkspace` published. */
  'feasible/clearWorkspace': object;
}

/** The commands that lenses, quick fixes and links in hovers lead to, with their arguments. */
export interface ClientCommands {
  'feasible.highlightMips': [PositionParams];
  'feasible.showGraph': [PositionParams];
  'feasible.walkPath': [Path];
  /** Selects the part of a suppression comment that the user is to fill in. */
  'feasible.selectReason': [DocumentLocation];
}

/** The address of a link in Markdown that runs one of `ClientCommands`. */
export function commandUri<Name extends keyof ClientCommands>(
  name: Name,
  ...values: ClientCommands[Name]
): string {
  // VS Code decodes the address more than once, so no `%` of a URI or of the user's code is left bare.
  const query = encodeURIComponent(JSON.stringify(values).replaceAll('%', '\\u0025'));
  return `command:${name}?${query.replaceAll('(', '%28').replaceAll(')', '%29')}`;
}

interface Exchange<Params, Result> {
  params: Params;
  result: Result;
}

export interface DocumentParams {
  readonly textDocument: { readonly uri: string };
}

export interface PositionParams extends DocumentParams {
  readonly position: Position;
}

/** Names a function by a position in it, or by its name, which edits do not move. */
export type FunctionParams = PositionParams | (DocumentParams & { readonly function: string });

export interface DocumentLocation {
  readonly uri: string;
  readonly range: Range;
}

export interface FlowParams extends PositionParams {
  /** `i++` is both. */
  readonly prefer?: 'use' | 'definition';
}

/** The use at the cursor with its definitions, or the definition there with its uses. */
export interface Flow {
  readonly kind: 'use' | 'definition';
  readonly name: string;
  readonly reaching: readonly DocumentLocation[];
  readonly possible: readonly DocumentLocation[];
  readonly ruledOut: readonly DocumentLocation[];
}

export interface Path {
  readonly title: string;
  readonly steps: readonly Step[];
}

export interface Step extends Omit<PathStep, 'location'> {
  readonly location: DocumentLocation;
}

export interface Segment extends Omit<SegmentView, 'steps'> {
  readonly steps: readonly Step[];
}

export interface FunctionName {
  readonly name: string;
  /** The whole definition. */
  readonly range: Range;
  readonly nameRange: Range;
}

export interface FunctionSegments extends FunctionName {
  readonly segments: readonly Segment[];
  /** Why the function cannot be analyzed as it stands: mostly, it is half typed. */
  readonly paused?: string;
}

export interface SliceParams extends PositionParams {
  readonly direction: 'backward' | 'forward';
}

export interface Slice {
  readonly name: string;
  readonly locations: readonly DocumentLocation[];
  /** The lines that would be in the slice if every path could run. */
  readonly linesRuledOut: number;
}

export type GraphParams = FunctionParams & {
  /** The analysis whose values are shown. */
  readonly analysis?: string;
  /** The one segment to draw, counted as in `feasible/segments`. Without it, all are drawn. */
  readonly segment?: number;
  /** Leaves the colours to a style sheet. */
  readonly themed?: boolean;
};

export interface Graph extends FunctionName {
  readonly svg: string;
  readonly nodes: GraphView['nodes'];
  /** What `analysis` may be. */
  readonly analyses: readonly string[];
}

export interface FileConfiguration {
  readonly name: string;
  /** The names of all the file's configurations. */
  readonly choices: readonly string[];
  /** The flags, their origins and the missing headers, as plain text. */
  readonly report: string;
}

export interface WorkspaceCheck {
  readonly files: number;
  readonly findings: number;
  /** The files of which something was not analyzed in full. */
  readonly limitedFiles: number;
}

export interface Analyzed {
  readonly uri: string;
  readonly version: number;
  readonly milliseconds: number;
  readonly functionsRebuilt: number;
  readonly functionsReused: number;
  readonly branchesDetected: number;
  readonly branchesReused: number;
}

/** Sent whenever new results for a document can be asked for. */
export interface Status {
  readonly uri: string;
  readonly version: number;
  /** False while the functions out of sight are still to come. */
  readonly complete: boolean;
  readonly functions: number;
  readonly limits: readonly Limit[];
}

/** A reason why fewer claims are made about a document than could be. */
export interface Limit {
  readonly kind: 'missing-header' | 'configuration' | 'file' | 'function' | 'unknown-name';
  readonly message: string;
  readonly location: DocumentLocation;
}
