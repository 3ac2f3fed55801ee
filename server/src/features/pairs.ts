/** The def-use pairs of a function, as targets for tests. Lines and columns start at 1. */
import type { Definition } from '../analyses/facts';
import type { Span } from '../preprocess/token';
import type { DefinedFunction } from '../workspace/unit';
import { type Analyzed, withAnalysis } from './analyzed';
import { isSpelled, type Read, readsOf, type RuledOut, type Write, writesOf } from './reads';
import { reasonFor } from './wording/reasons';
import { plain } from './wording/text';

export interface PairOptions {
  /** The one function to list. */
  readonly function?: string;
  /** Whether to list writes that only may happen, and values from before the call. */
  readonly possible?: boolean;
}

export interface FunctionPairs {
  readonly name: string;
  readonly file: string;
  readonly line: number;
  /** No known infeasible path keeps these apart. */
  readonly required: readonly Pair[];
  readonly infeasible: readonly (Pair & { readonly reason: string })[];
}

export interface Pair {
  readonly variable: string;
  readonly definition: Spot & { readonly kind: Definition['kind']; readonly through?: string };
  readonly use: Spot;
}

interface Spot {
  readonly line: number;
  readonly column: number;
}

export function pairsOf(
  fn: DefinedFunction,
  options: PairOptions,
  showPath: (absolute: string) => string,
): FunctionPairs | undefined {
  if ((options.function ?? fn.name) !== fn.name) return undefined;
  const isWanted = ({ definition: { kind } }: Write): boolean =>
    options.possible === true || (kind !== 'possible' && kind !== 'entry');

  return withAnalysis(fn, (analyzed) => {
    const reads = readsOf(analyzed)
      .filter(isSpelled)
      .map((read) => ({ read, ...writesOf(analyzed, read) }));
    return {
      name: fn.name,
      file: showPath(fn.file.path),
      line: analyzed.source.line(analyzed.graph.nameSpan),
      required: reads.flatMap(({ read, reaching }) =>
        reaching.filter(isWanted).map((write) => pairOf(analyzed, write, read)),
      ),
      infeasible: reads.flatMap(({ read, ruledOut }) =>
        ruledOut
          .filter(({ write }) => isWanted(write))
          .map((each) => ({ ...pairOf(analyzed, each.write, read), reason: why(analyzed, each) })),
      ),
    };
  });
}

function pairOf({ source }: Analyzed, { definition, target, through }: Write, read: Read): Pair {
  const spot = (span: Span): Spot => {
    const { start } = source.location(span).range;
    return { line: start.line + 1, column: start.character + 1 };
  };
  return {
    variable: read.name,
    definition: {
      ...spot(target),
      kind: definition.kind,
      ...(through && { through: through.functions[0] }),
    },
    use: spot(read.span),
  };
}

function why(analyzed: Analyzed, { write, use }: RuledOut): string {
  const explanation = analyzed.facts.definitions.whyPruned(write.definition, use);
  if (!explanation) return 'every path from the definition to the use is infeasible';
  return plain(reasonFor(analyzed, explanation, use.instruction.place), analyzed.source);
}
