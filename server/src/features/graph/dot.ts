import type { GraphView } from '../../../../shared/src/views';
import { mostNodesLaidOutWell, mostNodesWithCurves } from '../../budgets';
import type { Block, Edge } from '../../cfg/graph';
import type { DefinedFunction } from '../../workspace/unit';
import { type Analyzed, withAnalysis } from '../analyzed';
import { groupBy } from '../collections';
import { listingOf } from '../listings';
import { visibleSegments } from '../visible-segments';
import { jumpsOf } from './jumps';
import { edgeName, jumpLabel, linesLabel, nodeLabel, type SideBySide } from './labels';
import { type Arrow, type Node, outlineOf } from './outline';

export interface GraphOptions {
  /** One of `analysisNames`, whose plain and refined values are shown in each node. */
  readonly analysis?: string;
  /** The one segment to draw, by its index in `segmentsOf`. Otherwise all are marked. */
  readonly segment?: number;
  /** Leaves colours to a style sheet, by the classes of nodes and edges. */
  readonly themed?: boolean;
}

/** The function's control flow graph in Graphviz's DOT, with its infeasible paths drawn on it. */
export function graphOf(fn: DefinedFunction, options: GraphOptions = {}): GraphView | undefined {
  return withAnalysis(fn, (analyzed) => new Drawing(analyzed, options).view());
}

type Attributes = Record<string, string | number | undefined>;

/** Each part of a segment has a shape of its own, so that colour is never the only signal. */
const looks = {
  'segment-start': { color: '#1a7f37', penwidth: 2.5, arrowtail: 'dot', dir: 'both' },
  'segment-way': { color: '#0969da', penwidth: 2 },
  'segment-end': { color: '#cf222e', penwidth: 2.5, style: 'dashed', arrowhead: 'tee' },
  unreachable: { color: '#8c959f', style: 'dotted' },
};

class Drawing {
  /** The numbers of the segments that start or end at each edge, counted from 1. */
  private readonly starts = new Map<Edge, number[]>();
  private readonly ends = new Map<Edge, number>();
  private readonly way = new Set<Block>();
  private readonly values: SideBySide | undefined;

  constructor(
    private readonly analyzed: Analyzed,
    private readonly options: GraphOptions,
  ) {
    const segments = visibleSegments(analyzed);
    const chosen = options.segment ?? (segments.length === 1 ? 0 : undefined);
    segments.forEach(({ segment }, index) => {
      if (chosen !== undefined && chosen !== index) return;
      for (const start of segment.starts) {
        this.starts.set(start, [...(this.starts.get(start) ?? []), index + 1]);
      }
      this.ends.set(segment.end, index + 1);
      // The ways of several segments together would cover most of the function.
      if (chosen === index) segment.way.forEach((block) => this.way.add(block));
    });

    const { analysis } = options;
    const plain = analysis && listingOf(analyzed, analysis, 'mfp');
    const refined = analysis && listingOf(analyzed, analysis, analyzed.facts.paths.solution);
    this.values = plain && refined ? { plain, refined } : undefined;
  }

  view(): GraphView {
    const { source, graph } = this.analyzed;
    const { nodes, arrows } = outlineOf(this.analyzed);
    const jumps = jumpsOf(nodes, arrows);
    const font = { fontname: 'Courier', fontsize: 11 };
    const dot = [
      `digraph ${quoted(graph.name)} {`,
      `  graph ${this.list(this.layout(nodes.length))};`,
      `  node ${this.list({ shape: 'box', margin: '0.08,0.04', height: 0.3, ...font })};`,
      `  edge ${this.list({ ...font, fontsize: 10, arrowsize: 0.7 })};`,
      ...nodes.map((node) => `  ${idOf(node)} ${this.list(this.node(node))};`),
      ...arrows.flatMap((arrow, index) =>
        jumps.has(arrow) ? this.departure(arrow, index) : this.link(arrow, idOf(arrow.to)),
      ),
      ...groupBy([...jumps], ({ to }) => to).flatMap((landing) => this.arrival(landing)),
      '}\n',
    ];
    const ranges = nodes.flatMap((node) => {
      const last = node.blocks[node.blocks.length - 1];
      const span =
        node.blocks[0] === graph.entry ? graph.nameSpan : (node.code.at(0) ?? last.test?.span);
      if (!span || !source.isOwn(span)) return [];
      const { start } = source.location(span).range;
      const { end } = source.location(
        node.code.findLast((code) => source.isOwn(code)) ?? span,
      ).range;
      return [[idOf(node), { start, end }]];
    });
    return { function: graph.name, dot: dot.join('\n'), nodes: Object.fromEntries(ranges) };
  }

  private link(arrow: Arrow, to: string): string {
    return `  ${idOf(arrow.from)} -> ${to} ${this.list(this.arrow(arrow))};`;
  }

  private departure(jump: Arrow, index: number): string[] {
    const id = `${idOf(jump.to)}_to${index}`;
    return [this.standIn(id, jumpLabel(this.analyzed, 'to', [jump.to])), this.link(jump, id)];
  }

  /** The jumps to one node share a note. */
  private arrival(jumps: readonly Arrow[]): string[] {
    const [{ from, to }] = jumps;
    const id = `${idOf(from)}_from${to.blocks[0].id}`;
    const origins = jumps.map((jump) => jump.from);
    return [this.standIn(id, jumpLabel(this.analyzed, 'from', origins)), `  ${id} -> ${idOf(to)};`];
  }

  private standIn(id: string, label: string): string {
    return `  ${id} ${this.list({ id, class: 'jump', shape: 'plain', label })};`;
  }

  private layout(nodeCount: number): Attributes {
    const spacing = {
      bgcolor: this.options.themed ? 'transparent' : 'white',
      nodesep: 0.3,
      ranksep: 0.3,
    };
    const hurried = { nslimit: 1, nslimit1: 1, mclimit: 0.1 };
    if (nodeCount > mostNodesWithCurves) return { ...spacing, ...hurried, splines: 'line' };
    return nodeCount > mostNodesLaidOutWell ? { ...spacing, ...hurried } : spacing;
  }

  private node(node: Node): Attributes {
    const { graph, facts } = this.analyzed;
    const [first] = node.blocks;
    const end = first === graph.entry ? 'entry' : first === graph.exit ? 'exit' : undefined;
    const onWay = node.blocks.some((block) => this.way.has(block)) ? 'segment-way' : undefined;
    const look = facts.paths.isReachable(first) ? onWay : 'unreachable';
    return {
      id: idOf(node),
      class: ['block', end, look].filter(Boolean).join(' '),
      style: end && 'rounded',
      ...(look && looks[look]),
      label: nodeLabel(this.analyzed, node, this.values),
    };
  }

  private arrow({ edges }: Arrow): Attributes {
    const [first] = edges;
    const starts = edges.flatMap((edge) => this.starts.get(edge) ?? []);
    const end = this.ends.get(first);
    const lines = [
      edgeName(this.analyzed, first),
      starts.length > 0 ? startsLabel(starts) : undefined,
      end ? `path ${end} blocked` : undefined,
    ].filter((line) => line !== undefined);
    const look = this.lookOf(edges, starts.length > 0);
    return {
      class: look,
      ...(look && looks[look]),
      label: lines.length > 0 ? linesLabel(lines) : undefined,
    };
  }

  private lookOf(
    [first, ...rest]: readonly Edge[],
    starts: boolean,
  ): keyof typeof looks | undefined {
    if (this.ends.has(first)) return 'segment-end';
    if (starts) return 'segment-start';
    if (!this.analyzed.facts.paths.isFeasible(first)) return 'unreachable';
    const last = rest.at(-1) ?? first;
    return this.way.has(first.from) && this.way.has(last.to) ? 'segment-way' : undefined;
  }

  private list(attributes: Attributes): string {
    const shown = Object.entries(attributes).flatMap(([name, value]) => {
      if (value === undefined || (name === 'color' && this.options.themed)) return [];
      return `${name}=${name === 'label' ? value : quoted(String(value))}`;
    });
    return `[${shown.join(', ')}]`;
  }
}

function idOf(node: Node): string {
  return `block${node.blocks[0].id}`;
}

function startsLabel(numbers: readonly number[]): string {
  if (numbers.length === 1) return `path ${numbers[0]} starts`;
  return `paths ${numbers.slice(0, 3).join(', ')}${numbers.length > 3 ? ', …' : ''} start`;
}

function quoted(value: string): string {
  return `"${value.replace(/["\\]/g, '\\$&')}"`;
}
