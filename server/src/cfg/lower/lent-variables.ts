import { rootOf, type Typed, type TypedOf } from '../../semantics/typed-expression';
import type { ObjectSymbol } from '../../semantics/symbol';
import type { Summary, Write } from '../summary';

type Call = TypedOf<'call'>;

/**
 * The locals whose address is only ever *lent*: passed straight to functions that do not keep it.
 * A callee that sets `*found = 0` and then calls something unknown must doubt that `*found` is
 * still 0. The caller that lent it `&found` knows better.
 */
export class LentVariables {
  private loans: Map<ObjectSymbol, number> | undefined;

  constructor(
    private readonly calls: readonly Call[],
    private readonly summaryOf: (call: Call) => Summary,
  ) {}

  /** The call's summary, with the values that it leaves in lent variables. */
  sharpened(call: Call): Summary {
    const summary = this.summaryOf(call);
    const sharpen = (write: Write): Write => {
      const { root } = write.location;
      const isLent =
        write.valuesIfLent && root.kind === 'argument' && this.isLent(call, root.argument);
      return isLent ? { ...write, values: write.valuesIfLent } : write;
    };
    if (!summary.outcomes.some(({ writes }) => writes.some((each) => each.valuesIfLent))) {
      return summary;
    }
    const outcomes = summary.outcomes.map((each) => ({
      ...each,
      writes: each.writes.map(sharpen),
    }));
    return { ...summary, outcomes };
  }

  private isLent(call: Call, position: number): boolean {
    const symbol = addressedLocal(call.arguments[position]);
    if (!symbol) return false;
    this.loans ??= this.countLoans();
    return this.loans.get(symbol) === symbol.addressCount;
  }

  private countLoans(): Map<ObjectSymbol, number> {
    const loans = new Map<ObjectSymbol, number>();
    for (const call of this.calls) {
      const symbols = call.arguments.map(addressedLocal);
      const mayGiveBack = !['integer', 'float', 'void'].includes(call.type.kind);
      symbols.forEach((symbol, at) => {
        if (!symbol || mayGiveBack || symbols.indexOf(symbol) !== at) return;
        const isKept = this.summaryOf(call).effects?.captures.includes(at) ?? true;
        if (!isKept) loans.set(symbol, (loans.get(symbol) ?? 0) + 1);
      });
    }
    return loans;
  }
}

function addressedLocal(argument: Typed): ObjectSymbol | undefined {
  while (argument.kind === 'cast') argument = argument.operand;
  const root = argument.kind === 'address' ? rootOf(argument.operand) : undefined;
  return root?.kind === 'object' && root.symbol.storage === 'local' ? root.symbol : undefined;
}
