/** Initializers, with their designators and left-out braces resolved (C17 6.7.9). */
import { maxInitializerParts } from '../budgets';
import type { Span } from '../preprocess/token';
import type { Designator, Initializer, InitializerList } from '../syntax/declaration';
import type { CompoundLiteral } from '../syntax/expression';
import { element, member } from './accesses';
import { isScalar, unknownType, type CType } from './c-type';
import { checkExpression, checkValue, constantOf } from './check-expression';
import { converted, valueOf } from './conversions';
import { automaticObject } from './declare';
import { resolveTypeName } from './declared-type';
import type { Scope } from './scope';
import {
  constant,
  effectsOf,
  unknownValue,
  writes,
  type Initialization,
  type Typed,
} from './typed-expression';

/** What initializing the lvalue `object` assigns. An aggregate is zeroed first. */
export function checkInitializer(object: Typed, node: Initializer, scope: Scope): Initialization {
  const walk = new InitializerWalk(scope);
  walk.fill(object, node);
  if (!walk.lost && walk.parts.length <= maxInitializerParts) return walk.parts;
  const operands = walk.values.map((value) => valueOf(value, scope.types));
  return [{ target: object, value: unknownValue(object.type, node.span, operands) }];
}

export function checkCompoundLiteral(node: CompoundLiteral, scope: Scope): Typed {
  const { span, initializer } = node;
  const type = completedByInitializer(resolveTypeName(node.type, scope), initializer, scope);
  const symbol = automaticObject({ text: 'a compound literal', span }, type, 'local');
  const object: Typed = { kind: 'object', symbol, type, span, effects: 0 };
  const parts = checkInitializer(object, initializer, scope);
  const effects = effectsOf(parts.map(({ value }) => value)) | writes;
  return { kind: 'compound', symbol, parts, type, span, effects };
}

/** Gives `T a[]` its length. */
export function completedByInitializer(type: CType, node: Initializer, scope: Scope): CType {
  if (type.kind !== 'array' || !type.open) return type;
  return { ...type, length: lengthGiven(type, node, scope), open: false };
}

function lengthGiven(
  type: CType & { kind: 'array' },
  node: Initializer,
  scope: Scope,
): number | undefined {
  const items = node.kind === 'initializer-list' ? node.items : [];
  const first = items.length === 1 ? items[0].value : node;
  if (first.kind === 'string' && type.element.kind === 'integer') {
    const string = checkExpression(first, scope).type;
    return string.kind === 'array' ? string.length : undefined;
  }
  if (node.kind !== 'initializer-list') return undefined;
  if (type.element.kind === 'unknown' && items.some(({ value }) => value.kind === 'string')) {
    return undefined;
  }
  const isOneElement = (value: Initializer): boolean =>
    isScalar(type.element) ? !mayBeList(value, scope) : value.kind === 'initializer-list';
  if (items.every(({ designators, value }) => designators.length === 0 && isOneElement(value))) {
    return items.length;
  }
  const count = scope.body?.calls.length ?? 0;
  const walk = new InitializerWalk(scope);
  const length = scope.firstLooks.take(node.span, () =>
    walk.fillList(unknownValue(type, node.span), node),
  );
  scope.body?.calls.splice(count);
  return walk.lost ? undefined : length;
}

/** An undeclared macro may stand for any number of items. */
function mayBeList(value: Initializer, scope: Scope): boolean {
  const name = value.kind === 'call' ? value.callee : value;
  return name.kind === 'unknown-macro' || (name.kind === 'identifier' && !scope.lookup(name.name));
}

/** An aggregate that is being filled, and the position of its next part. */
interface Cursor {
  readonly object: Typed;
  next: number;
}

class InitializerWalk {
  readonly parts: { target: Typed; value: Typed }[] = [];
  /** Every item that is no number or null pointer. */
  readonly values: Typed[] = [];
  /** Whether we could not tell which part some item is for. */
  lost = false;

  constructor(private readonly scope: Scope) {}

  fill(object: Typed, node: Initializer): void {
    if (node.kind === 'initializer-list') this.fillList(object, node);
    else this.assign(object, this.check(node));
  }

  /** Returns how many parts of the object the list reaches. */
  fillList(object: Typed, list: InitializerList): number {
    const [first] = list.items;
    const isString = first?.value.kind === 'string' && isCharacterArray(object.type);
    if (first && (isString || isScalar(object.type))) {
      this.fill(object, first.value);
      return 1;
    }
    this.add(object, this.background(object, list.span));
    const cursors: Cursor[] = [{ object, next: 0 }];
    let reached = 0;
    for (const { designators, value } of list.items) {
      if (designators.length > 0) this.designate(cursors, designators);
      else skipFinished(cursors);
      reached = Math.max(reached, cursors[0].next + (cursors.length === 1 ? 1 : 0));
      this.place(cursors, value);
    }
    return reached;
  }

  private place(cursors: Cursor[], node: Initializer): void {
    let part = this.take(cursors, node.span);
    if (node.kind === 'initializer-list') {
      this.fillList(part, node);
      return;
    }
    const value = this.check(node);
    this.lost ||= mayBeList(node, this.scope);
    while (!this.lost && !takesWhole(part.type, value)) {
      this.enter(cursors, part, node.span);
      part = this.take(cursors, node.span);
    }
    this.assign(part, value);
  }

  private designate(cursors: Cursor[], designators: readonly Designator[]): void {
    cursors.length = 1;
    designators.forEach((designator, depth) => {
      const span = designator.kind === 'member' ? designator.name.span : designator.index.span;
      if (depth > 0) this.enter(cursors, this.take(cursors, span), span);
      this.moveTo(designator, cursors, span);
    });
  }

  private moveTo(step: Designator, cursors: Cursor[], span: Span): void {
    let cursor = cursors[cursors.length - 1];
    if (step.kind === 'index') {
      const index = constantOf(step.index, this.scope);
      this.lost ||= index === undefined || step.last !== undefined;
      cursor.next = Number(index ?? 0n);
      return;
    }
    const { type } = cursor.object;
    const path = type.kind === 'record' ? type.record.pathTo(step.name.text) : undefined;
    this.lost ||= !path;
    path?.forEach((each, depth) => {
      if (depth > 0) cursor = this.enter(cursors, this.take(cursors, span), span);
      const outer = cursor.object.type;
      cursor.next = outer.kind === 'record' ? (outer.record.layout?.members.indexOf(each) ?? 0) : 0;
    });
  }

  private enter(cursors: Cursor[], object: Typed, span: Span): Cursor {
    if (isUnion(object.type)) this.add(object, this.background(object, span));
    const cursor = { object, next: 0 };
    cursors.push(cursor);
    return cursor;
  }

  /** The next part of the innermost aggregate. */
  private take(cursors: Cursor[], span: Span): Typed {
    const cursor = cursors[cursors.length - 1];
    const { object, next } = cursor;
    const count = partCount(object.type);
    cursor.next = isUnion(object.type) ? count : next + 1;
    if (next >= 0 && next < count) {
      const members =
        object.type.kind === 'record' ? object.type.record.layout?.members : undefined;
      if (members) return member(object, members[next], span);
      return element(object, constant(BigInt(next), this.scope.types.int, span), span);
    }
    this.lost = true;
    return unknownValue(unknownType, span);
  }

  /** What the parts that no item names hold. A union's are not specified. */
  private background({ type }: Typed, span: Span): Typed {
    if (type.kind === 'unknown' || isUnion(type)) return unknownValue(type, span);
    if (!isScalar(type)) return constant(0n, type, span);
    return converted(constant(0n, this.scope.types.int, span), type, this.scope.types);
  }

  private check(node: Exclude<Initializer, InitializerList>): Typed {
    const value =
      node.kind === 'string' ? checkExpression(node, this.scope) : checkValue(node, this.scope);
    const isFixedAddress =
      value.kind === 'constant' && value.type.kind === 'pointer' && value.value;
    if (isFixedAddress || (value.kind !== 'constant' && value.kind !== 'real'))
      this.values.push(value);
    return value;
  }

  private assign(target: Typed, value: Typed): void {
    const { types } = this.scope;
    this.add(target, converted(valueOf(value, types), target.type, types));
  }

  private add(target: Typed, value: Typed): void {
    if (this.parts.length <= maxInitializerParts) this.parts.push({ target, value });
  }
}

function skipFinished(cursors: Cursor[]): void {
  const isFinished = ({ object, next }: Cursor): boolean => next >= partCount(object.type);
  while (cursors.length > 1 && isFinished(cursors[cursors.length - 1])) cursors.pop();
}

function partCount(type: CType): number {
  if (type.kind === 'array') return type.open ? Infinity : (type.length ?? 0);
  return type.kind === 'record' ? (type.record.layout?.members.length ?? 0) : 0;
}

function takesWhole(type: CType, value: Typed): boolean {
  if (type.kind === 'array') return value.kind === 'string' && isCharacterArray(type);
  if (type.kind !== 'record') return isScalar(type);
  return value.type.kind === 'record' && value.type.record === type.record;
}

function isCharacterArray(type: CType): boolean {
  return type.kind === 'array' && type.element.kind === 'integer';
}

function isUnion(type: CType): boolean {
  return type.kind === 'record' && type.record.isUnion;
}
