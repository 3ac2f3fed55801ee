import type {
  CustomRequests,
  FileConfiguration,
  Flow,
  FlowParams,
  FunctionName,
  FunctionParams,
  FunctionSegments,
  Graph,
  GraphParams,
  Path,
  PositionParams,
  Slice,
  SliceParams,
} from '../../../../shared/src/messages';
import { analysisNames } from '../../features/listings';
import { flowAt } from '../../features/flow';
import { graphOf } from '../../features/graph/dot';
import { segmentsOf } from '../../features/segments';
import { sliceAt } from '../../features/slice';
import { flagsReportOf, formatFlagsReport } from '../../workspace/configuration/report';
import { Stage, type DocumentAnalysis } from './document-analysis';
import type { Handler } from './standard-requests';

export type GraphToLayOut = Omit<Graph, 'svg'> & { readonly dot: string };

export const customRequests: Partial<Record<keyof CustomRequests, Handler<never>>> = {
  'feasible/flow': { waitsFor: Stage.inSight, answer: flow },
  'feasible/segments': { waitsFor: Stage.inSight, answer: segments },
  'feasible/functions': { waitsFor: Stage.published, answer: functions },
  'feasible/path': { waitsFor: Stage.published, answer: pathOfFinding },
  'feasible/slice': { waitsFor: Stage.inSight, answer: slice },
  'feasible/graph': { waitsFor: Stage.inSight, answer: graph },
  'feasible/configuration': { waitsFor: Stage.begun, answer: configuration },
};

function flow({ document }: DocumentAnalysis, params: FlowParams): Flow | undefined {
  const defined = document.function(params);
  const view = defined && flowAt(defined, params.position, params.prefer);
  if (!view) return undefined;
  const { uris } = document.project;
  const [reaching, possible, ruledOut] = [view.reaching, view.possible, view.ruledOut].map(
    (locations) => locations.map((location) => uris.location(location)),
  );
  return { kind: view.kind, name: view.name, reaching, possible, ruledOut };
}

function segments(
  { document }: DocumentAnalysis,
  params: FunctionParams,
): FunctionSegments | undefined {
  const defined = document.function(params);
  if (!defined) return undefined;
  const { uris } = document.project;
  const found = segmentsOf(defined).map((view) => ({ ...view, steps: uris.steps(view.steps) }));
  const paused = defined.facts() ? undefined : defined.incomplete();
  return { ...document.describe(defined), segments: found, paused };
}

function functions({ document, pass }: DocumentAnalysis): FunctionName[] | undefined {
  return pass?.functions
    .filter((defined) => pass.resultOf(defined)?.hasLens)
    .map((defined) => document.describe(defined));
}

function pathOfFinding(
  { document, pass }: DocumentAnalysis,
  { position }: PositionParams,
): Path | undefined {
  const onLine = (pass?.findings() ?? []).filter(
    ({ location, path }) => path.length > 0 && location.range.start.line === position.line,
  );
  const finding =
    onLine.findLast(({ location }) => location.range.start.character <= position.character) ??
    onLine.at(0);
  return finding && document.project.uris.path({ title: finding.message, steps: finding.path });
}

function slice({ document }: DocumentAnalysis, params: SliceParams): Slice | undefined {
  const defined = document.function(params);
  const view = defined && sliceAt(defined, params.position, params.direction);
  if (!view) return undefined;
  const locations = view.locations.map((location) => document.project.uris.location(location));
  return { name: view.name, locations, linesRuledOut: view.linesRuledOut };
}

function graph({ document }: DocumentAnalysis, params: GraphParams): GraphToLayOut | undefined {
  const defined = document.function(params);
  const view = defined && graphOf(defined, params);
  if (!view) return undefined;
  return {
    ...document.describe(defined),
    dot: view.dot,
    nodes: view.nodes,
    analyses: analysisNames,
  };
}

function configuration({ document }: DocumentAnalysis): FileConfiguration {
  const { configurations, workspace } = document.project;
  const unit = workspace.unit(document.path);
  const report = flagsReportOf(unit, configurations, (path) => document.project.shorten(path));
  return {
    name: report.configuration,
    choices: configurations.allOf(document.path).map(({ name }) => name),
    report: formatFlagsReport(report),
  };
}
