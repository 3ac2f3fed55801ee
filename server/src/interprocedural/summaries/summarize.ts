import type { Paths } from '../../analyses/paths';
import { type ValueAnalysis, valueRanges } from '../../analyses/value-ranges';
import {
  mostEdgesAlwaysLifted,
  mostEdgesLifted,
  mostValuesReturned,
  mostWaysIn,
} from '../../budgets';
import { describeOutcome } from '../../cfg/describe-outcome';
import type { Block } from '../../cfg/graph';
import type { CalleeSite, CallEffects, Instruction, Use } from '../../cfg/instruction';
import { orderOf } from '../../cfg/order';
import {
  type Fill,
  mayWrite,
  type Outcome,
  type Read,
  type Requirement,
  type Summary,
  type Write,
} from '../../cfg/summary';
import type { Place } from '../../cfg/term';
import type { Span } from '../../preprocess/token';
import type { Solution } from '../../dataflow/analysis';
import { ValueSet } from '../../semantics/value-set';
import { type Interval, isAnyValue, isDiscrete, otherType, wrap } from '../../semantics/value-type';
import { Buffers } from './buffers';
import { type Condition, Conditions } from './conditions';
import { isDeterministic } from './determinism';
import { effectsOf } from './effects';
import { areConfusable, type Ending, excludes, simplified, withNegativeFailures } from './endings';
import { mostParameters, Origins } from './origins';
import { Relations, type TestedRelation } from './relations';
import { placesOf, type SharedPlace, SharedPlaces } from './shared-places';
import { Steps } from './steps';
import { TracedSite } from './traced-site';
import type { Way } from './way';
import { WayAnalysis } from './ways';

/** What calls of a function do, on its feasible paths. `file` is its translation unit. */
export function summarize(paths: Paths, file: string): Summary | 'unknown' {
  const { graph } = paths;
  const blocks = orderOf(graph).blocks.filter((block) => paths.isReachable(block, 'fpmfp'));
  const instructions = instructionsIn(blocks);
  const jumpsBack = instructions.some((each) => each.kind === 'clobber' && each.places === 'all');
  if (jumpsBack || graph.parameters.length > mostParameters) return 'unknown';
  const leadToExit = new Set([graph.exit]);
  for (const block of leadToExit) for (const { from } of block.incoming) leadToExit.add(from);
  const onTheWayOut = blocks.filter((block) => leadToExit.has(block));
  const returning = onTheWayOut.length < blocks.length ? instructionsIn(onTheWayOut) : instructions;
  const summary = new Summarizer(paths, file, instructions, returning).summary();
  if (!summary.effects || mayWrite(summary) || !isDeterministic(onTheWayOut)) return summary;
  return { ...summary, effects: { ...summary.effects, isDeterministic: true } };
}

function instructionsIn(blocks: readonly Block[]): Instruction[] {
  const all: Instruction[] = [];
  for (const { instructions } of blocks) {
    for (const each of instructions) if (accessKinds.has(each.kind)) all.push(each);
  }
  return all;
}

const accessKinds = new Set<Instruction['kind']>(['use', 'assign', 'call', 'clobber']);

const anyValue = ValueSet.of(0n);

class Summarizer {
  private readonly shared: SharedPlaces;
  private readonly conditions: Conditions;
  private readonly relations: Relations;
  private readonly buffers: Buffers;
  private readonly steps: Steps;
  private readonly effects: CallEffects;
  private readonly returnsArgument: number | undefined;
  private readonly ranges: ValueAnalysis;
  private readonly analysis: WayAnalysis;
  private readonly result: Place | undefined;

  constructor(
    private readonly paths: Paths,
    private readonly file: string,
    instructions: readonly Instruction[],
    /** Those of them after which the function may return. */
    private readonly returning: readonly Instruction[],
  ) {
    const { graph, memory } = paths;
    const origins = new Origins(graph, memory, instructions);
    const shared = (this.shared = new SharedPlaces(memory, origins, instructions));
    const writesOutput = (instruction: Instruction): boolean =>
      instruction.kind !== 'use' &&
      placesOf(instruction).some((place) => shared.of(place)?.argument !== undefined);
    this.conditions = new Conditions(graph, origins, shared);
    const hasOutputs = returning.some(writesOutput);
    this.relations = new Relations(memory, this.conditions);
    if (hasOutputs) this.relations.findIn(graph);
    this.effects = effectsOf(graph, memory, origins, shared, instructions, returning);
    const hasResult = graph.result !== undefined && isDiscrete(graph.result.shape.type);
    this.buffers = new Buffers(origins, shared, this.effects, hasResult);
    this.steps = new Steps(
      graph,
      memory,
      origins,
      shared,
      this.conditions,
      this.relations,
      this.buffers,
    );
    this.ranges = valueRanges(graph, memory);
    this.result = graph.result && graph.terms.whole(graph.result);
    const returnsInteger = this.result?.shape.type.kind === 'integer';
    this.returnsArgument = returnsInteger
      ? origins.argumentOf(graph.terms.read(this.result))
      : undefined;
    this.analysis = new WayAnalysis(
      this.ranges,
      this.steps,
      this.conditions,
      this.relations,
      shared,
      {
        hasOutputs,
        mostWays: mostWaysIn(graph.edges.length, shared.wholeOutputs !== 0),
        isFeasible: (edge) => paths.isFeasible(edge, 'fpmfp'),
      },
    );
  }

  summary(): Summary {
    const { graph } = this.paths;
    let found = this.withSureReads(this.endings());
    if (this.steps.returnsNegation()) found = withNegativeFailures(found, this.shared.outputs);
    const endings = simplified(found, this.shared);
    const alwaysRead = endings.reduce((set, { read }) => set & read, endings.length > 0 ? ~0 : 0);
    const readAtOnce = alwaysRead & this.shared.where((each) => !this.mayBeWrittenFirst(each));
    return {
      parameters: graph.parameters.map(({ shape }) => shape.type),
      result: this.result?.shape.type ?? otherType,
      returnsArgument: this.returnsArgument,
      effects: this.effects,
      nonnull: [],
      reads: this.shared.all.flatMap((each) => this.readOf(each, (readAtOnce & each.bit) !== 0)),
      fills: this.buffers.positions.flatMap((position) => this.fillOf(position, found)),
      outcomes: endings.map((ending) => this.outcomeOf(ending, readAtOnce)),
    };
  }

  /** Ways follow most tests by themselves, and lifting them takes several times as long. */
  private endings(): Ending[] {
    const { paths, shared } = this;
    const size = paths.graph.edges.length;
    if (size <= mostEdgesAlwaysLifted || !paths.hasInfeasiblePaths())
      return this.endingsUnder('fpmfp');
    const plain = this.endingsUnder('mfp');
    const mayGain = size <= mostEdgesLifted && areConfusable(plain, shared.wholeOutputs);
    return mayGain ? this.endingsUnder('fpmfp') : plain;
  }

  private endingsUnder(solution: Solution): Ending[] {
    const atExit = this.paths.solve(this.analysis, solution).at(this.paths.graph.exit, 0);
    return atExit?.all.map((way) => this.endingOf(way, atExit.grain > 0)) ?? [];
  }

  private endingOf(way: Way, isCoarse: boolean): Ending {
    const valuesOf = (place: Place | undefined): ValueSet => {
      if (!place || !isDiscrete(place.shape.type)) return anyValue;
      return this.ranges.flow.valuesOf(place, way.values) ?? ValueSet.all(place.shape.type);
    };
    const anyOf = ({ shape }: Place): ValueSet => ValueSet.all(shape.type);
    const returns = valuesOf(this.result);
    const leaves = this.shared.all.map(({ bit, place }) =>
      (way.written & bit ? valuesOf : anyOf)(place),
    );
    const conditions = this.conditions.all.map((condition) =>
      this.isKept(condition, way)
        ? this.analysis.valuesOnEntry(way, condition.place)
        : anyOf(condition.place),
    );
    // A caller may test a float or a member of a struct that is returned, and outcomes say neither.
    const isUntold = this.result !== undefined && !isDiscrete(this.result.shape.type);
    const isVague = returns.size > mostValuesReturned && returns.has(0n);
    return {
      written: way.written,
      changed: way.changed,
      filled: way.filled,
      returnedAt: way.returnedAt,
      writtenAt: way.writtenAt,
      read: way.read & this.shared.outputs,
      requires: [...conditions, ...this.relations.all.map((each) => this.truthOf(each, way))],
      returns,
      leaves,
      leavesAlone: this.shared.all.map(({ bit }, at) => {
        const both = way.stored.get(bit)?.intersect(leaves[at]);
        return both && !both.isEmpty ? both : leaves[at];
      }),
      isNull: this.result?.shape.type.kind === 'pointer' && returns.single === 0n,
      isBlurred: isCoarse || isVague || isUntold || this.conditions.areIncomplete,
    };
  }

  private truthOf({ bit, sides }: TestedRelation, way: Way): ValueSet {
    const isKnown = (way.holds | way.fails) & bit && sides.every((side) => this.isKept(side, way));
    return isKnown ? ValueSet.of(way.holds & bit ? 1n : 0n) : ValueSet.range(0n, 1n);
  }

  /** A caller tests a requirement before it applies the listed writes, so none may change it. */
  private isKept({ shared, place }: Condition, { changed }: Way): boolean {
    const overlaps = (written: SharedPlace): boolean =>
      this.paths.memory.overlap(written.place, place) !== 'no';
    return !shared || !this.shared.in(changed).some(overlaps);
  }

  /** A read raises an alarm only if the caller cannot know that the function goes another way. */
  private withSureReads(endings: readonly Ending[]): Ending[] {
    return endings.map((ending) => {
      const rivals = endings.filter((other) => ending.isBlurred && !excludes(ending, other));
      return { ...ending, read: rivals.reduce((set, { read }) => set & read, ending.read) };
    });
  }

  /** If the caller's object has escaped, the function may write it by another name before the read. */
  private mayBeWrittenFirst({ argument = -1, bit }: SharedPlace): boolean {
    return (this.analysis.readLate & bit) !== 0 && !this.effects.writesThrough.includes(argument);
  }

  private outcomeOf(ending: Ending, readAtOnce: number): Outcome {
    const type = this.result?.shape.type ?? otherType;
    const returns = this.result && intervalsOf(ending.returns, this.result);
    const { graph } = this.paths;
    return {
      description: describeOutcome(returns, type),
      site: this.site(ending.returnedAt?.span ?? graph.nameSpan),
      requires: this.requirementsOf(ending),
      returns,
      reads: this.shared.in(ending.read & ~readAtOnce).flatMap((each) => this.readOf(each, true)),
      writes: this.shared.in(ending.changed).flatMap((each) => this.writeOf(each, ending)),
    };
  }

  private requirementsOf({ requires }: Ending): Requirement[] {
    const { all } = this.conditions;
    const truths = this.relations.all.flatMap(({ subject }, at) => {
      const truth = requires[all.length + at];
      return truth.single === undefined
        ? []
        : { subject, mask: undefined, values: truth.intervals };
    });
    return [...all.flatMap((each, at) => requirementOf(each, requires[at])), ...truths];
  }

  private fillOf(argument: number, endings: readonly Ending[]): Fill[] {
    const failures = this.buffers.failuresOf(argument, endings);
    if (failures.length === 0) return [];
    const write = this.returning.find((each) => this.buffers.filledBy(each) & (1 << argument));
    return write ? [{ argument, failures, site: this.site(write.span) }] : [];
  }

  private readOf(shared: SharedPlace, certain: boolean): Read[] {
    const use = this.analysis.exposed.get(shared);
    if (!use || (!certain && this.goesWithoutSaying(shared, use, 'reads'))) return [];
    return [{ location: shared.location, certain, site: this.site(use.span, use.through) }];
  }

  private writeOf(shared: SharedPlace, ending: Ending): Write[] {
    const write = ending.writtenAt.get(shared.bit);
    const certain = (ending.written & shared.bit) !== 0;
    if (!write || (!certain && this.goesWithoutSaying(shared, write, 'writes'))) return [];
    const at = this.shared.all.indexOf(shared);
    const values = intervalsOf(ending.leaves[at], shared.place);
    const valuesIfLent = intervalsOf(ending.leavesAlone[at], shared.place);
    const site = this.site(write.span, write.through);
    const { location, argument, place } = shared;
    const isMember = argument !== undefined && location.path.length > 0;
    const footprint = isMember ? this.paths.memory.footprintOf(place) : undefined;
    return [{ location, certain, values, valuesIfLent, footprint, site }];
  }

  /** Whether the general effects cover a callee's access. The function's own stay, for the link. */
  private goesWithoutSaying(
    { argument }: SharedPlace,
    { through }: Pick<Use, 'through'>,
    access: 'reads' | 'writes',
  ): boolean {
    if (!through) return false;
    const { effects } = this;
    const escaped = effects[`${access}Escaped`];
    if (argument === undefined) return escaped;
    return effects[`${access}Through`].includes(argument);
  }

  private site(span: Span, through?: CalleeSite): CalleeSite {
    return new TracedSite(this.paths.graph.name, this.file, span, through);
  }
}

/** Undefined where they are all of the place's type. */
function intervalsOf(values: ValueSet, { shape }: Place): readonly Interval[] | undefined {
  const { type } = shape;
  return !isDiscrete(type) || isAnyValue(values.intervals, type) ? undefined : values.intervals;
}

function requirementOf({ subject, place }: Condition, values: ValueSet): Requirement[] {
  const { type } = place.shape;
  const intervals = intervalsOf(values, place);
  const ranged = intervals ? [{ subject, mask: undefined, values: intervals }] : [];
  if (values.isDense || type.kind !== 'integer') return ranged;
  const enclosing = ValueSet.from(values.intervals);
  const mask = wrap((values.zeros | values.ones) & ~(enclosing.zeros | enclosing.ones), type);
  const bits = values.ones & mask;
  const masked: Requirement = { subject, mask, values: [[bits, bits]] };
  const isImplied = ValueSet.all(type)
    .withBits(mask & ~bits, bits)
    .equals(values);
  return isImplied ? [masked] : [...ranged, masked];
}
