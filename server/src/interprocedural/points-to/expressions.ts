/**
 * The constraints of expressions. Only pointers and aggregates carry addresses. Where one could
 * travel in disguise, as an integer or byte by byte, it escapes on the way out and comes back as
 * a pointer to the outside.
 */
import type { CType } from '../../semantics/c-type';
import { calledSymbol } from '../../semantics/check-call';
import {
  type Initialization,
  isLvalue,
  rootOf,
  type Typed,
  type TypedOf,
} from '../../semantics/typed-expression';
import type { TypedStatement } from '../../semantics/typed-statement';
import {
  anyField,
  type Constraints,
  escaping,
  type Field,
  type Node,
  outside,
} from './constraints';
import { standardCall } from './library';
import type { Objects } from './objects';

/** Where an lvalue lies: in the objects of a node. */
interface Spot {
  readonly pointer: Node;
  readonly field: Field;
  /** Whether it may be some bytes of a pointer. */
  readonly isRaw: boolean;
}

export interface Surroundings {
  readonly strictAliasing: boolean;
  readonly calls: readonly Typed[];
  statement(statement: TypedStatement): void;
}

export function carries({ kind }: CType): boolean {
  return kind !== 'integer' && kind !== 'float' && kind !== 'void';
}

export class Expressions {
  /** Operands wait here, since a chain of operators may be longer than the stack is deep. */
  private readonly waiting: (readonly [Typed, Node | undefined])[] = [];
  private readonly held = new Map<Typed, Node | undefined>();
  private positions: Map<Typed, number> | undefined;

  constructor(
    private readonly constraints: Constraints,
    private readonly objects: Objects,
    private readonly around: Surroundings,
  ) {}

  /** Evaluates an expression, with its value going to `into` if that is given. */
  flow(expression: Typed, into?: Node): void {
    if (expression.kind !== 'constant' || into !== undefined) this.waiting.push([expression, into]);
  }

  finish(): void {
    for (let next = this.waiting.pop(); next; next = this.waiting.pop()) {
      const value = this.valueOf(next[0]);
      if (next[1] !== undefined) this.constraints.copy(next[1], value);
    }
  }

  initialize(parts: Initialization): void {
    for (const { target, value } of parts) {
      const spot = this.spotOf(target);
      this.write('initialize', target, spot, this.valueOf(value));
      const isStatic = target.kind === 'object' && target.symbol.key !== undefined;
      if (isStatic && value.kind === 'constant')
        this.constraints.startsAs(spot.pointer, value.value);
    }
  }

  /** Something unknown is done with the lvalue. */
  expose(lvalue: Typed): void {
    this.constraints.copy(escaping, this.spotOf(lvalue).pointer);
  }

  private valueOf(node: Typed): Node | undefined {
    switch (node.kind) {
      case 'constant':
        return node.type.kind === 'pointer' && node.value !== 0n ? outside : undefined;
      case 'real':
        return undefined;
      case 'held':
        return this.held.get(node.source);
      case 'load':
        return this.read(node.operand, this.spotOf(node.operand));
      case 'address':
        return this.spotOf(node.operand).pointer;
      case 'convert':
      case 'cast':
        return this.converted(node.operand, node.type);
      case 'offset':
        this.flow(node.index);
        return node.pointer.kind === 'constant' ? outside : this.valueOf(node.pointer);
      case 'not':
      case 'unary':
        return this.number([node.operand]);
      case 'binary':
      case 'compare':
        return this.number([node.left, node.right]);
      case 'and':
      case 'or':
        return this.number(node.operands);
      case 'pure':
        return carries(node.type) ? this.unknown(node) : this.number(node.operands);
      case 'unknown':
        return this.unknown(node);
      case 'sequence':
        this.number(node.operands.slice(0, -1));
        return this.valueOf(node.operands[node.operands.length - 1]);
      case 'conditional':
        this.flow(node.condition);
        return this.oneOf([node.then, node.otherwise], node.type);
      case 'hold':
        this.held.set(node.operand, this.valueOf(node.operand));
        return this.valueOf(node.body);
      case 'statements':
        this.around.statement(node.body);
        return node.result && this.valueOf(node.result);
      case 'assign':
        return this.write('store', node.target, this.spotOf(node.target), this.valueOf(node.value));
      case 'update':
        return this.update(node);
      case 'call':
        return this.call(node);
      case 'label':
        return outside;
      default:
        return this.read(node, this.spotOf(node));
    }
  }

  private number(operands: readonly Typed[]): undefined {
    for (const operand of operands) this.flow(operand);
  }

  private oneOf(operands: readonly Typed[], type: CType): Node | undefined {
    const into = carries(type) ? this.objects.temporary() : undefined;
    for (const operand of operands) this.flow(operand, into);
    return into;
  }

  private converted(operand: Typed, type: CType): Node | undefined {
    if (carries(type) && carries(operand.type)) return this.valueOf(operand);
    this.flow(operand, carries(operand.type) && type.kind !== 'void' ? escaping : undefined);
    return carries(type) ? outside : undefined;
  }

  private unknown({ type, operands }: TypedOf<'unknown' | 'pure'>): Node | undefined {
    // A long initializer is one unknown value, made of its items and nothing else.
    const isTable = (type.kind === 'array' || type.kind === 'record') && operands.length > 0;
    if (isTable) return this.oneOf(operands, type);
    for (const operand of operands) this.flow(operand, escaping);
    return carries(type) ? outside : undefined;
  }

  private update({ target, operand, value }: TypedOf<'update'>): Node | undefined {
    const spot = this.spotOf(target);
    this.held.set(target, this.read(target, spot)).set(operand, this.valueOf(operand));
    return this.write('store', target, spot, this.valueOf(value));
  }

  private call(node: TypedOf<'call'>): Node | undefined {
    const { constraints, objects } = this;
    // Without a prototype, an integer may arrive as a pointer.
    const passed = node.arguments.map((argument) => {
      const value = this.valueOf(argument);
      return carries(argument.type) || argument.kind === 'constant' ? value : outside;
    });
    const callee = this.valueOf(node.callee) ?? outside;
    const into = carries(node.type) ? objects.temporary() : undefined;
    constraints.call({
      into: into ?? (node.type.kind === 'void' ? undefined : escaping),
      callee,
      arguments: passed,
      isModelled: standardCall(node, passed, into, constraints, objects),
    });
    if (!calledSymbol(node)) {
      this.positions ??= new Map(this.around.calls.map((call, position) => [call, position]));
      constraints.calledThrough.set(this.positions.get(node) ?? -1, callee);
    }
    return into;
  }

  private read({ type }: Typed, { pointer, field, isRaw }: Spot): Node | undefined {
    const { constraints } = this;
    if (type.kind === 'function') return pointer;
    // A type that we do not know may be an array, whose value is its address.
    if (type.kind === 'unknown') constraints.copy(escaping, pointer);
    if (carries(type)) return constraints.load(pointer, field);
    if (isRaw) constraints.copy(escaping, constraints.load(pointer, anyField));
    return undefined;
  }

  private write(
    kind: 'store' | 'initialize',
    { type }: Typed,
    { pointer, field, isRaw }: Spot,
    value: Node | undefined,
  ): Node | undefined {
    const from = isRaw && !carries(type) && kind === 'store' ? outside : value;
    const isLocal = this.constraints.objects.get(pointer)?.kind === 'automatic';
    if (from !== undefined || !isLocal) this.constraints.store(kind, pointer, field, from);
    return value;
  }

  private spotOf(lvalue: Typed): Spot {
    const root = rootOf(lvalue);
    const isPunnable = root.kind === 'dereference' && !this.around.strictAliasing;
    let innermost: TypedOf<'member'> | undefined;
    let isInUnion = false;
    for (let part = lvalue; part.kind === 'member' || part.kind === 'element';) {
      if (part.kind === 'element') this.flow(part.index);
      else {
        innermost ??= part;
        isInUnion ||= part.record?.isUnion !== false;
      }
      part = part.kind === 'member' ? part.object : part.array;
    }
    const { type } = lvalue;
    const isByte = lvalue.kind === 'element' && type.kind === 'integer' && type.bits === 8;
    const isBare = root.kind === 'dereference' && !innermost;
    const hasField = type.kind === 'pointer' && !isInUnion && this.around.strictAliasing;
    return {
      pointer: this.addressOf(root),
      field: (hasField ? innermost?.member.offset : undefined) ?? anyField,
      isRaw: isInUnion || isPunnable || isByte || isBare,
    };
  }

  private addressOf(root: Typed): Node {
    if (root.kind === 'dereference') return this.valueOf(root.pointer) ?? outside;
    if (root.kind === 'compound') this.initialize(root.parts);
    if (root.kind === 'object' || root.kind === 'compound') return this.objects.variable(root);
    if (root.kind === 'function') return this.objects.function(root);
    if (isLvalue(root) || root.kind === 'label') return this.objects.strings();
    // A struct that is a value, as in `f().next`.
    const copy = this.objects.allocated();
    this.constraints.store('initialize', copy, anyField, this.valueOf(root));
    return copy;
  }
}
