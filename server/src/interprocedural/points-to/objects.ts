import { innermostElement } from '../../semantics/c-type';
import type { FunctionSymbol, ObjectSymbol } from '../../semantics/symbol';
import type { TypedOf } from '../../semantics/typed-expression';
import type { Constraints, Node, PointsToObject } from './constraints';

/** Names the objects and the temporary nodes of one top-level declaration. */
export class Objects {
  /** The tokens that were found to name a variable or a function. */
  readonly seen = new Set<number>();
  private readonly nodes = new Map<ObjectSymbol, Node>();
  private readonly namesakes = new Map<string, number>();
  private count = 0;

  /** `owner` tells this declaration from the others of its unit. */
  constructor(
    private readonly constraints: Constraints,
    private readonly owner: string,
  ) {}

  variable({ symbol, span }: Pick<TypedOf<'object' | 'compound'>, 'symbol' | 'span'>): Node {
    this.see(span.first, span.last);
    let node = this.nodes.get(symbol);
    if (node === undefined) this.nodes.set(symbol, (node = this.describe(symbol)));
    return node;
  }

  function({ symbol, span }: Pick<TypedOf<'function'>, 'symbol' | 'span'>): Node {
    this.see(span.first, span.last);
    return this.constraints.object(symbol.name, describeFunction(symbol));
  }

  /** One object stands for all string literals, since compilers may let them overlap. */
  strings(): Node {
    return this.constraints.object('string literal', { kind: 'allocated' });
  }

  allocated(): Node {
    return this.constraints.object(this.temporary(), { kind: 'allocated' });
  }

  temporary(): Node {
    return `${this.owner} #${this.count++}`;
  }

  /** A name's span may take in the parentheses around it, and a compound literal's is no name. */
  private see(first: number, last: number): void {
    if ((first + last) % 2 === 0 && last - first <= 8) this.seen.add((first + last) / 2);
  }

  private describe({ name, key, storage, type, unplaced }: ObjectSymbol): Node {
    const { constant: isConstant, volatile } = innermostElement(type);
    if (key === undefined) {
      const earlier = this.namesakes.get(name) ?? 0;
      this.namesakes.set(name, earlier + 1);
      return this.constraints.object(`${this.owner} ${name} ${earlier}`, { kind: 'automatic' });
    }
    return this.constraints.object(key, {
      kind: storage === 'external' ? 'external' : 'static',
      name: storage === 'static' ? undefined : name,
      key,
      isConstant,
      isUnruly: unplaced || volatile,
    });
  }
}

function describeFunction({ name, traits }: FunctionSymbol): PointsToObject {
  return { kind: 'function', name, isUnruly: traits.weak };
}
