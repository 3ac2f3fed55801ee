import { mostPointsToSteps } from '../../budgets';
import { BitSet } from '../../cfg/bit-set';
import {
  anyField,
  type Constraint,
  type Constraints,
  escaping,
  type Field,
  type Node,
  outside,
  type PointsToObject,
  type Signature,
} from './constraints';

/** A set of objects that only grows, and what is to be done with each one that joins it. */
class Vertex {
  objects = BitSet.empty;
  handled = BitSet.empty;
  readonly successors = new Set<Vertex>();
  readonly reactions: ((target: Target) => void)[] = [];
}

/** An object and what it holds. */
export class Target {
  /** What was stored with no member named, and everything that was stored. */
  readonly anywhere = new Vertex();
  readonly whole = new Vertex();
  readonly fields = new Map<Field, Vertex>();
  isInitialized = false;
  isWritten = false;
  constant: bigint | undefined;

  constructor(
    readonly id: number,
    readonly node: Node,
    readonly object: PointsToObject,
  ) {}

  /** For a `static` integer. */
  get initialValue(): bigint | undefined {
    return this.isInitialized ? this.constant : 0n;
  }
}

/** The least solution of the constraints, by a worklist that hands on only what is new. */
export class Solver {
  /** False if the budget ran out, and nothing may be asked. */
  readonly isComplete: boolean;
  private readonly vertices = new Map<Node, Vertex>();
  private readonly targets: Target[] = [];
  private readonly byNode = new Map<Node, Target>();
  private readonly signatures = new Map<string, Signature>();
  private readonly pending = new Set<Vertex>();
  private readonly outside: Vertex;
  private readonly escaping: Vertex;
  private pointedAt = BitSet.empty;

  /** `isExposed` tells the objects that code without constraints can name. */
  constructor(parts: readonly Constraints[], isExposed: (object: PointsToObject) => boolean) {
    this.declare(outside, { kind: 'external' });
    this.outside = this.vertex(outside);
    this.escaping = this.vertex(escaping);
    this.escaping.reactions.push((target) => this.escape(target));
    for (const { objects, signature } of parts) {
      for (const [node, object] of objects) this.declare(node, object);
      if (signature) this.signatures.set(signature.name, signature);
    }
    for (const { all } of parts) for (const constraint of all.values()) this.impose(constraint);
    for (const { node, object } of this.targets) {
      if (object.kind === 'external' || object.isUnruly || isExposed(object)) {
        this.connect(this.vertex(node), this.escaping);
      }
    }
    this.isComplete = this.run();
  }

  /** Undefined where the node may point outside, or is never given any address. */
  targetsOf(node: Node): Target[] | undefined {
    const objects = this.vertices.get(node)?.objects ?? BitSet.empty;
    if (objects.isEmpty || objects.intersects(this.outside.objects)) return undefined;
    const targets = objects.members().map((id) => this.targets[id]);
    return targets.some(({ object }) => object.isUnruly) ? undefined : targets;
  }

  targetAt(node: Node): Target | undefined {
    return this.byNode.get(node);
  }

  /** Whether the object's address is ever stored, passed or returned. */
  isPointedAt({ id }: Target): boolean {
    return this.pointedAt.has(id);
  }

  private declare(node: Node, object: PointsToObject): void {
    if (this.byNode.has(node)) return;
    const target = new Target(this.targets.length, node, object);
    this.targets.push(target);
    this.byNode.set(node, target);
    this.vertex(node).objects = BitSet.of(target.id);
    this.pending.add(this.vertex(node));
  }

  private impose(constraint: Constraint): void {
    switch (constraint.kind) {
      case 'copy':
        return this.connect(this.vertex(constraint.from), this.vertex(constraint.into));
      case 'load': {
        const into = this.vertex(constraint.into);
        return this.forEach(constraint.pointer, (at) => this.load(at, constraint.field, into));
      }
      case 'constant':
        (this.byNode.get(constraint.pointer) as Target).constant = constraint.value;
        return;
      case 'initialize':
      case 'store': {
        const { kind, pointer, field } = constraint;
        const from = constraint.from === undefined ? undefined : this.vertex(constraint.from);
        const named = this.byNode.get(pointer);
        if (named && kind === 'initialize') named.isInitialized = true;
        return this.forEach(pointer, (target) => {
          target.isWritten ||= kind === 'store';
          if (from) this.store(target, field, from);
        });
      }
      case 'call':
        return this.forEach(constraint.callee, (target) => this.call(target, constraint));
    }
  }

  private load(target: Target, field: Field, into: Vertex): void {
    if (target.node === outside) return this.connect(this.outside, into);
    if (field === anyField) return this.connect(target.whole, into);
    this.connect(target.anywhere, into);
    this.connect(fieldOf(target, field), into);
  }

  private store(target: Target, field: Field, from: Vertex): void {
    if (target.node === outside) return this.connect(from, this.escaping);
    this.connect(from, field === anyField ? target.anywhere : fieldOf(target, field));
    this.connect(from, target.whole);
  }

  private call({ object, node }: Target, call: Extract<Constraint, { kind: 'call' }>): void {
    if (object.kind !== 'function' && node !== outside) return;
    const signature = object.isUnruly ? undefined : this.signatures.get(object.name ?? '');
    if (!signature && call.isModelled) return;
    call.arguments.forEach((passed, position) => {
      const parameter = signature?.parameters[position] ?? escaping;
      if (passed !== undefined) this.connect(this.vertex(passed), this.vertex(parameter));
    });
    const result = signature?.result ?? outside;
    if (call.into !== undefined) this.connect(this.vertex(result), this.vertex(call.into));
  }

  /** Code elsewhere may call it with anything, or read it and write anything into it. */
  private escape(target: Target): void {
    const { kind, name = '', isConstant, isUnruly } = target.object;
    if (kind === 'function') {
      const signature = this.signatures.get(name);
      for (const parameter of signature?.parameters ?? []) {
        if (parameter !== undefined) this.connect(this.outside, this.vertex(parameter));
      }
      if (signature?.result) this.connect(this.vertex(signature.result), this.escaping);
      return;
    }
    this.connect(target.whole, this.escaping);
    if (isConstant && target.isInitialized && !isUnruly) return;
    target.isWritten = true;
    this.store(target, anyField, this.outside);
  }

  private forEach(pointer: Node, reaction: (target: Target) => void): void {
    this.vertex(pointer).reactions.push(reaction);
  }

  private connect(from: Vertex, to: Vertex): void {
    if (from.successors.has(to)) return;
    from.successors.add(to);
    this.add(to, from.objects);
  }

  private add(vertex: Vertex, objects: BitSet): void {
    const grown = vertex.objects.union(objects);
    if (grown === vertex.objects) return;
    vertex.objects = grown;
    this.pointedAt = this.pointedAt.union(objects);
    this.pending.add(vertex);
  }

  private run(): boolean {
    let steps = 0;
    for (const vertex of this.pending) {
      this.pending.delete(vertex);
      const fresh = vertex.objects.without(vertex.handled);
      vertex.handled = vertex.objects;
      for (const successor of vertex.successors) this.add(successor, fresh);
      steps += vertex.successors.size;
      for (const id of vertex.reactions.length > 0 ? fresh.members() : []) {
        for (const react of vertex.reactions) react(this.targets[id]);
        steps += vertex.reactions.length;
      }
      if (steps > mostPointsToSteps) return false;
    }
    return true;
  }

  private vertex(node: Node): Vertex {
    let vertex = this.vertices.get(node);
    if (!vertex) this.vertices.set(node, (vertex = new Vertex()));
    return vertex;
  }
}

function fieldOf({ fields }: Target, field: Field): Vertex {
  let vertex = fields.get(field);
  if (!vertex) fields.set(field, (vertex = new Vertex()));
  return vertex;
}
