import type { ValueType } from '../semantics/value-type';
import type { Place, Shape, Step, Term, TermData, Variable } from './term';

/** Makes and interns the variables, places and terms of one function. */
export class Terms {
  readonly variables: Variable[] = [];
  readonly places: Place[] = [];
  private readonly placesByKey = new Map<string, Place>();
  private readonly termsByKey = new Map<string, Term>();
  private termCount = 0;

  /** A copy with the same objects, to which more can be added without changing this one. */
  fork(): Terms {
    const copy = new Terms();
    for (const variable of this.variables) copy.variables.push(variable);
    for (const place of this.places) copy.places.push(place);
    this.placesByKey.forEach((place, key) => copy.placesByKey.set(key, place));
    this.termsByKey.forEach((term, key) => copy.termsByKey.set(key, term));
    copy.termCount = this.termCount;
    return copy;
  }

  /** A new variable on every call: the caller keeps one for each declared object. */
  variable(description: Omit<Variable, 'kind' | 'id'>): Variable {
    const variable: Variable = { ...description, kind: 'variable', id: this.variables.length };
    this.variables.push(variable);
    return variable;
  }

  whole(variable: Variable): Place {
    return this.place(`v${variable.id}`, variable, undefined, undefined, variable.shape);
  }

  /** The place `*pointer`. */
  target(pointer: Term, shape: Shape): Place {
    return this.place(`*${pointer.id} ${shapeKey(shape)}`, pointer, undefined, undefined, shape);
  }

  /** A member or an element of `parent`. */
  part(parent: Place, step: Step, shape: Shape): Place {
    const selector =
      step.kind === 'member' ? `.${step.record} ${step.name} ${step.offset}` : `[${step.index.id}`;
    return this.place(
      `${parent.id}${selector} ${shapeKey(shape)}`,
      parent.base,
      parent,
      step,
      shape,
    );
  }

  constant(value: bigint, type: ValueType): Term {
    return this.term({ kind: 'constant', value }, type);
  }

  read(place: Place): Term {
    return this.term({ kind: 'read', place }, place.shape.type);
  }

  unknown(type: ValueType, operands: readonly Term[] = []): Term {
    return this.term({ kind: 'unknown', operands }, type);
  }

  term(data: TermData, type: ValueType): Term {
    const key = `${type.id} ${data.kind === 'unknown' ? `?${this.termCount}` : termKey(data)}`;
    let term = this.termsByKey.get(key);
    if (!term) {
      term = { id: this.termCount++, type, ...data };
      this.termsByKey.set(key, term);
    }
    return term;
  }

  private place(
    key: string,
    base: Place['base'],
    parent: Place | undefined,
    step: Step | undefined,
    shape: Shape,
  ): Place {
    let place = this.placesByKey.get(key);
    if (!place) {
      place = { id: this.places.length, base, parent, step, shape };
      this.places.push(place);
      this.placesByKey.set(key, place);
    }
    return place;
  }
}

function shapeKey(shape: Shape): string {
  return `${shape.type.id} ${shape.bits}${shape.volatile ? 'v' : ''}${shape.aliasesAll ? 'a' : ''}`;
}

function termKey(data: Exclude<TermData, { kind: 'unknown' }>): string {
  switch (data.kind) {
    case 'constant':
      return `c${data.value}`;
    case 'real':
      return `f${Object.is(data.value, -0) ? '-0' : data.value}`;
    case 'read':
      return data.pinned ? `r${data.place.id} ${data.pinned.id}` : `r${data.place.id}`;
    case 'address':
      return `a${data.place.id}`;
    case 'function':
      return `F${data.name}`;
    case 'literal':
      return `l${data.text}`;
    case 'unary':
      return `u${data.operator}${data.operand.id}`;
    case 'binary':
    case 'compare':
      return `b${data.left.id}${data.operator}${data.right.id}`;
    case 'convert':
      return `${data.implicit ? 'i' : 'e'}${data.operand.id}`;
    case 'offset':
      return `o${data.pointer.id} ${data.index.id} ${data.stride}`;
    case 'pure':
      return `p${data.name} ${data.operands.map((operand) => operand.id).join()}`;
  }
}
