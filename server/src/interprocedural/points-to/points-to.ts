/**
 * Flow-insensitive, inclusion-based points-to analysis of one translation unit.
 *
 * It is sound for any choice of declarations, because it takes the rest for unknown code: what
 * such a declaration names is *exposed*, as everything with external linkage is. The constraints of
 * a declaration are kept until it is edited, and the solution until some constraint changes.
 */
import { isDeepStrictEqual } from 'node:util';
import { noPointerFacts, type PointerFacts } from '../../cfg/pointer-facts';
import type { Token } from '../../preprocess/token';
import type { TypedData } from '../../semantics/check-data';
import type { TypedFunction } from '../../semantics/typed-statement';
import type { Constraints, PointsToObject } from './constraints';
import { constraintsOfData, constraintsOfFunction } from './declarations';
import { factsFrom } from './facts';
import { Solver } from './solver';

/** The part of a unit that may run, or hold an address. */
export interface UnitCode {
  readonly pieces: readonly { readonly tokens: readonly Token[]; readonly code: Code }[];
  /** Whether code besides the pieces can name a function or a variable at file scope. */
  isExposed(name: string): boolean;
}

type Code = TypedFunction | TypedData;

interface Contribution {
  readonly constraints: Constraints;
  /** The names in its text that its constraints do not account for. */
  readonly strayNames: readonly string[];
}

interface Solution {
  readonly parts: readonly Constraints[];
  readonly exposed: string;
  readonly solver: Solver;
}

const contributions = new WeakMap<Code, Contribution>();

export class PointsTo {
  private unit: UnitCode | undefined;
  private solution: Solution | undefined;
  private current = new Map<Code, Constraints>();
  /** With the count of solutions at which they were last known to hold. */
  private readonly facts = new WeakMap<Constraints, { facts: PointerFacts; heldAt: number }>();
  private solutions = 0;

  /** `unit` is the same object for as long as the text is, and so are facts that stay equal. */
  factsFor(typed: TypedFunction, unit: UnitCode): PointerFacts {
    if (unit !== this.unit) this.follow(unit);
    const own = this.current.get(typed);
    const solver = this.solution?.solver;
    if (!own || !solver?.isComplete) return noPointerFacts;
    const known = this.facts.get(own);
    if (known?.heldAt === this.solutions) return known.facts;
    const found = factsFrom(solver, own);
    const facts = known && isDeepStrictEqual(known.facts, found) ? known.facts : found;
    this.facts.set(own, { facts, heldAt: this.solutions });
    return facts;
  }

  private follow(unit: UnitCode): void {
    const all = unit.pieces.map(({ code, tokens }) => contributionOf(code, tokens));
    const parts = all.map(({ constraints }) => constraints);
    const exposed = exposedAmong(all, unit);
    const known = this.solution;
    const key = [...exposed].join();
    const holds =
      known?.exposed === key &&
      known.parts.length === parts.length &&
      parts.every((part, at) => part.solvesLike(known.parts[at]));
    const isExposed = ({ name }: PointsToObject): boolean =>
      name !== undefined && exposed.has(name);
    const solver = holds ? known.solver : new Solver(parts, isExposed);
    if (!holds) this.solutions++;
    this.solution = { parts, exposed: key, solver };
    this.current = new Map(unit.pieces.map(({ code }, at) => [code, parts[at]]));
    this.unit = unit;
  }
}

function contributionOf(code: Code, tokens: readonly Token[]): Contribution {
  let contribution = contributions.get(code);
  if (!contribution) {
    const { constraints, seen } =
      'body' in code ? constraintsOfFunction(code) : constraintsOfData(code);
    const isStray = ({ kind }: Token, at: number): boolean =>
      kind === 'identifier' && !seen.has(at) && !namesNoValue(tokens, at);
    const strayNames = [...new Set(tokens.filter(isStray).map(({ text }) => text))];
    contributions.set(code, (contribution = { constraints, strayNames }));
  }
  return contribution;
}

/** A member, a tag, or what `sizeof` measures. */
function namesNoValue(tokens: readonly Token[], at: number): boolean {
  const [first, second, third] = [1, 2, 3].map((back) => tokens[at - back]?.text ?? '');
  if (['.', '->', 'struct', 'union', 'enum'].includes(first)) return true;
  const isPrefix = (text: string): boolean => text === '(' || text === '*';
  const measures = (text: string): boolean => text === 'sizeof';
  return (
    measures(first) ||
    (isPrefix(first) && (measures(second) || (isPrefix(second) && measures(third))))
  );
}

/** A function that nothing else mentions is yet to get its callers, so it may be passed anything. */
function exposedAmong(all: readonly Contribution[], unit: UnitCode): Set<string> {
  const stray = new Set(all.flatMap(({ strayNames }) => strayNames));
  const mentioned = new Set<string>();
  const called = new Set<string>();
  for (const { constraints } of all) {
    for (const object of constraints.objects.values()) {
      if (object.name === undefined) continue;
      mentioned.add(object.name);
      if (object.name !== constraints.signature?.name) called.add(object.name);
    }
  }
  const exposed = new Set<string>();
  for (const name of mentioned) {
    if (!called.has(name) || stray.has(name) || unit.isExposed(name)) {
      exposed.add(name);
    }
  }
  return exposed;
}
