/**
 * The constraints of an inclusion-based points-to analysis (Andersen, 1994).
 *
 * A *node* stands for a set of *objects*: variables, functions, and what each `malloc` returns.
 * The node `&x` holds the object `x` and no other. All that other files can see or make is the one
 * object *outside*, and an object that they get hold of *escapes*. For `a = &b; c = *a;`:
 *
 *     store  &a ← &b        load  t ← &a        load  u ← t        store  &c ← u
 *
 * A node is named after the expression that it stands for, so equal expressions share one, and an
 * edit that moves no pointer leaves a function's constraints as they were.
 */
export type Node = string;

/** A member's offset in its struct, or `anyField`. */
export type Field = number;

export const anyField: Field = -1;

export const outside: Node = '&outside file';
/** Whatever flows into this node escapes. */
export const escaping: Node = 'escaping';

export type Constraint =
  | { readonly kind: 'copy'; readonly into: Node; readonly from: Node }
  | { readonly kind: 'load'; readonly into: Node; readonly pointer: Node; readonly field: Field }
  | { readonly kind: 'constant'; readonly pointer: Node; readonly value: bigint }
  /** Without `from`, what it writes is no pointer. An initializer does not count as a write. */
  | {
      readonly kind: 'store' | 'initialize';
      readonly pointer: Node;
      readonly field: Field;
      readonly from: Node | undefined;
    }
  | {
      readonly kind: 'call';
      readonly into: Node | undefined;
      readonly callee: Node;
      readonly arguments: readonly (Node | undefined)[];
      /** Whether other constraints say what it does, unless the unit has its own definition. */
      readonly isModelled: boolean;
    };

export interface PointsToObject {
  readonly kind: 'function' | 'automatic' | 'allocated' | 'static' | 'external';
  /** For a function or a variable at file scope, what the source calls it. */
  readonly name?: string;
  /** `Variable.key`, for a variable that outlives calls. */
  readonly key?: string;
  /** Whether it is `const`, so that it keeps what its initializer gives it. */
  readonly isConstant?: boolean;
  /** Whether it may be another object under another name, or change by itself. */
  readonly isUnruly?: boolean;
}

/** The nodes of a defined function. One is missing where its type holds no pointer. */
export interface Signature {
  readonly name: string;
  readonly parameters: readonly (Node | undefined)[];
  readonly result: Node | undefined;
}

/** What one top-level declaration contributes. */
export class Constraints {
  /** By the node that holds each. */
  readonly objects = new Map<Node, PointsToObject>();
  /** By a text that tells each from any other. */
  readonly all = new Map<string, Constraint>();
  signature: Signature | undefined;
  /** The nodes of the pointers that it calls through, by the call's position among its calls. */
  readonly calledThrough = new Map<number, Node>();

  object(label: string, object: PointsToObject): Node {
    const node = `&${label}`;
    if (!this.objects.has(node)) this.objects.set(node, object);
    return node;
  }

  copy(into: Node, from: Node | undefined): void {
    if (from !== undefined) this.all.set(`${into} ← ${from}`, { kind: 'copy', into, from });
  }

  load(pointer: Node, field: Field): Node {
    const into = `(${pointer})${field}`;
    if (!this.all.has(into)) this.all.set(into, { kind: 'load', into, pointer, field });
    return into;
  }

  store(kind: 'store' | 'initialize', pointer: Node, field: Field, from: Node | undefined): void {
    this.all.set(`${kind} (${pointer})${field} ← ${from}`, { kind, pointer, field, from });
  }

  call(call: Omit<Extract<Constraint, { kind: 'call' }>, 'kind'>): void {
    const key = `${call.into} ← ${call.callee} [${call.arguments.join('; ')}]`;
    this.all.set(key, { kind: 'call', ...call });
  }

  /** The variable is an integer, and its initializer this constant. */
  startsAs(pointer: Node, value: bigint): void {
    this.all.set(`${pointer} starts as ${value}`, { kind: 'constant', pointer, value });
  }

  /** Forgets the locals that no constraint names, so that a new `int` needs no new solution. */
  dropIdleLocals(): void {
    const named = new Set<Node | undefined>(this.calledThrough.values());
    for (const constraint of this.all.values()) {
      for (const node of nodesReadBy(constraint)) named.add(node);
    }
    for (const [node, { kind }] of this.objects) {
      if (kind === 'automatic' && !named.has(node)) this.objects.delete(node);
    }
  }

  /** Whether a solution that was found with the other holds for these too. */
  solvesLike(other: Constraints): boolean {
    if (this === other) return true;
    if (this.all.size !== other.all.size || this.objects.size !== other.objects.size) return false;
    for (const key of this.all.keys()) if (!other.all.has(key)) return false;
    const [mine, theirs] = [this, other].map((each) => [each.signature, ...each.objects]);
    return JSON.stringify(mine) === JSON.stringify(theirs);
  }
}

function nodesReadBy(constraint: Constraint): (Node | undefined)[] {
  if (constraint.kind === 'copy') return [constraint.from];
  if (constraint.kind === 'call') return [constraint.callee, ...constraint.arguments];
  return 'from' in constraint ? [constraint.pointer, constraint.from] : [constraint.pointer];
}
