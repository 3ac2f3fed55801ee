import { type CType, valueTypeOf } from '../../semantics/c-type';
import { calledSymbol } from '../../semantics/check-call';
import type { FunctionModel } from '../../semantics/models/function-model';
import { libraryModelFor } from '../../semantics/models/library';
import { calls, type Typed, type TypedOf } from '../../semantics/typed-expression';
import type { TypedFunction } from '../../semantics/typed-statement';
import { areAlike, isDiscrete, type ValueType } from '../../semantics/value-type';
import { type Callees, mayWrite, type Summary } from '../summary';
import { withFilledBuffer } from './filled-buffers';
import { joinSummaries } from './join-summaries';
import type { CallsIn } from './sequencer';
import { summaryOfAttributes, withAttributes } from './summary-of-attributes';
import { summaryOfModel } from './summary-of-model';
import { isAddress, withoutStrangers } from './trim-summary';

type Call = TypedOf<'call'>;

const returningTwice = /^(__builtin_|_*)(sig)?setjmp(ex)?$|^(vfork|getcontext|savectx)$/;

/** What is known of each call in one function. */
export class CallSummaries {
  readonly someCallReturnsTwice: boolean;
  private readonly summaries = new Map<Call, Summary>();
  private readonly trimmings = new Map<Summary, Summary>();
  private counts: Map<string, number> | undefined;

  constructor(
    private readonly typed: TypedFunction,
    private readonly callees: Callees,
  ) {
    this.someCallReturnsTwice = typed.calls.some(returnsTwice);
  }

  of(call: Call): Summary {
    let summary = this.summaries.get(call);
    if (!summary) {
      const known = this.known(call);
      summary = known ? withAttributes(known, call) : summaryOfAttributes(call);
      this.summaries.set(call, summary);
    }
    return summary;
  }

  /** The functions that a call through a pointer may reach, where all are known. */
  targetsOf(call: Call): readonly string[] | undefined {
    const { callees } = this.callees.pointers;
    if (callees.size === 0 || calledSymbol(call)) return undefined;
    return callees.get(this.typed.calls.indexOf(call));
  }

  /** Whether the function calls the same function somewhere else too. */
  isRepeated(call: Call): boolean {
    if (!this.counts) {
      this.counts = new Map();
      for (const each of this.typed.calls) {
        const name = calledSymbol(each)?.name;
        if (name !== undefined) this.counts.set(name, (this.counts.get(name) ?? 0) + 1);
      }
    }
    return (this.counts.get(calledSymbol(call)?.name ?? '') ?? 0) > 1;
  }

  /** Whether nothing, in this file or elsewhere, says that the name is a function. */
  mayBeMacro(call: Call): boolean {
    const name = calledSymbol(call)?.name;
    if (!call.undeclared || name === undefined || returnsTwice(call)) return false;
    return !this.userModel(name) && !this.callees.summaryOf(name) && !libraryModelFor(name, call);
  }

  callsIn({ effects, span }: Typed): CallsIn {
    if (!(effects & calls)) return 'none';
    const all = this.typed.calls;
    let low = 0;
    for (let high = all.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (all[middle].span.last < span.first) low = middle + 1;
      else high = middle;
    }
    for (let at = low; at < all.length && all[at].span.last <= span.last; at++) {
      if (mayWrite(this.of(all[at]))) return 'write';
    }
    return 'read';
  }

  private known(call: Call): Summary | undefined {
    const symbol = calledSymbol(call);
    if (symbol) return this.named(symbol.name, symbol.traits.weak, call);
    const names = this.targetsOf(call);
    const summaries = names?.flatMap((name) => this.named(name, false, call) ?? []);
    return summaries && summaries.length === names?.length ? joinSummaries(summaries) : undefined;
  }

  private named(name: string, isWeak: boolean, call: Call): Summary | undefined {
    const own = this.userModel(name);
    const defined = own ? undefined : this.callees.summaryOf(name);
    if (defined) {
      const summary = defined === 'unknown' || isWeak ? undefined : fitted(defined, call);
      return summary && withFilledBuffer(this.trimmed(summary, call), call);
    }
    const model = own ?? libraryModelFor(name, call);
    return model && summaryOfModel(model, name, call, this.typed.types);
  }

  /** Calls of one function that pass no address all get the same. */
  private trimmed(summary: Summary, call: Call): Summary {
    if (call.arguments.some(isAddress)) return withoutStrangers(summary, call, this.typed);
    let trimmed = this.trimmings.get(summary);
    if (!trimmed)
      this.trimmings.set(summary, (trimmed = withoutStrangers(summary, call, this.typed)));
    return trimmed;
  }

  private userModel(name: string): FunctionModel | undefined {
    const { models } = this.callees;
    return Object.hasOwn(models, name) ? models[name] : undefined;
  }
}

/** A call that disagrees with the definition, as across files or without a prototype, is unknown. */
function fitted(summary: Summary, call: Call): Summary | undefined {
  const { parameters, result, effects } = summary;
  const agree = (type: CType | undefined, defined: ValueType): boolean => {
    const called = type && valueTypeOf(type);
    return isDiscrete(defined) ? areAlike(called, defined) : called?.kind === defined.kind;
  };
  const isCalledAsDefined =
    parameters.every((type, at) => agree(call.arguments[at]?.type, type)) &&
    (call.type.kind === 'unknown' || agree(call.type, result));
  if (!isCalledAsDefined) return undefined;
  // `va_arg` gives pointers that may point at whatever has escaped.
  const extra = [...call.arguments.keys()].slice(parameters.length);
  if (!effects || extra.length === 0) return summary;
  return { ...summary, effects: { ...effects, captures: [...effects.captures, ...extra] } };
}

export function returnsTwice(call: Call): boolean {
  const symbol = calledSymbol(call);
  return symbol !== undefined && (symbol.traits.returnsTwice || returningTwice.test(symbol.name));
}
