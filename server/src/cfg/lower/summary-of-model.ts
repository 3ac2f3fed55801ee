/** Fits a model to one call, whose arguments say how much it covers and what a format does. */
import type { BasicTypes } from '../../semantics/basic-types';
import { type CType, valueTypeOf } from '../../semantics/c-type';
import { intersectIntervals, tidyIntervals } from '../../semantics/intervals';
import { bitsOf } from '../../semantics/layout';
import { withFormatExpanded } from '../../semantics/models/formats';
import type {
  LibraryModel,
  ModelEffects,
  ModelValues,
  OutcomeModel,
} from '../../semantics/models/function-model';
import { libraryModel } from '../../semantics/models/library';
import type { Typed, TypedOf } from '../../semantics/typed-expression';
import { isDiscrete, type Interval, type ValueType } from '../../semantics/value-type';
import { describeOutcome } from '../describe-outcome';
import type { CalleeSite, CallEffects } from '../instruction';
import { type Footprint, streamFootprint } from '../memory/footprint';
import type { Location, Outcome, Read, Requirement, Summary, Write } from '../summary';
import { nonzero } from './fold';
import { shapeOf } from './variables';

export function summaryOfModel(
  general: LibraryModel,
  name: string,
  call: TypedOf<'call'>,
  types: BasicTypes,
): Summary {
  const model = withFormatExpanded(general, call.arguments);
  const fit = new Fit(model, { functions: [name] }, call, types, general === libraryModel(name));
  const outcomes = model.noreturn ? [] : (model.outcomes ?? [{}]);
  return {
    parameters: call.arguments.map(({ type }) => valueTypeOf(type)),
    result: valueTypeOf(call.type),
    effects: fit.effects(),
    nonnull: fit.positions(model.nonnull),
    reads: fit.reads(),
    outcomes: outcomes.map((outcome) => fit.outcome(outcome)),
  };
}

class Fit {
  constructor(
    private readonly model: LibraryModel,
    readonly site: CalleeSite,
    private readonly call: TypedOf<'call'>,
    private readonly types: BasicTypes,
    private readonly isOfLibrary: boolean,
  ) {}

  /** From 0, and only those that this call has. */
  positions(...lists: (readonly number[] | undefined)[]): number[] {
    const numbers = new Set(lists.flatMap((list) => list ?? []));
    return [...numbers].map((number) => number - 1).filter((at) => at in this.call.arguments);
  }

  /** A result that may be compared with another call's needs all that it depends on listed. */
  reads(): Read[] {
    const { reads, mayRead, size, onlyComputes } = this.model;
    const mayBeEmpty = size !== undefined && !this.constant(size);
    const needed = this.positions(mayBeEmpty ? [] : reads);
    return (onlyComputes ? this.positions(reads, mayRead) : needed).map((argument) => ({
      location: wholeObject(argument),
      certain: needed.includes(argument),
      site: this.site,
    }));
  }

  effects(): CallEffects {
    const { model } = this;
    const { otherEffects = 'any', outcomes = [] } = model;
    const written = [model, ...outcomes].flatMap((each) => [each.writes, each.mayWrite]);
    const streams = model.stream === undefined ? [] : [model.stream];
    const named = this.positions(model.reads, model.mayRead, model.keeps, streams, ...written);
    const others = [...this.call.arguments.keys()].filter((at) => !named.includes(at));
    const othersIf = (condition: boolean): number[] => (condition ? others : []);
    const isOpen = otherEffects === 'any';
    return {
      writesEscaped: isOpen || streams.length > 0,
      escapedFootprint: isOpen ? undefined : this.streamFootprint(),
      readsEscaped: otherEffects !== 'none',
      writesThrough: [...this.positions(model.mayWrite), ...othersIf(isOpen)],
      readsThrough: [
        ...this.positions(model.reads, model.mayRead),
        ...othersIf(otherEffects !== 'none'),
      ],
      captures: [...this.positions(model.keeps), ...othersIf(isOpen)],
      isDeterministic: model.onlyComputes,
    };
  }

  private streamFootprint(): Footprint | undefined {
    const [position] = this.positions([this.model.stream ?? 0]);
    const type = position === undefined ? undefined : this.call.arguments[position].type;
    const file = type?.kind === 'pointer' ? type.target : undefined;
    return file?.kind === 'record' ? streamFootprint(file.record.key) : undefined;
  }

  outcome(outcome: OutcomeModel): Outcome {
    const type = valueTypeOf(this.call.type);
    const returns = intervalsOf(outcome.returns ?? this.model.returns, type);
    const requires = Object.entries(outcome.when ?? {}).flatMap(
      ([number, values]): Requirement[] => {
        const argument = Number(number) - 1;
        const passed = this.call.arguments[argument];
        const intervals = passed && intervalsOf(values, valueTypeOf(passed.type));
        return intervals ? [{ subject: argument, mask: undefined, values: intervals }] : [];
      },
    );
    const writes = [...this.writes(outcome), ...this.errnoWrites(outcome)];
    const description = describeOutcome(returns, type);
    return { description, site: this.site, requires, returns, reads: [], writes };
  }

  private writes(outcome: ModelEffects): Write[] {
    const { site } = this;
    const possible = (argument: number): Write => {
      return { location: wholeObject(argument), certain: false, values: undefined, site };
    };
    const certain = this.positions(this.model.writes, outcome.writes).map((argument): Write => {
      // `time(NULL)` writes nothing, but a library call that succeeds has written one object.
      const isOnSuccess = this.isOfLibrary && !this.model.writes?.includes(argument + 1);
      const isOneObject = this.model.size !== undefined || isOnSuccess;
      const type = this.coveredType(this.call.arguments[argument], isOneObject);
      if (!type) return possible(argument);
      const shape = shapeOf(type, this.types.target);
      const zeroes = this.model.fill !== undefined && this.constant(this.model.fill) === 0n;
      const values: Interval[] | undefined = zeroes ? [[0n, 0n]] : undefined;
      return {
        location: { root: { kind: 'argument', argument, shape }, path: [] },
        certain: true,
        values,
        site,
      };
    });
    return [...certain, ...this.positions(outcome.mayWrite).map(possible)];
  }

  private errnoWrites({ setsErrno = false }: OutcomeModel): Write[] {
    if (!setsErrno && !this.model.mayChangeErrno) return [];
    const { int, target } = this.types;
    const shape = shapeOf(int, target);
    const variable = {
      key: 'errno',
      name: 'errno',
      storage: 'external',
      shape,
      constant: false,
      unplaced: false,
    } as const;
    return [
      {
        location: { root: { kind: 'global', variable }, path: [] },
        certain: setsErrno,
        values: setsErrno ? [[1n, int.value.max]] : undefined,
        site: this.site,
      },
    ];
  }

  /** The type of the object that the argument points at, if the function writes exactly all of it. */
  private coveredType(argument: Typed, isOneObject: boolean): CType | undefined {
    const { size } = this.model;
    const isLookedThrough = ({ kind, type }: Typed): boolean =>
      kind === 'cast' &&
      (size !== undefined || (type.kind === 'pointer' && type.target.kind === 'void'));
    while (argument.kind === 'cast' && isLookedThrough(argument)) argument = argument.operand;
    const object = argument.kind === 'address' ? argument.operand : undefined;
    const pointed =
      isOneObject && argument.type.kind === 'pointer' ? argument.type.target : undefined;
    const type = object?.type ?? pointed;
    const bits = type && bitsOf(type, this.types.target);
    if (!type || !bits) return undefined;
    if (size !== undefined) return this.constant(size) === BigInt(bits / 8) ? type : undefined;
    // With no size, a pointer that may be into a buffer does not say how much of that is written.
    const mayBeBuffer = object ? object.kind === 'element' : bits === 8;
    return mayBeBuffer || type.kind === 'array' ? undefined : type;
  }

  private constant(number: number): bigint | undefined {
    const argument: Typed | undefined = this.call.arguments[number - 1];
    return argument?.kind === 'constant' ? argument.value : undefined;
  }
}

function wholeObject(argument: number): Location {
  return { root: { kind: 'argument', argument, shape: undefined }, path: [] };
}

/** A negative number in an unsigned type or a pointer is what it converts to, as in `(size_t)-1`. */
function intervalsOf(
  values: ModelValues | undefined,
  type: ValueType,
): readonly Interval[] | undefined {
  if (values === undefined || !isDiscrete(type)) return undefined;
  if (values === 'nonzero') return nonzero(type);
  const { min, max } = typeof values === 'number' ? { min: values, max: values } : values;
  const low = min === undefined ? type.min : BigInt(min);
  const high = max === undefined ? type.max : BigInt(max);
  const count = type.max + 1n;
  const wrapped: Interval[] = !type.signed && low < 0n ? [[low + count, high + count]] : [];
  const fitting = intersectIntervals(tidyIntervals([[low, high], ...wrapped]), [
    [type.min, type.max],
  ]);
  return fitting.length > 0 ? fitting : undefined;
}
