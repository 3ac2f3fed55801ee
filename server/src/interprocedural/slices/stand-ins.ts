/**
 * A query that crosses a call needs a name for its storage on the other side, a *stand-in*:
 *
 *     caller          callee
 *     g.len           g.len        a global is itself, whether or not the function names it
 *     x               *out         at `get(&x)`
 *     p->len          q->len       at `clear(p)`
 *     p->next->len    ?->len       anywhere else: that member of any such struct
 *
 * The memory model then says which writes and reads may touch the stand-in.
 */
import type { Graph } from '../../cfg/graph';
import type { Call } from '../../cfg/instruction';
import { targetOf } from '../../cfg/lower/fold';
import { anyShape } from '../../cfg/lower/variables';
import type { Memory } from '../../cfg/memory';
import { sitesOf } from '../../cfg/site';
import type { Place, Term, Variable } from '../../cfg/term';
import { pointerType } from '../../semantics/value-type';

/** Nothing is computed with the pointer to an unnamed stand-in, so its width does not matter. */
const anyPointer = pointerType(64);

/** Makes stand-ins in one function, whose graph must have terms that nobody else uses. */
export class StandIns {
  private readonly globals = new Map<string | undefined, Variable>();
  private readonly pointers = new Map<string, Term>();
  /** The parameters that keep their argument's value throughout. */
  private readonly steady: ReadonlySet<Variable>;

  constructor(
    private readonly graph: Graph,
    memory: Memory,
  ) {
    for (const variable of graph.terms.variables) this.globals.set(variable.key, variable);
    const assigned = new Set(
      sitesOf(graph, 'assign')
        .filter(({ instruction }) => instruction.role !== 'parameter')
        .map(({ instruction }) => instruction.place.base),
    );
    this.steady = new Set(
      graph.parameters.filter((each) => memory.isPrivate(each) && !assigned.has(each)),
    );
  }

  /** For a place of a function that calls this one. */
  fromCaller(place: Place, call: Call): Place {
    const chain = chainOf(place);
    if (isGlobal(place.base)) return this.global(place.base, chain);
    const { terms, parameters } = this.graph;
    for (const [position, argument] of call.arguments.map(withoutCasts).entries()) {
      const depth = depthPointedAt(argument, chain);
      if (depth < 0 || !this.steady.has(parameters[position])) continue;
      const pointer = terms.read(terms.whole(parameters[position]));
      if (pointer.type.kind !== 'pointer') continue;
      return this.follow(terms.target(pointer, chain[depth].shape), chain.slice(depth + 1));
    }
    return this.unnamed(chain, []);
  }

  /** For a place of a function that this one calls. */
  fromCallee(place: Place, call: Call, callee: StandIns): Place {
    const chain = chainOf(place);
    if (isGlobal(place.base)) return this.global(place.base, chain);
    const pointers = call.arguments.filter(({ type }) => type.kind === 'pointer');
    let base = place.base;
    while (base.kind === 'offset' || base.kind === 'convert') {
      base = base.kind === 'offset' ? base.pointer : base.operand;
    }
    const argument: Term | undefined = call.arguments[callee.positionOf(base)];
    if (argument?.type.kind !== 'pointer') return this.unnamed(chain, pointers);
    if (base !== place.base) return this.unnamed(chain, [argument]);
    return this.follow(targetOf(this.graph.terms, argument, chain[0].shape), chain.slice(1));
  }

  /** All of whatever the pointer points into. */
  objectAt(pointer: Term): Place {
    const { terms } = this.graph;
    const base = pointer.kind === 'address' ? pointer.place.base : pointer;
    return base.kind === 'variable' ? terms.whole(base) : terms.target(base, anyShape);
  }

  /** The argument that the term is certain to equal, or -1. */
  private positionOf(term: Variable | Term): number {
    const base = term.kind === 'read' && !term.place.parent ? term.place.base : undefined;
    const isSteady = base?.kind === 'variable' && this.steady.has(base);
    return isSteady ? this.graph.parameters.indexOf(base) : -1;
  }

  private global(foreign: Variable, chain: readonly Place[]): Place {
    const { terms } = this.graph;
    let variable = this.globals.get(foreign.key);
    if (!variable) {
      variable = terms.variable({ ...foreign, span: undefined });
      this.globals.set(foreign.key, variable);
    }
    return this.follow(terms.whole(variable), chain.slice(1));
  }

  /** Only the members after the last index are kept: they say what it cannot be. */
  private unnamed(chain: readonly Place[], mayBe: readonly Term[]): Place {
    const { terms } = this.graph;
    const key = mayBe.map(({ id }) => id).join();
    let pointer = this.pointers.get(key);
    if (!pointer) this.pointers.set(key, (pointer = terms.unknown(anyPointer, mayBe)));
    const start = chain.findLastIndex(({ step }) => step?.kind !== 'member');
    return this.follow(terms.target(pointer, chain[start].shape), chain.slice(start + 1));
  }

  /** An index means nothing in another function, so the whole array stands for its element. */
  private follow(start: Place, parts: readonly Place[]): Place {
    let place = start;
    for (const { step, shape } of parts) {
      if (step?.kind !== 'member') break;
      place = this.graph.terms.part(place, step, shape);
    }
    return place;
  }
}

export function isUnnamed({ base }: Place): boolean {
  return base.kind === 'unknown';
}

function isGlobal(base: Variable | Term): base is Variable {
  return base.kind === 'variable' && base.key !== undefined;
}

/** The place and those that it is a part of, outermost first. */
function chainOf(place: Place): Place[] {
  return place.parent ? [...chainOf(place.parent), place] : [place];
}

function depthPointedAt(pointer: Term, chain: readonly Place[]): number {
  if (pointer.kind === 'address') return chain.indexOf(pointer.place);
  return pointer === chain[0].base ? 0 : -1;
}

function withoutCasts(term: Term): Term {
  const isCast = term.kind === 'convert' && term.operand.type.kind === 'pointer';
  return isCast ? withoutCasts(term.operand) : term;
}
